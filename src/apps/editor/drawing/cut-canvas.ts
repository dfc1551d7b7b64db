// Puts the cut on a canvas, and keeps it up to date.
import { computed, effect, signal } from "@preact/signals";

import type { Rect } from "../scene/space.js";
import { bounds, cut, lineage, stone, tiledAxes, zoom } from "../state/view.js";
import { ProgressivePicture, type Stage, type Target } from "./progressive.js";
import { Viewport, type Pixel } from "./viewport.js";

const MOST_PIXELS = 2.5e6;

/** In CSS pixels. */
export const viewSize = signal<Pixel>([0, 0]);
export const stage = signal<"waiting" | Stage>("waiting");

export const face = computed(() => cut.value.faceOf(bounds.value));
export const fittedView = computed(() => Viewport.fitting(...viewSize.value, face.value));
export const viewport = computed(() => (zoom.value ? new Viewport(...viewSize.value, zoom.value.center, zoom.value.scale) : fittedView.value));

export function moveView(from: Pixel, to: Pixel, factor = 1): void {
  zoom.value = viewport.value.moved(from, to, factor, fittedView.value.scale);
}

export function zoomBy(factor: number): void {
  const middle: Pixel = [viewSize.value[0] / 2, viewSize.value[1] / 2];
  moveView(middle, middle, factor);
}

/** Canvas pixels for each CSS pixel. */
const density = computed(() => Math.min(devicePixelRatio, 2, Math.max(Math.sqrt(MOST_PIXELS / (viewSize.value[0] * viewSize.value[1])), 1)));

/** A rectangle's left, top, right and bottom, in whole pixels of the canvas. */
function boxOf({ left, bottom, width, height }: Rect): [number, number, number, number] {
  const [x0, y0] = viewport.value.pixelOf([left, bottom + height]);
  const [x1, y1] = viewport.value.pixelOf([left + width, bottom]);
  const whole = (value: number): number => Math.round(value * density.value);
  return [whole(x0), whole(y0), whole(x1), whole(y1)];
}

/** The visible pixels of the face. Along an axis that tiles, the stone goes on to the edge of the view. */
function visibleTarget(): Target | undefined {
  const view = viewport.value;
  const tiles = (side: readonly number[]): boolean => tiledAxes.value.some((isTiled, n) => isTiled && side[n] !== 0);
  const [left, top, right, bottom] = boxOf(face.value);
  const span = (from: number, to: number, room: number, isTiled: boolean): [number, number] => {
    const most = Math.round(room * density.value);
    return isTiled && zoom.value ? [0, most] : [Math.max(from, 0), Math.min(to, most)];
  };
  const [x0, x1] = span(left, right, view.width, tiles(cut.value.right));
  const [y0, y1] = span(top, bottom, view.height, tiles(cut.value.up));
  if (x1 <= x0 || y1 <= y0) return undefined;
  const [u, v] = view.placeAt([x0 / density.value, y1 / density.value]);
  const unit = 1 / (view.scale * density.value);
  const rect = { left: u, bottom: v, width: (x1 - x0) * unit, height: (y1 - y0) * unit };
  return { stone: stone.value, lineage: lineage.value, cut: cut.value, size: [x1 - x0, y1 - y0], rect };
}

/** What shows through clear ink. */
function checkerboard(context: CanvasRenderingContext2D): CanvasPattern | string {
  const square = new OffscreenCanvas(16, 16);
  const pen = square.getContext("2d") as OffscreenCanvasRenderingContext2D;
  pen.fillStyle = "#c4c4c4";
  pen.fillRect(0, 0, 16, 16);
  pen.fillStyle = "#dcdcdc";
  for (const corner of [0, 8]) pen.fillRect(corner, corner, 8, 8);
  return context.createPattern(square, "repeat") ?? "gray";
}

/** Gives a function that stops it. */
export function drawCutOn(canvas: HTMLCanvasElement): () => void {
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  const backing = checkerboard(context);
  let frame: number | undefined;
  const paint = (): void => {
    frame = undefined;
    const [width = 0, height = 0] = viewSize.value.map((side) => Math.round(side * density.value));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.clearRect(0, 0, width, height);
    context.fillStyle = backing;
    for (const { image, rect, hasGaps } of picture.patches) {
      const [left, top, right, bottom] = boxOf(rect);
      if (!hasGaps) context.fillRect(left, top, right - left, bottom - top);
      context.drawImage(image, left, top, right - left, bottom - top);
    }
  };
  const picture = new ProgressivePicture((reached) => {
    // Tiles come faster than is worth showing.
    if (!reached) return void (frame ??= window.setTimeout(paint, 120));
    paint();
    stage.value = reached;
  });
  const stopSampling = effect(() => {
    const target = visibleTarget();
    stage.value = target ? "waiting" : "smooth";
    picture.show(target);
  });
  // A pan or a zoom moves the old picture at once. After an edit, painting that again would only delay the new one.
  const stopFollowing = viewport.subscribe(() => (frame ??= requestAnimationFrame(paint)));
  return () => {
    stopSampling();
    stopFollowing();
    picture.show(undefined);
  };
}
