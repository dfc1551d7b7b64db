import type { Signal } from "@preact/signals";
import type { LucideIcon } from "lucide-preact";

import type { Gesture } from "../state/document.js";
import type { Flat } from "../scene/space.js";

/** One press of the mouse, a pen or a finger on the cut, so far. */
export interface Stroke {
  gesture: Gesture;
  /** The same for the whole stroke, so that a random step keeps its look as it is drawn. */
  id: string;
  trail: readonly Flat[];
  start: Flat;
  end: Flat;
  /** False while the pointer has barely moved. */
  isDrag: boolean;
  isFinished: boolean;
  /** The size of a CSS pixel, in the scene's units. */
  pixel: number;
}

/** A control in the bar above the cut. A length is in half-sides of the bounds, so that it suits any scene. */
export type Option = { label: string } & (
  | { kind: "length" | "whole"; value: Signal<number>; min: number; max: number }
  | { kind: "flag"; value: Signal<boolean>; help: string }
  | { kind: "choice"; value: Signal<string>; choices: readonly string[] }
  | { kind: "text"; value: Signal<string>; suggestions?: readonly string[] }
  | { kind: "button"; press: () => Promise<void> }
  | { kind: "menu"; choices: readonly string[]; choose: (choice: string) => Promise<void> }
  | { kind: "ink" }
);

export interface Tool {
  name: string;
  shortcut: string;
  icon: LucideIcon;
  hint: string;
  options(): Option[];
  /** The radius of a ring around the pointer, in half-sides of the bounds. */
  cursor?: () => number;
  /** How the stroke is shown while it is made. */
  trace?: "path" | "brush" | "line" | "ring";
  /** Called as the stroke starts, whenever it grows, and as it ends. */
  draw?: (stroke: Stroke) => Promise<void> | void;
}
