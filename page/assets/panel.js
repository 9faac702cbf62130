// The controls beside the map, and what choosing something does. The page starts at the end of this file.

const details = byId("details", HTMLElement), search = byId("search", HTMLInputElement);

/**
 * @param {string} title
 * @param {Node[]} parts
 */
function showDetails(title, ...parts) {
  const close = button("", chooseNothing, "×");
  close.ariaLabel = "Close the details";
  details.replaceChildren(make("div", "row", make("h2", "", title), close), ...parts);
  details.hidden = false;
  details.scrollTop = 0;
  details.scrollIntoView({ block: "nearest" });
  markChosenRow();
  repaint();
}

function chooseNothing() {
  Object.assign(state, { cluster: null, disc: -1 });
  details.hidden = true;
  markChosenRow();
  repaint();
}

/** @param {Cluster} cluster */
function chooseCluster(cluster) {
  Object.assign(state, { cluster, disc: -1 });
  zoomTo(cluster.members.map((v) => data.discOf[v]));
  showDetails(`Cluster ${cluster.name}, size ${grouped(cluster.members.length)}`, ...groupDetails(cluster.members, `${cluster.name}.tsv`));
}

/** @param {number} v */
function chooseVertex(v) {
  state.disc = data.discOf[v];
  zoomTo([state.disc]);
  showDetails(data.names[v], vertexDetails(v));
}

/** @param {number} disc -1 stands for the background. */
function chooseDisc(disc) {
  if (disc < 0) return chooseNothing();
  const members = membersOf[disc];
  state.disc = disc;
  if (members.length === 1) return showDetails(data.names[members[0]], vertexDetails(members[0]));
  showDetails(`${grouped(members.length)} at distance 0`, factTable([["cluster", clusterLink(members[0])]]), ...groupDetails(members, "names.tsv"));
}

/**
 * Picks out some vertices on the map, and pales the others.
 * @param {?number[]} vertices
 */
function pick(vertices) {
  state.picked = vertices && new Set(vertices.map((v) => data.discOf[v]));
  repaint();
}

/** The vertices with a text in their name or in a value, or in the cluster of that name. An exact name comes first. */
function found() {
  const text = search.value.trim().toLowerCase();
  if (!text) return null;
  const fits = (/** @type {string} */ name) => name.toLowerCase().includes(text);
  const fitting = data.columns.map((column) => column.values.map(fits)), { partition } = state;
  const cluster = partition?.clusters.findIndex(({ name }) => name.toLowerCase() === text);
  const isExact = (/** @type {number} */ v) => Number(data.names[v].toLowerCase() === text);
  return [...data.names.keys()]
    .filter((v) => fits(data.names[v]) || data.columns.some((column, i) => fitting[i][column.valueOf[v]]) || (partition && partition.of[v] === cluster))
    .sort((a, b) => isExact(b) - isExact(a));
}

function startSearch() {
  search.oninput = () => {
    const vertices = found();
    byId("found", HTMLElement).replaceChildren(...(vertices ? [make("span", "quiet", `${grouped(vertices.length)} found`), ...nameLinks(vertices, 6)] : []));
    showLegend(-1);
    pick(vertices);
  };
  search.onkeydown = (event) => {
    const vertices = event.key === "Enter" ? found() : null;
    if (!vertices?.length) return;
    if (vertices.length === 1 || data.names[vertices[0]].toLowerCase() === search.value.trim().toLowerCase()) chooseVertex(vertices[0]);
    else zoomTo(vertices.map((v) => data.discOf[v]));
  };
}

/**
 * A click on an entry picks out its vertices, so nobody has to tell colours apart.
 * @param {number} pressed The class that is picked out, or -1.
 */
function showLegend(pressed) {
  const { column } = state;
  byId("legend", HTMLElement).replaceChildren(...(column?.classes ?? []).map(({ label, colour, count }, index) => {
    const toggle = () => {
      showLegend(index === pressed ? -1 : index);
      pick(index === pressed ? found() : [...data.names.keys()].filter((v) => column?.classOf[column.valueOf[v]] === index));
    };
    const swatch = make("span", "swatch");
    swatch.style.background = colour;
    const entry = button("plain", toggle, swatch, label, make("span", "quiet", ` (${grouped(count)})`));
    return Object.assign(entry, { ariaPressed: String(index === pressed), title: "Show only these" });
  }));
}

function startColours() {
  const select = byId("colour", HTMLSelectElement);
  byId("colouring", HTMLElement).hidden = data.columns.length === 0;
  select.append(new Option("(nothing)"), ...data.columns.map(({ title }) => new Option(title)));
  select.selectedIndex = data.colour + 1;
  select.onchange = () => {
    state.column = data.columns[select.selectedIndex - 1] ?? null;
    showLegend(-1);
    showTable();
    pick(found());
  };
  showLegend(-1);
}

/**
 * @param {Slider} slider
 * @param {Stop} stop
 */
function setThreshold(slider, stop) {
  const partition = (state.partition = partitionAt(slider, stop));
  const lone = partition.clusters.filter((c) => c.members.length === 1).length, groups = partition.clusters.length - lone;
  const lasting = Object.keys(slider.carried);
  const caveat = lasting.length && !partition.carried ? ` These names are not the table's, which has ${lasting.join(", ")}.` : "";
  byId("tally", HTMLElement).textContent = `${grouped(groups)} ${groups === 1 ? "cluster" : "clusters"} of two or more, and ${grouped(lone)} alone.${caveat}`;
  chooseNothing();
  showTable();
}

/** @param {Slider} slider */
function startSlider(slider) {
  const range = byId("slider", HTMLInputElement), typed = byId("threshold", HTMLInputElement), stops = allStops(slider);
  const slide = () => {
    const stop = stops[range.valueAsNumber];
    typed.value = range.ariaValueText = stop.threshold;
    setThreshold(slider, stop);
  };
  range.max = String(stops.length - 1);
  range.valueAsNumber = stops.findIndex((stop) => stop.threshold === slider.start);
  range.oninput = slide;
  typed.oninput = () => {
    if (typed.value === "") return;
    const stop = stopAt(slider, typed.value);
    range.valueAsNumber = Math.max(0, stops.findIndex(({ within }) => within === stop.within));
    setThreshold(slider, stop);
  };
  slide();
}

byId("summary", HTMLElement).textContent = data.summary;
byId("scale", HTMLElement).textContent = data.scale + (data.percent ? " Thicker links have more support." : "")
  + (data.slider ? " Shading marks clusters, and yellow the largest or chosen one." : "");
byId("about", HTMLElement).firstElementChild?.after(...data.about.map((paragraph) => make("p", "", paragraph)));
byId("save-svg", HTMLElement).onclick = () => save("tree.svg", "image/svg+xml", viewAsSVG(camera, screenPen.measure));
byId("clustering", HTMLElement).hidden = !data.slider;
startMap(chooseDisc);
startSearch();
startColours();
if (data.slider) startSlider(data.slider);
