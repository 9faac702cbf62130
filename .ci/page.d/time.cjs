// Prints a page's size, the time until it is drawn, and the time of a frame while it is dragged.
const { statSync } = require("node:fs");
const { pathToFileURL } = require("node:url");
const { launch, drawn } = require("./browser.cjs");

async function timed(action) {
  const began = performance.now();
  await action();
  return Math.round(performance.now() - began);
}

/** Returns the times between frames during a drag, in order of length. */
async function framesOfDrag(page) {
  await page.mouse.move(300, 300);
  await page.mouse.down();
  const frames = page.evaluate(async () => {
    const times = [];
    let dragging = true;
    addEventListener("pointerup", () => (dragging = false), { once: true });
    while (dragging) times.push(await new Promise(requestAnimationFrame));
    return times.slice(1).map((time, i) => Math.round(time - times[i])).sort((a, b) => a - b);
  });
  await page.mouse.move(500, 400, { steps: 60 });
  await page.mouse.up();
  return frames;
}

(async () => {
  const file = process.argv[2], browser = await launch();
  const page = await browser.newPage({ viewport: { width: 1366, height: 720 } });
  console.log(`size: ${(statSync(file).size / 1e6).toFixed(1)} MB`);
  const views = { "the whole tree": () => page.goto(pathToFileURL(file).href), "the largest cluster": () => page.click("#clusters tbody tr") };
  for (const [view, show] of Object.entries(views)) {
    const time = await timed(async () => {
      await show();
      await drawn(page);
      await page.screenshot(); // which waits for the pixels
    });
    const frames = await framesOfDrag(page);
    console.log(`${view}: drawn in ${time} ms; a frame while panning takes ${frames[frames.length >> 1]} ms, and at worst ${frames.at(-1)} ms`);
    await page.waitForTimeout(1000);
  }
  await browser.close();
})();
