// Draws a rectangle of the stone: coarsely at once, then with one sample for each pixel, and last with smooth edges.
import type { Picture } from "../../javascript/protocol.js";
import { pool } from "../engine/engine.js";
import type { Stone } from "../engine/messages.js";
import { Urgency, type Order } from "../engine/pool.js";
import { clamp, shrunk, type Cut, type Rect } from "../scene/space.js";
import { report } from "../state/notices.js";
import type { Lineage } from "../state/view.js";
import { shifted, unchangedParts, warpOfTopStep, type Shifts } from "./reuse.js";

export interface Target {
  stone: Stone;
  lineage: Lineage;
  cut: Cut;
  rect: Rect;
  /** In pixels. */
  size: readonly [width: number, height: number];
}

export interface Patch {
  image: OffscreenCanvas;
  rect: Rect;
  /** Its clear pixels show the patch under it, and not clear ink. */
  hasGaps?: boolean;
}

interface Sharp {
  target: Target;
  pixels: ImageData;
  coarse: ImageData;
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
  const context = new OffscreenCanvas(...size).getContext("2d", { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  const scale = size[0] / rect.width;
  for (const { image, hasGaps, rect: { left, bottom, width, height } } of patches) {
    const box = [(left - rect.left) * scale, (rect.bottom + rect.height - bottom - height) * scale, width * scale, height * scale] as const;
    if (!hasGaps) context.clearRect(...box);
    context.drawImage(image, ...box);
  }
  return context;
}

const pixelsOf = (context: OffscreenCanvasRenderingContext2D): ImageData => context.getImageData(0, 0, context.canvas.width, context.canvas.height);
const hasSameFrame = (a: Target, b: Target): boolean => JSON.stringify([a.cut, a.rect, a.size]) === JSON.stringify([b.cut, b.rect, b.size]);

function reused({ target, pixels }: Sharp, shifts: Shifts): Patch {
  const context = canvasFor(target);
  context.putImageData(shifted(pixels, shifts), 0, 0);
  return { image: context.canvas, rect: target.rect, hasGaps: true };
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
  /** The latest sharp picture. Before it comes that of the same stone without its top motion, if there was one. */
  #sharps: readonly Sharp[] = [];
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
    const coarse = await this.#drawCoarsely(target, { urgency: Urgency.preview, signal }).catch(report);
    this.#previewing = undefined;
    if (coarse) this.onChange("coarse");
    if (this.#target !== target) await this.#preview();
    else if (coarse) await this.#refine(target, coarse).catch(report);
  }

  async #drawCoarsely(target: Target, order: Order): Promise<ImageData> {
    const olds = this.#sharps.filter((old) => hasSameFrame(old.target, target));
    const unmoved = olds.find((old) => old.target.lineage.key === target.lineage.keyBeforeMotion);
    const old = unmoved ?? olds.at(-1);
    const [width, height] = this.#coarseSizeOf(target, old?.coarse);
    const [context, start] = [canvasFor({ ...target, size: [width, height] }), performance.now()];
    const tile = [width, 2 * Math.ceil(height / pool.size / 2)] as const;
    const [warp] = await Promise.all([
      unmoved && warpOfTopStep(target, order), fill(context, { ...target, size: [width, height] }, order, { tile, isDraft: true }),
    ]);
    const pace = clamp(PREVIEW_MS / (performance.now() - start), 0.3, 1.5);
    this.#previewPixels = clamp(width * height * pace, PREVIEW_PIXELS.least, PREVIEW_PIXELS.most);

    const coarse = pixelsOf(context);
    const shifts = warp ?? (old?.coarse.width === width && old.coarse.height === height ? unchangedParts(old.coarse, coarse) : undefined);
    const over = old && shifts ? [reused(old, shifts)] : this.#finerThan(target, width);
    this.patches = [{ image: context.canvas, rect: target.rect }, ...over];
    this.#drawn = target;
    return coarse;
  }

  /** Two coarse pictures can be compared only at one size, so the size changes only when it is far off. */
  #coarseSizeOf({ size }: Target, old: ImageData | undefined): [number, number] {
    if (old && Math.abs(Math.log2((old.width * old.height) / this.#previewPixels)) < 1) return [old.width, old.height];
    return shrunk(size, this.#previewPixels);
  }

  /** After a pan or a zoom, the earlier picture is still right, and may be finer than a coarse one of this width. */
  #finerThan({ stone, cut, rect: own }: Target, width: number): Patch[] {
    if (this.#drawn?.stone !== stone || this.#drawn.cut !== cut) return [];
    return this.patches.filter(({ image, rect }) => image.width / rect.width > (1.5 * width) / own.width).slice(-1);
  }

  async #refine(target: Target, coarse: ImageData): Promise<void> {
    const { signal } = (this.#refining = new AbortController());
    const context = canvasFor(target, this.patches);
    this.patches = [{ image: context.canvas, rect: target.rect }];
    for (const [stage, urgency, cost] of [["sharp", Urgency.cut, 1], ["smooth", Urgency.smoothing, SMOOTHING_COST]] as const) {
      // An edit waits for the tiles that have started, so each takes about half as long as a coarse picture.
      const side = 16 * Math.max(Math.round(Math.sqrt(this.#previewPixels / pool.size / cost / 2) / 16), 2);
      await fill(context, target, { urgency, signal }, { tile: [side, side], isDraft: stage === "sharp", onTile: this.onChange });
      if (signal.aborted) return;
      const unmoved = this.#sharps.filter((old) => old.target.lineage.key === target.lineage.keyBeforeMotion);
      this.#sharps = [...unmoved, { target, coarse, pixels: pixelsOf(context) }];
      this.onChange(stage);
    }
  }
}
