// Paints what lies over the picture: the clicked vertex with its neighbors, the labels, and the lasso.
function paintOverlay(context, { about, camera, picture, theme, focus, hovered, lasso }) {
  context.clearRect(0, 0, camera.width, camera.height);
  const disc = (points, i) => [camera.pixel(points.xy, i), picture.radius(points.sizes?.[i]) + (points == picture.points ? 0 : 1)];
  const circle = ([[x, y], radius], more = 0) => {
    context.beginPath();
    context.arc(x, y, radius + more, 0, 2 * Math.PI);
  };
  const ring = (around) => {
    circle(around, 2.5);
    Object.assign(context, { strokeStyle: theme.ink, lineWidth: 1.5 }).stroke();
  };

  if (focus?.shown) {
    const { points, ways } = focus;
    Object.assign(context, { globalAlpha: 0.72, fillStyle: theme.paper }).fillRect(0, 0, camera.width, camera.height);
    Object.assign(context, { globalAlpha: clamp(3.5 / Math.sqrt(ways.length), 0.1, 0.7), strokeStyle: theme.muted, fillStyle: theme.muted, lineWidth: 1 });
    const center = disc(points, 0);
    for (let i = 1; i < ways.length; i++) {
      const other = disc(points, i);
      strokeLine(context, center[0], other[0]);
      if (picture.directed && ways[i] & 1) fillArrow(context, center[0], ...other);
      if (picture.directed && ways[i] & 2) fillArrow(context, other[0], ...center);
    }
    Object.assign(context, { globalAlpha: 1, strokeStyle: theme.paper });
    for (let i = ways.length - 1; i >= 0; i--) {
      circle(disc(points, i));
      context.fillStyle = picture.colors[points.classes[i]];
      context.stroke();
      context.fill();
    }
    ring(center);
    paintLabels(context, camera, theme, points.names, ways.keys(), (i) => disc(points, i), 0);
  } else if (!about.unlabeled && !picture.specks) {
    const named = picture.inView.filter((i) => !picture.recedes(i));
    paintLabels(context, camera, theme, picture.points.names, named, (i) => disc(picture.points, i));
  }
  if (hovered) ring(disc(hovered.points, hovered.i));
  if (lasso) {
    context.beginPath();
    for (const pixel of lasso) context.lineTo(...pixel);
    context.closePath();
    Object.assign(context, { strokeStyle: theme.accent, fillStyle: theme.accent + "22", lineWidth: 1.5 });
    context.fill();
    context.stroke();
  }
}

// paintLabels names the first dots that have room for it: all of a few, and the largest of many.
function paintLabels(context, camera, theme, names, dots, discOf, bold) {
  const seen = [...dots].slice(0, 3000).filter((i) => camera.sees(discOf(i)[0]));
  const most = seen.length <= 150 ? 150 : (camera.width * camera.height) / 15000;
  const gap = seen.length <= 150 ? 1 : 7;
  const taken = [];
  Object.assign(context, { textBaseline: "middle", lineJoin: "round", lineWidth: 3, strokeStyle: theme.paper + "dd", fillStyle: theme.ink });
  for (const i of seen.slice(0, 10 * most)) {
    const [[x, y], radius] = discOf(i);
    const letters = [...names[i]];
    const text = letters.length > 28 ? letters.slice(0, 27).join("") + "…" : names[i];
    context.font = (i === bold ? "bold 12px" : "11px") + " system-ui, sans-serif";
    const { width } = context.measureText(text);
    const away = radius + (i === bold ? 6 : 3);
    const free = (left) => left > 0 && left + width < camera.width && !taken.some((t) => Math.abs(t.y - y) < 12 + gap && left < t.right + gap && left + width > t.left - gap);
    const left = [x + away, x - away - width].find(free);
    if (left == null || y < 6 || y > camera.height - 6) continue;
    context.strokeText(text, left, y);
    context.fillText(text, left, y);
    if (taken.push({ left: Math.min(left, x - radius), right: Math.max(left + width, x + radius), y }) >= most) break;
  }
}

