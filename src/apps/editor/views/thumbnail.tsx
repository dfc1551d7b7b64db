import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";

import type { Region } from "../../javascript/protocol.js";
import { imageDataOf } from "../drawing/progressive.js";
import { pool } from "../engine/engine.js";
import type { Stone } from "../engine/messages.js";
import { Urgency } from "../engine/pool.js";

/** While edits keep coming, thumbnails wait. */
const PAUSE_MS = 250;

/** It is sampled only while it is in view. Without a region, it shows the scene's usual slice. */
export function Thumbnail({ stone, region, side }: { stone: Stone; region?: Region; side: number }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const element = canvas.current as HTMLCanvasElement;
    const stale = new AbortController();
    const pixels = Math.round(side * Math.min(devicePixelRatio, 2));
    const draw = async (): Promise<void> => {
      const order = { urgency: Urgency.thumbnail, signal: stale.signal };
      const picture = await (region ? pool.sample(order, stone, "region", { ...region, size: [pixels, pixels] }) : pool.sample(order, stone, "slice", { size: pixels }));
      if (stale.signal.aborted) return;
      [element.width, element.height] = picture.size;
      element.getContext("2d")?.putImageData(imageDataOf(picture), 0, 0);
    };
    const watching = new IntersectionObserver((entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      watching.disconnect();
      draw().catch(() => undefined); // A scene that cannot be drawn has no thumbnail.
    });
    const timer = setTimeout(() => watching.observe(element), PAUSE_MS);
    return () => {
      clearTimeout(timer);
      watching.disconnect();
      stale.abort();
    };
  }, [stone.text, stone.seed, stone.until, JSON.stringify(region)]);
  return <canvas ref={canvas} class="thumbnail" style={{ width: side, height: side }} aria-hidden />;
}
