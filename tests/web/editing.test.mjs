/* global document, window */
// The editor's forms, files and safety, against the native command.
import assert from "node:assert/strict";

import { unzipSync } from "fflate";

import { Editor, editorTests } from "./editor_driver.mjs";
import { assertAgrees, command, folder, pixelsOf, read, write } from "./support.mjs";

const { browser, inEditor } = await editorTests();

function voxelsOf(scene) {
  command("volume", scene, "-o", "voxels.raw", "--size", 12);
  return read("voxels.raw");
}

const THREE_STEPS = `# My stone.
inks: {rust: "#b7410e"}
steps:
  # The ground.
  - clouds: {name: A, ink: rust}
  - spot: {name: B, radius: 0.3, ink: blue} # The eye.
  - vortex: {name: C, angle: 90}
`;

inEditor("opening pins a scene, and a form changes one value and keeps the comments", async (editor, page) => {
  await editor.openScene(THREE_STEPS);
  const pinned = await editor.savedText();
  assert.deepEqual(voxelsOf(await editor.save()), voxelsOf(write("first.yaml", THREE_STEPS)));
  assert.match(pinned, /id: /);
  await editor.step("B").click();
  await editor.type("Radius", "0,45");
  assert.equal(await editor.savedText(), pinned.replace("0.3", "0.45"));
  await editor.press("Inks");
  await editor.type("Name of rust", "iron: oxide");
  await editor.field("Colour of iron: oxide").fill("#112233");
  await editor.settle();
  assert.match(await editor.savedText(), /"iron: oxide": "#112233".*ink: "iron: oxide"/s);
  await editor.press("Variations");
  await editor.press("Seed 3");
  await editor.press("Scene");
  await editor.press("Along x");
  assert.match(command("check", await editor.save()), /tile: \[x\]\nseed: 3/);
  assert.equal(await page.getByRole("alert").count(), 0);
});

inEditor("tiling says what it changed, and no other error is corrected unasked", async (editor, page) => {
  await editor.openScene("steps:\n  - layers: {name: Bands, inks: [red, blue], axis: [1, 1.2, 0], thickness: 0.3}\n  - stretch: {factor: 2}\n");
  await editor.press("Scene");
  await editor.press("Book-match the edges");
  const [corner, ...others] = await editor.inksAt([0.9, 0.9, 0], [-0.9, 0.9, 0], [-0.9, -0.9, 0]);
  assert.deepEqual(others, [corner, corner]);
  await editor.press("Along x");
  await page.getByText("can tile: Bands.").waitFor();
  await page.getByRole("alert").getByText("cannot tile with them: Stretch.").waitFor();
  await editor.press("Tile without those steps");
  await editor.press("Comb");
  await editor.drag([0, 0], [0.2, 0.5]);
  assert.match(await editor.savedText(), /direction: y, across: -x/);
  await editor.press("Steps");
  await editor.step("Bands").click();
  await editor.type("Strength", "50");
  await page.getByRole("alert").getByText("Bands: ").waitFor();
});

inEditor("an edit that would lose or misread something is refused", async (editor, page) => {
  await editor.openScene(THREE_STEPS);
  const before = await editor.savedText();
  await editor.step("C").click();
  await editor.type("Angle", "1,000");
  await page.getByText("Write 1.000 or 1000").waitFor();
  await editor.press("Inks");
  await editor.type("Name of rust", "Blue");
  await page.getByText("means another ink").waitFor();
  assert.equal(await editor.savedText(), before);
  await editor.openScene("steps:\n  clouds: {ink: red}\n  turbulence: {}\n", "dashless");
  await editor.drag([0, -0.5]);
  await page.getByText("Start each with a dash").waitFor();
});

inEditor("a picked colour becomes one named ink, which can be made metal from its step", async (editor) => {
  await editor.field("Any colour").fill("#c9a227");
  await editor.drag([-0.5, 0], [-0.3, 0]);
  await editor.drag([0.5, 0]);
  assert.deepEqual(await editor.inksAt([-0.5, 0, 0], [0.5, 0, 0]), ["ink7", "ink7"]);
  await editor.press("Metal and roughness of this ink");
  await editor.type("Metallic", "1");
  assert.match(await editor.savedText(), /ink7: \{color: "#c9a227", metallic: 1\}\nbackground/);
});

inEditor("steps are grouped, reordered, renamed, hidden, copied and deleted", async (editor, page) => {
  await editor.openScene(THREE_STEPS);
  await editor.step("B").click();
  await editor.step("C").click({ modifiers: ["Shift"] });
  await editor.key("Control+g");
  assert.deepEqual(await editor.stepNames(), ["Group", "C", "B", "A"]);
  await editor.step("A").dragTo(editor.step("C"), { targetPosition: { x: 100, y: 3 } });
  await editor.settle();
  assert.deepEqual(await editor.stepNames(), ["Group", "A", "C", "B"]);
  await editor.press("Fold Group");
  assert.deepEqual(await editor.stepNames(), ["Group"]);
  await editor.press("Select");
  await editor.drag([0, 0.15]);
  await editor.step("C").waitFor();
  await editor.step("Group").dblclick();
  await editor.type("Name of the step", "Layer");
  await editor.key("Control+Shift+g");
  assert.deepEqual(await editor.stepNames(), ["A", "C", "B"]);
  assert.match(await editor.savedText(), /# My stone\..*# The eye\..*# The ground\./s);
  await editor.step("B").click();
  for (const key of ["Control+d", "Alt+ArrowUp", "Control+c", "Control+v"]) await editor.key(key);
  assert.deepEqual(await editor.stepNames(), ["B", "A", "B", "C", "B"]);
  await editor.key("Delete");
  await editor.press("Hide A");
  assert.deepEqual(await editor.inksAt([0, 0, 0], [0.9, 0, 0], [-0.9, 0.5, 0]), ["blue", "white", "white"]);
  assert.equal(await page.getByRole("alert").count(), 0);
});

inEditor("every kind of step can be added, and has a form", async (editor, page) => {
  for (const word of command("steps").trim().split("\n").map((line) => line.split(" ")[0])) {
    await editor.field("Add a step").selectOption(word);
    await page.getByRole("form").getByRole("heading", { name: new RegExp(`^${word}$`, "i") }).waitFor();
    assert.equal(await page.getByRole("alert").count(), 0, word);
    await editor.button("Undo").click();
    await page.getByText("The bath is empty").waitFor();
  }
});

inEditor("exports are the command's files, and can be cancelled", async (editor, page) => {
  await editor.openScene(THREE_STEPS);
  const scene = await editor.save();
  await editor.button("Export").click();
  const dialog = page.getByRole("dialog");
  const exported = async (kind, format, size) => {
    await dialog.getByRole("button", { name: kind }).click();
    await dialog.getByLabel("Format").selectOption(format);
    if (size) await dialog.getByRole("spinbutton").first().fill(String(size));
    return editor.download(() => dialog.getByRole("button", { name: "Export", exact: true }).click());
  };
  command("slice", scene, "-o", "native.png", "--size", 64);
  assertAgrees(pixelsOf(await exported("Slice", "Picture (.png)", 64)), pixelsOf("native.png"));
  assert.equal(Object.keys(unzipSync(read(await exported("Material", "Any program", 16)))).length, 5);
  assertAgrees(unzipSync(read(await exported("Volume", "Raw RGBA bytes (.raw)", 12)))["own.raw"], voxelsOf(scene));
  assertAgrees(voxelsOf(await exported("Volume", "ParaView volume (.vti)", 12)), voxelsOf(scene));
  for (const [kind, size] of [["Volume", 8], ["Shader"]]) {
    await dialog.getByRole("button", { name: kind }).click();
    for (const format of await dialog.getByRole("option").allTextContents()) assert.ok(read(await exported(kind, format, size)).length > 100, format);
  }
  await dialog.getByLabel("Format").selectOption("three.js");
  await dialog.getByLabel("Instances").check();
  assert.match(new TextDecoder().decode(read(await exported("Shader", "three.js"))), /export function placeInBlock/);
  const namesIn = async (...choice) => Object.keys(unzipSync(read(await exported(...choice))));
  assert.ok((await namesIn("Material", "Godot")).includes("own.png.tres"));
  assert.ok((await namesIn("Material", "MaterialX")).includes("own.png.mtlx"));
  await dialog.getByRole("button", { name: "Slice" }).click();
  await dialog.getByLabel("Print at dpi").fill("254");
  await dialog.getByLabel("Crop").check();
  const print = Buffer.from(read(await exported("Slice", "16-bit picture (.png)", 64)));
  const view = await page.locator("#cut").boundingBox();
  assert.ok(Math.abs(print.readUInt32BE(16) / print.readUInt32BE(20) - view.width / view.height) < 0.03);
  assert.deepEqual([print[24], print.readUInt32BE(print.indexOf("pHYs") + 4)], [16, 10000]);
  await dialog.getByRole("button", { name: "Volume" }).click();
  await dialog.getByLabel("Finish").check();
  assert.ok((await namesIn("Volume", "3D texture in BC7 (.dds)")).includes("own.roughness.dds"));
  await dialog.getByRole("button", { name: "Shader" }).click();
  await dialog.getByLabel("Function name").fill("my_stone");
  assert.match(new TextDecoder().decode(read(await exported("Shader", "GLSL"))), /vec4 my_stone\(/);
  await dialog.getByRole("button", { name: "Volume" }).click();
  await dialog.getByRole("spinbutton").fill("512");
  await dialog.getByRole("button", { name: "Export", exact: true }).click();
  await dialog.getByRole("button", { name: "Cancel" }).click();
  await dialog.getByRole("button", { name: "Export", exact: true }).waitFor();
});

inEditor("a volume's recipe, or a scene with errors, opens with its picture", async (editor, page) => {
  command("slice", "agate", "-o", "logo.png", "--size", 16);
  command("volume", write("logo.yaml", "steps: [picture: {file: logo.png}, turbulence: {}]"), "-o", "stored.vti", "--size", 12, "--seed", 5);
  await editor.choose("Open", `${folder}/stored.vti`);
  await page.waitForFunction(() => document.title.startsWith("stored"));
  assert.match(await editor.savedText(), /data:image\/png/);
  assert.deepEqual(voxelsOf(await editor.save()), voxelsOf("stored.vti"));
  await editor.choose("Open", [`${folder}/logo.png`, write("faulty.yaml", "steps: [picture: {file: art/logo.png, strength: 2}]")]);
  await page.getByRole("alert").getByText(/^(?!.*more\)).*strength/).waitFor();
  await editor.press("Fix");
  assert.match(await editor.savedText(), /data:image\/png.*strength: 1/);
});

inEditor("nothing is lost to a reload, a second tab or a crashed worker", async (editor, page) => {
  await editor.drag([0, 0]);
  const drawn = await editor.savedText();
  await page.reload();
  await editor.settle();
  assert.equal(await editor.savedText(), drawn);

  const second = await Editor.open(page.context());
  await second.press("Agate");
  await second.drag([0, 0]);
  await second.close();
  await editor.press("Gallery");
  await editor.button("Your drafts (2)").waitFor();

  for (const worker of page.workers()) await worker.evaluate(() => (globalThis.TextEncoder = undefined));
  await editor.drag([0.6, 0.6]);
  assert.deepEqual(await editor.inksAt([0.6, 0.6, 0]), ["indigo"]);
  await editor.assertShowsItsSavedScene();
  await editor.key("Control+z");
  await editor.key("Control+z");
  assert.deepEqual(await editor.stepNames(), []);
});

inEditor("undo past an Open keeps both drafts, and redo survives a reload", async (editor, page) => {
  await editor.drag([0, 0]);
  await editor.openScene(THREE_STEPS, "second");
  await page.getByText("“untitled” is kept").waitFor();
  await editor.drag([0, 0]);
  const drawn = await editor.savedText();
  for (const key of ["Control+z", "Control+z"]) await editor.key(key);
  await page.reload();
  await editor.settle();
  await editor.press("Gallery");
  await editor.press("Your drafts (2)");
  for (const name of ["second", "untitled"]) await editor.button(name).waitFor();
  for (const key of ["Control+y", "Control+y"]) await editor.key(key);
  assert.equal(await editor.savedText(), drawn);
});

inEditor("undo selects what was selected, and the text pane shows what is saved", async (editor, page) => {
  await editor.openScene(THREE_STEPS);
  await editor.step("A").click();
  for (const key of ["Alt+ArrowUp", "Control+z", "Delete"]) await editor.key(key);
  assert.deepEqual(await editor.stepNames(), ["C", "B"]);
  await editor.press("Text");
  await page.locator(".cm-content").focus();
  await page.keyboard.insertText("# one");
  await editor.settle();
  await page.locator(".cm-content").evaluate((pane) => {
    pane.dispatchEvent(new window.KeyboardEvent("keydown", { key: "z", ctrlKey: true, bubbles: true }));
    document.execCommand("insertText", false, "X");
  });
  await editor.settle();
  assert.equal(await page.locator(".cm-line").first().textContent(), (await editor.savedText()).split("\n")[0]);
});

inEditor("a shared link holds the scene, and its names stay text", async (editor, page) => {
  const name = '<img src="https://example.invalid/a.png" onerror="window.wasRun = true">';
  await editor.openScene(`# ${name}\ninks: {${JSON.stringify(name)}: red}\nsteps:\n  - spot: {name: '${name}', radius: 0.5, ink: red}\n`);
  await editor.type("Name of the scene", name);
  await editor.button("Share").click();
  const other = await Editor.open(await browser.newContext({ viewport: { width: 1100, height: 760 } }), await editor.field("Link").inputValue());
  await page.keyboard.press("Escape");
  assert.deepEqual(await other.stepNames(), [name]);
  assert.equal(await other.savedText(), await editor.savedText());
  await other.press("Inks");
  await other.openScene('steps: [picture: {file: "https://example.invalid/a.png"}]', "remote");
  await other.page.getByRole("alert").getByText("no picture file").waitFor();
  assert.equal(await other.page.evaluate(() => window.wasRun), undefined);
  await other.close();
});

inEditor("a scene past the limits is refused, and the editor goes on", async (editor, page) => {
  await editor.openScene("steps: [scatter: {count: 9000, steps: {scatter: {count: 9000, steps: {drop: {radius: 0.1, ink: red}}}}}]");
  await page.getByRole("alert").getByText("limit").waitFor();
  await editor.press("Undo this");
  await editor.drag([0, 0]);
  assert.deepEqual(await editor.stepNames(), ["Drop"]);
});
