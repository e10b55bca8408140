// The parts of the side panel, and the menus.

// attributeMenu offers the attributes that have a use: "colors", "sizes" or "ranges".
function attributeMenu(app, title, use, none, chosen, choose) {
  const options = app.about.attributes.map((a, i) => a[use] && el("option", { value: i }, a.edges ? `${a.name} (edges)` : a.name));
  const menu = el("select", { ariaLabel: title, onchange: () => choose(Number(menu.value)) }, el("option", { value: -1 }, none), options);
  menu.value = chosen;
  return el("label", {}, el("span.faint", {}, title), menu);
}

// valueRows leaves out the key or label that is the heading already. A number may equal it by chance.
function valueRows(app, values, name, most = Infinity) {
  const repeats = (text, i) => text == name && (i == 0 || isNaN(text));
  const rows = values.map((text, i) => text && !repeats(text, i) && el("div.pair", {}, el("span.faint", {}, app.about.attributes[i].name), el("span", {}, text)));
  return rows.filter(Boolean).slice(0, most);
}

// A click on an entry hides or shows it, and one on "only" hides all others.
function legend(app) {
  const { picture, settings } = app;
  const entries = picture.frame.legend;
  if (!entries?.length) return null;
  const hide = (classes) => {
    settings.hidden = classes;
    app.showLegend();
    app.changed();
  };
  const rows = entries.map(({ text, classes, count }) => {
    const colors = classes.map((c) => picture.colors[c]);
    const off = settings.hidden.includes(classes[0]);
    const toggle = () => hide(off ? settings.hidden.filter((c) => !classes.includes(c)) : [...settings.hidden, ...classes]);
    const only = button("only", "Show only these", () => hide(entries.flatMap((e) => e.classes).filter((c) => !classes.includes(c))));
    const entry = el("button.row", { type: "button", title: text, ariaPressed: !off, onclick: toggle }, swatch(colors.length > 1 ? `conic-gradient(${colors})` : colors[0]), el("span.name", {}, text), el("span.faint", {}, digits(count)));
    return el("div.entry", {}, entry, only);
  });
  const title = el("span.name", {}, app.about.attributes[picture.frame.settings.color].name);
  return el("section.legend", {}, el("header", {}, title, settings.hidden.length > 0 && button("show all", "Show every color", () => hide([]))), rows);
}

function sizeKey({ picture, about }) {
  const { sizes, settings } = picture.frame;
  if (!(sizes?.lo < sizes?.hi)) return null;
  const sample = (size) => {
    const side = 2 * picture.radius(size);
    return [el("span.swatch", { style: `width:${side}px;height:${side}px` }), el("span", {}, rounded(size).toLocaleString("en-US", { maximumFractionDigits: 20 }))];
  };
  return el("section", {}, el("header", {}, el("span.name", {}, about.attributes[settings.size].name)), el("div.sizes", {}, sample(sizes.lo), sample(sizes.hi)));
}

// details tells of the clicked vertex, and lists its largest neighbors.
function details(app) {
  const LISTED = 100;
  const { points, ways, values, shown, neighbors, hidden } = app.focus;
  const rows = points.names.slice(1, LISTED + 1).map((name, k) =>
    el(
      "button.row",
      { type: "button", title: name, onclick: () => app.visit(points.ids[k + 1]) },
      swatch(app.picture.colors[points.classes[k + 1]]),
      el("span.name", {}, name),
      app.about.directed && el("span.faint", {}, ["", "out", "in", "in, out"][ways[k + 1]]),
    ),
  );
  const notes = [
    !shown && (isNaN(points.xy[0]) ? "It has no position, so it is not drawn." : "It is hidden by a filter."),
    hidden > 0 && `${counted(hidden, "neighbor is", "neighbors are")} hidden.`,
    neighbors - hidden > rows.length && `The ${digits(rows.length)} largest are listed.`,
    neighbors - hidden >= ways.length && `The ${digits(ways.length - 1)} largest are highlighted.`,
  ];
  return el(
    "section.details",
    {},
    el("header", {}, swatch(app.picture.colors[points.classes[0]]), el("span.title", {}, points.names[0]), button("×", "Select nothing", () => app.select({ op: "clear" }))),
    valueRows(app, values, points.names[0]),
    el("header", {}, el("span.name", {}, counted(neighbors, "neighbor") + (app.about.part ? " in this file" : ""))),
    el("div.neighbors", {}, rows),
    el("div.faint", {}, notes.filter(Boolean).join(" ")),
  );
}

