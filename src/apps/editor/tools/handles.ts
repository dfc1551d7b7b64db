// The selected step's points, where they are in the finished stone.
import { effect, signal } from "@preact/signals";

import type { Edit, KeyInfo, ScenePath, Tree, Triple } from "../../javascript/protocol.js";
import { distance, dot, middleOf, minus, plus, tidy, times, type Flat } from "../scene/space.js";
import { applies, type Step } from "../scene/steps.js";
import { isMap, numberOf, rounded, setting, tripleOf, triplesOf, valueAt } from "../scene/tree.js";
import { change, current, selectedSteps, shown } from "../state/document.js";
import { bounds, cut, halfSide } from "../state/view.js";
import { Carrier, isInPattern, offsetOf } from "./carrying.js";
import type { Stroke } from "./tool.js";

interface Written {
  path: ScenePath;
  point: Triple;
  /** Handles with the same line are joined. */
  line?: string;
  /** What is added to the written value to give its place at the time of its step. */
  offset: Triple;
  /** For the handle of a radius: the centre that it is measured from. */
  center?: Triple;
}

export interface Handle extends Written {
  step: Step;
  /** In the finished stone. */
  shownAt: Triple;
}

export const handles = signal<readonly Handle[]>([]);

function pointsIn(keys: readonly KeyInfo[], map: Tree | undefined, path: ScenePath, offset: Triple): Written[] {
  return keys.filter((key) => applies(key, keys, map)).flatMap((key): Written[] => {
    const [value, own] = [valueAt(map, key.name), [...path, key.name]];
    if (key.kind === "points") return (triplesOf(value) ?? []).map((point, n) => ({ path: [...own, n], point, offset, line: own.join() }));
    if (isMap(value)) return pointsIn(key.keys, value, own, offset);
    if (key.kind === "maps" && Array.isArray(value)) return value.flatMap((item, n) => pointsIn(key.keys, item, [...own, n], offset));
    const isUsualCenter = key.name === "center" && value === undefined && valueAt(map, "path") === undefined;
    const point = isUsualCenter ? middleOf(bounds.value) : key.kind === "point" ? tripleOf(value) : undefined;
    if (!point) return [];
    const radius = key.name === "center" ? numberOf(valueAt(map, "radius")) : undefined;
    const handle = { path: own, point, offset, line: key.name === "from" || key.name === "to" ? path.join() : undefined };
    return radius ? [handle, { path: [...path, "radius"], point: plus(point, times(cut.value.right, radius)), offset, center: point }] : [handle];
  });
}

function writtenPointsOf(step: Step): Written[] {
  if (isInPattern(step) || !step.isEnabled) return [];
  const points = pointsIn(step.info?.keys ?? [], step.keys, step.keysPath, offsetOf(step));
  if (step.word !== "group") return points;
  const point = tripleOf(valueAt(step.keys, "offset")) ?? [0, 0, 0];
  return [...points, { path: [...step.keysPath, "offset"], point, offset: middleOf(bounds.value) }];
}

/** Keeps `handles` up to date, for as long as it is not stopped. */
export function followSelection(): () => void {
  return effect(() => {
    const step = selectedSteps.value.length === 1 && current.value === shown.value ? selectedSteps.value[0] : undefined;
    const points = step ? writtenPointsOf(step) : [];
    if (!step || points.length === 0) return void (handles.value = []);
    let isStale = false;
    new Carrier(step).forward(points.map(({ point, offset }) => plus(point, offset))).then((places) => {
      if (!isStale) handles.value = points.map((written, n) => ({ ...written, step, shownAt: places[n] ?? written.point }));
    }, () => (handles.value = []));
    return () => (isStale = true);
  });
}

export function handleNear(place: Flat, reach: number): Handle | undefined {
  const gap = (handle: Handle): number => distance(cut.value.flatten(handle.shownAt), place);
  return handles.value.filter((handle) => gap(handle) < reach).sort((a, b) => gap(a) - gap(b))[0];
}

/** Gives what to do with each stage of a stroke that starts on a handle. `movesAll` moves the step's other points along. */
export function dragging(handle: Handle, movesAll: boolean): (stroke: Stroke) => Promise<void> | undefined {
  const [carrier, moved] = [new Carrier(handle.step), movesAll ? handles.value.filter(({ center }) => !center) : [handle]];
  const { center, offset } = handle;
  return ({ start, end, isDrag, gesture }) => isDrag ? change(async () => {
    const [u, v] = cut.value.flatten(handle.shownAt);
    const pointer = cut.value.pointAt([u + end[0] - start[0], v + end[1] - start[1]], dot(handle.shownAt, cut.value.normal));
    const [point] = await carrier.back([pointer], offset);
    if (!point) return undefined;
    if (center) return { edits: [setting(handle.path, rounded(Math.max(Math.hypot(...minus(point, center)), halfSide.value / 1000), 3))] };
    const shift = minus(point, handle.point);
    return { edits: moved.map((each): Edit => setting(each.path, tidy(plus(each.point, shift), halfSide.value))) };
  }, gesture) : undefined;
}
