// Most of a sharp picture is still right after an edit, in the same place or where a new top step has moved it.
// Showing those parts over the coarse picture keeps the stone sharp while the user drags.
import type { Picture } from "../../javascript/protocol.js";
import { pool } from "../engine/engine.js";
import type { Order } from "../engine/pool.js";
import { clamp, dot, shrunk } from "../scene/space.js";
import type { Target } from "./progressive.js";

/** For each cell of a grid, how many pixels right and down its colour is in the old picture. NaN if it is not there. */
export interface Shifts {
  size: Picture["size"];
  values: Float32Array;
}

const MOST_WARP_CELLS = 150 ** 2;

/** No shift where two coarse pictures agree. */
export function unchangedParts(before: ImageData, after: ImageData): Shifts {
  const values = new Float32Array(2 * after.width * after.height);
  after.data.forEach((level, n) => Math.abs(level - (before.data[n] ?? 0)) > 1 && (values[2 * (n >> 2)] = NaN));
  return { size: [after.width, after.height], values };
}

/** Undoes the top step of the target's stone. */
export async function warpOfTopStep({ stone, lineage: { stepCount }, cut, rect, size }: Target, order: Order): Promise<Shifts> {
  const [width, height] = shrunk(size, MOST_WARP_CELLS);
  const { corner, right, up } = cut.regionOf(rect);
  const points = new Float64Array(3 * width * height).map((_, n) => {
    const [axis, cell] = [n % 3 as 0 | 1 | 2, Math.floor(n / 3)];
    return corner[axis] + (right[axis] * ((cell % width) + 0.5)) / width + up[axis] * (1 - (Math.floor(cell / width) + 0.5) / height);
  });
  const carried = await pool.sample(order, stone, "carry", { points, from: stepCount, to: stepCount - 1 });
  const origins = new Float64Array(carried.points.buffer);
  const scale = size[0] / rect.width;
  const values = new Float32Array(2 * width * height);
  new Int32Array(carried.creators.buffer).forEach((creator, cell) => {
    const along = (axis: number): number => ((origins[3 * cell + axis] ?? 0) - (points[3 * cell + axis] ?? 0)) * scale;
    const shift = [along(0), along(1), along(2)] as const;
    const wasOnCut = creator < 0 && Math.abs(dot(shift, cut.normal)) < 2;
    values[2 * cell] = wasOnCut ? dot(shift, cut.right) : NaN;
    values[2 * cell + 1] = -dot(shift, cut.up);
  });
  return { size: [width, height], values };
}

/** The old picture's pixels in their new places. It is clear where the coarse picture must show, as it must for clear inks. */
export function shifted(old: ImageData, { size: [columns, rows], values }: Shifts): ImageData {
  const { width, height } = old;
  const image = new ImageData(width, height);
  const [from, to] = [new Uint32Array(old.data.buffer), new Uint32Array(image.data.buffer)];
  const between = (list: Float32Array, first: number, second: number, share: number): number =>
    (list[first] ?? NaN) * (1 - share) + (list[second] ?? NaN) * share;
  const cellAt = (pixel: number, pixels: number, cells: number): number => clamp(((pixel + 0.5) * cells) / pixels - 0.5, 0, cells - 1.001);
  const cells = Float32Array.from({ length: width }, (_, x) => cellAt(x, width, columns));
  const line = new Float32Array(2 * columns);
  for (let y = 0; y < height; ++y) {
    const row = cellAt(y, height, rows);
    const start = line.length * Math.floor(row);
    for (let n = 0; n < line.length; ++n) line[n] = between(values, start + n, start + line.length + n, row % 1);
    for (let x = 0; x < width; ++x) {
      const cell = cells[x] ?? 0;
      const left = cell | 0;
      const oldX = x + 0.5 + between(line, 2 * left, 2 * left + 2, cell - left);
      const oldY = y + 0.5 + between(line, 2 * left + 1, 2 * left + 3, cell - left);
      const color = oldX >= 0 && oldX < width && oldY >= 0 && oldY < height ? (from[(oldY | 0) * width + (oldX | 0)] ?? 0) : 0;
      if (color >>> 24 === 255) to[y * width + x] = color;
    }
  }
  return image;
}
