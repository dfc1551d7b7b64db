/* global Worker */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { assertAgrees, command, folder, installedPackage, launchChromium, pixelsOf, read, root, write } from "./support.mjs";

const { InputError, Marble, palettes, scenes } = await installedPackage();
const quietly = { note() {} };
const refusal = (words) => (error) => error instanceof InputError && error.message.includes(words);

test("the examples in the docs run, and have the right types", () => {
  const blocks = [...readFileSync(join(root, "docs/javascript.md"), "utf8").matchAll(/^```js\n(.*?)^```/gms)];
  const code = blocks.map(([, block]) => block).join("\n");
  assert.match(execFileSync("node", [write("example.mjs", code)], { encoding: "utf8", stdio: "pipe" }), /radius/);
  const typeCheck = (text) => execFileSync(join(root, "node_modules/.bin/tsc"), [
    "--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", write("example.mts", text)], { cwd: folder, encoding: "utf8" });
  typeCheck(code);
  assert.throws(() => typeCheck(`${code}\nawait marble.slice(8, { axis: "w" });`), ({ stdout }) => stdout.includes('"w"'));
});

test("every gallery scene has the voxels of the command", async () => {
  const names = Object.keys(await scenes());
  assert.deepEqual(names.map((name) => `${name}.yaml`).sort(), readdirSync(join(root, "scenes")).filter((name) => name.endsWith(".yaml")).sort());
  for (const name of names) {
    command("volume", name, "-o", "a.raw", "--size", 32, "--seed", 3);
    assertAgrees((await (await Marble.create(name, { seed: 3 })).volume(32)).data, read("a.raw"), name);
  }
});

test("the scenes that releases stored keep their colours", async () => {
  const stored = join(root, "data/compatibility");
  for (const file of readdirSync(stored).filter((name) => name.endsWith(".yaml"))) {
    const [header, ...rows] = readFileSync(join(stored, file.replace(".yaml", ".csv")), "utf8").trim().split("\n").map((line) => line.split(","));
    const cell = (row, name) => row[header.indexOf(name)];
    const own = rows.filter((row) => cell(row, "seed") === cell(rows[0], "seed"));
    const seed = cell(own[0], "seed") && BigInt(cell(own[0], "seed"));
    const marble = await Marble.create(file, { seed, precise: true, files: { [file]: readFileSync(join(stored, file)) } });
    const found = await marble.colors(own.flatMap((row) => ["x", "y", "z"].map((axis) => Number(cell(row, axis)))));
    assertAgrees(found, Buffer.from(own.map((row) => cell(row, "color").slice(1).padEnd(8, "f")).join(""), "hex"), file, 1);
  }
});

test("each option does what the command's does", async () => {
  const cases = [
    [{ until: 2.5, samples: 2 }, "--until 2.5 --samples 2"], [{ palette: "rose", method: "euler" }, "--palette rose --method euler"],
    [{ seed: 2n ** 63n }, "--seed 9223372036854775808"],
  ];
  for (const [options, words] of cases) {
    command("volume", "bouquet", "-o", "a.raw", "--size", "12x10x8", ...words.split(" "));
    const { data, size } = await (await Marble.create("bouquet", options)).volume([12, 10, 8]);
    assert.deepEqual(size, [12, 10, 8]);
    assertAgrees(data, read("a.raw"), words, 0.995);
  }
  const marble = await Marble.create("serpentine");
  for (const [options, words] of [
    [{ axis: "x", at: 0.5 }, "--axis x --at 0.5"], [{ top: [1, 0, 0] }, "--top 1,0,0"], [{ repeat: 2, bookMatch: "pair" }, "--repeat 2 --book-match pair"],
  ]) {
    command("slice", "serpentine", "-o", "a.png", "--size", 96, ...words.split(" "));
    assertAgrees((await marble.slice(96, options)).data, pixelsOf("a.png"), words, 0.995);
  }
});

test("a drop pushes points out as its closed form says", async () => {
  const marble = await Marble.create({ steps: [{ drop: { center: new Float64Array(3), radius: 0.5, ink: "red" } }] });
  const pushed = Math.cbrt(0.5 ** 3 + 0.4 ** 3);
  assert.ok(Math.abs((await marble.forward([0.4, 0, 0]))[0] - pushed) < 1e-5);
  const { origins, inks, colors } = await marble.trace(new Float64Array([pushed, 0, 0, 0, 0, 0]));
  assert.ok(Math.abs(origins[0] - 0.4) < 1e-5);
  assert.deepEqual([...inks].map((ink) => marble.inks[ink].name), ["white", "red"]);
  assert.deepEqual([...colors], [255, 255, 255, 255, 255, 0, 0, 255]);
});

test("files come from the library's writers, and the command reads them", async () => {
  command("slice", "agate", "-o", "logo.png", "--size", 16);
  const text = "steps: [picture: {file: logo.png, width: 2}, twist: {axis: z, angle: 90}]";
  const marble = await Marble.create(text, { files: { "logo.png": read("logo.png") } });
  command("volume", write("own.yaml", text), "-o", "a.raw", "--size", 8);
  write("b.vti", (await marble.volumeFiles("b.vti", 8))["b.vti"]);
  command("volume", "b.vti", "-o", "b.raw");
  assertAgrees(read("b.raw"), read("a.raw"));
  assert.deepEqual(Object.keys(await marble.volumeFiles("c.raw", 4)).sort(), ["c.mhd", "c.raw", "c.raw.json"]);
  command("slice", "own.yaml", "-o", "a.png", "--size", 32, "--maps");
  const maps = await marble.sliceFiles("a.png", 32, { maps: true, ...quietly });
  for (const [name, bytes] of Object.entries(maps)) assertAgrees(pixelsOf(write("found.png", bytes)), pixelsOf(name), name, 0.995);
  assert.equal(Object.keys(maps).length, 5);
  const { text: glsl, files } = await marble.shader("glsl", { name: "stone" });
  assert.match(glsl, /vec4 stone\(vec3/);
  assert.deepEqual(Object.keys(files), ["stone.glsl.picture0.png"]);
});

test("a large PNG, which is compressed in bands, holds the slice", async () => {
  const marble = await Marble.create("glass-marble");
  const { "large.png": png } = await marble.sliceFiles("large.png", 600);
  assertAgrees(pixelsOf(write("large.png", png)), (await marble.slice(600)).data, "", 1, 0);
});

test("bad input is refused with its place and cause", async () => {
  await assert.rejects(Marble.create("steps:\n  - drop: {radius: -1, ink: red}"),
    ({ diagnostics: [{ line, column, path }] }) => line === 2 && column === 20 && path.join() === "steps,0,drop,radius");
  await assert.rejects(Marble.create("carara"), refusal("carrara"));
  await assert.rejects(Marble.create("carrara", { sead: 1 }), refusal("no option `sead`"));
  await assert.rejects(Marble.create("carrara", { seed: 0.5 }), refusal("`seed` must be"));
  await assert.rejects(Marble.create({ steps: [{ drop: { radius: NaN } }] }), refusal("`radius` is NaN"));
  await assert.rejects(Marble.create("steps: [picture: {file: logo.png}]"), refusal("logo.png"));
  await assert.rejects(Marble.create(Promise.resolve("agate")), refusal("is a Promise"));
  await assert.rejects(Marble.create({ inks: new Map() }), refusal("`inks` must be plain data"));
  const marble = await Marble.create("agate");
  const files = { "./l.png": (await marble.sliceFiles("l.png", 4))["l.png"] };
  await assert.rejects(Marble.create("steps: [picture: {file: a/l.png}, picture: {file: b/l.png}]", { files }), refusal("need a file each"));
  await assert.rejects(marble.volume(2048), refusal("lower `size`"));
  await assert.rejects(marble.volume([4, 4]), refusal("`size` must be"));
  await assert.rejects(marble.slice(8, { axis: "x", normal: [1, 0, 0] }), refusal("does not go with"));
  await assert.rejects(marble.colors([1, 2]), refusal("three numbers"));
  await assert.rejects(marble.shader("metal"), refusal(".wgsl"));
  await assert.rejects(marble.volumeFiles("a.raw", 4, { mipmaps: true }), refusal("`mipmaps`"));
  await assert.rejects(marble.volumeFiles("../a.raw", 4), refusal("without a folder"));
  assert.ok("ebru" in (await palettes()));
  marble.dispose();
  await assert.rejects(marble.volume(4), refusal("disposed"));
});

test("progress is reported, and throwing from it stops the work", async () => {
  const marble = await Marble.create("glass-marble");
  const fractions = [];
  await marble.volume([4, 4, 200], { progress: (fraction) => fractions.push(fraction) });
  assert.deepEqual(fractions, [0.25, 0.5, 0.75, 1]);
  const stop = () => assert.fail(`stopped at ${fractions.push(0)}`);
  await assert.rejects(marble.volume([4, 4, 200], { progress: stop }), /stopped at 5/);
  assert.equal(fractions.length, 5);
  assert.equal((await marble.volume(2)).data.length, 32);
});

test("it runs in a page and in a worker", async () => {
  command("volume", "agate", "-o", "a.raw", "--size", 8);
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const files = { "/marble3d.js": readFileSync(join(folder, "node_modules/marble3d/index.js")), "/": "",
      "/sample.js": 'import { Marble } from "./marble3d.js"; export const voxels = [...(await (await Marble.create("agate")).volume(8)).data];',
      "/worker.js": 'import { voxels } from "./sample.js"; postMessage(voxels);' };
    await page.context().route("**/*", (route) => {
      const { pathname } = new URL(route.request().url());
      return route.fulfill({ body: files[pathname] ?? "", contentType: pathname.endsWith(".js") ? "text/javascript" : "text/html" });
    });
    await page.goto("http://localhost/");
    const both = await page.evaluate(async () => [
      (await import("/sample.js")).voxels,
      await new Promise((resolve) => (new Worker("/worker.js", { type: "module" }).onmessage = ({ data }) => resolve(data))),
    ]);
    for (const voxels of both) assertAgrees(voxels, read("a.raw"));
  } finally {
    await browser.close();
  }
});
