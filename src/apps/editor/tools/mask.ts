// A painted mask is a black and white picture in the step's `where`.
import { signal } from "@preact/signals";
import { Brush } from "lucide-preact";

import type { Edit, ScenePath, Tree, Triple } from "../../javascript/protocol.js";
import { minus, plus, subdivided, wordOrTriple, type Cut, type Rect } from "../scene/space.js";
import type { Step } from "../scene/steps.js";
import { flagOf, numberOf, setting, tripleOf, valueAt, wordOf } from "../scene/tree.js";
import { change } from "../state/document.js";
import { bounds, cut, halfSide } from "../state/view.js";
import { Carrier, isInPattern, offsetOf } from "./carrying.js";
import { addingMask, addShapedMask, MASK_SHAPES, stepToMask } from "./mask-shapes.js";
import { pointAt } from "./new-step.js";
import { canvasOf, encode, imageAt } from "./pictures.js";
import type { Stroke, Tool } from "./tool.js";

const PIXELS = 512;
const radius = signal(0.15);
const mode = signal("Show");

/** The mask that was painted on a cut like this one before. */
function paintedMaskOf(step: Step, { axis, up }: Cut, face: Rect): { path: ScenePath; mask: Tree } | undefined {
  const where = valueAt(step.keys, "where") ?? [];
  const masks = Array.isArray(where) ? where : [where];
  const index = masks.findIndex((mask) => {
    const picture = valueAt(mask, "picture");
    return wordOf(valueAt(picture, "file"))?.startsWith("data:image/png") && valueAt(picture, "normal") === axis &&
      numberOf(valueAt(picture, "width")) === face.width && valueAt(picture, "up") === wordOrTriple(up);
  });
  const mask = masks[index];
  return mask ? { path: [...step.keysPath, "where", ...(Array.isArray(where) ? [index] : [])], mask } : undefined;
}

function paintTrail(context: CanvasRenderingContext2D, trail: readonly (Triple | undefined)[], face: Rect, color: string): void {
  const scale = context.canvas.width / face.width;
  context.setTransform(scale, 0, 0, -scale, -face.left * scale, (face.bottom + face.height / 2) * scale + context.canvas.height / 2);
  context.fillStyle = color;
  // Dabs, and not a line: a later fault or drop may have torn the trail apart.
  for (const point of trail.filter((each) => each !== undefined)) {
    context.beginPath();
    context.arc(...cut.value.flatten(point), radius.value * halfSide.value, 0, 2 * Math.PI);
    context.fill();
  }
}

async function paint(step: Step, { trail }: Stroke): Promise<Edit> {
  if (isInPattern(step)) throw new Error("This step is in a pattern. Select the pattern to paint its mask.");
  const face = cut.value.faceOf(bounds.value);
  const earlier = paintedMaskOf(step, cut.value, face);
  const isInverted = earlier ? flagOf(valueAt(earlier.mask, "invert")) === true : mode.value === "Hide";
  const scale = PIXELS / Math.max(face.width, face.height);
  const context = canvasOf(Math.ceil(face.width * scale), face.height * scale);
  context.fillStyle = "white";
  context.fillRect(0, 0, PIXELS + 1, PIXELS + 1);
  const file = wordOf(valueAt(earlier?.mask, "picture", "file"));
  if (file) context.drawImage(await imageAt(file), 0, 0, context.canvas.width, context.canvas.height);

  const points = subdivided(trail, (radius.value * halfSide.value) / 8).map((place) => cut.value.pointAt(place));
  const center = pointAt([face.left + face.width / 2, face.bottom + face.height / 2]);
  // The mask may have been dragged since it was painted.
  const offset = plus(offsetOf(step), minus(tripleOf(valueAt(earlier?.mask, "picture", "center")) ?? center, center));
  paintTrail(context, await new Carrier(step).back(points, offset), face, (mode.value === "Hide") === isInverted ? "black" : "white");
  const painted = await encode(context);
  if (earlier) return setting([...earlier.path, "picture", "file"], painted);
  return addingMask(step, {
    invert: isInverted || undefined, picture: { center, width: face.width, normal: cut.value.axis, up: wordOrTriple(cut.value.up), file: painted },
  });
}

export const mask: Tool = {
  name: "Mask", shortcut: "M", icon: Brush, hint: "Select a step, and then paint where it should show or be hidden.", trace: "brush",
  options: () => [
    { kind: "choice", label: "Paint to", value: mode, choices: ["Show", "Hide"] },
    { kind: "length", label: "Radius", value: radius, min: 0.01, max: 0.6 },
    { kind: "menu", label: "Or keep it to", choices: Object.keys(MASK_SHAPES), choose: addShapedMask },
  ],
  cursor: () => radius.value,
  draw(stroke) {
    if (!stroke.isFinished) return undefined;
    return change(async ({ tree }) => ({ edits: [await paint(stepToMask(tree), stroke)] }));
  },
};
