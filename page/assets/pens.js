// The two pens: one for the screen, and one for saving the view. A text that is not bold
// gets a white outline, so that it can be read on top of a link.

/**
 * @param {CanvasRenderingContext2D} context
 * @returns {Pen}
 */
function canvasPen(context) {
  const setFont = (/** @type {boolean} */ bold) => (context.font = `${bold ? "bold " : ""}${FONT_SIZE}px ${FONT}`);
  const fill = (/** @type {string} */ colour) => {
    context.fillStyle = colour;
    context.fill();
  };
  const stroke = (/** @type {string} */ colour, /** @type {number} */ width) => {
    context.strokeStyle = colour;
    context.lineWidth = width;
    context.stroke();
  };
  return {
    line(x, y, toX, toY, colour, width) {
      context.beginPath();
      context.moveTo(x, y);
      context.lineTo(toX, toY);
      stroke(colour, width);
    },
    disc(x, y, radius, colour, rim) {
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      fill(colour);
      if (rim) stroke(rim, 0.7);
    },
    slice(x, y, radius, from, to, colour) {
      context.beginPath();
      context.moveTo(x, y);
      context.arc(x, y, radius, 2 * Math.PI * (from - 0.25), 2 * Math.PI * (to - 0.25));
      fill(colour);
    },
    box(x, y, width, height, colour) {
      context.fillStyle = colour;
      context.fillRect(x, y, width, height);
    },
    text(text, x, y, colour, bold) {
      setFont(bold);
      Object.assign(context, { textAlign: "center", lineJoin: "round", lineWidth: 3, strokeStyle: "white", fillStyle: colour });
      if (!bold) context.strokeText(text, x, y + FONT_SIZE / 3);
      context.fillText(text, x, y + FONT_SIZE / 3);
    },
    measure(text, bold) {
      setFont(bold);
      return context.measureText(text).width;
    },
  };
}

/**
 * Adds an element to an SVG document. Since no markup is put together by hand, a name stays text.
 * @param {?Element} parent
 * @param {string} name
 * @param {Record<string, string | number>} attributes
 */
function addShape(parent, name, attributes) {
  const shape = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) shape.setAttribute(key, typeof value === "number" ? value.toFixed(2) : value);
  parent?.append(shape);
  return shape;
}

/**
 * @param {Element} svg
 * @param {Pen["measure"]} measure
 * @returns {Pen}
 */
function svgPen(svg, measure) {
  return {
    line: (x1, y1, x2, y2, stroke, width) => addShape(svg, "line", { x1, y1, x2, y2, stroke, "stroke-width": width }),
    disc: (cx, cy, r, fill, rim) => addShape(svg, "circle", { cx, cy, r, fill, ...(rim && { stroke: rim, "stroke-width": 0.7 }) }),
    box: (x, y, width, height, fill) => addShape(svg, "rect", { x, y, width, height, fill }),
    slice(x, y, r, from, to, fill) {
      const rim = (/** @type {number} */ turn) => `${x + r * Math.sin(2 * Math.PI * turn)} ${y - r * Math.cos(2 * Math.PI * turn)}`;
      addShape(svg, "path", { d: `M${x} ${y}L${rim(from)}A${r} ${r} 0 ${Number(to - from > 0.5)} 1 ${rim(to)}z`, fill });
    },
    text(text, x, y, fill, bold) {
      /** @type {Record<string, string>} */
      const style = bold ? { "font-weight": "bold" } : { stroke: "white", "stroke-width": "3", "stroke-linejoin": "round", "paint-order": "stroke" };
      addShape(svg, "text", { x, y: y + FONT_SIZE / 3, fill, "text-anchor": "middle", ...style }).textContent = text;
    },
    measure,
  };
}

/**
 * The view as an SVG file, with the captions and the legend below it.
 * @param {Camera} camera
 * @param {Pen["measure"]} measure
 */
function viewAsSVG(camera, measure) {
  const { width, height } = camera, margin = 14, lineHeight = 18;
  const svg = addShape(null, "svg", { width, "font-family": FONT, "font-size": FONT_SIZE });
  addShape(svg, "rect", { width: "100%", height: "100%", fill: "white" });
  new Drawing(svgPen(addShape(svg, "svg", { width, height }), measure), camera).draw();

  const pen = svgPen(svg, measure);
  let x = margin, y = height + lineHeight;
  const add = (/** @type {string} */ text, /** @type {string} */ swatch = "") => {
    const indent = swatch ? 16 : 0, length = measure(text, false);
    if (x > margin && x + indent + length > width) [x, y] = [margin, y + lineHeight];
    if (swatch) pen.disc(x + 6, y, 6, swatch, INK);
    pen.text(text, x + indent + length / 2, y, INK, false);
    x += indent + length + 10;
  };
  add(`${data.summary}.`);
  add(data.scale);
  if (state.partition) add(`Shaded: the clusters at ${state.partition.threshold}.`);
  if (state.column) {
    [x, y] = [margin, y + lineHeight];
    add(`${shortened(state.column.title)}:`);
    for (const { label, count, colour } of state.column.classes) add(`${shortened(label)} (${grouped(count)})`, colour);
  }
  svg.setAttribute("height", String(y + lineHeight));
  return new XMLSerializer().serializeToString(svg);
}
