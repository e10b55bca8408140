// App is one view. It gets all that it shows from source, which takes a request and resolves to the reply.
class App {
  selection = { count: 0 };
  // epoch counts the changes of settings and selection, to tell what a frame is of.
  epoch = 0;
  selects = 0;
  stale = new Set();

  static async open(parent, source) {
    webgl();
    return new App(parent, source, await source({ op: "start" }));
  }

  constructor(parent, source, about) {
    Object.assign(this, { source, about, settings: { ...about.settings, hidden: about.settings.hidden ?? [], ranges: about.settings.ranges ?? [] } });
    this.camera = new Camera(() => this.moved());
    this.build();
    parent.append(this.root);
    listen(this.stage, this);
    this.darkSystem = matchMedia("(prefers-color-scheme: dark)");
    this.darkSystem.onchange = () => this.setTheme();
    this.watchers = [new MutationObserver(() => this.setTheme()), new ResizeObserver(() => this.resize())];
    this.watchers[0].observe(document.body, { attributeFilter: ["data-jp-theme-light"] });
    this.watchers[1].observe(this.stage);
    this.setTheme();
  }

  close() {
    for (const watcher of this.watchers) watcher.disconnect();
    this.darkSystem.onchange = null;
    this.root.remove();
  }

  build() {
    const { settings, camera, about } = this;
    const ranges = rangeList(this);
    const setColor = (color) => (Object.assign(settings, { color, hidden: [] }), this.changed());
    const setSize = (size) => ((settings.size = size), this.changed());
    const lasso = button("Lasso", "Drag to select. Or hold Shift; add with Ctrl", () => {
      lasso.ariaPressed = this.lassoing = !this.lassoing;
      this.stage.classList.toggle("ew-lassoing", this.lassoing);
    });
    const fullScreen = () => (document.fullscreenElement ? document.exitFullscreen() : this.root.requestFullscreen());
    this.canvases = { picture: el("canvas"), overlay: el("canvas") };
    this.stage = el("div.stage", { tabIndex: 0, role: "img", ariaLabel: about.title }, Object.values(this.canvases), (this.tip = el("div.tip", { hidden: true })));
    this.parts = Object.fromEntries(["details", "legend", "sizes", "account", "selection"].map((name) => [name, el(`div.${name}-part`)]));
    const { parts } = this;
    this.root = el(
      "div.explore",
      { ariaBusy: true },
      el("div.bar", {}, el("b.name", { title: about.title }, about.title), searchBox(this),
        attributeMenu(this, "Color", "colors", "none", settings.color, setColor), attributeMenu(this, "Size", "sizes", "none", settings.size, setSize), ranges.menu),
      el("div.middle", {}, this.stage,
        el("div.tools", {}, lasso, button("+", "Zoom in", () => camera.zoom(1.6)), button("−", "Zoom out", () => camera.zoom(1 / 1.6)),
          button("Fit", "Show everything", () => this.fit()), document.fullscreenEnabled && button("Full screen", "Enter or leave full screen", fullScreen)),
        el("div.panel", {}, parts.details, ranges.list, parts.legend, parts.sizes)),
      el("div.status", {}, parts.account, parts.selection),
    );
    // Keys pressed here are not for JupyterLab, where x cuts the cell. Its shortcuts heed this mark only on what has the focus.
    this.root.addEventListener("focusin", ({ target }) => (target.dataset.lmSuppressShortcuts = true));
    this.root.app = this;
  }

  async ask(request) {
    try {
      return await this.source({ ...request, settings: this.settings });
    } catch (error) {
      fill(this.parts.account, `The view is out of date: ${error.message}.`);
      throw error;
    }
  }

  setTheme() {
    const { jpThemeLight } = document.body.dataset;
    const dark = jpThemeLight ? jpThemeLight == "false" : this.darkSystem.matches;
    const of = (color) => (dark && this.about.dark[color]) || color;
    this.theme = { dark, of };
    for (const [name, color] of Object.entries(this.about.colors)) this.root.style.setProperty("--" + name, (this.theme[name] = of(color)));
    this.root.style.colorScheme = dark ? "dark" : "light";
    this.changed();
  }

  resize() {
    const { camera } = this;
    const { clientWidth: width, clientHeight: height } = this.stage;
    if (!width || !height) return;
    const growth = Math.min(width, height) / Math.min(camera.width, camera.height);
    Object.assign(camera, { width, height });
    camera.set(isFinite(growth) ? { ...camera, scale: camera.scale * growth } : camera.around(this.about.box));
    if (!this.picture) this.refresh();
  }

  fit() {
    this.camera.fly(this.camera.around(this.picture?.frame.bounds ?? this.about.box));
  }

  moved() {
    this.redraw("picture", "overlay");
    clearTimeout(this.settling);
    if (!this.picture || this.picture.frame.whole) return;
    this.root.ariaBusy = true;
    this.settling = setTimeout(this.refresh, 150);
  }

  changed() {
    this.epoch++;
    this.refresh();
    this.refocus();
  }

  refresh = coalesced(async () => {
    const { camera, epoch, selects, theme } = this;
    if (!camera.width) return;
    const wanted = String([epoch, camera.box()]);
    this.root.ariaBusy = wanted != this.framed;
    if (wanted == this.framed) return;
    const ratio = Math.min(devicePixelRatio, 2, Math.sqrt(2e6 / (camera.width * camera.height)));
    const [box, settings] = [camera.box(), structuredClone(this.settings)];
    const frame = await this.ask({ op: "frame", camera: { box, ratio, width: Math.round(camera.width * ratio), height: Math.round(camera.height * ratio), dark: theme.dark } });
    if (frame.density) frame.density.image ??= await createImageBitmap(new Blob([frame.density.png]));
    if (this.overview?.epoch != epoch) this.overview = null;
    if (frame.density && frame.near == frame.vertices) this.overview = { ...frame.density, epoch };
    this.picture = new Picture(Object.assign(frame, { box, settings }), theme, this.about);
    this.picture.measure(camera);
    this.framed = wanted;
    this.hover();
    this.redraw("picture", "overlay");
    fill(this.parts.account, account(this));
    if (epoch != this.epoch) return;
    this.showLegend();
    this.showSelection(selects == this.selects ? frame.selection : this.selection); // a click may have overtaken the frame
    this.root.ariaBusy = false;
    if (String(box) != String(camera.box())) this.moved();
  });

  redraw(...layers) {
    if (!this.stale.size) requestAnimationFrame(() => this.draw());
    for (const layer of layers) this.stale.add(layer);
  }

  draw() {
    const { camera, picture, stale } = this;
    this.stale = new Set();
    if (!picture) return;
    const context = (layer) => {
      const canvas = this.canvases[layer];
      const [width, height] = [camera.width, camera.height].map((side) => Math.round(side * Math.min(2, devicePixelRatio)));
      if (canvas.width != width || canvas.height != height) Object.assign(canvas, { width, height });
      canvas.getContext("2d").setTransform(width / camera.width, 0, 0, height / camera.height, 0, 0);
      return canvas.getContext("2d");
    };
    if (stale.has("picture")) {
      picture.paint(context("picture"), camera, this.overview);
      fill(this.parts.sizes, sizeKey(this));
    }
    paintOverlay(context("overlay"), this);
  }

  showLegend() {
    fill(this.parts.legend, legend(this));
  }

  showSelection(selection) {
    if (JSON.stringify(selection) != this.barOf) {
      [this.selection, this.barOf] = [selection, JSON.stringify(selection)];
      fill(this.parts.selection, selectionBar(this));
    }
    if (selection.only != this.focus?.points.ids[0]) this.refocus();
    else if (this.focus) fill(this.parts.details, details(this));
  }

  // The focus is the selected vertex, if there is just one.
  refocus = coalesced(async () => {
    const { only } = this.selection;
    this.focus = only == null ? null : await this.ask({ op: "vertex", vertex: only });
    fill(this.parts.details, this.focus && this.picture && details(this));
    this.redraw("overlay");
    if (!this.focus || this.destination != only) return;
    this.destination = null;
    if (this.focus.shown) this.camera.fly(this.approach(this.focus.points.xy));
  });

  // approach has the first point in the middle, and most of the others in view; or else all in view.
  approach(xy) {
    const { camera } = this;
    const distances = Array.from({ length: xy.length / 2 }, (_, i) => Math.hypot(xy[2 * i] - xy[0], xy[2 * i + 1] - xy[1])).sort((a, b) => a - b);
    const whole = camera.around(this.about.box);
    const scale = (0.42 * Math.min(camera.width, camera.height)) / distances[Math.floor(distances.length * 0.9)];
    return scale < whole.scale ? whole : { x: xy[0], y: xy[1], scale: Math.min(scale, whole.scale * Math.max(2, Math.sqrt(this.about.vertices) / 5)) };
  }

  async select(request, fit) {
    const after = await this.ask(request);
    const before = this.selection;
    this.selects++;
    this.showSelection(after);
    // One vertex is shown by the overlay alone, which spares a large graph a new frame.
    if (before.count > 1 || after.count > 1 || before.isolated || after.isolated) this.changed();
    if (fit && after.box) this.camera.fly(this.camera.around(after.box, 48));
    if (request.op == "release") this.camera.fly(this.camera.around(this.about.box));
  }

  async visit(vertex) {
    this.destination = vertex;
    await this.select({ op: "pick", vertex });
    this.refocus();
  }

  // dotAt finds a dot of the focus, or else of the picture.
  dotAt(pixel) {
    const { camera, picture, focus } = this;
    const near = focus?.shown ? nearest(focus.ways.keys(), pixel, (i) => [camera.pixel(focus.points.xy, i), picture.radius(focus.points.sizes?.[i])]) : null;
    const [points, i] = near != null ? [focus.points, near] : [picture?.points, picture?.dotAt(camera, pixel)];
    return i == null ? null : { points, i, id: points.ids[i], name: points.names[i] };
  }

  click(pixel, add) {
    const dot = this.dotAt(pixel);
    if (dot) this.select({ op: "pick", vertex: dot.id, add });
    else if (!add) this.select({ op: "clear" });
  }

  doubleClick(pixel) {
    if (this.dotAt(pixel)) this.select({ op: "expand" }, this.selection.isolated);
    else this.camera.zoom(2, pixel);
  }

  hover(pixel) {
    const dot = pixel && this.dotAt(pixel);
    if (dot?.id == this.hovered?.id) return;
    [this.hovered, this.tip.hidden] = [dot, true];
    this.stage.classList.toggle("ew-pointing", !!dot);
    this.redraw("overlay");
    this.showTip();
  }

  showTip = coalesced(async () => {
    const { hovered, tip, camera } = this;
    const reply = hovered && (await this.ask({ op: "values", vertex: hovered.id }));
    if (!hovered || hovered != this.hovered) return;
    fill(tip, el("b", {}, hovered.name), valueRows(this, reply.values, hovered.name, 8));
    tip.hidden = false;
    const [x, y] = camera.pixel(hovered.points.xy, hovered.i);
    tip.style.left = Math.max(0, x + 16 + tip.offsetWidth < camera.width ? x + 16 : x - 16 - tip.offsetWidth) + "px";
    tip.style.top = clamp(y + 12, 0, camera.height - tip.offsetHeight) + "px";
  });
}

