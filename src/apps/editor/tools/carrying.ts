// Between the finished stone, where the user points, and the place that an older step has written.
import type { Triple } from "../../javascript/protocol.js";
import { scribe } from "../engine/engine.js";
import type { Stone } from "../engine/messages.js";
import { minus, plus } from "../scene/space.js";
import { labelOf, stepAt, type Step } from "../scene/steps.js";
import { tripleOf, valueAt } from "../scene/tree.js";
import { shown } from "../state/document.js";
import { notify } from "../state/notices.js";

/** The sum of the offsets of this group and of the groups around it. */
export function offsetOf(step: Step | undefined): Triple {
  const own = step?.word === "group" ? tripleOf(valueAt(step.keys, "offset")) : undefined;
  return step ? plus(own ?? [0, 0, 0], offsetOf(step.parent)) : [0, 0, 0];
}

/** Inside a pattern, a point has a place in every copy. */
export const isInPattern = ({ parent }: Step): boolean => !!parent && (parent.word !== "group" || isInPattern(parent));

const flat = (points: readonly Triple[]): Float64Array => Float64Array.from(points.flat());

export async function carryForward(stone: Stone, step: Step, points: readonly Triple[]): Promise<Triple[]> {
  const request = { points: flat(points), from: step.time + 1, to: shown.value.facts.stepCount };
  return (await scribe.sample(stone, "carry", request)).map(({ point }) => point);
}

/** Undefined for a point in material that a later step added, which the user is then told. */
export async function carryBack(stone: Stone, step: Step, points: readonly Triple[], offset: Triple): Promise<(Triple | undefined)[]> {
  const carried = await scribe.sample(stone, "carry", { points: flat(points), from: shown.value.facts.stepCount, to: step.time + 1 });
  const blocker = stepAt(shown.value.tree, ["steps", carried.find(({ createdBy }) => createdBy !== null)?.createdBy ?? -1]);
  if (blocker) notify(`That spot was added later, by “${labelOf(blocker)}”, so “${labelOf(step)}” has no place there.`);
  return carried.map(({ point, createdBy }) => (createdBy === null ? minus(point, offset) : undefined));
}
