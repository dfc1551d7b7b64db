// Draws a rectangle of the stone: coarsely at once, then with one sample for each pixel, and last with smooth edges.
import type { Picture } from "../../javascript/protocol.js";
import { pool } from "../engine/engine.js";
import type { Stone } from "../engine/messages.js";
import { Urgency, type Order } from "../engine/pool.js";
import { clamp, type Cut, type Rect } from "../scene/space.js";
import { report } from "../state/notices.js";

export interface Target {
  stone: Stone;
  cut: Cut;
  rect: Rect;
  /** In pixels. */
  size: readonly [width: number, height: number];
}

export interface Patch {
  image: OffscreenCanvas;
  rect: Rect;
}

/** How far a picture has come. A smooth one has the pixels of an exported slice. */
export type Stage = "coarse" | "sharp" | "smooth";

/** A coarse picture is sized to take about this long. */
const PREVIEW_MS = 40;
const PREVIEW_PIXELS = { least: 96 ** 2, most: 360 ** 2 };
/** About how many times as long a pixel takes with smooth edges, in a finely grained stone. */
const SMOOTHING_COST = 12;

export const imageDataOf = ({ data, size }: Picture): ImageData => new ImageData(new Uint8ClampedArray(data.buffer), ...size);

/** Some pixels of a target, counted from its top left corner. */
function partOf({ rect, size: [width, height] }: Target, x: number, y: number, across: number, down: number): Rect {
  const [unitX, unitY] = [rect.width / width, rect.height / height];
  return { left: rect.left + x * unitX, bottom: rect.bottom + (height - y - down) * unitY, width: across * unitX, height: down * unitY };
}

/** A canvas for a target, which starts with what some patches show of it. */
function canvasFor({ rect, size }: Target, patches: readonly Patch[] = []): OffscreenCanvasRenderingContext2D {
  const context = new OffscreenCanvas(...size).getContext("2d") as OffscreenCanvasRenderingContext2D;
  const scale = size[0] / rect.width;
  for (const { image, rect: { left, bottom, width, height } } of patches) {
    const box = [(left - rect.left) * scale, (rect.bottom + rect.height - bottom - height) * scale, width * scale, height * scale] as const;
    context.clearRect(...box);
    context.drawImage(image, ...box);
  }
  return context;
}

/** Samples a target in tiles, from the middle outward. A tile's sides must be even, or its neighbours would not join it. */
async function fill(context: OffscreenCanvasRenderingContext2D, target: Target, order: Order, options: {
  tile: readonly [across: number, down: number]; isDraft: boolean; onTile?: () => void;
}): Promise<void> {
  const { tile: [across, down], isDraft, onTile } = options;
  const [width, height] = target.size;
  const corners: [number, number][] = [];
  for (let y = 0; y < height; y += down) for (let x = 0; x < width; x += across) corners.push([x, y]);
  const fromMiddle = ([x, y]: [number, number]): number => Math.hypot(2 * x + across - width, 2 * y + down - height);
  await Promise.all(corners.sort((a, b) => fromMiddle(a) - fromMiddle(b)).map(async ([x, y]) => {
    const size = [Math.min(across, width - x), Math.min(down, height - y)] as const;
    const picture = await pool.sample(order, target.stone, "region", { ...target.cut.regionOf(partOf(target, x, y, ...size)), size, isDraft });
    context.putImageData(imageDataOf(picture), x, y);
    if (!order.signal.aborted) onTile?.();
  }));
}

export class ProgressivePicture {
  /** Draw these in order. Each hides what is under it. */
  patches: readonly Patch[] = [];
  #target: Target | undefined;
  #drawn: Target | undefined;
  #refining = new AbortController();
  #previewing: AbortController | undefined;
  #previewPixels = 128 ** 2;

  /** `onChange` is given no stage for a tile that does not complete one. */
  constructor(private readonly onChange: (reached?: Stage) => void) {}

  /** A coarse picture that has been started is finished all the same, or a long drag would show nothing. */
  show(target: Target | undefined): void {
    this.#target = target;
    this.#refining.abort();
    const previewing = this.#previewing;
    if (previewing) setTimeout(() => previewing.abort(), 1000);
    else void this.#preview();
  }

  async #preview(): Promise<void> {
    const target = this.#target;
    if (!target) return;
    const { signal } = (this.#previewing = new AbortController());
    const shrink = Math.min(Math.sqrt(this.#previewPixels / (target.size[0] * target.size[1])), 1);
    const [width, height] = [Math.ceil(target.size[0] * shrink), Math.ceil(target.size[1] * shrink)];
    const coarse: Target = { ...target, size: [width, height] };
    const [context, start] = [canvasFor(coarse), performance.now()];
    const tile = [width, 2 * Math.ceil(height / pool.size / 2)] as const;
    const isDone = await fill(context, coarse, { urgency: Urgency.preview, signal }, { tile, isDraft: true }).then(() => true, report);
    this.#previewing = undefined;
    if (isDone) {
      const pace = clamp(PREVIEW_MS / (performance.now() - start), 0.3, 1.5);
      this.#previewPixels = clamp(width * height * pace, PREVIEW_PIXELS.least, PREVIEW_PIXELS.most);
      // After a pan or a zoom, the earlier picture is still right, and may be finer.
      const isSameStone = this.#drawn?.stone === target.stone && this.#drawn.cut === target.cut;
      const finer = this.patches.filter(({ image, rect }) => isSameStone && image.width / rect.width > (1.5 * width) / target.rect.width);
      this.patches = [{ image: context.canvas, rect: target.rect }, ...finer.slice(-1)];
      this.#drawn = target;
      this.onChange("coarse");
    }
    if (this.#target !== target) await this.#preview();
    else if (isDone) await this.#refine(target).catch(report);
  }

  async #refine(target: Target): Promise<void> {
    const { signal } = (this.#refining = new AbortController());
    const context = canvasFor(target, this.patches);
    this.patches = [{ image: context.canvas, rect: target.rect }];
    for (const [stage, urgency, cost] of [["sharp", Urgency.cut, 1], ["smooth", Urgency.smoothing, SMOOTHING_COST]] as const) {
      // An edit waits for the tiles that have started, so each takes about half as long as a coarse picture.
      const side = 16 * Math.max(Math.round(Math.sqrt(this.#previewPixels / pool.size / cost / 2) / 16), 2);
      await fill(context, target, { urgency, signal }, { tile: [side, side], isDraft: stage === "sharp", onTile: this.onChange });
      if (signal.aborted) return;
      this.onChange(stage);
    }
  }
}
