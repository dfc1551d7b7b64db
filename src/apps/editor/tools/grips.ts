// The places by which a step can be dragged, as they are at the time of that step.
import type { Edit, KeyInfo, ScenePath, Tree, Triple } from "../../javascript/protocol.js";
import { cross, directionOf, middleOf, minus, plus, tidy, times, unitOf, wordOrTriple } from "../scene/space.js";
import { applies, type Step } from "../scene/steps.js";
import { isMap, numberOf, rounded, setting, tripleOf, triplesOf, valueAt, wordOf, yamlOf } from "../scene/tree.js";
import { bounds, cut, halfSide } from "../state/view.js";
import { isInPattern, offsetOf } from "./carrying.js";

export interface Grip {
  /** A `between` adds a point to a path. */
  kind: "point" | "between" | "size" | "turn";
  path: ScenePath;
  point: Triple;
  /** Grips with the same line are joined. */
  line?: string;
  /** What is added to the written value to give its place at the time of its step. */
  offset: Triple;
  moveTo: (point: Triple) => Edit[];
}

/** A map of a step, with the description of its keys. */
interface Holder {
  keys: readonly KeyInfo[];
  map: Tree | undefined;
  path: ScenePath;
  offset: Triple;
}

/** A longer path has no room for grips between its points. */
const MOST_SPARSE_POINTS = 16;

const written = (point: Triple): Triple => tidy(point, halfSide.value);
const pointGrip = (path: ScenePath, point: Triple, offset: Triple, line?: string): Grip =>
  ({ kind: "point", path, point, offset, line, moveTo: (to) => [setting(path, written(to))] });

function pathGrips({ map, path, offset }: Holder, name: string): Grip[] {
  const [points, own] = [triplesOf(valueAt(map, name)) ?? [], [...path, name]];
  const widths = valueAt(map, "width");
  const insertion = (n: number, point: Triple): Edit[] => [
    { action: "insert", path: [...own, n], text: yamlOf(written(point)) },
    ...(Array.isArray(widths) ? [{ action: "insert", path: [...path, "width", n], text: wordOf(widths[n]) ?? "" } as const] : []),
  ];
  const betweens = points.slice(1).map((point, n): Grip => ({
    kind: "between", path: [...own, n + 0.5], point: times(plus(point, points[n] ?? point), 0.5), offset, moveTo: (to) => insertion(n + 1, to),
  }));
  return [...points.map((point, n) => pointGrip([...own, n], point, offset, own.join())), ...(points.length > MOST_SPARSE_POINTS ? [] : betweens)];
}

/** A radius, or a picture's width and tilt. */
function gripsAround({ keys, map, path, offset }: Holder, center: Triple): Grip[] {
  const inForce = (name: string): Tree | undefined => valueAt(map, name) ?? keys.find((key) => key.name === name)?.defaultValue;
  const size = (name: string, along: Triple, length: number, share: number): Grip => ({
    kind: "size", path: [...path, name], point: plus(center, times(along, share * length)), offset,
    moveTo: (to) => [setting([...path, name], rounded(Math.max(Math.hypot(...minus(to, center)) / share, halfSide.value / 1000), 3))],
  });
  const radius = numberOf(valueAt(map, "radius"));
  if (radius) return [size("radius", cut.value.right, radius, 1)];
  const [normal, up] = ["normal", "up"].map((name) => directionOf(inForce(name)));
  const width = numberOf(valueAt(map, "width")) ?? halfSide.value * (numberOf(inForce("width")) ?? 0);
  if (!normal || !up || !width || path.includes("where")) return [];
  const right = unitOf(cross(up, normal));
  return [size("width", right, width, 0.5), {
    kind: "turn", path: [...path, "up"], point: plus(center, times(cross(normal, right), width / 2)), offset,
    moveTo: (to) => [setting([...path, "up"], wordOrTriple(tidy(unitOf(minus(to, center)), 10)))],
  }];
}

function gripsIn(holder: Holder): Grip[] {
  const { keys, map, path, offset } = holder;
  return keys.filter((key) => applies(key, keys, map)).flatMap((key): Grip[] => {
    const [value, own] = [valueAt(map, key.name), [...path, key.name]];
    if (key.kind === "points") return pathGrips(holder, key.name);
    if (isMap(value)) return gripsIn({ keys: key.keys, map: value, path: own, offset });
    if (key.kind === "maps" && Array.isArray(value)) return value.flatMap((item, n) => gripsIn({ keys: key.keys, map: item, path: [...own, n], offset }));
    const isUsualCenter = key.name === "center" && value === undefined && valueAt(map, "path") === undefined;
    const point = isUsualCenter ? middleOf(bounds.value) : key.kind === "point" ? tripleOf(value) : undefined;
    if (!point) return [];
    const grip = pointGrip(own, point, offset, key.name === "from" || key.name === "to" ? path.join() : undefined);
    return key.name === "center" ? [grip, ...gripsAround(holder, point)] : [grip];
  });
}

export function gripsOf(step: Step): Grip[] {
  if (isInPattern(step) || !step.isEnabled) return [];
  const grips = gripsIn({ keys: step.info?.keys ?? [], map: step.keys, path: step.keysPath, offset: offsetOf(step) });
  return step.word === "group" ? [...grips, pointGrip([...step.keysPath, "offset"], offsetOf(step), middleOf(bounds.value))] : grips;
}
