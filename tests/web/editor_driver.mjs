/* global document, window */
// Drives the built editor from file://, as a user would.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";

import { assertAgrees, command, folder, launchChromium, pixelsOf, root, write } from "./support.mjs";

export const ADDRESS = pathToFileURL(join(root, "build/web/marble3d.html")).href;

export class Editor {
  /** Errors on the page, and requests for anything but the editor itself. */
  faults = [];

  static async open(context, address = ADDRESS) {
    const editor = new Editor();
    const page = (editor.page = await context.newPage());
    page.setDefaultTimeout(Number(process.env.MARBLE3D_PATIENCE_MS ?? 120_000));
    page.on("pageerror", (error) => editor.faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && editor.faults.push(message.text()));
    page.on("request", (request) => /^(blob|data):/.test(request.url()) || request.url().startsWith(ADDRESS) || editor.faults.push(request.url()));
    await page.goto(address);
    await editor.settle();
    return editor;
  }

  button = (name) => this.page.getByRole("button", { name, exact: true });
  field = (name) => this.page.getByLabel(name, { exact: true });
  step = (name) => this.page.getByRole("treeitem", { name, exact: true });
  stepNames = () => this.page.getByRole("treeitem").evaluateAll((rows) => rows.map((row) => row.ariaLabel));

  /** Waits until every edit has been made, and the cut is finished. */
  async settle() {
    await this.page.evaluate(() => new Promise((done) => window.requestAnimationFrame(() => setTimeout(done, 20))));
    await this.page.waitForSelector("main[aria-busy=false] #cut[data-stage=smooth]");
  }

  async press(name) {
    await this.button(name).click();
    await this.settle();
  }

  async type(name, text) {
    await this.field(name).fill(text);
    await this.field(name).press("Enter");
    await this.settle();
  }

  async key(name) {
    await this.page.keyboard.press(name);
    await this.settle();
  }

  /** The place on the screen of a point of the cut, in bounds from -1 to 1 that fit the view. */
  async pixelOf([u, v]) {
    const { x, y, width, height } = await this.page.locator("#cut").boundingBox();
    const scale = Math.min(width, height) / 2 - 24;
    return [x + width / 2 + u * scale, y + height / 2 - v * scale];
  }

  /** With one place, this is a click. */
  async drag(first, ...others) {
    await this.page.mouse.move(...(await this.pixelOf(first)));
    await this.page.mouse.down();
    for (const place of others) await this.page.mouse.move(...(await this.pixelOf(place)), { steps: 4 });
    await this.page.mouse.up();
    await this.settle();
  }

  /** Clicks the stone with Select, and waits until the step of this name is selected. */
  async pick(place, name) {
    await this.press("Select");
    await this.drag(place);
    await this.page.waitForSelector(`[role=treeitem][aria-label=${name}][aria-selected=true]`);
  }

  async choose(button, files) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.button(button).click()]);
    await chooser.setFiles(files);
  }

  async openScene(text, name = "own") {
    await this.choose("Open", write(`${name}.yaml`, text));
    await this.page.waitForFunction((title) => document.title.startsWith(`${title} `), name);
    await this.settle();
  }

  /** Gives the name of the file, which is then in the tests' folder. */
  async download(click) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), click()]);
    write(download.suggestedFilename(), readFileSync(await download.path()));
    return download.suggestedFilename();
  }

  save = async () => join(folder, await this.download(() => this.button("Save").click()));
  savedText = async () => readFileSync(await this.save(), "utf8");

  /** What the command finds at these points of the saved scene: the ink's name. */
  async inksAt(...points) {
    const rows = command("trace", await this.save(), write("points.csv", points.join("\n"))).trim().split("\n").slice(1);
    return rows.map((row) => row.split(",")[3]);
  }

  /** The pixels of the stone on the cut, without the ground around it. */
  cutPixels() {
    return this.page.locator("#cut").evaluate((canvas) => {
      const context = canvas.getContext("2d");
      const alphas = context.getImageData(0, 0, canvas.width, canvas.height).data.filter((_, n) => n % 4 === 3);
      const [[left, top], [right, bottom]] = [alphas.indexOf(255), alphas.lastIndexOf(255)].map((n) => [n % canvas.width, Math.floor(n / canvas.width)]);
      const { data, width, height } = context.getImageData(left, top, right - left + 1, bottom - top + 1);
      return { base64: btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join("")), size: `${width}x${height}` };
    }).then(({ base64, size }) => ({ data: Buffer.from(base64, "base64"), size }));
  }

  /** The colours on the middle column of the lit view, at these shares of its height. */
  async litColorsAt(...shares) {
    await this.page.waitForTimeout(300);
    await this.page.waitForSelector("#solid[aria-busy=false]");
    const picture = await this.page.locator("#solid").screenshot();
    const [width, height] = [16, 20].map((at) => picture.readUInt32BE(at));
    const pixels = pixelsOf(write("lit.png", picture));
    return shares.map((share) => 4 * (Math.round(share * height) * width + (width >> 1))).map((at) => [...pixels.subarray(at, at + 3)]);
  }

  async assertShowsItsSavedScene(...options) {
    const { data, size } = await this.cutPixels();
    command("slice", await this.save(), "-o", "slice.png", "--size", size, ...options);
    assertAgrees(data, pixelsOf("slice.png"), "the cut", 0.995, 2);
  }

  async close() {
    await this.page.close();
    assert.deepEqual(this.faults, []);
  }
}

/** Each test of `inEditor` gets a fresh editor, with no drafts. It fails if the page has any fault. */
export async function editorTests() {
  const browser = await launchChromium();
  after(() => browser.close());
  const inEditor = (name, work, options = {}) => test(name, async () => {
    const editor = await Editor.open(await browser.newContext({ viewport: { width: 1100, height: 760 }, ...options }));
    await work(editor, editor.page);
    await editor.close();
  });
  return { browser, inEditor };
}
