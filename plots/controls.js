// A slider, or a dropdown if the model has choices. The model's "shown" is the value whose output is below it.
export default {
  render({ model, el }) {
    const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
    const choices = model.get("choices");
    const input = choices
      ? make("select", { style: "font:inherit;max-width:30em" })
      : make("input", { type: "range", min: model.get("min"), max: model.get("max"), step: model.get("step"), style: "width:20em" });
    choices?.forEach((text, i) => input.append(new Option(text, i)));
    const [readout, busy] = [make("span", { style: "font-variant-numeric:tabular-nums" }), make("span", { textContent: "running…", style: "opacity:.6" })];
    const label = make("label", { className: "edgewise-control", style: "display:flex;align-items:center;gap:10px;height:30px;font-size:13px;color:var(--jp-ui-font-color1)" });
    input.dataset.lmSuppressShortcuts = true; // or JupyterLab would take the arrow keys
    label.append(model.get("label"), input, readout, busy);
    el.append(label);

    const show = () => {
      input.value = model.get("value");
      readout.textContent = choices ? "" : model.get("value");
      busy.hidden = model.get("shown") === model.get("value");
    };
    input.oninput = () => {
      model.set("value", Number(input.value));
      model.save_changes(); // while the function runs, the model holds back all values but the last
    };
    model.on("change:value", show);
    model.on("change:shown", show);
    show();

    // Only an answer tells a live kernel from a state that was saved in the notebook.
    const live = asker(model)({}).then(() => goLive(model, el));
    return () => void live.then((end) => end());
  },
};
