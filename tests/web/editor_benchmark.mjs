/* global document, window, MutationObserver */
// The editor's speed in Chromium, with a cut of 800 by 800 pixels. Arguments name scenes.
import { ADDRESS, Editor } from "./editor_driver.mjs";
import { command, launchChromium } from "./support.mjs";

const browser = await launchChromium();
const newContext = () => browser.newContext({ viewport: { width: 1300, height: 975 } });

/** Notes when the cut reaches each stage, and how long the page is ever blocked. */
function watch() {
  const times = (window.times = { blocked: 0 });
  new PerformanceObserver((list) => list.getEntries().forEach(({ duration }) => (times.blocked = Math.max(times.blocked, duration)))).observe({ type: "longtask" });
  new MutationObserver(() => {
    const stage = document.getElementById("cut")?.dataset.stage;
    if (stage === "waiting") times.hasWaited = true;
    if (!times.hasWaited || stage === "waiting") return;
    times.coarse ??= performance.now();
    if (stage !== "coarse") times.sharp ??= performance.now();
    if (stage === "smooth") times.smooth ??= performance.now();
  }).observe(document, { subtree: true, childList: true, attributeFilter: ["data-stage"] });
  window.addEventListener("change", () => Object.assign(times, { edited: performance.now(), hasWaited: false, coarse: undefined, sharp: undefined, smooth: undefined }), true);
}

const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
const names = process.argv.length > 2 ? process.argv.slice(2) : command("list").trim().split("\n").map((line) => line.split(" ")[0]);
const links = new Map();
const chooser = await Editor.open(await newContext());
for (const name of names) {
  await chooser.press(name[0].toUpperCase() + name.slice(1).replace("-", " "));
  await chooser.button("Share").click();
  links.set(name, await chooser.field("Link").inputValue());
  await chooser.button("Close").click();
}
await chooser.close();

const worst = {};
for (const [name, link] of links) {
  const context = await newContext();
  await context.addInitScript(watch);
  const editor = await Editor.open(context, link.replace(/^[^#]*/, ADDRESS));
  const timesNow = () => editor.page.evaluate(() => window.times);
  const figures = { firstStone: (await timesNow()).coarse };
  await editor.press("Scene");
  await editor.page.evaluate(() => (window.times.blocked = 0));
  const edits = [];
  for (const seed of [1, 2, 3]) {
    await editor.type("Seed", String(seed));
    edits.push(await timesNow());
  }
  for (const stage of ["coarse", "sharp", "smooth"]) figures[stage] = median(edits.map((times) => times[stage] - times.edited));
  figures.blocked = edits.at(-1).blocked;
  console.log(name.padEnd(20), Object.entries(figures).map(([key, value]) => `${key} ${value.toFixed(0).padStart(4)} ms`).join("  "));
  for (const [key, value] of Object.entries(figures)) (worst[key] ??= []).push(value);
  await context.close();
}
for (const [key, values] of Object.entries(worst)) console.log(`${key}: median ${median(values).toFixed(0)} ms, worst ${Math.max(...values).toFixed(0)} ms`);
await browser.close();
