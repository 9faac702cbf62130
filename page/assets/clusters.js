// The clusters at a threshold, in the order and with the names that arbor cluster gives them.

/**
 * @typedef {{name: string, members: number[]}} Cluster
 * @typedef {{threshold: string, within: number}} Stop A threshold, and how many links are within it.
 *
 * @typedef {object} Partition
 * @property {string} threshold
 * @property {Cluster[]} clusters The largest first.
 * @property {Int32Array} of By vertex: its index in clusters.
 * @property {boolean} carried The names come from an earlier table.
 */

/**
 * @param {Slider} slider
 * @param {string} threshold
 * @returns {Stop}
 */
function stopAt(slider, threshold) {
  const sign = slider.maximize ? -1 : 1;
  const last = slider.stops.findLastIndex((stop) => sign * Number(stop) <= sign * Number(threshold));
  return { threshold, within: last < 0 ? 0 : slider.within[last] };
}

/**
 * The positions of the slider: each weight at which clusters merge, and the thresholds that were asked for.
 * @param {Slider} slider
 */
function allStops(slider) {
  const stops = slider.stops.map((threshold, i) => ({ threshold, within: slider.within[i] }));
  for (const threshold of new Set([slider.start, ...Object.keys(slider.carried)])) {
    if (!slider.stops.includes(threshold)) stops.push(stopAt(slider, threshold));
  }
  const sign = slider.maximize ? -1 : 1;
  return stops.sort((a, b) => sign * (Number(a.threshold) - Number(b.threshold)));
}

/**
 * @param {Slider} slider
 * @param {Stop} stop
 * @returns {Partition}
 */
function partitionAt(slider, { threshold, within }) {
  const up = Int32Array.from(data.names.keys()); // disjoint sets
  const top = (/** @type {number} */ v) => {
    while (up[v] !== v) v = up[v] = up[up[v]];
    return v;
  };
  for (let i = 0; i < within; i++) up[top(slider.links[2 * i])] = top(slider.links[2 * i + 1]);

  /** @type {Map<number, number[]>} */
  const groups = new Map();
  for (const v of data.names.keys()) {
    const members = groups.get(top(v));
    if (members) members.push(v);
    else groups.set(top(v), [v]);
  }
  const carried = Object.entries(slider.carried).find(([at]) => Number(at) === Number(threshold))?.[1];
  const of = new Int32Array(up.length);
  const clusters = [...groups.values()].sort((a, b) => b.length - a.length).map((members, i) => {
    for (const v of members) of[v] = i;
    return { members, name: carried?.[i] ?? newName(i + 1, members.reduce((sum, v) => sum + slider.shares[v], 0)) };
  });
  return { threshold, clusters, of, carried: Boolean(carried) };
}

/**
 * As New in package label.
 * @param {number} number
 * @param {number} checksum
 */
function newName(number, checksum) {
  const alphabet = "23456789BCDFGHJKMNPQRSTVWXZ";
  let name = `C${number}-`;
  for (let i = 0; i < 5; i++) {
    name += alphabet[checksum % alphabet.length];
    checksum = Math.floor(checksum / alphabet.length);
  }
  return name;
}
