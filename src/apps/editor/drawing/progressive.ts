// Draws a rectangle of the stone: coarsely at once, and then sharply, tile by tile.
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
  image: ImageBitmap;
  rect: Rect;
}

/** A coarse picture is sized to take about this long. */
const PREVIEW_MS = 45;
const LEAST_PREVIEW_PIXELS = 56 ** 2;

export const imageDataOf = ({ data, size }: Picture): ImageData => new ImageData(new Uint8ClampedArray(data.buffer), ...size);

/** Some pixels of a target, counted from its top left corner. */
function partOf({ rect, size: [width, height] }: Target, x: number, y: number, across: number, down: number): Rect {
  const [unitX, unitY] = [rect.width / width, rect.height / height];
  return { left: rect.left + x * unitX, bottom: rect.bottom + (height - y - down) * unitY, width: across * unitX, height: down * unitY };
}

export class ProgressivePicture {
  /** Draw these in order. Each hides what is under it. */
  patches: Patch[] = [];
  #target: Target | undefined;
  #drawn: Target | undefined;
  #sharpening = new AbortController();
  #previewing: AbortController | undefined;
  #previewPixels = 100 ** 2;

  constructor(private readonly onChange: (stage: "coarse" | "sharpening" | "sharp") => void) {}

  /** A coarse picture that has been started is finished all the same, or a long drag would show nothing. */
  show(target: Target | undefined): void {
    this.#target = target;
    this.#sharpening.abort();
    const previewing = this.#previewing;
    if (previewing) setTimeout(() => previewing.abort(), 1000);
    else void this.#preview();
  }

  async #preview(): Promise<void> {
    const target = this.#target;
    if (!target) return;
    const { signal } = (this.#previewing = new AbortController());
    const [width, height] = target.size;
    const shrink = Math.min(Math.sqrt(this.#previewPixels / (width * height)), 1);
    const coarse: Target = { ...target, size: [Math.ceil(width * shrink), Math.ceil(height * shrink)] };
    const start = performance.now();
    const patch = await this.#coarsePatch(coarse, { urgency: Urgency.preview, signal }).catch(report);
    this.#previewing = undefined;
    if (patch) {
      const pace = clamp(PREVIEW_MS / (performance.now() - start), 0.3, 1.5);
      this.#previewPixels = Math.max(coarse.size[0] * coarse.size[1] * pace, LEAST_PREVIEW_PIXELS);
      // After a pan or a zoom, the earlier sharp tiles are still right.
      const isSameStone = this.#drawn?.stone === target.stone && this.#drawn.cut === target.cut;
      this.#replace([patch, ...(isSameStone && shrink < 1 ? this.patches.slice(1).slice(-300) : [])]);
      this.#drawn = target;
      this.onChange("coarse");
    }
    if (this.#target !== target) await this.#preview();
    else if (patch) await (shrink < 1 ? this.#sharpen(target, patch).catch(report) : this.onChange("sharp"));
  }

  async #coarsePatch(target: Target, order: Order): Promise<Patch> {
    const [width, height] = target.size;
    const rows = 2 * Math.ceil(height / pool.size / 2);
    const whole = new ImageData(width, height);
    await Promise.all(Array.from({ length: Math.ceil(height / rows) }, async (_, n) => {
      const size = [width, Math.min(rows, height - n * rows)] as const;
      const region = target.cut.regionOf(partOf(target, 0, n * rows, ...size));
      whole.data.set((await pool.sample(order, target.stone, "region", { ...region, size })).data, 4 * width * n * rows);
    }));
    return { image: await createImageBitmap(whole), rect: target.rect };
  }

  async #sharpen(target: Target, coarse: Patch): Promise<void> {
    const { signal } = (this.#sharpening = new AbortController());
    const [width, height] = target.size;
    // A tile takes no longer than a worker's share of the coarse picture, which is the most that an edit waits.
    const side = 32 * clamp(Math.round(Math.sqrt(this.#previewPixels / pool.size) / 32), 2, 8);
    const corners: [number, number][] = [];
    for (let y = 0; y < height; y += side) for (let x = 0; x < width; x += side) corners.push([x, y]);
    const fromMiddle = ([x, y]: [number, number]): number => Math.hypot(2 * x + side - width, 2 * y + side - height);
    const tiles = await Promise.all(corners.sort((a, b) => fromMiddle(a) - fromMiddle(b)).map(async ([x, y]) => {
      const size = [Math.min(side, width - x), Math.min(side, height - y)] as const;
      const rect = partOf(target, x, y, ...size);
      const picture = await pool.sample({ urgency: Urgency.cut, signal }, target.stone, "region", { ...target.cut.regionOf(rect), size });
      const tile = { image: await createImageBitmap(imageDataOf(picture)), rect };
      if (signal.aborted) return tile;
      this.patches.push(tile);
      this.onChange("sharpening");
      return tile;
    }));
    if (signal.aborted) return;
    this.#replace([coarse, ...tiles]);
    this.onChange("sharp");
  }

  #replace(patches: Patch[]): void {
    for (const patch of this.patches) if (!patches.includes(patch)) patch.image.close();
    this.patches = patches;
  }
}
