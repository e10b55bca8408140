// The search box, with its list of matches.
function searchBox(app) {
  const input = el("input", { type: "search", placeholder: "Find a vertex", ariaLabel: "Find a vertex", spellcheck: false });
  const list = el("div.matches", { role: "listbox", hidden: true, onmousedown: (event) => event.preventDefault() });
  let listed, active, entered;

  const options = () => [...list.querySelectorAll("[role=option]")];
  const mark = (i) => {
    active = clamp(i, 0, options().length - 1);
    options().forEach((option, k) => (option.ariaSelected = k == active));
  };
  const option = (choose, ...children) => el("div.row", { role: "option", onclick: () => ((list.hidden = true), choose()) }, ...children);
  const search = coalesced(async () => {
    const query = input.value;
    const { total, points, keys } = await app.ask({ op: "search", query });
    if (query != input.value) return;
    const rows = points.names.map((name, i) =>
      option(
        () => app.visit(points.ids[i]),
        swatch(app.picture?.colors[points.classes[i]]),
        el("span.name", {}, name),
        keys[i].toLowerCase() != name.toLowerCase() && el("span.faint", {}, keys[i]),
      ),
    );
    const all = option(() => app.select({ op: "matches", query }, true), el("span.faint", {}, `Select all ${digits(total)} matches`));
    fill(list, rows, total > 1 && all, !total && el("div.row.faint", {}, "No key or label has this text"));
    [listed, list.hidden] = [query, !query.trim() || !input.matches(":focus")];
    mark(0);
    if (entered) options()[0]?.click();
    entered = false;
  });

  input.oninput = input.onfocus = search;
  input.onblur = () => (list.hidden = true);
  input.onkeydown = (event) => {
    if (event.key == "ArrowDown" || event.key == "ArrowUp") mark(active + (event.key == "ArrowUp" ? -1 : 1));
    else if (event.key == "Escape") list.hidden = true;
    else if (event.key != "Enter") return;
    else if (listed == input.value) options()[active]?.click();
    else entered = true; // the matches are on their way
    event.preventDefault();
    event.stopPropagation();
  };
  return el("div.search", {}, input, list);
}

