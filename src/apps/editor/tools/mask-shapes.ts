// Masks that are not painted, and what all new masks share.
import type { Edit, Tree, Triple } from "../../javascript/protocol.js";
import { middleOf, plus, tidy, times, wordOrTriple } from "../scene/space.js";
import { keyOf, labelOf, stepAt, type Step } from "../scene/steps.js";
import { rounded, setting, valueAt, yamlOf, yamlOfTree, type Value } from "../scene/tree.js";
import { change, selection } from "../state/document.js";
import { choosePictureFile } from "../state/files.js";
import { bounds, cut, halfSide } from "../state/view.js";

/** Throws if no step that takes a mask is selected. */
export function stepToMask(tree: Tree | undefined): Step {
  const step = stepAt(tree, selection.value[0] ?? []);
  if (!step) throw new Error("Select the step to mask first, in the list of steps.");
  if (!keyOf(step, "where")) throw new Error(`“${labelOf(step)}” moves the stone, so it takes no mask. Select a step that only paints, or group this one with those under it.`);
  return step;
}

/** Masks multiply, so a new one joins any that the step has. */
export function addingMask(step: Step, mask: Value): Edit {
  const path = [...step.keysPath, "where"];
  const where = valueAt(step.keys, "where");
  if (Array.isArray(where)) return { action: "insert", path: [...path, where.length], text: yamlOf(mask) };
  return where ? { action: "set", path, text: `[${yamlOfTree(where)}, ${yamlOf(mask)}]` } : setting(path, mask);
}

const around = (halves: Triple): Value => tidy(plus(middleOf(bounds.value), times(halves, halfSide.value / 2)), halfSide.value);
const half = (side: Triple, sign: number): Value => ({ side: wordOrTriple(times(side, sign)) });

/** A first try at each shape, for the user to adjust. */
export const MASK_SHAPES: Record<string, () => Value | Promise<Value | undefined>> = {
  "Left half": () => half(cut.value.right, -1),
  "Right half": () => half(cut.value.right, 1),
  "Top half": () => half(cut.value.up, 1),
  "Bottom half": () => half(cut.value.up, -1),
  Ball: () => ({ radius: rounded(halfSide.value / 2) }),
  Box: () => ({ min: around([-1, -1, -2]), max: around([1, 1, 2]) }),
  Band: () => ({ path: [-2, 2].map((end) => around(times(cut.value.right, end))), axis: cut.value.axis, radius: rounded(halfSide.value / 6) }),
  Patches: () => ({ clouds: {} }),
  Picture: () => choosePictureFile().then((file) => file && { picture: { file } }),
};

export async function addShapedMask(shape: string): Promise<void> {
  const mask = await MASK_SHAPES[shape]?.();
  if (mask) await change(({ tree }) => ({ edits: [addingMask(stepToMask(tree), mask)] }));
}
