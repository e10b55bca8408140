// Turns the pointer, the wheel and the keys on the stage into calls of the app.
function listen(stage, app) {
  const { camera } = app;
  const pixelOf = (event) => {
    const { left, top } = stage.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const pointers = new Map();
  let start, dragged, held;

  stage.onmousedown = (event) => event.stopPropagation(); // with Shift, JupyterLab would select cells
  stage.onpointerdown = (event) => {
    if (event.button != 0) return;
    stage.setPointerCapture(event.pointerId);
    stage.focus({ preventScroll: true });
    pointers.set(event.pointerId, (start = pixelOf(event)));
    [held, dragged] = [true, pointers.size > 1];
    app.lasso = pointers.size == 1 && (app.lassoing || event.shiftKey) ? [start] : null;
  };
  stage.onpointermove = (event) => {
    const [pixel, last] = [pixelOf(event), pointers.get(event.pointerId)];
    if (!last) return app.hover(pixel);
    if (!(dragged ||= apart(pixel, start) > 4)) return;
    app.hover();
    const other = [...pointers].find(([id]) => id != event.pointerId)?.[1];
    if (other) camera.zoom(apart(pixel, other) / apart(last, other) || 1, other);
    else if (!app.lasso) camera.pan(pixel[0] - last[0], pixel[1] - last[1]);
    else if (apart(pixel, app.lasso.at(-1)) > 5) app.lasso.push(pixel);
    pointers.set(event.pointerId, pixel);
    app.redraw("overlay");
  };
  stage.onpointerup = stage.onpointercancel = (event) => {
    if (!pointers.delete(event.pointerId)) return;
    const { lasso } = app;
    const add = event.ctrlKey || event.metaKey;
    app.lasso = null;
    app.redraw("overlay");
    if (event.type == "pointercancel") return;
    if (!dragged) app.click(start, add || event.shiftKey);
    else if (lasso) app.select({ op: "lasso", lasso: lasso.map((pixel) => camera.place(pixel)), add });
  };
  stage.ondblclick = (event) => app.doubleClick(pixelOf(event));
  stage.onpointerleave = () => {
    held = false;
    app.hover();
  };

  // The wheel scrolls the page until the view is clicked, and zooms until the pointer leaves it.
  const wheel = (event) => {
    if (!held && !event.ctrlKey && !app.root.matches(":fullscreen, .ew-page > *")) return;
    event.preventDefault();
    app.hover();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 4 : 1);
    camera.zoom(Math.exp(-clamp(pixels, -200, 200) / 400), pixelOf(event));
  };
  stage.addEventListener("wheel", wheel, { passive: false });

  const keys = {
    "+": () => camera.zoom(1.5),
    "=": () => camera.zoom(1.5),
    "-": () => camera.zoom(1 / 1.5),
    0: () => app.fit(),
    ArrowLeft: () => camera.pan(60, 0),
    ArrowRight: () => camera.pan(-60, 0),
    ArrowUp: () => camera.pan(0, 60),
    ArrowDown: () => camera.pan(0, -60),
    Escape: () => app.select({ op: "clear" }),
  };
  stage.onkeydown = (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    keys[event.key]();
  };
}

