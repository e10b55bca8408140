// Camera maps the plane, in which the graph lies between -1 and 1, to the pixels of the page.
class Camera {
  x = 0;
  y = 0;
  scale = 1;
  width = 0;
  height = 0;

  constructor(moved) {
    this.moved = moved;
  }

  // pixel is where point i of an array of coordinates is.
  pixel(xy, i = 0) {
    return [(xy[2 * i] - this.x) * this.scale + this.width / 2, (xy[2 * i + 1] - this.y) * this.scale + this.height / 2];
  }

  place([x, y]) {
    return [this.x + (x - this.width / 2) / this.scale, this.y + (y - this.height / 2) / this.scale];
  }

  sees([x, y]) {
    return x >= 0 && y >= 0 && x <= this.width && y <= this.height;
  }

  box() {
    return [...this.place([0, 0]), ...this.place([this.width, this.height])];
  }

  // Past a million pixels to the unit, coordinates of 32 bits would show their steps.
  set({ x, y, scale }) {
    cancelAnimationFrame(this.flight);
    Object.assign(this, { x: clamp(x, -3, 3), y: clamp(y, -3, 3), scale: clamp(scale, 40, 1e6) });
    this.moved();
  }

  pan(dx, dy) {
    this.set({ x: this.x - dx / this.scale, y: this.y - dy / this.scale, scale: this.scale });
  }

  // zoom keeps what is at a pixel there.
  zoom(factor, at = [this.width / 2, this.height / 2]) {
    const [x, y] = this.place(at);
    const scale = clamp(this.scale * factor, 40, 1e6);
    this.set({ x: x - ((x - this.x) * this.scale) / scale, y: y - ((y - this.y) * this.scale) / scale, scale });
  }

  // around is the position from which a box fills the view.
  around([left, top, right, bottom], margin = 28) {
    const scale = Math.min((this.width - 2 * margin) / (right - left), (this.height - 2 * margin) / (bottom - top));
    return { x: (left + right) / 2, y: (top + bottom) / 2, scale: scale < 1e6 ? scale : Math.max(this.scale, 250) };
  }

  fly(to) {
    const from = { ...this };
    const start = performance.now();
    const step = () => {
      const time = matchMedia("(prefers-reduced-motion)").matches ? 1 : Math.min(1, (performance.now() - start) / 300);
      const mix = (a, b) => a + (b - a) * time * time * (3 - 2 * time);
      this.set({ x: mix(from.x, to.x), y: mix(from.y, to.y), scale: 1 / mix(1 / from.scale, 1 / to.scale) });
      if (time < 1) this.flight = requestAnimationFrame(step);
    };
    step();
  }
}

