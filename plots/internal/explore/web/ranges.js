// A range filter: a histogram, two handles, and two fields for exact bounds. A bound of null is open.
function rangeControl(app, range, spread, remove) {
  const { name, edges, time } = app.about.attributes[range.attribute];
  const STEPS = 400;
  const along = spread.log ? (x) => Math.log(Math.max(x, spread.lo) + spread.shift) : (x) => x;
  const [from, width] = [along(spread.lo), along(spread.hi) - along(spread.lo)];
  const DAY = 86400;
  const days = time && spread.hi - spread.lo > 30 * DAY;

  // A handle stops at round values. A day as the upper bound holds all of that day.
  const endOf = (x, side) => (days && side == "hi" ? x + DAY - 0.001 : x);
  function valueAt(step, side) {
    const x = spread.log ? Math.exp(from + (width * step) / STEPS) - spread.shift : from + (width * step) / STEPS;
    if (days) return endOf(Math.floor(x / DAY) * DAY, side);
    if (time || spread.whole) return Math.round(x);
    return Number(x.toPrecision(spread.log ? 3 : clamp(3 + Math.ceil(Math.log10(Math.abs(x) / width)), 3, 15)));
  }
  const written = (x) => (time ? new Date(x * 1000).toISOString().slice(0, days ? 10 : 19) : String(x));

  const tallest = Math.max(1, ...spread.bins);
  const bars = spread.bins.map((n) => el("span", { style: `height:${n && Math.max(4, 100 * Math.sqrt(n / tallest))}%` }));
  const [handles, fields] = [{}, {}];
  for (const [side, word, open] of [["lo", "from", 0], ["hi", "to", STEPS]]) {
    const set = (x) => {
      range[side] = x;
      if (range.lo != null && range.hi != null && range.lo > range.hi) range[side] = range[side == "lo" ? "hi" : "lo"];
      show();
      app.changed();
    };
    handles[side] = el("input", { type: "range", max: STEPS, ariaLabel: `${name} ${word}, roughly`, disabled: !width });
    handles[side].oninput = ({ target }) => set(target.valueAsNumber == open ? null : valueAt(target.valueAsNumber, side));
    fields[side] = el("input", { type: days ? "date" : time ? "datetime-local" : "number", step: time ? 1 : "any", ariaLabel: `${name} ${word}` });
    fields[side].onchange = ({ target }) => {
      range[side] = isNaN(target.valueAsNumber) ? null : endOf(target.valueAsNumber / (time ? 1000 : 1), side);
      show(target);
      app.changed();
    };
  }
  const note = el("div.faint", {}, `${edges ? "Edges" : "Vertices"} without a value are hidden.`);

  // The field that is being typed in is left as it is.
  function show(typed) {
    const steps = {};
    for (const [side, open] of [["lo", 0], ["hi", STEPS]]) {
      steps[side] = range[side] == null ? open : ((along(range[side]) - from) / width) * STEPS;
      if (!handles[side].matches(":focus:not(:active)")) handles[side].value = steps[side];
      if (fields[side] != typed) fields[side].value = written(range[side] ?? (time || spread.whole ? spread[side] : rounded(spread[side])));
    }
    handles.lo.style.zIndex = steps.lo > STEPS / 2 ? 1 : 0; // so that handles at one end can be parted
    bars.forEach((bar, i) => bar.classList.toggle("ew-off", ((i + 1) * STEPS) / bars.length < steps.lo || (i * STEPS) / bars.length > steps.hi));
    note.hidden = !spread.missing || (range.lo == null && range.hi == null);
  }
  show();
  return el(
    "section.range",
    {},
    el("header", {}, el("span.name", { title: name }, name), edges && el("span.faint", {}, "edges"), button("×", "Remove this filter", remove)),
    el("div.bars", {}, bars),
    el("div.handles", {}, handles.lo, handles.hi),
    el(time ? "div.fields.times" : "div.fields", {}, fields.lo, fields.hi),
    note,
  );
}

// The range filters, and the menu that adds one.
function rangeList(app) {
  const list = el("div");
  const { ranges } = app.settings;
  async function show(range) {
    const { spread } = await app.ask({ op: "spread", attribute: range.attribute });
    const control = rangeControl(app, range, spread, () => {
      ranges.splice(ranges.indexOf(range), 1);
      control.remove();
      app.changed();
    });
    list.append(control);
    list.parentElement.scrollTop = control.offsetTop - 8;
  }
  ranges.forEach(show);
  const menu = attributeMenu(app, "Filter", "ranges", "by range…", -1, (attribute) => {
    menu.lastChild.value = -1;
    if (ranges.some((range) => range.attribute == attribute)) return;
    ranges.push({ attribute, lo: null, hi: null });
    show(ranges.at(-1));
  });
  return { list, menu };
}

