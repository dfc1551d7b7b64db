// The mouse, pens, fingers and the keyboard on the cut.
import { signal } from "@preact/signals";

import { distance } from "../scene/space.js";
import { newId } from "../scene/steps.js";
import { cancel } from "../state/document.js";
import { report } from "../state/notices.js";
import { cut } from "../state/view.js";
import { grab } from "../tools/handles.js";
import type { Stroke } from "../tools/tool.js";
import { pan, pick, selectPainterOf, tool } from "../tools/tools.js";
import { moveView, viewport, viewSize } from "./cut-canvas.js";
import type { Pixel } from "./viewport.js";

const LEAST_DRAG_PIXELS = 5;

export const pointer = signal<Pixel | undefined>(undefined);
export const stroke = signal<Stroke | undefined>(undefined);

/** What a press does. It pans unless it draws. */
interface Press {
  first: Pixel;
  last: Pixel;
  isDrag: boolean;
  draw?: (stroke: Stroke) => Promise<void> | void;
  click?: () => Promise<void>;
}

let press: Press | undefined;

function drawWith(changes: Partial<Stroke>): void {
  if (!stroke.value) return;
  stroke.value = { ...stroke.value, ...changes };
  Promise.resolve(press?.draw?.(stroke.value)).catch(report);
}

function begin(at: Pixel, { pans = false, reach = 10 } = {}): void {
  const [start, pixel] = [viewport.value.placeAt(at), 1 / viewport.value.scale];
  const active = pans ? pan : tool.value;
  const grabbed = active === pick ? grab(start, reach * pixel) : undefined;
  press = { first: at, last: at, isDrag: false, draw: grabbed?.draw ?? active.draw };
  if (active === pick && !grabbed?.isOnHandle) press.click = () => selectPainterOf(cut.value.pointAt(start));
  if (press.draw) stroke.value = { gesture: {}, id: newId(), trail: [start], start, end: start, isDrag: false, isFinished: false, pixel };
  drawWith({});
}

function moveTo(at: Pixel): void {
  pointer.value = at;
  if (!press) return;
  press.isDrag ||= distance(press.first, at) > LEAST_DRAG_PIXELS;
  if (!press.isDrag || distance(press.last, at) < 1) return;
  const end = viewport.value.placeAt(at);
  if (stroke.value) drawWith({ end, trail: [...stroke.value.trail, end], isDrag: true });
  else moveView(press.last, at);
  press.last = at;
}

function finish(): void {
  drawWith({ isFinished: true });
  if (!press?.isDrag) press?.click?.().catch(report);
  press = stroke.value = undefined;
}

/** False if there was no stroke to take back. */
export function abandonStroke(): boolean {
  const gesture = stroke.value?.gesture;
  press = stroke.value = undefined;
  if (gesture) void cancel(gesture);
  return gesture !== undefined;
}

/** The arrow keys move a pointer, and Enter presses and releases it. */
function onKeyDown(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const [x, y] = pointer.value ?? [viewSize.value[0] / 2, viewSize.value[1] / 2];
  const stride = event.shiftKey ? 40 : 8;
  const move = { ArrowLeft: [-stride, 0], ArrowRight: [stride, 0], ArrowUp: [0, -stride], ArrowDown: [0, stride] }[event.key] as Pixel | undefined;
  if (move) moveTo([x + move[0], y + move[1]]);
  else if (event.key === "Enter" && press) finish();
  else if (event.key === "Enter") begin((pointer.value = [x, y]));
  else return;
  event.preventDefault();
}

/** Gives a function that stops it. */
export function listenOn(element: HTMLElement): () => void {
  const listening = new AbortController();
  const on = <K extends keyof HTMLElementEventMap>(type: K, listener: (event: HTMLElementEventMap[K]) => void, target: EventTarget = element): void =>
    target.addEventListener(type, listener as EventListener, { signal: listening.signal, passive: false });
  const pixelOf = ({ clientX, clientY }: MouseEvent): Pixel => {
    const { left, top } = element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const down = new Map<number, Pixel>();
  let isSpaceDown = false;
  let isPenDown = false;

  on("pointerdown", (event) => {
    // A hand rests on the screen while its pen draws.
    if (event.button > 1 || (isPenDown && event.pointerType === "touch")) return;
    isPenDown = event.pointerType === "pen";
    if (isPenDown) down.clear();
    element.setPointerCapture(event.pointerId);
    down.set(event.pointerId, pixelOf(event));
    abandonStroke();
    const reach = event.pointerType === "touch" ? 24 : 10;
    if (down.size === 1) begin(pixelOf(event), { pans: event.button === 1 || isSpaceDown, reach });
  });
  on("pointermove", (event) => {
    const [now, before] = [pixelOf(event), down.get(event.pointerId)];
    if (!before && down.size > 0) return;
    if (before) down.set(event.pointerId, now);
    const other = [...down].find(([id]) => id !== event.pointerId)?.[1];
    if (!before || !other) return moveTo(now);
    const between = (one: Pixel): Pixel => [(one[0] + other[0]) / 2, (one[1] + other[1]) / 2];
    moveView(between(before), between(now), Math.max(distance(now, other), 1) / Math.max(distance(before, other), 1));
  });
  for (const [type, end] of [["pointerup", finish], ["pointercancel", abandonStroke]] as const) {
    on(type, ({ pointerId }) => {
      if (!down.delete(pointerId)) return;
      isPenDown = false;
      end();
    });
  }
  on("pointerleave", () => (pointer.value = undefined));
  on("wheel", (event) => {
    event.preventDefault();
    // A pinch on a touchpad comes as small steps with the control key.
    const amount = event.deltaY * (event.deltaMode === 0 ? 1 : 30) * (event.ctrlKey ? 0.01 : 0.002);
    moveView(pixelOf(event), pixelOf(event), Math.exp(-Math.min(Math.max(amount, -0.5), 0.5)));
  });
  on("keydown", onKeyDown);
  for (const type of ["keydown", "keyup"] as const) on(type, ({ key }) => key === " " && (isSpaceDown = type === "keydown"), window);
  on("blur", () => (isSpaceDown = false), window);
  return () => listening.abort();
}
