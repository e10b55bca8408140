// Picture paints a frame: its density, its edges and its dots.
class Picture {
  // Up to this many edges in view are drawn one by one, with their widths and arrows.
  static FEW = 1500;

  constructor(frame, theme, { directed, mesh, attributes }) {
    Object.assign(this, { frame, theme, directed, points: frame.points, highlight: frame.selection.count > 1 });
    // A mesh is seen by its lines, unless its dots have something to tell.
    const { size, color } = frame.settings;
    this.byLines = mesh && !this.highlight && !frame.density && (size < 0 || attributes[size].name == "degree") && (color < 0 || frame.grouped);
    this.dots = frame.points.ids.length;
    this.ends = frame.lines?.ends ?? [];
    this.colors = frame.colors.map(theme.of);
    const weights = frame.lines?.weights ?? [];
    this.heaviest = weights.some((w) => w != weights[0]) ? weights.reduce((most, w) => Math.max(most, Math.abs(w)), 0) : 0;
    this.discs = this.discMesh();
    this.lines = this.lineMesh();
  }

  // share is how far the size of a dot is from none to the largest.
  share(size) {
    const { lo, hi } = this.frame.sizes ?? {};
    const zero = Math.min(lo, 0);
    return (lo < hi && (size - zero) / (hi - zero)) || 0;
  }

  radius(size) {
    const [least, most] = this.radii;
    return Math.sqrt(least ** 2 + (most ** 2 - least ** 2) * this.share(size));
  }

  recedes(i) {
    return this.highlight && !this.points.selected[i];
  }

  // Small dots lie under large ones, and all others under the selected.
  discMesh() {
    const { xy, classes, sizes } = this.points;
    const order = Array.from({ length: this.dots }, (_, i) => i).sort((i, j) => this.recedes(j) - this.recedes(i) || j - i);
    const mesh = { xy: new Float32Array(2 * this.dots), rgba: new Uint8Array(4 * this.dots), shares: new Float32Array(this.dots) };
    const paper = rgbOf(this.theme.paper);
    const solid = this.colors.map((color) => [...rgbOf(color), 255]);
    const pale = solid.map((color) => color.map((c, k) => (k < 3 ? (c + 3 * paper[k]) / 4 : c)));
    order.forEach((i, k) => {
      mesh.xy.set(xy.subarray(2 * i, 2 * i + 2), 2 * k);
      mesh.rgba.set((this.recedes(i) ? pale : solid)[classes[i]], 4 * k);
      mesh.shares[k] = this.share(sizes?.[i]);
    });
    return mesh;
  }

  // An edge within a group has the group's color.
  edgeColor(u, v) {
    const { classes } = this.points;
    return this.frame.grouped && classes[u] == classes[v] && this.colors[classes[u]] != this.theme.other ? this.colors[classes[u]] : this.theme.wire;
  }

  // heft is the weight of an edge as a share of the heaviest.
  heft(edge) {
    return this.heaviest ? Math.abs(this.frame.lines.weights[edge]) / this.heaviest : 0.1;
  }

  // strength is from 0.25 to 1, and less for an edge that recedes.
  strength(edge) {
    return (0.25 + 0.75 * Math.sqrt(this.heft(edge))) * (this.recedes(this.ends[2 * edge]) || this.recedes(this.ends[2 * edge + 1]) ? 0.3 : 1);
  }

  lineMesh() {
    const { ends } = this;
    const mesh = { xy: new Float32Array(2 * ends.length), rgba: new Uint8Array(4 * ends.length) };
    const rgb = new Map([this.theme.wire, ...this.colors].map((color) => [color, rgbOf(color)]));
    ends.forEach((u, k) => {
      const v = ends[k ^ 1];
      mesh.xy[2 * k] = this.points.xy[2 * u];
      mesh.xy[2 * k + 1] = this.points.xy[2 * u + 1];
      mesh.rgba.set(rgb.get(this.edgeColor(u, v)), 4 * k);
      mesh.rgba[4 * k + 3] = 255 * this.strength(k >> 1);
    });
    return mesh;
  }

  // measure finds the dots in view, and radii that leave them room.
  measure(camera) {
    this.inView = [];
    const CELL = 64;
    const cells = new Set(); // those that have dots, since empty space gives them no room
    for (let i = 0; i < this.dots; i++) {
      const [x, y] = camera.pixel(this.points.xy, i);
      if (!camera.sees([x, y])) continue;
      this.inView.push(i);
      cells.add(Math.floor(x / CELL) * 1000 + Math.floor(y / CELL));
    }
    this.area = Math.max(1, cells.size) * CELL ** 2;
    const room = Math.sqrt(this.area / Math.max(1, (this.inView.length * this.frame.near) / this.dots || 0));
    const least = clamp(room / 9, clamp(room / 3, 0.8, 1.3), 4.5);
    const typical = this.share(this.frame.sizes?.mean);
    this.radii = typical ? [least, clamp(room / 9 / Math.sqrt(typical), Math.max(1.6 * least, typical < 0.1 ? 7 : 0), 16)] : [1.3 * least, 1.3 * least];
    this.specks = this.byLines && room < 12;
    if (this.specks) this.radii = this.radii.map((radius) => radius * Math.max(0.3, room / 12));
  }

  // overview is an earlier image of everything. It fills in around the frame until the next comes.
  paint(context, camera, overview) {
    const { paper } = this.theme;
    const rectangle = (box) => {
      const [[left, top], [right, bottom]] = [camera.pixel(box, 0), camera.pixel(box, 1)];
      return [left, top, right - left, bottom - top];
    };
    this.measure(camera);
    context.fillStyle = paper;
    context.fillRect(0, 0, camera.width, camera.height);
    if (overview && !this.frame.whole) {
      context.drawImage(overview.image, ...rectangle(overview.box));
      context.fillRect(...rectangle(this.frame.box));
    }
    this.paintEdges(context, camera);
    if (this.frame.density) context.drawImage(this.frame.density.image, ...rectangle(this.frame.density.box));
    drawMesh(context, "discs", this.discs, camera, { radii: this.radii, paper });
  }

  // The more of the view the edges would cover, the fainter each is.
  paintEdges(context, camera) {
    const [left, top, right, bottom] = camera.box();
    const { xy } = this.lines;
    const crossing = [];
    let length = 0;
    for (let k = 0; k < xy.length; k += 4) {
      const dx = Math.min(right, Math.max(xy[k], xy[k + 2])) - Math.max(left, Math.min(xy[k], xy[k + 2]));
      const dy = Math.min(bottom, Math.max(xy[k + 1], xy[k + 3])) - Math.max(top, Math.min(xy[k + 1], xy[k + 3]));
      if (dx < 0 || dy < 0) continue;
      length += Math.max(dx, dy) * camera.scale;
      if (crossing.length <= Picture.FEW) crossing.push(k / 4);
    }
    const ink = this.specks ? 1.6 : clamp(0.45 / (length / this.area) ** 0.6, 0.07, 1.2);
    if (crossing.length > Picture.FEW) {
      const thinness = context.canvas.width / camera.width; // WebGL lines are one pixel of the screen wide
      return drawMesh(context, "lines", this.lines, camera, { ink: ink * thinness, paper: this.theme.paper });
    }
    for (const edge of crossing) {
      const [u, v] = [this.ends[2 * edge], this.ends[2 * edge + 1]];
      context.globalAlpha = Math.min(1, ink * this.strength(edge));
      context.strokeStyle = context.fillStyle = this.edgeColor(u, v);
      context.lineWidth = 0.7 + 3 * this.heft(edge);
      const radius = this.radius(this.points.sizes?.[v]);
      const [from, to] = [camera.pixel(this.points.xy, u), camera.pixel(this.points.xy, v)];
      if (u == v) strokeLoop(context, to, radius);
      else strokeLine(context, from, to);
      if (this.directed && u != v) fillArrow(context, from, to, radius);
    }
    context.globalAlpha = 1;
  }

  // dotAt is the dot nearest to a pixel, if any is near.
  dotAt(camera, pixel) {
    return nearest(this.inView ?? [], pixel, (i) => [camera.pixel(this.points.xy, i), this.radius(this.points.sizes?.[i])]);
  }
}

// nearest takes the first disc that holds a pixel, since the first are on top, or else one within a few pixels.
function nearest(candidates, [x, y], discOf) {
  let best, gap = 6;
  for (const i of candidates) {
    const [[cx, cy], radius] = discOf(i);
    const distance = Math.hypot(cx - x, cy - y) - radius;
    if (distance <= 0) return i;
    if (distance < gap) [best, gap] = [i, distance];
  }
  return best;
}

function strokeLine(context, from, to) {
  context.beginPath();
  context.moveTo(...from);
  context.lineTo(...to);
  context.stroke();
}

function strokeLoop(context, [x, y], radius) {
  context.beginPath();
  context.arc(x - radius * 0.8, y - radius * 0.8, radius * 0.6 + 3, 0, 2 * Math.PI);
  context.stroke();
}

// fillArrow draws a head that touches the disc at the end of a line, if the line has room for it.
function fillArrow(context, [x0, y0], [x, y], radius) {
  const length = Math.hypot(x - x0, y - y0);
  const size = 5 + context.lineWidth;
  if (length < radius + 3 * size) return;
  const [dx, dy] = [(x - x0) / length, (y - y0) / length];
  context.beginPath();
  for (const [back, aside] of [[0, 0], [size, 0.4 * size], [size, -0.4 * size]]) {
    context.lineTo(x - dx * (radius + 1 + back) - dy * aside, y - dy * (radius + 1 + back) + dx * aside);
  }
  context.fill();
}

