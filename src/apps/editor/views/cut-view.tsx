import { Maximize, ZoomIn, ZoomOut } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";

import { drawCutOn, face, fittedView, stage, viewport, viewSize, zoomBy } from "../drawing/cut-canvas.js";
import { listenOn, pointer, stroke } from "../drawing/pointing.js";
import { cornersOf, distance, dot, type Flat } from "../scene/space.js";
import { cut, halfSide, tiledAxes, zoom } from "../state/view.js";
import { followSelection, handles, type Handle } from "../tools/handles.js";
import { pan, pick, tool } from "../tools/tools.js";
import { Button } from "./controls.js";

const listed = (places: readonly Flat[]): string => places.map((place) => viewport.value.pixelOf(place).join()).join(" ");

const HANDLE_SHAPES: Record<Handle["kind"], string> = {
  point: "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0", size: "M-5-5h10v10h-10z", between: "M-5 0h10M0-5v10", turn: "M6 0a6 6 0 1 1-2-4.5M5-9v5h-5",
};

function Handles(): JSX.Element {
  const flat = handles.value.map((handle) => ({ ...handle, place: cut.value.flatten(handle.shownAt) }));
  const lines = new Set(flat.flatMap(({ line }) => line ?? []));
  return (
    <>
      {[...lines].map((line) => <polyline key={line} class="guide" points={listed(flat.filter((own) => own.line === line).map(({ place }) => place))} />)}
      {flat.map(({ path, place, shownAt, kind }) => {
        const [x, y] = viewport.value.pixelOf(place);
        const isOffCut = Math.abs(dot(shownAt, cut.value.normal) - cut.value.depth) > halfSide.value / 5;
        return <path key={path.join()} class={["handle", kind, isOffCut && "far", path.includes("where") && "of-mask"].filter(Boolean).join(" ")}
          transform={`translate(${x} ${y})`} d={HANDLE_SHAPES[kind]} />;
      })}
    </>
  );
}

function Trace(): JSX.Element | null {
  const { trace, cursor } = tool.value;
  if (!stroke.value || !trace) return null;
  const { trail, start, end } = stroke.value;
  const [cx, cy] = viewport.value.pixelOf(start);
  if (trace === "ring") return <circle class="guide" cx={cx} cy={cy} r={distance(start, end) * viewport.value.scale} />;
  if (trace !== "brush") return <polyline class="guide" points={listed(trace === "line" ? [start, end] : trail)} />;
  return <polyline class="brush" points={listed([start, ...trail])} stroke-width={2 * (cursor?.() ?? 0) * halfSide.value * viewport.value.scale} />;
}

/** Marks one tile among its repeats. An outline would hide a seam. */
function TileCorners(): JSX.Element | null {
  if (!zoom.value || !tiledAxes.value.includes(true)) return null;
  const crosses = cornersOf(face.value).map((corner) => `M${listed([corner])}m-8 0h16m-8-8v16`);
  return <path class="guide" d={crosses.join("")} />;
}

function Cursor(): JSX.Element | null {
  if (!pointer.value) return null;
  const [x, y] = pointer.value;
  const radius = (tool.value.cursor?.() ?? 0) * halfSide.value * viewport.value.scale;
  return (
    <>
      {!stroke.value && <circle class="guide" cx={x} cy={y} r={radius} />}
      <path class="guide crosshair" d={`M${x - 9},${y}h18M${x},${y - 9}v18`} />
    </>
  );
}

function ZoomControls(): JSX.Element {
  return (
    <div class="corner" role="toolbar" aria-label="Zoom">
      <Button label="Zoom out" shortcut="−" icon={ZoomOut} onPress={() => zoomBy(1 / 1.5)} />
      <span class="quiet">{Math.round((100 * viewport.value.scale) / fittedView.value.scale)}%</span>
      <Button label="Zoom in" shortcut="+" icon={ZoomIn} onPress={() => zoomBy(1.5)} />
      <Button label="Fit" shortcut="0" icon={Maximize} onPress={() => (zoom.value = undefined)} />
    </div>
  );
}

export function CutView(): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const element = canvas.current as HTMLCanvasElement;
    const resizing = new ResizeObserver(() => (viewSize.value = [element.clientWidth, element.clientHeight]));
    resizing.observe(element);
    const stops = [drawCutOn(element), listenOn(element), () => resizing.disconnect()];
    return () => stops.forEach((stop) => stop());
  }, []);
  const isPicking = tool.value === pick;
  useEffect(() => (isPicking ? followSelection() : undefined), [isPicking]);
  return (
    <div class="view">
      <canvas ref={canvas} id="cut" tabIndex={0} role="application" data-stage={stage} style={{ cursor: tool.value === pan ? "grab" : isPicking ? "default" : "crosshair" }}
        aria-label="The cut through the stone. The arrow keys move a pointer, and Enter starts and ends a stroke." />
      <svg aria-hidden>{isPicking && <Handles />}<TileCorners /><Trace /><Cursor /></svg>
      <ZoomControls />
    </div>
  );
}
