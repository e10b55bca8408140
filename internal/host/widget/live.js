// goLive shows a widget in place of its still, until the kernel is gone. It returns what undoes that.
function goLive(model, el) {
  const still = "." + model.get("still");
  const style = Object.assign(document.createElement("style"), { className: "edgewise-live" });
  style.textContent = `${still}, .jp-OutputArea-child:has(> * > ${still}) { display: none !important }`;
  el.append(style);
  const kernel = model.widget_manager?.kernel;
  const watch = (_, status) => /restarting|dead/.test(status) && end();
  function end() {
    kernel?.statusChanged?.disconnect(watch);
    kernel?.disposed?.disconnect(end);
    style.remove();
    el.style.display = "none";
  }
  kernel?.statusChanged?.connect(watch);
  kernel?.disposed?.connect(end);
  return end;
}

// asker returns ask, which sends a request to the kernel and resolves to its reply and buffers.
// Requests are answered in order, except that a slow one holds up no other.
function asker(model) {
  const waiting = new Map();
  model.on("msg:custom", ({ id, reply, error }, buffers) => {
    const asked = waiting.get(id); // every view of the model hears every reply
    waiting.delete(id);
    if (error) asked?.reject(new Error(error));
    else asked?.resolve({ reply, buffers });
  });
  return (request, { slow } = {}) =>
    new Promise((resolve, reject) => {
      const id = Math.random().toString(36).slice(2);
      waiting.set(id, { resolve, reject });
      model.send({ id, request, slow });
    });
}

