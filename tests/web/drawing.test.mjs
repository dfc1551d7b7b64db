// Real drags in the built editor. Its pixels and its saved scene are checked against the native command.
import assert from "node:assert/strict";

import { editorTests } from "./editor_driver.mjs";
import { agreement, command, folder, read, write } from "./support.mjs";

const { inEditor } = await editorTests();

inEditor("each tool draws under the pointer, and is undone as one step", async (editor) => {
  await editor.drag([0.2, 0], [0.7, 0]);
  assert.deepEqual(await editor.inksAt([0.2, 0.47, 0], [0.2, 0.53, 0], [0.2, 0, 0.9]), ["indigo", "paper", "indigo"]);
  await editor.press("Stylus");
  await editor.drag([0.2, 0], [-0.4, 0], [-0.8, 0]);
  assert.deepEqual(await editor.inksAt([-0.45, 0, 0], [-0.45, 0.3, 0]), ["indigo", "paper"]);
  for (const [tool, ...places] of [["Comb", [0, 0], [0, -0.2]], ["Swirl", [0.5, 0.4]], ["Vein", [-0.8, 0.8], [-0.4, 0.6], [0, 0.9]]]) {
    await editor.press(tool);
    if (tool === "Vein") await editor.press("Ink madder");
    await editor.drag(...places);
  }
  await editor.press("Mirror");
  await editor.drag([0, 0]);
  assert.deepEqual(await editor.inksAt([-0.4, 0.6, 0], [0.4, 0.6, 0]), ["madder", "madder"]);
  assert.deepEqual(await editor.stepNames(), ["Mirror", "Vein", "Swirl", "Comb", "Stylus", "Drop"]);
  await editor.assertShowsItsSavedScene();
  const whole = await editor.savedText();
  for (let n = 0; n < 5; ++n) await editor.key("Control+z");
  assert.deepEqual(await editor.stepNames(), ["Drop"]);
  for (let n = 0; n < 5; ++n) await editor.key("Control+Shift+z");
  assert.equal(await editor.savedText(), whole);
});

inEditor("a stroke lands on the cut at any axis and depth, and Escape takes it back", async (editor, page) => {
  await editor.press("Side");
  await editor.field("Depth of the cut").fill("0.5");
  await page.getByLabel("Right through").uncheck();
  await editor.drag([0.4, 0.3]);
  assert.deepEqual(await editor.inksAt([0.5, 0.3, -0.4], [0, 0.3, -0.4], [0.5, 0.3, 0.4]), ["indigo", "paper", "paper"]);
  await editor.assertShowsItsSavedScene("--axis", "x", "--at", 0.5, "--top", "0,1,0");
  await page.mouse.move(...(await editor.pixelOf([0, 0])));
  await page.mouse.down();
  await editor.settle();
  assert.equal((await editor.stepNames()).length, 2);
  await editor.key("Escape");
  await page.mouse.up();
  assert.equal((await editor.stepNames()).length, 1);
});

inEditor("a click finds the step that painted, and its handle is carried through later steps", async (editor, page) => {
  await editor.openScene("steps:\n  - spot: {name: dot, center: [0.4, 0, 0], radius: 0.1, ink: red} # Mine.\n  - turn: {angle: 90}\n  - drop: {center: [0, -0.7, 0], radius: 0.1, ink: blue}\n");
  await editor.pick([0.05, 0.45], "dot");
  await page.waitForSelector(".handle");
  await editor.drag([0, 0.4], [-0.5, 0.2]);
  assert.deepEqual(await editor.inksAt([-0.5, 0.2, 0], [0, 0.4, 0]), ["red", "white"]);
  assert.match(await editor.savedText(), /center: \[0\.(19|20|2)\d*, 0\.(49|50|5)\d*, 0\].*# Mine\./);
  await editor.drag([-0.5, 0.2], [0, -0.7]);
  await page.getByText("was added later").waitFor();
});

inEditor("a click and a handle reach a step inside groups, through their motions and offsets", async (editor, page) => {
  await editor.openScene(`steps:
  - group:
      offset: [0.3, 0, 0]
      steps:
        - group: {offset: [0.1, 0, 0], steps: [spot: {name: dot, center: [0.3, 0, 0], radius: 0.1, ink: red}]}
        - spot: {center: [-0.6, 0, 0], radius: 0.1, ink: blue}
        - turn: {angle: 90}
  - shift: {by: [0, 0.2, 0]}
`);
  await editor.pick([0.35, 0.65], "dot");
  await page.waitForSelector(".handle");
  await editor.drag([0.3, 0.6], [-0.5, 0.2]);
  assert.deepEqual(await editor.inksAt([-0.5, 0.2, 0], [0.3, 0.6, 0]), ["red", "white"]);
  await editor.openScene("steps: [group: {steps: [layers: {inks: [red]}, fragments: {ink: none, size: 5}]}]", "pieces");
  await editor.pick([0.35, 0.65], "Layers");
});

inEditor("a step is moved whole, a path gains a point, and a picture is sized, turned and retyped", async (editor, page) => {
  await editor.openScene("steps:\n  - vein: {path: [[-0.8, 0, 0], [0.8, 0, 0]], width: [0.1, 0.2], ink: red, wander: 0, variation: 0}\n");
  await editor.press("Select");
  await editor.step("Vein").click();
  await page.waitForSelector(".handle.between");
  await editor.drag([0.4, 0], [0.4, -0.4]);
  await editor.drag([0, -0.4], [0, 0.3]);
  assert.deepEqual(await editor.inksAt([0, 0.3, 0], [0, -0.4, 0], [0.77, -0.38, 0], [0.77, 0, 0]), ["red", "white", "red", "white"]);
  await editor.press("Empty bath");
  await editor.press("Type");
  await editor.field("Words").fill("T");
  await editor.drag([0, 0]);
  await editor.press("Select");
  await page.waitForSelector(".handle.turn");
  await editor.drag([0.5, 0], [0.8, 0]);
  await editor.drag([0, 0.8], [0.8, 0]);
  assert.deepEqual(await editor.inksAt([0.68, 0.5, 0], [-0.6, 0, 0], [-0.6, 0.65, 0]), ["indigo", "indigo", "paper"]);
  await editor.type("Stamped words", "O");
  assert.deepEqual(await editor.inksAt([0, 0, 0], [0, 0.6, 0]), ["paper", "indigo"]);
});

inEditor("a motion can be kept to the selected step", async (editor, page) => {
  await editor.openScene("steps:\n  - spot: {center: [0.2, 0.15, 0], radius: 0.03, ink: blue}\n  - spot: {name: dot, radius: 0.1, ink: red}\n  - shift: {by: [0, 0.5, 0]}\n");
  await editor.step("dot").click();
  await editor.press("Stylus");
  await page.getByLabel("Selected step only").check();
  await editor.drag([0, 0.5], [0.3, 0.5]);
  await editor.drag([0.3, 0.5], [0.6, 0.5]);
  assert.deepEqual(await editor.stepNames(), ["Shift", "Group", "Stylus", "Stylus", "dot", "Spot"]);
  assert.deepEqual(await editor.inksAt([0.57, 0.5, 0], [0.2, 0.65, 0]), ["red", "blue"]);
});

inEditor("a mirror keeps the left or the top, snaps to the middle, and can be flipped", async (editor) => {
  await editor.drag([-0.5, 0.5]);
  await editor.press("Mirror");
  for (const [end, image] of [[[0.02, -0.6], [0.5, 0.5, 0]], [[0, 0.6], [0.5, 0.5, 0]], [[-0.6, 0], [-0.5, -0.5, 0]], [[0.6, 0], [-0.5, -0.5, 0]]]) {
    await editor.drag([0.01, 0.01], end);
    assert.deepEqual(await editor.inksAt([-0.5, 0.5, 0], image), ["indigo", "indigo"], `towards ${end}`);
    await editor.key("Control+z");
  }
  await editor.drag([0.01, 0.01]);
  await editor.press("Flip Normal");
  assert.match(await editor.savedText(), /center: \[0, 0, 0\], normal: x/);
});

inEditor("a painted mask shows or hides a step just there", async (editor, page) => {
  await editor.openScene("steps:\n  - layers: {inks: [red]}\n  - shift: {by: [0.2, 0, 0]}\n");
  await editor.step("Layers").click();
  await editor.press("Mask");
  await editor.drag([-0.5, 0.5], [0.5, 0.5]);
  await editor.press("Hide");
  await editor.drag([0, 0.5]);
  assert.deepEqual(await editor.inksAt([-0.55, 0.5, 0], [0.55, 0.5, 0], [0, 0.5, 0], [0.75, 0.5, 0], [0.5, -0.5, 0]), ["red", "red", "white", "white", "white"]);
  await editor.press("Select");
  await page.waitForSelector(".handle");
  await editor.drag([0.2, 0], [0.6, 0]);
  for (const name of ["Mask", "Show"]) await editor.press(name);
  await editor.drag([0, -0.5]);
  assert.deepEqual(await editor.inksAt([0, -0.5, 0], [0.4, -0.5, 0]), ["red", "white"]);
  await editor.field("Or keep it to").selectOption("Top half");
  await editor.settle();
  assert.deepEqual(await editor.inksAt([0, -0.5, 0], [0, 0.5, 0]), ["white", "red"]);
});

inEditor("text and an SVG are stamped upright, and the scene carries them", async (editor, page) => {
  await editor.press("Picture");
  await editor.choose("Choose a picture…", write("half.svg", '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><script>alert(1)</script><image href="https://example.invalid/a.png"/><rect width="10" height="10"/></svg>'));
  await editor.button("half.svg").waitFor();
  await page.getByLabel("As a stencil").check();
  await editor.drag([0, 0]);
  assert.deepEqual(await editor.inksAt([-0.25, 0.25, 0], [0.25, 0.25, 0], [-0.25, -0.25, 0]), ["indigo", "paper", "paper"]);
  await editor.key("Control+z");
  await editor.press("Type");
  await editor.field("Words").fill("T");
  await editor.drag([0, 0]);
  await editor.step("T").waitFor();
  await editor.settle();
  assert.deepEqual(await editor.inksAt([0, 0, 0], [0.35, 0.44, 0], [0.42, -0.3, 0]), ["indigo", "indigo", "paper"]);
  await editor.assertShowsItsSavedScene();
});

inEditor("a large photo is made small enough to edit with", async (editor) => {
  command("slice", write("noise.yaml", "background: gray\nsteps: [grain: {size: 0.002, ink: red, strength: 1}]"), "-o", "noise.png", "--size", 1200, "--samples", 1);
  assert.ok(read("noise.png").length > 1e6);
  await editor.press("Picture");
  await editor.choose("Choose a picture…", `${folder}/noise.png`);
  await editor.button("noise.png").waitFor();
  await editor.drag([0, 0]);
  assert.match(await editor.savedText(), /image\/jpeg;base64,[^"]{1000,700000}"/);
});

inEditor("the keyboard and a finger draw, and two fingers zoom", async (editor, page) => {
  await page.locator("#cut").focus();
  for (const key of ["Enter", "Shift+ArrowRight", "Enter"]) await editor.key(key);
  await page.touchscreen.tap(...(await editor.pixelOf([0.6, 0.6])));
  await editor.settle();
  assert.deepEqual(await editor.inksAt([0, 0, 0], [0.6, 0.6, 0]), ["indigo", "indigo"]);
  const session = await page.context().newCDPSession(page);
  const [x, y] = await editor.pixelOf([0, 0]);
  for (const [type, gap] of [["touchStart", 40], ["touchMove", 80], ["touchEnd"]]) {
    await session.send("Input.dispatchTouchEvent", { type, touchPoints: gap ? [{ x: x - gap, y, id: 1 }, { x: x + gap, y, id: 2 }] : [] });
  }
  await page.getByText("200%").waitFor();
  await editor.settle();
  assert.equal((await editor.stepNames()).length, 2);
}, { hasTouch: true });

inEditor("a gallery stone is the command's at any time", async (editor) => {
  await editor.press("Bouquet");
  await editor.assertShowsItsSavedScene();
  await editor.field("Time").fill("1.5");
  await editor.settle();
  await editor.assertShowsItsSavedScene("--until", 1.5);
});

inEditor("the stone is lit as a block, a slab, a ball or a model, and its metal shows", async (editor, page) => {
  await editor.openScene("background: blue\nsteps: [layers: {inks: [red], where: {side: y}}]\n");
  await editor.button("3D").click();
  const assertRedOverBlue = async (what) => {
    assert.deepEqual((await editor.litColorsAt(0.4, 0.65)).map(([red, , blue]) => Math.sign(Math.round((red - blue) / 100))), [1, -1], what);
  };
  for (const shape of ["Block", "Slab", "Ball"]) {
    await editor.button(shape).click();
    await assertRedOverBlue(shape);
  }
  await editor.choose("Model", write("card.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n"));
  await page.waitForSelector("button[aria-label=Model][aria-pressed=true]");
  await assertRedOverBlue("obj");
  command("bake", "agate", "card.obj", "-o", "card.glb", "--size", 64);
  const upright = [[0, 0, 0], [2, 0, 0], [1, 0, 2]].map((corner) => `vertex ${corner.join(" ")}`).join("\n");
  write("card.stl", `solid card\nfacet normal 0 -1 0\nouter loop\n${upright}\nendloop\nendfacet\nendsolid card\n`);
  for (const file of ["card.glb", "card.stl"]) {
    await editor.choose("Open another model", `${folder}/${file}`);
    await assertRedOverBlue(file);
  }
  await editor.choose("Open", write("metal.yaml", 'inks: {tin: {color: "#888888", metallic: 1}}\nbackground: "#888888"\nsteps: [layers: {inks: [tin], where: {side: y}}]\n'));
  await page.waitForFunction(() => globalThis.document.title.startsWith("metal"));
  await editor.button("Slab").click();
  const [[metal], [stone]] = await editor.litColorsAt(0.4, 0.65);
  assert.ok(Math.abs(stone - 0x88) < 8 && Math.abs(metal - stone) > 10, `${metal} and ${stone}`);
});

inEditor("the first ink stands out from the background", async (editor) => {
  await editor.openScene("inks: {coal: '#111111', slate: '#222222', bone: '#eeeeee'}\nbackground: slate\nsteps: []\n");
  await editor.drag([0, 0]);
  assert.deepEqual(await editor.inksAt([0, 0, 0]), ["bone"]);
});

inEditor("a pen draws while a hand rests on the screen", async (editor, page) => {
  const session = await page.context().newCDPSession(page);
  const pen = async (type, place) => {
    const [x, y] = await editor.pixelOf(place);
    await session.send("Input.dispatchMouseEvent", { type, x, y, button: "left", buttons: type === "mouseReleased" ? 0 : 1, pointerType: "pen" });
  };
  await pen("mousePressed", [-0.4, 0]);
  await page.touchscreen.tap(...(await editor.pixelOf([0.7, -0.7])));
  for (const type of ["mouseMoved", "mouseReleased"]) await pen(type, [0.1, 0]);
  await editor.settle();
  assert.deepEqual(await editor.inksAt([-0.4, 0.45, 0], [0.7, -0.7, 0]), ["indigo", "paper"]);
}, { hasTouch: true });

inEditor("a broken text keeps the last good picture, and typing completes keys", async (editor, page) => {
  await editor.openScene("steps:\n  - drop: {radius: 0.5, ink: red}\n");
  const before = await editor.cutPixels();
  await editor.button("Text").click();
  await editor.settle();
  await editor.field("The scene's text").click();
  await page.keyboard.press("Control+End");
  await page.keyboard.insertText("  - vortex: {ang");
  await page.keyboard.type("l");
  await page.getByRole("option", { name: "angle" }).waitFor();
  await page.locator(".cm-lint-marker-error").waitFor();
  await editor.button("Steps").click();
  await editor.settle();
  assert.equal(agreement((await editor.cutPixels()).data, before.data, 0), 1);
  await page.getByRole("alert").getByText("Line").waitFor();
});

inEditor("the stone stays sharp under a new stroke, before it has been sampled again", async (editor, page) => {
  await editor.openScene("steps: [layers: {inks: [black, white], thickness: 0.02}]\n");
  await page.locator("#cut").evaluate((canvas) => new globalThis.MutationObserver(() => {
    if (canvas.dataset.stage === "coarse") globalThis.coarse = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
  }).observe(canvas, { attributeFilter: ["data-stage"] }));
  const shareWrongAtFirst = () => page.locator("#cut").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const isInStripe = (n) => n % 4 === 0 && data[n + 3] === 255 && data[n] % 255 === 0;
    return data.filter((red, n) => isInStripe(n) && Math.abs(red - globalThis.coarse[n]) > 100).length / data.filter((_, n) => isInStripe(n)).length;
  });
  for (const [tool, from, to] of [["Vein", [-0.2, 0.8], [0.2, 0.8]], ["Stylus", [0, 0.3], [0, -0.3]]]) {
    await editor.press(tool);
    // In one move, so that there is just one coarse picture.
    await page.mouse.move(...(await editor.pixelOf(from)));
    await page.mouse.down();
    await page.mouse.move(...(await editor.pixelOf(to)));
    await page.mouse.up();
    await editor.settle();
    const share = await shareWrongAtFirst();
    assert.ok(share < 0.02, `${tool}: ${share}`);
  }
});
