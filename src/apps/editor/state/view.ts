// How the stone is being looked at. None of this is in the scene.
import { computed, signal } from "@preact/signals";

import type { Stone } from "../engine/messages.js";
import { clamp, Cut, dot, halfSideOf, middleOf, type Axis, type Flat } from "../scene/space.js";
import { keyOf, stepsIn } from "../scene/steps.js";
import { entriesOf } from "../scene/tree.js";
import { shown, until } from "./document.js";

export type Layout = "cut" | "both" | "solid";
export type Shape = "block" | "slab" | "ball" | "model";
export type Tab = "steps" | "inks" | "scene" | "text";

export const layout = signal<Layout>(innerWidth >= 1400 ? "both" : "cut");
export const shape = signal<Shape>("block");
export const tab = signal<Tab>("steps");
export const shelf = signal<"gallery" | "variations" | undefined>(undefined);
export const dialog = signal<"export" | "help" | "share" | undefined>(undefined);

export const axis = signal<Axis>("z");
/** By default the cut passes through the middle of the bounds. */
export const chosenDepth = signal<number | undefined>(undefined);

/** The place in the middle of the view, and CSS pixels for each unit. By default the whole face is in view. */
export const zoom = signal<{ center: Flat; scale: number } | undefined>(undefined);

/** A computed value that keeps its identity until its JSON changes, so that nothing is drawn again in vain. */
function stable<T>(compute: () => T): { readonly value: T } {
  const json = computed(() => JSON.stringify(compute()));
  return computed(() => JSON.parse(json.value) as T);
}

export const bounds = stable(() => shown.value.facts.bounds);
export const tiledAxes = stable(() => shown.value.facts.tiledAxes);
export const halfSide = computed(() => halfSideOf(bounds.value));

export const depthRange = computed(() => {
  const { normal } = new Cut(axis.value, 0);
  return { least: dot(bounds.value.min, normal), most: dot(bounds.value.max, normal), middle: dot(middleOf(bounds.value), normal) };
});

export const cut = computed(() => {
  const { least, most, middle } = depthRange.value;
  return new Cut(axis.value, clamp(chosenDepth.value ?? middle, least, most));
});

const text = computed(() => shown.value.text);
const time = computed(() => (until.value !== undefined && until.value < shown.value.facts.stepCount ? until.value : undefined));
export const stone = computed<Stone>(() => ({ text: text.value, until: time.value }));

/** A key that is the same for two stones only if they are alike. */
export interface Lineage {
  key: string;
  stepCount: number;
  /** The key of the stone without its top step, if that step only moves the stone or drops ink into it. */
  keyBeforeMotion?: string;
}

export const lineage = computed((): Lineage => {
  const steps = stepsIn(shown.value.tree);
  const others = entriesOf(shown.value.tree).filter(([key]) => key !== "steps");
  const keyAfter = (count: number): string => JSON.stringify([time.value, others, steps.slice(0, count).map(({ whole }) => whole)]);
  const top = steps.at(-1);
  const isMotion = top && !keyOf(top, "where") && time.value === undefined;
  return { key: keyAfter(steps.length), stepCount: steps.length, keyBeforeMotion: isMotion ? keyAfter(steps.length - 1) : undefined };
});

export function resetView(): void {
  chosenDepth.value = zoom.value = undefined;
}
