// The view in a saved page. Saved answers from the page's data as the View of package explore
// does from the graph. Here a vertex is its place in that data, and every frame is whole.
class Saved {
  constructor(data) {
    Object.assign(this, { data, columns: data.columns, xy: data.points.xy, selection: data.points.selected, isolated: data.isolated });
    this.all = data.terms.map((_, u) => u);
  }

  async answer(request) {
    this.settings = request.settings;
    return (this[request.op] ?? this.change).call(this, request);
  }

  start() {
    return { ...this.data.start, part: this.data.part };
  }

  spread({ attribute }) {
    return { spread: this.columns[attribute].spread };
  }

  order() {
    const sizes = this.columns[this.settings.size].numbers?.map((x) => (isNaN(x) ? -Number.MAX_VALUE : x));
    return sizes ? [...this.all].sort((u, v) => sizes[v] - sizes[u]) : this.all;
  }

  filter(isolated = this.isolated) {
    const { color, hidden, ranges } = this.settings;
    const closed = ranges.filter(({ lo, hi }) => lo != null || hi != null);
    const keeper = (edges) => {
      const bounds = closed.filter((r) => this.data.start.attributes[r.attribute].edges == edges).map((r) => [this.columns[r.attribute].numbers, r]);
      return (i) => bounds.every(([numbers, { lo, hi }]) => numbers[i] >= (lo ?? -Infinity) && numbers[i] <= (hi ?? Infinity));
    };
    const keepsVertex = keeper(false);
    const shown = this.all.map((u) => !hidden.includes(this.columns[color].classes[u]) && !isNaN(this.xy[2 * u]) && keepsVertex(u) && (!isolated || !!isolated[u]));
    return { shown, keepsEdge: keeper(true), open: !closed.length && !hidden.length && !isolated };
  }

  eachEdge(visit) {
    const { ends } = this.data;
    for (let edge = 0; edge < ends.length / 2; edge++) visit(ends[2 * edge], ends[2 * edge + 1], edge);
  }

  points(ids) {
    const { color, size } = this.settings;
    const pick = (values) => values && ids.map((u) => values[u]);
    const xy = Float32Array.from({ length: 2 * ids.length }, (_, k) => this.xy[2 * ids[k >> 1] + (k & 1)]);
    return { ids, xy, names: pick(this.data.points.names), classes: pick(this.columns[color].classes), sizes: pick(this.columns[size].numbers), selected: pick(this.selection) };
  }

  frame() {
    const { data, settings } = this;
    const { shown, keepsEdge, open } = this.filter();
    const ids = this.order().filter((u) => shown[u]);
    const [places, ends, weights] = [new Uint32Array(shown.length), [], []];
    ids.forEach((u, i) => (places[u] = i));
    this.eachEdge((u, v, edge) => {
      if (!shown[u] || !shown[v] || !keepsEdge(edge)) return;
      ends.push(places[u], places[v]);
      if (data.weights) weights.push(data.weights[edge]);
    });
    const frame = {
      ...this.columns[settings.color].look, sizes: this.columns[settings.size].spread, whole: true, points: this.points(ids), lines: { ends, weights },
      vertices: ids.length, near: ids.length, edges: ends.length / 2, selection: this.summary(shown), bounds: this.boxOf(ids),
    };
    if (!data.part) return frame;
    const held = `This file holds ${data.part}: the largest vertices, and a sample of the edges between them.`;
    if (open && frame.selection.count < 2 && settings.color == data.start.settings.color) return { ...frame, lines: null, density: data.density, instead: `${held} The whole graph is shown as density.` };
    return { ...frame, instead: `${held} Of those, ${digits(ids.length)} and ${digits(frame.edges)} are shown.` };
  }

  find(query) {
    query = query.trim().toLowerCase();
    const { terms } = this.data;
    const rank = (u) => [`\n${query}\n`, `\n${query}`, query].findIndex((form) => terms[u].includes(form));
    return query ? this.order().filter((u) => terms[u].includes(query)).sort((u, v) => rank(u) - rank(v)) : [];
  }

  search({ query }) {
    const matches = this.find(query);
    const best = matches.slice(0, 12);
    return { total: matches.length, points: this.points(best), keys: best.map((u) => this.data.keys[u]) };
  }

  values({ vertex }) {
    return { values: this.data.start.attributes.map((_, i) => this.columns[i].texts?.[vertex] ?? "") };
  }

  vertex({ vertex }) {
    const { shown, keepsEdge } = this.filter();
    const ways = new Map();
    const join = (w, edge, way) => w != vertex && ways.set(w, ways.get(w) | (shown[w] && keepsEdge(edge) ? way : 0));
    this.eachEdge((u, v, edge) => (u == vertex ? join(v, edge, 1) : v == vertex && join(u, edge, 2)));
    const ids = [vertex, ...this.order().filter((u) => ways.get(u))];
    return { ...this.values({ vertex }), points: this.points(ids), ways: ids.map((u) => ways.get(u)), shown: shown[vertex], neighbors: ways.size, hidden: ways.size - ids.length + 1 };
  }

  change({ op, add, vertex, query, lasso }) {
    const { selection } = this;
    const { shown, keepsEdge } = this.filter();
    const next = add || ["expand", "isolate", "release"].includes(op) ? selection.slice() : new Uint8Array(selection.length);
    if (op == "pick") next[vertex] ^= 1;
    if (op == "matches") for (const u of this.find(query)) next[u] = 1;
    if (op == "shown") next.set(shown);
    if (op == "isolate" || op == "release") this.isolated = op == "isolate" ? selection : null;
    if (op == "lasso") for (const u of this.all) next[u] |= shown[u] && windsAround(lasso, this.xy[2 * u], this.xy[2 * u + 1]);
    if (op == "expand") {
      const left = this.filter(null).shown;
      this.eachEdge((u, v, edge) => keepsEdge(edge) && ((next[v] |= selection[u] && left[v]), (next[u] |= selection[v] && left[u])));
      this.isolated = this.isolated?.map((isolated, u) => isolated || next[u]);
    }
    this.selection = next;
    return this.summary(this.filter().shown);
  }

  summary(shown) {
    const ids = this.all.filter((u) => this.selection[u]);
    return { count: ids.length, hidden: ids.filter((u) => !shown[u]).length, isolated: !!this.isolated, box: this.boxOf(ids), only: ids.length == 1 ? ids[0] : null };
  }

  boxOf(ids) {
    const placed = ids.filter((u) => !isNaN(this.xy[2 * u]));
    const most = (of, axis) => placed.reduce((m, u) => of(m, this.xy[2 * u + axis]), this.xy[2 * placed[0] + axis]);
    return placed.length ? [most(Math.min, 0), most(Math.min, 1), most(Math.max, 0), most(Math.max, 1)] : null;
  }
}

function windsAround(line, x, y) {
  let turns = 0;
  line.forEach(([bx, by], i) => {
    const [ax, ay] = line.at(i - 1);
    if (ay > y != by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax)) turns += ay > y ? -1 : 1;
  });
  return turns != 0;
}

const { reply, buffers } = JSON.parse(document.getElementById("data").textContent);
const bytesOf = (base64) => Uint8Array.fromBase64?.(base64) ?? Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
const saved = new Saved(unpack(reply, buffers.map(bytesOf)));
await App.open(document.body, (request) => saved.answer(request));
document.getElementById("still").remove();
