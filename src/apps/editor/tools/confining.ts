// Keeps a new motion to the selected step, by putting the two in a group.
import { signal } from "@preact/signals";

import type { Triple } from "../../javascript/protocol.js";
import { tidy } from "../scene/space.js";
import { keyOf, stepsIn, stepYaml, type Step } from "../scene/steps.js";
import { valueAt, type Value } from "../scene/tree.js";
import { change, selectedSteps, type Gesture } from "../state/document.js";
import { grouping } from "../state/step-commands.js";
import { halfSide } from "../state/view.js";
import { Carrier, isInPattern, offsetOf } from "./carrying.js";
import { addStep } from "./new-step.js";
import type { Option, Stroke } from "./tool.js";

const isConfined = signal(false);
export const confinedOption: Option = {
  kind: "flag", label: "Selected step only", value: isConfined, help: "Moves only the selected step's paint, and leaves the stone around it as it is.",
};

/** What was selected as each stroke began. */
const targets = new WeakMap<Gesture, { step: Step; carrier: Carrier }>();

function targetOf(gesture: Gesture): { step: Step; carrier: Carrier } {
  const known = targets.get(gesture);
  if (known) return known;
  const [step] = selectedSteps.value;
  if (!step || !keyOf(step, "where") || isInPattern(step) || step.index === undefined) throw new Error("Select a step that paints, or a group, in the list of steps.");
  const target = { step, carrier: new Carrier(step) };
  targets.set(gesture, target);
  return target;
}

/** A motion is placed by its `center` or its `path`, in the finished stone. */
export async function addMotion(stroke: Stroke, word: string, keys: Record<string, Value | undefined> & { center?: Triple; path?: Triple[] }): Promise<void> {
  if (!isConfined.value) return addStep(stroke, word, keys);
  const { step, carrier } = targetOf(stroke.gesture);
  return change(async ({ tree }) => {
    const points = await carrier.back(keys.path ?? [keys.center ?? [0, 0, 0]], offsetOf(step));
    if (!points.every((point) => point !== undefined)) return undefined;
    const path = points.map((point) => tidy(point, halfSide.value));
    const text = stepYaml(word, { ...keys, ...(keys.path ? { path } : { center: path[0] }), id: stroke.id });
    const isGroup = step.word === "group" && Array.isArray(valueAt(step.keys, "steps"));
    const place = [...step.path, "group", "steps", isGroup ? stepsIn(tree, step).length : 1];
    return { edits: [...(isGroup ? [] : grouping([step], step).edits), { action: "insert", path: place, text }], select: [step.path] };
  }, stroke.gesture);
}
