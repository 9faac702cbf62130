// Drives the page as a user does. Every test fails on a console error, a dialog or a request.
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { after, before, test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { launch, drawn } = require("./browser.cjs");

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "arbor-page-"));
const [week1, week2, samples] = ["week1.tsv", "week2.tsv", "samples.csv"].map((name) => path.resolve("examples/lab", name));
const arbor = (...args) => execFileSync(process.env.ARBOR, args, { cwd: folder, encoding: "utf8", stdio: "pipe" });
const clustersOf = (...args) => JSON.parse(arbor("cluster", ...args, "--to", "json")).thresholds[0].clusters;
const laptop = { viewport: { width: 1366, height: 720 } };
const phone = { viewport: { width: 390, height: 760 }, isMobile: true, hasTouch: true };

let browser;
before(async () => (browser = await launch()));
after(async () => {
  await browser.close();
  fs.rmSync(folder, { recursive: true });
});

async function withPage(solveArgs, screen, use) {
  arbor("solve", ...solveArgs, "-o", "tree.html");
  const url = pathToFileURL(path.join(folder, "tree.html")).href;
  const page = await browser.newPage(screen), faults = [];
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(`a dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on("request", (request) => request.url() !== url && faults.push(`a request: ${request.url()}`));
  await page.goto(url);
  await drawn(page);
  await use(page);
  await drawn(page);
  await page.close();
  assert.deepEqual(faults, []);
}

async function saved(page, label) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: label }).click()]);
  return fs.readFileSync(await download.path(), "utf8");
}

const textsOfSVG = (page, svg) => page.evaluate((svg) => {
  const parsed = new DOMParser().parseFromString(svg, "image/svg+xml");
  if (parsed.querySelector("parsererror, script, image")) throw new Error("the SVG is not sound");
  return [...parsed.querySelectorAll("text")].map((text) => text.textContent);
}, svg);

/** Counts the pixels of the map that have a colour. */
async function pixels(page, ...rgb) {
  await drawn(page);
  return page.$eval("canvas", (canvas, rgb) => {
    const { data: image } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return image.filter((_, i) => i % 4 === 0 && rgb.every((value, k) => image[i + k] === value)).length;
  }, rgb);
}

const column = (page, n) => page.locator(`#clusters tbody td:nth-child(${n})`).allTextContents();

async function assertClusters(page, want) {
  const shown = await page.evaluate(() => state.partition.clusters.map(({ name, members }) => [name, members.map((v) => data.names[v])]));
  assert.deepEqual(shown, want.map(({ name, members }) => [name, members]));
  assert.deepEqual(await column(page, 1), want.filter(({ size }) => size > 1).map(({ name }) => name));
}

test("the slider gives the clusters and names of arbor cluster", async () => {
  const matrix = path.resolve("examples/scores.csv"), list = path.resolve("examples/outbreak.csv");
  for (const [args, more] of [[[week2], []], [[week2, "--dates", samples], []], [[list], ["--root", "School"]], [[matrix, "--max"], ["--support"]]]) {
    await withPage([...args, ...more], laptop, async (page) => {
      await page.focus("#slider");
      const seen = new Set();
      for (const key of ["Home", "ArrowRight", "ArrowRight", "End"]) {
        await page.keyboard.press(key);
        const threshold = await page.inputValue("#threshold");
        seen.add(threshold);
        await assertClusters(page, clustersOf(...args, "--threshold", threshold));
      }
      assert.ok(seen.size >= 3);
      await page.fill("#threshold", "3.7");
      await assertClusters(page, clustersOf(...args, "--threshold", "3.7"));
    });
  }
});

test("names carry over from a table", async () => {
  arbor("cluster", week1, "--threshold", "7", "-o", "first.tsv");
  await withPage([week2, "--previous", "first.tsv"], laptop, async (page) => {
    await assertClusters(page, clustersOf(week2, "--previous", "first.tsv"));
    await page.fill("#threshold", "2");
    assert.match(await page.textContent("#tally"), /not the table's/);
  });
});

for (const [device, screen] of Object.entries({ laptop, phone })) {
  test(`search, colour, table and export on a ${device}`, () => withPage([week2, "--metadata", samples, "--threshold", "7"], screen, async (page) => {
    const [largest] = clustersOf(week2, "--threshold", "7", "--metadata", samples);
    const firstRow = page.locator("#clusters tbody tr").first(), box = await firstRow.boundingBox();
    assert.ok(box.y + box.height < screen.viewport.height && box.x + box.width <= screen.viewport.width, "the largest cluster is on the first screen");
    assert.match(await firstRow.textContent(), new RegExp(`cheese.\\(${largest.counts.source.cheese}\\)`));

    const fifthColour = [0x56, 0xb4, 0xe9]; // there are six sources, and four regions
    assert.ok(await pixels(page, ...fifthColour) > 0);
    await firstRow.click();
    await page.click("#show-all");
    assert.equal(await pixels(page, ...fifthColour), 0, "only the chosen cluster keeps its colours");
    await page.getByRole("button", { name: "Close the details" }).click();
    await page.selectOption("#colour", "region");
    assert.equal(await page.locator("#legend button").count(), 4);
    assert.equal(await pixels(page, ...fifthColour), 0);
    const firstColour = [0x00, 0x72, 0xb2], all = await pixels(page, ...firstColour);
    await page.locator("#legend button").last().click();
    assert.ok(await pixels(page, ...firstColour) < all / 2);

    const zoom = await page.evaluate(() => camera.zoom);
    await firstRow.click();
    assert.ok(await page.evaluate(() => camera.zoom) > zoom);
    const rows = (await saved(page, "Save names")).trimEnd().split("\n").map((row) => row.split("\t").slice(0, 2));
    assert.deepEqual(rows, [["name", "cluster_7"], ...largest.members.map((name) => [name, largest.name])]);
    const texts = await textsOfSVG(page, await saved(page, "Save SVG"));
    assert.ok(texts.includes(`${largest.name} (${largest.size})`) && texts.includes("region:"));

    await page.getByRole("button", { name: "Size" }).click();
    const sizes = (await column(page, 2)).map(Number);
    assert.deepEqual(sizes, sizes.toSorted((a, b) => a - b));

    await page.fill("#search", "l26");
    assert.match(await page.textContent("#found"), /^10 found/);
    await page.fill("#search", "L261");
    await page.keyboard.press("Enter");
    assert.match(await page.textContent("#details"), /L261.*factory/);
  }));
}

test("drag, wheel and click", () => withPage([path.resolve("examples/outbreak.csv")], laptop, async (page) => {
  const map = await page.locator("#map").boundingBox();
  const place = () => page.evaluate(() => {
    const disc = data.discOf[data.names.indexOf("Gym")];
    return [Math.round(data.x[disc] * camera.zoom + camera.left), Math.round(data.y[disc] * camera.zoom + camera.top), camera.zoom];
  });
  const [x, y, zoom] = await place();
  await page.mouse.move(map.x + x, map.y + y);
  await page.mouse.down();
  await page.mouse.move(map.x + x + 50, map.y + y + 20);
  await page.mouse.up();
  assert.deepEqual(await place(), [x + 50, y + 20, zoom]);
  assert.ok(await page.isHidden("#details"));
  await page.mouse.wheel(0, -300);
  for (let tries = 0; tries < 20 && (await place())[2] === zoom; tries++) await drawn(page);
  assert.ok((await place())[2] > zoom);
  await page.mouse.click(map.x + x + 50, map.y + y + 20);
  assert.match(await page.textContent("#details"), /^Gym.*fromSchool \(1\)toNursery \(1\)/);
}));

test("hostile names stay text", async () => {
  const names = ["</script><script>alert(1)", "<img src=x onerror=alert(1)>", "<!--<script>", "{{script}}", "__proto__", "=1+1", "a\"b'&amp;", "]]>😀"];
  const quoted = names.map((name) => `"${name.replaceAll('"', '""')}"`), file = path.join(folder, "<img src=x>.csv");
  fs.writeFileSync(file, "source,target,weight\n" + quoted.slice(1).map((name) => `${quoted[0]},${name},1\n`).join(""));
  fs.writeFileSync(path.join(folder, "about.csv"), `name,${quoted[1]}\n` + quoted.map((name) => `${name},${name}\n`).join(""));
  await withPage([file, "--metadata", "about.csv"], laptop, async (page) => {
    assert.equal(await page.textContent("h1"), "<img src=x>.csv");
    const texts = await textsOfSVG(page, await saved(page, "Save SVG"));
    for (const name of names) {
      await page.fill("#search", name);
      await page.keyboard.press("Enter");
      assert.equal(await page.textContent("#details h2"), name);
      assert.ok((await page.textContent("#legend")).includes(name) && texts.includes(`${name} (1)`), name);
    }
    await page.click("#clusters tbody tr");
    assert.match(await saved(page, "Save names"), /^'=1\+1\t.*\t'=1\+1$/m);
    assert.equal(await page.locator("img, script").count(), 2);
  });
});

test("graphs without vertices or arcs", async () => {
  for (const vertices of [0, 1, 3]) {
    fs.writeFileSync(path.join(folder, "empty.wsoap"), `${vertices} 0\n`);
    await withPage(["empty.wsoap", "--forest"], laptop, async (page) => {
      assert.match(await page.textContent("#tally"), new RegExp(`^0 clusters.* ${vertices} alone`));
      await page.click("#zoom-in");
    });
  }
});
