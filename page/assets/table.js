// The table of clusters, and the details of a cluster or a disc.

/**
 * Makes an element. Strings become text nodes, so a name stays text whatever it holds.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/**
 * @param {string} className
 * @param {() => void} onclick
 * @param {(Node | string)[]} children
 */
const button = (className, onclick, ...children) => Object.assign(make("button", className, ...children), { onclick });

/**
 * The commonest values among some vertices, as in "dairy 12, shop 3 and 2 more".
 * @param {number[]} vertices
 * @param {Column} column
 * @param {number} most
 */
function commonest(vertices, column, most) {
  const counts = tally(vertices, (v) => column.valueOf[v]);
  const listed = counts.slice(0, most).map(([value, count]) => `${shortened(column.values[value]) || "(no value)"}\u00a0(${grouped(count)})`);
  return listed.join(", ") + (counts.length > most ? ` and ${grouped(counts.length - most)} more` : "");
}

/**
 * @param {number[]} vertices
 * @param {Column} column
 */
function colourBar(vertices, column) {
  return make("div", "bar", ...tallyClasses(vertices, column).map(([index, count]) => {
    const part = make("span", "");
    Object.assign(part.style, { flex: count, background: column.classes[index].colour });
    return part;
  }));
}

/**
 * @typedef {object} Field A column of the table.
 * @property {string} title
 * @property {string} className
 * @property {(cluster: Cluster) => (Node | string)[]} cell
 * @property {(cluster: Cluster) => string} key What it is sorted by. Numbers in it count as numbers.
 */

/** @returns {Field[]} */
function fields() {
  const { column } = state;
  /** @type {Field[]} */
  const all = [
    { title: "Cluster", className: "", key: (c) => c.name, cell: (c) => [make("button", "link", c.name)] },
    { title: "Size", className: "narrow number", key: (c) => String(c.members.length), cell: (c) => [grouped(c.members.length)] },
  ];
  if (column) {
    const cell = (/** @type {Cluster} */ c) => [colourBar(c.members, column), commonest(c.members, column, 3)];
    all.push({ title: shortened(column.title), className: "", key: (c) => commonest(c.members, column, 1), cell });
  }
  if (data.first) {
    const cell = (/** @type {Cluster} */ c) => Object.values(periodOf(c.members)).map((day) => make("div", "", day));
    all.push({ title: "First, last", className: "narrow", key: (c) => periodOf(c.members).last, cell });
  }
  return all;
}

const ROWS_AT_A_TIME = 100;
const order = { field: 1, descending: true };

/** Lists the clusters that have more than one member. */
function showTable(rows = ROWS_AT_A_TIME) {
  const table = byId("clusters", HTMLTableElement), all = fields();
  const { compare } = new Intl.Collator("en", { numeric: true }), { key } = all[order.field] ?? all[1];
  const listed = (state.partition?.clusters ?? []).filter((c) => c.members.length > 1).map((cluster) => ({ cluster, key: key(cluster) }));
  listed.sort((a, b) => compare(a.key, b.key) * (order.descending ? -1 : 1));

  table.tHead?.replaceChildren(make("tr", "", ...all.map(({ title, className }, field) => {
    const sort = () => {
      Object.assign(order, { field, descending: field === order.field ? !order.descending : className !== "" });
      showTable();
    };
    const heading = make("th", className, button("plain", sort, title));
    if (field === order.field) heading.ariaSort = order.descending ? "descending" : "ascending";
    return heading;
  })));
  table.tBodies[0].replaceChildren(...listed.slice(0, rows).map(({ cluster }) => {
    const row = make("tr", "", ...all.map(({ cell, className }) => make("td", className, ...cell(cluster))));
    row.dataset.name = cluster.name;
    row.onclick = () => chooseCluster(cluster);
    return row;
  }));
  Object.assign(byId("more", HTMLElement), { hidden: listed.length <= rows, onclick: () => showTable(rows + ROWS_AT_A_TIME) });
  markChosenRow();
}

function markChosenRow() {
  for (const row of byId("clusters", HTMLTableElement).tBodies[0].rows) row.ariaSelected = String(row.dataset.name === state.cluster?.name);
}

/** @param {[string, Node | string][]} facts Those without a value are left out. */
const factTable = (facts) => make("table", "", ...facts.filter(([, value]) => value).map(([title, value]) => make("tr", "", make("th", "", title), make("td", "", value))));

/** @param {number[]} vertices */
function datesOf(vertices) {
  const { first, last } = periodOf(vertices);
  return first === last ? first : `${first} to ${last}`;
}

/**
 * Links to the first few of some vertices.
 * @param {number[]} vertices
 * @param {number} most
 */
function nameLinks(vertices, most) {
  const links = vertices.slice(0, most).map((v) => button("link", () => chooseVertex(v), shortened(data.names[v])));
  return vertices.length > most ? [...links, make("span", "quiet", `and ${grouped(vertices.length - most)} more`)] : links;
}

/**
 * What a cluster or a disc with several members holds.
 * @param {number[]} members
 * @param {string} fileName
 */
function groupDetails(members, fileName) {
  const counts = data.columns.map((column) => /** @type {[string, string]} */ ([column.title, commonest(members, column, column.values.length > 50 ? 2 : 8)]));
  return [
    factTable([["dates", datesOf(members)], ...counts]),
    button("", () => save(fileName, "text/tab-separated-values", membersAsTable(members)), "Save names as a table"),
    make("div", "names", ...nameLinks(members, 60)),
  ];
}

/** @param {number} v */
function clusterLink(v) {
  const cluster = state.partition?.clusters[state.partition.of[v]];
  return cluster ? button("link", () => chooseCluster(cluster), `${cluster.name} (${grouped(cluster.members.length)})`) : "";
}

/** @param {number} v */
function vertexDetails(v) {
  const arc = (/** @type {number} */ target, /** @type {number} */ other) => make("span", "",
    button("link", () => chooseVertex(other), shortened(data.names[other])), ` (${data.weights[target]}${data.percent ? `, ${data.percent[target]}` : ""})`);
  const into = data.parents[v] < 0 ? [] : [arc(v, data.parents[v])];
  const children = [...data.parents.keys()].filter((child) => data.parents[child] === v);
  const out = children.slice(0, 20).map((child) => arc(child, child));
  if (children.length > out.length) out.push(make("span", "quiet", `and ${grouped(children.length - out.length)} more`));
  const list = (/** @type {Node[]} */ arcs) => (arcs.length ? make("div", "names", ...arcs) : "");
  /** @type {[string, Node | string][]} */
  const arcs = data.directed ? [["from", list(into)], ["to", list(out)]] : [["linked with", list([...into, ...out])]];
  const values = data.columns.map((column) => /** @type {[string, string]} */ ([column.title, column.values[column.valueOf[v]]]));
  return factTable([["cluster", clusterLink(v)], ["dated", datesOf([v])], ...values, ...arcs]);
}

/**
 * A row for each vertex, with its cluster and its metadata. An apostrophe keeps a spreadsheet from running a formula.
 * @param {number[]} vertices
 */
function membersAsTable(vertices) {
  const { partition } = state;
  const rows = [
    ["name", ...(partition ? [`cluster_${partition.threshold}`] : []), ...data.columns.map((column) => column.title)],
    ...vertices.map((v) => [
      data.names[v], ...(partition ? [partition.clusters[partition.of[v]].name] : []), ...data.columns.map((column) => column.values[column.valueOf[v]]),
    ]),
  ];
  const cell = (/** @type {string} */ text) => {
    const harmless = /^\s*[=+\-@＝＋－＠]/.test(text) && !/^[+-][\d.]+$/.test(text) ? `'${text}` : text;
    return /[",;]/.test(harmless) ? `"${harmless.replaceAll('"', '""')}"` : harmless;
  };
  return rows.map((row) => row.map(cell).join("\t") + "\n").join("");
}

/**
 * @param {string} name
 * @param {string} type
 * @param {string} text
 */
function save(name, type, text) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(make("a", ""), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
