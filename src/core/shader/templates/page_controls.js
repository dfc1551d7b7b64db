function resetView() {
  Object.assign(view, { yaw: 0.6, pitch: 0.42, zoom: 1, x: 0, y: 0 });
  redraw();
}

/** By a share of the window's shorter side. A closer view turns more slowly. */
function turn(right, down) {
  view.yaw -= (3 * right) / view.zoom;
  view.pitch = Math.min(Math.max(view.pitch + (3 * down) / view.zoom, -1.57), 1.57);
  redraw();
}

const shorterSide = () => Math.min(canvas.clientWidth, canvas.clientHeight);

/** Keeps what is under a point of the window where it is. */
function zoom(factor, x = canvas.clientWidth / 2, y = canvas.clientHeight / 2) {
  const before = halfView();
  view.zoom = Math.min(Math.max(view.zoom * factor, 0.5), 500);
  const shrunk = (2 * (before - halfView())) / shorterSide();
  const room = 0.36 * Math.max(1 - 1 / view.zoom, 0);
  view.x = Math.min(Math.max(view.x + shrunk * (x - canvas.clientWidth / 2), -room), room);
  view.y = Math.min(Math.max(view.y - shrunk * (y - canvas.clientHeight / 2), -room), room);
  redraw();
}

const pointers = new Map();
canvas.onpointerdown = (event) => {
  canvas.setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, event);
};
canvas.onpointerup = canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
canvas.onpointermove = (event) => {
  const last = pointers.get(event.pointerId);
  if (!last) return;
  pointers.set(event.pointerId, event);
  const other = [...pointers.values()].find((pointer) => pointer !== event);
  if (!other) return turn((event.x - last.x) / shorterSide(), (event.y - last.y) / shorterSide());
  const gapTo = ({ x, y }) => Math.max(Math.hypot(x - other.x, y - other.y), 1);
  zoom(gapTo(event) / gapTo(last), (event.x + other.x) / 2, (event.y + other.y) / 2);
};
canvas.addEventListener("wheel", (event) => {
  event.preventDefault();
  zoom(Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.002 : 0.06)), event.x, event.y);
}, { passive: false });
canvas.onkeydown = ({ key }) => {
  const arrow = { ArrowLeft: [-0.05, 0], ArrowRight: [0.05, 0], ArrowUp: [0, -0.05], ArrowDown: [0, 0.05] }[key];
  const factor = { "+": 1.25, "=": 1.25, "-": 0.8 }[key];
  if (arrow) turn(...arrow);
  if (factor) zoom(factor);
};

for (const ink of inks) {
  ink.input = Object.assign(document.createElement("input"), {
    type: "color", defaultValue: ink.color, title: ink.name, ariaLabel: ink.name });
  document.querySelector("#inks").append(ink.input);
}
form.shape.options[translucent ? 1 : 0].defaultSelected = true;
form.front.onclick = () => {
  Object.assign(view, { yaw: 0, pitch: 0 });
  redraw();
};
form.oninput = redraw;
form.onreset = resetView;
addEventListener("resize", redraw);
resetView();
