import { clamp, type Flat, type Rect } from "../scene/space.js";

/** CSS pixels from the top left corner of the view. */
export type Pixel = readonly [x: number, y: number];

/** The middle is on a whole pixel, so that a fitted face has just the pixels of a slice. */
const half = (side: number): number => Math.floor(side / 2);

/** Which part of the cut a view of some size shows. */
export class Viewport {
  constructor(readonly width: number, readonly height: number, readonly center: Flat, readonly scale: number) {}

  static fitting(width: number, height: number, face: Rect): Viewport {
    const MARGIN = 24;
    const room = (side: number): number => 2 * Math.max(half(side) - MARGIN, 1);
    const scale = Math.min(room(width) / face.width, room(height) / face.height);
    return new Viewport(width, height, [face.left + face.width / 2, face.bottom + face.height / 2], scale);
  }

  placeAt([x, y]: Pixel): Flat {
    return [this.center[0] + (x - half(this.width)) / this.scale, this.center[1] - (y - half(this.height)) / this.scale];
  }

  pixelOf([u, v]: Flat): Pixel {
    return [half(this.width) + (u - this.center[0]) * this.scale, half(this.height) - (v - this.center[1]) * this.scale];
  }

  /** The view in which the place that is now under `from` is under `to`. `fitted` is the scale that shows the whole face. */
  moved(from: Pixel, to: Pixel, factor: number, fitted: number): Viewport {
    const scale = clamp(this.scale * factor, fitted / 4, fitted * 500);
    const [u, v] = this.placeAt(from);
    return new Viewport(this.width, this.height, [u - (to[0] - half(this.width)) / scale, v + (to[1] - half(this.height)) / scale], scale);
  }
}
