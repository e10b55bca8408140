// The view as an anywidget module: the kernel answers.
export default {
  render({ model, el: parent }) {
    const ask = asker(model);
    const source = async (request) => {
      const { reply, buffers } = await ask(request, { slow: request.op == "frame" });
      return unpack(reply, buffers);
    };
    // The still stays if no kernel answers, or if there is no WebGL.
    const opening = App.open(parent, source).then((app) => ({ app, end: goLive(model, parent) }), console.warn);
    return async () => {
      const live = await opening;
      live?.end();
      live?.app.close();
    };
  },
};
