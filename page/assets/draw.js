// Draws the tree with a pen, which is the canvas or an SVG document.
//
// The work is bounded by the screen: what lies outside it is skipped, and so is a speck where
// there is one already.

/**
 * @typedef {object} Camera It shows the point x, y at x * zoom + left, y * zoom + top.
 * @property {number} zoom
 * @property {number} left
 * @property {number} top
 * @property {number} width
 * @property {number} height
 *
 * @typedef {object} Pen Angles are in turns from the top, and a text is centred on its point.
 * @property {(x: number, y: number, toX: number, toY: number, colour: string, width: number) => void} line
 * @property {(x: number, y: number, radius: number, fill: string, rim?: string) => void} disc
 * @property {(x: number, y: number, radius: number, from: number, to: number, fill: string) => void} slice
 * @property {(x: number, y: number, width: number, height: number, fill: string) => void} box
 * @property {(text: string, x: number, y: number, colour: string, bold: boolean) => void} text
 * @property {(text: string, bold: boolean) => number} measure
 */

const INK = "#1f2933", GREY = "#55616f", WIRE = "#66727f", FAINT = "#bcc4ce", PALE = "#e1e5ea";
const SHADE = "#dbe4ee", CHOSEN = "#ffe7a3", PLAIN = "#4f9c85";
const FONT_SIZE = 12, FONT = "Helvetica, Arial, sans-serif";

/** Below this radius in pixels, a disc is a square speck. */
const SPECK = 1.5;

/**
 * The zoom that the sizes of discs follow. It grows more slowly than the camera's, so colours
 * show from afar, and discs that overlap come apart on zooming in.
 * @param {number} zoom
 */
const discUnit = (zoom) => Math.min(40, 14 * Math.sqrt(zoom / 14));

/** A grid of square cells over the screen, each of which can be taken once. */
class Grid {
  /**
   * @param {Camera} camera
   * @param {number} side
   */
  constructor({ width, height }, side) {
    this.side = side;
    this.columns = Math.ceil(width / side);
    this.rows = Math.ceil(height / side);
    this.cells = new Uint8Array(this.columns * this.rows);
  }

  /**
   * Takes the cells under a rectangle around a point, if all are free and on the screen.
   * @param {number} x
   * @param {number} y
   * @param {boolean} always Take them in any case.
   */
  take(x, y, halfWidth = 0, halfHeight = 0, always = false) {
    const left = Math.floor((x - halfWidth) / this.side), right = Math.floor((x + halfWidth) / this.side);
    const top = Math.floor((y - halfHeight) / this.side), bottom = Math.floor((y + halfHeight) / this.side);
    if (!always && (left < 0 || top < 0 || right >= this.columns || bottom >= this.rows)) return false;
    for (let row = top; !always && row <= bottom; row++) {
      for (let column = left; column <= right; column++) if (this.cells[row * this.columns + column]) return false;
    }
    for (let row = Math.max(top, 0); row <= Math.min(bottom, this.rows - 1); row++) {
      for (let column = Math.max(left, 0); column <= Math.min(right, this.columns - 1); column++) this.cells[row * this.columns + column] = 1;
    }
    return true;
  }
}

/** One drawing of the tree. */
class Drawing {
  /**
   * @param {Pen} pen
   * @param {Camera} camera
   */
  constructor(pen, camera) {
    this.pen = pen;
    this.camera = camera;
    this.x = data.x.map((x) => x * camera.zoom + camera.left);
    this.y = data.y.map((y) => y * camera.zoom + camera.top);
    this.unit = discUnit(camera.zoom);
    const discs = [...data.x.keys()];
    /** The discs on the screen. */
    this.discs = discs.filter((d) => this.mayShow(d, d, this.radius(d) + this.unit));
    /** The discs whose link is on the screen, and is long enough to see. */
    this.links = discs.filter((d) => data.inner[d] >= 0 && this.mayShow(d, data.inner[d], this.unit) && this.length(d) > 2 * SPECK);
    /** The room that labels have to keep clear of. */
    this.room = new Grid(camera, 3);
  }

  /** @param {number} d */
  radius(d) {
    return radiusOf[d] * this.unit;
  }

  /** @param {number} d */
  length(d) {
    return Math.hypot(this.x[d] - this.x[data.inner[d]], this.y[d] - this.y[data.inner[d]]);
  }

  /**
   * Whether the rectangle between two discs comes within a margin of the screen.
   * @param {number} a
   * @param {number} b
   * @param {number} margin
   */
  mayShow(a, b, margin) {
    const { x, y, camera } = this;
    return Math.max(x[a], x[b]) > -margin && Math.min(x[a], x[b]) < camera.width + margin
      && Math.max(y[a], y[b]) > -margin && Math.min(y[a], y[b]) < camera.height + margin;
  }

  /** @param {number} d */
  clusterOf(d) {
    return state.partition?.clusters[state.partition.of[membersOf[d][0]]];
  }

  /** @param {number} d */
  leavesCluster(d) {
    return this.clusterOf(d) !== this.clusterOf(data.inner[d]);
  }

  /**
   * All but the picked discs are pale, or else all but the chosen cluster, whose shading a crowd would hide.
   * @param {number} d
   */
  isBright(d) {
    return state.picked?.has(d) ?? (!state.cluster || d === state.disc || this.clusterOf(d) === state.cluster);
  }

  draw() {
    this.shade((d) => (this.clusterOf(d)?.members.length ?? 0) > 1, SHADE);
    const foremost = state.cluster ?? state.partition?.clusters.slice(0, 1).find((largest) => largest.members.length > 1);
    if (foremost) this.shade((d) => this.clusterOf(d) === foremost, CHOSEN);
    for (const d of this.links) this.drawLink(d);
    const { picked } = state;
    this.drawDiscs(this.discs.filter((d) => !this.isBright(d)), PALE);
    const bright = this.discs.filter((d) => this.isBright(d));
    // A few discs that were picked get a ring, which shows at any distance.
    for (const d of [...(picked && picked.size <= 50 ? bright : []), state.disc].filter((d) => d >= 0)) {
      this.pen.disc(this.x[d], this.y[d], this.radius(d) + 6, INK);
      this.pen.disc(this.x[d], this.y[d], this.radius(d) + 3.5, "white");
    }
    this.drawDiscs(bright);
    this.drawLabels();
  }

  /**
   * Puts a band behind some discs, and behind the links within their clusters.
   * @param {(disc: number) => boolean} wanted
   * @param {string} colour
   */
  shade(wanted, colour) {
    const { pen, x, y } = this;
    const rim = Math.max(2.5, 0.25 * this.unit), specks = new Grid(this.camera, 3);
    for (const d of this.discs.filter(wanted)) {
      const radius = this.radius(d);
      if (radius >= 2 * SPECK || specks.take(x[d], y[d])) pen.disc(x[d], y[d], radius + rim, colour);
    }
    for (const d of this.links) {
      if (this.length(d) < 2 * rim || !wanted(d) || this.leavesCluster(d)) continue;
      pen.line(x[d], y[d], x[data.inner[d]], y[data.inner[d]], colour, 2 * (rim + VERTEX_RADIUS * this.unit));
    }
  }

  /** @param {number} d */
  drawLink(d) {
    const { pen, x, y, camera } = this;
    const [from, to] = data.discOf[data.link[d]] === d ? [data.inner[d], d] : [d, data.inner[d]];
    const colour = this.leavesCluster(d) ? FAINT : WIRE;
    const percent = data.percent ? parseInt(data.percent[data.link[d]].replace(/[<>]/, "")) : 25;
    const width = camera.zoom < 4 && data.x.length > 2000 ? 0.7 : 0.8 + percent / 60;
    pen.line(x[from], y[from], x[to], y[to], colour, width);
    const size = Math.min(8, (this.length(d) - this.radius(from) - this.radius(to)) / 2);
    if (!data.directed || size < 3) return;
    const back = Math.atan2(y[from] - y[to], x[from] - x[to]);
    const tipX = x[to] + this.radius(to) * Math.cos(back), tipY = y[to] + this.radius(to) * Math.sin(back);
    const turn = back / (2 * Math.PI) + 0.25;
    pen.slice(tipX, tipY, size, turn - 0.07, turn + 0.07, colour);
  }

  /**
   * @param {number[]} discs
   * @param {string} [colour] In place of their own.
   */
  drawDiscs(discs, colour) {
    const { pen, x, y } = this, { column } = state;
    const specks = new Grid(this.camera, SPECK);
    for (const d of discs) {
      const radius = this.radius(d), members = membersOf[d];
      const fill = colour ?? (column ? column.classes[column.classOf[column.valueOf[members[0]]]].colour : PLAIN);
      if (radius < SPECK) {
        if (specks.take(x[d], y[d])) pen.box(x[d] - 1, y[d] - 1, 2, 2, fill === "#ffffff" ? FAINT : fill);
        continue;
      }
      this.room.take(x[d], y[d], 0.8 * radius, 0.8 * radius, true);
      pen.disc(x[d], y[d], radius, fill, !colour && (radius > 3 || fill === "#ffffff") ? INK : undefined);
      if (colour || !column || members.length === 1) continue;
      let before = 0;
      for (const [index, count] of tallyClasses(members, column)) {
        if (count < members.length) pen.slice(x[d], y[d], radius - 0.3, before / members.length, (before + count) / members.length, column.classes[index].colour);
        before += count;
      }
    }
  }

  /** Labels the largest clusters, the links and the discs, as far as there is room. */
  drawLabels() {
    const { x, y, camera } = this;
    this.labelClusters();
    const few = this.discs.length < 1500;
    const long = few ? this.links.filter((d) => this.length(d) > 36) : [];
    for (const d of long.sort((a, b) => this.length(b) - this.length(a))) {
      const v = data.link[d], inner = data.inner[d];
      const along = (this.length(d) + this.radius(d) - this.radius(inner)) / 2 / this.length(d); // midway between the rims
      const text = data.weights[v] + (data.percent ? ` (${data.percent[v]})` : "");
      this.label(text, x[d] + along * (x[inner] - x[d]), y[d] + along * (y[inner] - y[d]), GREY);
    }
    // From further away, it would not be clear whose name is whose.
    const near = few && (camera.zoom >= (data.x.length <= 100 ? 12 : 24) || data.x.length <= 30);
    for (const d of this.discs.filter((d) => near || (state.picked?.has(d) && state.picked.size <= 50))) {
      const [first, ...others] = membersOf[d];
      const text = shortened(data.names[first]) + (others.length ? ` +${grouped(others.length)}` : "");
      const across = this.radius(d) + this.pen.measure(text, false) / 2 + 5, up = this.radius(d) + FONT_SIZE - 2;
      [[0, up], [0, -up], [across, 0], [-across, 0]].some(([right, down]) => this.label(text, x[d] + right, y[d] + down, INK));
    }
  }

  /** Puts a flag above the topmost disc of each of the largest clusters on the screen. */
  labelClusters() {
    const { pen, x, y } = this, { partition } = state;
    if (!partition) return;
    /** @type {Map<number, number>} */
    const topmost = new Map();
    const highest = 48; // the map's buttons would cover a flag above this
    for (const d of this.discs.filter((d) => y[d] > highest)) {
      const index = partition.of[membersOf[d][0]], best = topmost.get(index);
      if (partition.clusters[index].members.length > 1 && (best === undefined || y[d] < y[best])) topmost.set(index, d);
    }
    const flags = new Grid(this.camera, 3), most = Math.min(8, this.camera.width / 110);
    const rank = (/** @type {number} */ index) => (partition.clusters[index] === state.cluster ? -1 : index);
    for (const [index, d] of [...topmost].sort((a, b) => rank(a[0]) - rank(b[0])).slice(0, most)) {
      const cluster = partition.clusters[index], text = `${shortened(cluster.name)} (${grouped(cluster.members.length)})`;
      const half = pen.measure(text, true) / 2 + 4, foot = y[d] - this.radius(d);
      const atX = Math.min(Math.max(x[d], half + 3), this.camera.width - half - 3), atY = Math.max(foot - 20, highest);
      if (!flags.take(atX, atY, half, 9)) continue;
      this.room.take(atX, atY, half, 9, true);
      const isFirst = cluster === (state.cluster ?? partition.clusters[0]);
      pen.line(x[d], foot, atX, atY, INK, 1);
      pen.box(atX - half, atY - 9, 2 * half, 18, isFirst ? INK : "#6b7785");
      pen.text(text, atX, atY, "white", true);
    }
  }

  /**
   * Reports whether there was room.
   * @param {string} text
   * @param {number} x
   * @param {number} y
   * @param {string} colour
   */
  label(text, x, y, colour) {
    const fits = this.room.take(x, y, this.pen.measure(text, false) / 2, FONT_SIZE / 2 - 1);
    if (fits) this.pen.text(text, x, y, colour, false);
    return fits;
  }
}

/** @param {string} text */
function shortened(text) {
  const characters = [...text];
  return characters.length > 32 ? characters.slice(0, 31).join("") + "…" : text;
}
