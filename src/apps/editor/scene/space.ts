// Points in the scene, and on the cut through it.
import type { Bounds, Region, Tree, Triple } from "../../javascript/protocol.js";
import { tripleOf, wordOf } from "./tree.js";

/** A place on the cut: along its right, and along its up, from the scene's origin. */
export type Flat = readonly [u: number, v: number];
export type Axis = "x" | "y" | "z";

export interface Rect {
  left: number;
  bottom: number;
  width: number;
  height: number;
}

export const plus = (a: Triple, b: Triple): Triple => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const times = (a: Triple, factor: number): Triple => [a[0] * factor + 0, a[1] * factor + 0, a[2] * factor + 0];
export const minus = (a: Triple, b: Triple): Triple => plus(a, times(b, -1));
export const dot = (a: Triple, b: Triple): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a: Triple, b: Triple): Triple => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
export const unitOf = (a: Triple): Triple => times(a, 1 / (Math.hypot(...a) || 1));
export const distance = (a: Flat, b: Flat): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

export const middleOf = ({ min, max }: Bounds): Triple => times(plus(min, max), 0.5);
/** The unit of a step's default lengths. */
export const halfSideOf = ({ min, max }: Bounds): number => Math.max(...minus(max, min)) / 2;

export const cornersOf = ({ left, bottom, width, height }: Rect, margin = 0): Flat[] => {
  const [u0, u1, v0, v1] = [left - margin, left + width + margin, bottom - margin, bottom + height + margin];
  return [[u0, v0], [u1, v0], [u1, v1], [u0, v1]];
};

/** A size of the same shape, with about this many cells at most. */
export function shrunk([width, height]: readonly [number, number], cells: number): [number, number] {
  const shrink = Math.min(Math.sqrt(cells / (width * height)), 1);
  return [Math.ceil(width * shrink), Math.ceil(height * shrink)];
}

/** A point with no more decimals than matter at this scale. */
export function tidy(point: Triple, halfSide: number): Triple {
  const decimals = clamp(Math.round(3 - Math.log10(halfSide)), 0, 20);
  const [x = 0, y = 0, z = 0] = point.map((value) => Number(value.toFixed(decimals)) + 0);
  return [x, y, z];
}

/** The unit vector of a written direction. Undefined for one that is random. */
export function directionOf(written: Tree | undefined): Triple | undefined {
  const [, sign, axis] = /^([+-]?)([xyz])$/.exec(wordOf(written)?.toLowerCase() ?? "") ?? [];
  const triple = axis ? times(FRAMES[axis as Axis].normal, sign === "-" ? -1 : 1) : tripleOf(written);
  return triple && unitOf(triple);
}

/** A direction along an axis is written as a word, such as -x. */
export function wordOrTriple(direction: Triple): string | Triple {
  const [word, ...others] = direction.flatMap((part, n) => (part === 0 ? [] : `${part < 0 ? "-" : ""}${"xyz".charAt(n)}`));
  return word && others.length === 0 ? word : direction;
}

/** Each cut is seen from the side that its axis points to, so nothing is mirrored. */
const FRAMES: Record<Axis, { right: Triple; up: Triple; normal: Triple }> = {
  x: { right: [0, 0, -1], up: [0, 1, 0], normal: [1, 0, 0] },
  y: { right: [1, 0, 0], up: [0, 0, -1], normal: [0, 1, 0] },
  z: { right: [1, 0, 0], up: [0, 1, 0], normal: [0, 0, 1] },
};

export class Cut {
  readonly right: Triple;
  readonly up: Triple;
  readonly normal: Triple;

  constructor(readonly axis: Axis, readonly depth: number) {
    ({ right: this.right, up: this.up, normal: this.normal } = FRAMES[axis]);
  }

  pointAt([u, v]: Flat, depth = this.depth): Triple {
    return plus(plus(times(this.right, u), times(this.up, v)), times(this.normal, depth));
  }

  flatten(point: Triple): Flat {
    return [dot(point, this.right), dot(point, this.up)];
  }

  /** The rectangle that the bounds have on the cut. */
  faceOf({ min, max }: Bounds): Rect {
    const [a, b] = [this.flatten(min), this.flatten(max)];
    return { left: Math.min(a[0], b[0]), bottom: Math.min(a[1], b[1]), width: Math.abs(a[0] - b[0]), height: Math.abs(a[1] - b[1]) };
  }

  regionOf({ left, bottom, width, height }: Rect): Region {
    return { corner: this.pointAt([left, bottom]), right: times(this.right, width), up: times(this.up, height) };
  }
}

/** Douglas and Peucker's method: the fewest of the points that stay within the tolerance of all. */
export function simplified(path: readonly Flat[], tolerance: number): Flat[] {
  const [first, last] = [path[0], path.at(-1)];
  if (!first || !last || path.length < 3) return [...path];
  const [across, up] = [last[0] - first[0], last[1] - first[1]];
  const strays = path.map(([u, v]) => {
    const along = clamp(((u - first[0]) * across + (v - first[1]) * up) / (across * across + up * up || 1), 0, 1);
    return distance([u, v], [first[0] + along * across, first[1] + along * up]);
  });
  const furthest = strays.indexOf(Math.max(...strays));
  if ((strays[furthest] ?? 0) <= tolerance) return [first, last];
  return [...simplified(path.slice(0, furthest + 1), tolerance).slice(0, -1), ...simplified(path.slice(furthest), tolerance)];
}

/** The same path, with no piece longer than this. */
export function subdivided(path: readonly Flat[], longest: number): Flat[] {
  return path.flatMap((to, n) => {
    const from = path[n - 1] ?? to;
    const parts = Math.max(Math.ceil(distance(from, to) / longest), 1);
    return Array.from({ length: parts }, (_, k): Flat => {
      const share = (k + 1) / parts;
      return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
    });
  });
}
