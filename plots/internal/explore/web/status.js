// The line under the picture. It accounts for every vertex and edge that is not a mark.
function account({ about, picture: { frame, dots } }) {
  const part = (n, all, ...noun) => (n < all ? `${digits(n)} of ` : "") + counted(all, ...noun);
  const sentences = [];
  if (frame.instead) sentences.push(frame.instead);
  else sentences.push(`${part(frame.vertices, about.vertices, "vertex", "vertices")}, ${part(frame.edges, about.edges, "edge")}.`);
  if (about.unplaced) sentences.push(`${counted(about.unplaced, "vertex has", "vertices have")} no position.`);
  if (frame.selection.isolated) sentences.push("Only the isolated vertices are shown.");
  if (!frame.whole && frame.near < frame.vertices) sentences.push(`Drawn: the ${digits(frame.near)} in view and their ${counted(frame.nearEdges, "edge")}.`);
  if (dots < frame.near) sentences.push(`${digits(dots)} of the largest are dots; the rest${frame.lines ? "" : " and the edges"} are shown as density.`);
  else if (!frame.lines && !frame.instead) sentences.push("Edges are shown as density.");
  if (frame.edgeShare < 1) sentences.push(`It is estimated from ${Number((100 * frame.edgeShare).toPrecision(2))}% of the edges.`);
  if (about.loops && (!frame.lines || frame.lines.ends.length > 2 * Picture.FEW)) sentences.push(`Self-loops (${digits(about.loops)}) are drawn only where few edges are in view.`);
  return sentences.concat(about.notes ?? []).join(" ");
}

// What can be done with the selection.
function selectionBar(app) {
  const { count, hidden, isolated } = app.selection;
  const act = (text, title, op, fit) => button(text, title, () => app.select({ op }, fit));
  return [
    count > 0 && el("b.count", {}, `${digits(count)} selected` + (hidden ? `, ${digits(hidden)} hidden` : "")),
    count > 0 && act("Expand", "Add the neighbors of the selected vertices", "expand", isolated),
    count > 0 && act("Isolate", "Show only the selected vertices", "isolate", true),
    isolated && act("Show all", "End the isolation", "release"),
    count > 0 ? act("Clear", "Select nothing", "clear") : act("Select shown", "Select every vertex that the filters leave", "shown"),
  ];
}

