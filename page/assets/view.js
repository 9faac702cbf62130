// The map: the camera, and the gestures that move it.

const map = byId("map", HTMLElement), canvas = byId("canvas", HTMLCanvasElement);
const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
const screenPen = canvasPen(context);

/** @type {Camera} */
const camera = { zoom: 1, left: 0, top: 0, width: 0, height: 0 };
const MOST_ZOOM = 5000;

/** What the canvas holds: the camera that drew it, and whether that took too long for every frame. */
let painted = { ...camera, heavy: false };
let paintFrame = 0, paintTimer = 0;

/** Draws the map anew before the next frame. */
function repaint() {
  clearTimeout(paintTimer);
  cancelAnimationFrame(paintFrame);
  paintFrame = requestAnimationFrame(() => {
    canvas.width = Math.round(camera.width * devicePixelRatio); // which also clears it
    canvas.height = Math.round(camera.height * devicePixelRatio);
    canvas.style.transform = "";
    context.scale(devicePixelRatio, devicePixelRatio);
    const drawing = new Drawing(screenPen, camera);
    drawing.draw();
    painted = { ...camera, heavy: drawing.discs.length > 1500 || data.x.length > 20000 };
  });
}

/**
 * Zooms about a point of the screen, and then shifts. A heavy drawing is only moved as an
 * image, and is drawn anew once the gesture rests.
 * @param {number} right
 * @param {number} down
 */
function moveCamera(right, down, factor = 1, x = camera.width / 2, y = camera.height / 2) {
  const zoom = Math.min(Math.max(camera.zoom * factor, leastZoom), MOST_ZOOM);
  camera.left = x + ((camera.left - x) * zoom) / camera.zoom + right;
  camera.top = y + ((camera.top - y) * zoom) / camera.zoom + down;
  camera.zoom = zoom;
  if (!painted.heavy) return repaint();
  const scale = camera.zoom / painted.zoom;
  canvas.style.transform = `translate(${camera.left - painted.left * scale}px, ${camera.top - painted.top * scale}px) scale(${scale})`;
  clearTimeout(paintTimer);
  paintTimer = setTimeout(repaint, 150);
}

let leastZoom = 0;

/**
 * Fills the screen with some discs.
 * @param {Iterable<number>} discs
 */
function zoomTo(discs) {
  let left = Infinity, right = -Infinity, top = Infinity, bottom = -Infinity;
  for (const d of discs) {
    [left, right] = [Math.min(left, data.x[d] - radiusOf[d]), Math.max(right, data.x[d] + radiusOf[d])];
    [top, bottom] = [Math.min(top, data.y[d] - radiusOf[d]), Math.max(bottom, data.y[d] + radiusOf[d])];
  }
  if (left > right) return repaint();
  const sides = Math.min(120, camera.width / 8), above = 72, below = 44, closest = 64; // room for labels and buttons
  camera.zoom = Math.min(closest, (camera.width - sides) / (right - left), Math.max(40, camera.height - above - below) / (bottom - top));
  camera.left = (camera.width - (left + right) * camera.zoom) / 2;
  camera.top = (camera.height + above - below - (top + bottom) * camera.zoom) / 2;
  repaint();
}

function showAll() {
  zoomTo(data.x.keys());
  leastZoom = camera.zoom / 3;
}

/**
 * The disc nearest to a point of the screen, or -1 if none is within a finger's reach.
 * @param {number} x
 * @param {number} y
 */
function discAt(x, y) {
  let nearest = -1, reach = 12;
  for (const d of data.x.keys()) {
    const distance = Math.hypot(data.x[d] * camera.zoom + camera.left - x, data.y[d] * camera.zoom + camera.top - y) - radiusOf[d] * discUnit(camera.zoom);
    if (distance < reach) [nearest, reach] = [d, distance];
  }
  return nearest;
}

/** @param {MouseEvent} event */
function pointOf(event) {
  const { left, top } = map.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

/** @param {(disc: number) => void} onClick */
function followPointers(onClick) {
  /** @type {Map<number, {x: number, y: number}>} */
  const pointers = new Map();
  let travelled = 0;
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pointOf(event));
    travelled = pointers.size > 1 ? Infinity : 0;
  };
  canvas.onpointermove = (event) => {
    const from = pointers.get(event.pointerId), to = pointOf(event);
    if (!from) return;
    const other = [...pointers.values()].find((point) => point !== from);
    pointers.set(event.pointerId, to);
    travelled += Math.hypot(to.x - from.x, to.y - from.y);
    if (!other) return moveCamera(to.x - from.x, to.y - from.y);
    const spread = (/** @type {typeof to} */ point) => Math.max(1, Math.hypot(point.x - other.x, point.y - other.y));
    moveCamera(0, 0, spread(to) / spread(from), other.x, other.y);
  };
  canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
  canvas.onpointerup = (event) => {
    const { x, y } = pointOf(event);
    if (pointers.delete(event.pointerId) && travelled < 6) onClick(discAt(x, y));
  };
}

/** @param {(disc: number) => void} onClick */
function startMap(onClick) {
  followPointers(onClick);
  map.addEventListener("wheel", (event) => {
    event.preventDefault();
    const { x, y } = pointOf(event), pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    moveCamera(0, 0, Math.exp(-pixels / (event.ctrlKey ? 100 : 400)), x, y); // a pinch on a touchpad comes with Ctrl
  }, { passive: false });
  canvas.onkeydown = (event) => {
    /** @type {Record<string, [number, number, number?]>} */
    const moves = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60], "+": [0, 0, 1.5], "-": [0, 0, 1 / 1.5] };
    if (event.key in moves && !event.ctrlKey && !event.metaKey) moveCamera(...moves[event.key]);
  };
  byId("zoom-in", HTMLElement).onclick = () => moveCamera(0, 0, 2);
  byId("zoom-out", HTMLElement).onclick = () => moveCamera(0, 0, 0.5);
  byId("show-all", HTMLElement).onclick = showAll;
  new ResizeObserver(() => {
    const { width, height } = camera;
    Object.assign(camera, { width: map.clientWidth, height: map.clientHeight });
    if (!width) return showAll();
    moveCamera((camera.width - width) / 2, (camera.height - height) / 2);
    repaint();
  }).observe(map);
}
