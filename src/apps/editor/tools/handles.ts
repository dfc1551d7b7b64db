// The selected step's handles, where they are in the finished stone.
import { effect, signal } from "@preact/signals";

import type { Triple } from "../../javascript/protocol.js";
import { distance, dot, minus, plus, type Flat } from "../scene/space.js";
import type { Step } from "../scene/steps.js";
import { change, current, selectedSteps, shown } from "../state/document.js";
import { cut } from "../state/view.js";
import { Carrier } from "./carrying.js";
import { gripsOf, type Grip } from "./grips.js";
import type { Stroke } from "./tool.js";

export interface Handle extends Grip {
  step: Step;
  /** In the finished stone. */
  shownAt: Triple;
}

export const handles = signal<readonly Handle[]>([]);

/** Keeps `handles` up to date, for as long as it is not stopped. */
export function followSelection(): () => void {
  return effect(() => {
    const step = selectedSteps.value.length === 1 && current.value === shown.value ? selectedSteps.value[0] : undefined;
    const grips = step ? gripsOf(step) : [];
    if (!step || grips.length === 0) return void (handles.value = []);
    let isStale = false;
    new Carrier(step).forward(grips.map(({ point, offset }) => plus(point, offset))).then((places) => {
      if (!isStale) handles.value = grips.map((grip, n) => ({ ...grip, step, shownAt: places[n] ?? grip.point }));
    }, () => (handles.value = []));
    return () => (isStale = true);
  });
}

/** Gives what to do with each stage of a stroke that moves a handle, and these handles along with it. */
function dragging(handle: Handle, moved: readonly Handle[]): (stroke: Stroke) => Promise<void> | undefined {
  // It is made before the first move, and a mere click needs none.
  let carrier: Carrier | undefined;
  return ({ start, end, isDrag, gesture }) => isDrag ? change(async () => {
    const [u, v] = cut.value.flatten(handle.shownAt);
    const pointer = cut.value.pointAt([u + end[0] - start[0], v + end[1] - start[1]], dot(handle.shownAt, cut.value.normal));
    const [point] = await (carrier ??= new Carrier(handle.step)).back([pointer], handle.offset);
    return point && { edits: moved.flatMap((each) => each.moveTo(plus(each.point, minus(point, handle.point)))) };
  }, gesture) : undefined;
}

/** A drag moves the handle within reach of its start, or else the whole step. Undefined if the step has no handles. */
export function grab(place: Flat, reach: number): { draw: ReturnType<typeof dragging>; isOnHandle: boolean } | undefined {
  const gap = (handle: Handle): number => distance(cut.value.flatten(handle.shownAt), place);
  // Of two handles in one place, the mask's is drawn on top.
  const nearest = handles.value.toReversed().sort((a, b) => gap(a) - gap(b));
  const near = nearest.find((handle) => gap(handle) < reach);
  if (near) return { draw: dragging(near, [near]), isOnHandle: true };
  // A group's offset carries its mask along.
  const points = nearest.filter(({ kind }) => kind === "point");
  const offset = points.find(({ path }) => path.at(-1) === "offset");
  const moved = offset ? [offset] : points;
  return moved[0] && { draw: dragging(moved[0], moved), isOnHandle: false };
}
