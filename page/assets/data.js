"use strict";
// The scripts of this folder are joined into one, in the order that html.go gives.
// This one has the data, as html.go writes it, and what the user has chosen.

/**
 * @typedef {object} Class The values of a column that share a colour.
 * @property {string} label
 * @property {string} colour
 * @property {number} count Of vertices.
 *
 * @typedef {object} Column
 * @property {string} title
 * @property {Class[]} classes
 * @property {string[]} values Each once.
 * @property {number[]} classOf By value.
 * @property {number[]} valueOf By vertex.
 *
 * @typedef {object} Slider All that decides the clusters.
 * @property {boolean} maximize Greater weights are better.
 * @property {number[]} links The two ends of each link, the best link first.
 * @property {string[]} stops Their weights, each once.
 * @property {number[]} within By stop: how many links are at least that good.
 * @property {string} start The first threshold to show.
 * @property {number[]} shares By vertex: what it adds to the checksum in a cluster's name.
 * @property {Record<string, string[]>} carried By threshold: the names from an earlier table.
 *
 * @typedef {object} Data
 * @property {string} summary
 * @property {string} scale
 * @property {string[]} about
 * @property {boolean} directed
 * @property {string[]} names By vertex, as are the next six.
 * @property {number[]} parents -1 for a root.
 * @property {string[]} weights Of the arc from the parent.
 * @property {?string[]} percent Its support.
 * @property {?string[]} first The first day that the vertex's date may mean.
 * @property {?string[]} last The last, unless that is the same.
 * @property {number[]} discOf
 * @property {number[]} x By disc, as are the next three.
 * @property {number[]} y
 * @property {number[]} inner The next disc on the way to the centre, or -1.
 * @property {number[]} link The vertex whose arc joins the two.
 * @property {Column[]} columns
 * @property {number} colour The first column to colour by, or -1.
 * @property {?Slider} slider
 */

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
function byId(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page lacks #${id}`);
  return found;
}

/** @type {Data} */
const data = JSON.parse(byId("data", HTMLElement).textContent);

/** The vertices of each disc. */
const membersOf = data.x.map(() => /** @type {number[]} */ ([]));
data.discOf.forEach((disc, vertex) => membersOf[disc].push(vertex));

/** As VertexRadius in package radial. */
const VERTEX_RADIUS = 0.3;
const radiusOf = membersOf.map((members) => VERTEX_RADIUS * Math.sqrt(members.length));

const state = {
  /** @type {?Column} */
  column: data.columns[data.colour] ?? null,
  /** @type {?Partition} */
  partition: null,
  /** @type {?Cluster} The one that was chosen. */
  cluster: null,
  /** The disc that was chosen, or -1. */
  disc: -1,
  /** @type {?Set<number>} The discs that a search or the legend picks out. */
  picked: null,
};

/** @param {number} n */
const grouped = (n) => n.toLocaleString("en");

/**
 * Counts vertices by a key, such as their class. The commonest comes first.
 * @param {number[]} vertices
 * @param {(vertex: number) => number} keyOf
 * @returns {[key: number, count: number][]}
 */
function tally(vertices, keyOf) {
  /** @type {Map<number, number>} */
  const counts = new Map();
  for (const key of vertices.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
}

/**
 * @param {number[]} vertices
 * @param {Column} column
 */
const tallyClasses = (vertices, column) => tally(vertices, (v) => column.classOf[column.valueOf[v]]);

/**
 * Days are ISO dates, which sort as text, or else numbers.
 * @param {string} a
 * @param {string} b
 */
const compareDays = (a, b) => Number(a) - Number(b) || Number(a > b) - Number(a < b);

/**
 * The first and the last day of some vertices. Both are empty if none has a date.
 * @param {number[]} vertices
 */
function periodOf(vertices) {
  let first = "", last = "";
  for (const v of vertices) {
    const from = data.first?.[v];
    if (!from) continue;
    const to = data.last?.[v] || from;
    if (!first || compareDays(from, first) < 0) first = from;
    if (!last || compareDays(to, last) > 0) last = to;
  }
  return { first, last };
}
