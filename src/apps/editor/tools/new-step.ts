// What the tools that add a step share.
import { computed, signal } from "@preact/signals";

import type { Triple } from "../../javascript/protocol.js";
import { lightnessOf, swatchOf } from "../scene/colors.js";
import { naming } from "../scene/ink-edits.js";
import { simplified, tidy, wordOrTriple, type Flat } from "../scene/space.js";
import { appending, stepYaml } from "../scene/steps.js";
import { entriesOf, rounded, valueAt, wordOf, type Value } from "../scene/tree.js";
import { change, shown, until } from "../state/document.js";
import { cut, halfSide, tiledAxes } from "../state/view.js";
import type { Option, Stroke } from "./tool.js";

export const chosenInk = signal<string | undefined>(undefined);

export const namedInks = computed(() => entriesOf(valueAt(shown.value.tree, "inks")).map(([, , name]) => name));

/** A colour, or an ink that this scene has. Until one is chosen, it is the first that stands out from the background. */
export const ink = computed(() => {
  const chosen = chosenInk.value;
  if (chosen && (chosen.startsWith("#") || namedInks.value.includes(chosen))) return chosen;
  const lightnessOfInk = (name = ""): number => lightnessOf(swatchOf(name, shown.value.facts.inks) ?? "#ffffff");
  const ground = lightnessOfInk(wordOf(valueAt(shown.value.tree, "background")));
  const standsOut = (name: string): boolean => Math.abs(lightnessOfInk(name) - ground) > 80;
  return [...namedInks.value, "#1d3557"].find(standsOut) ?? "#f2ecdf";
});

export const goesThrough = signal(true);
export const inkOption: Option = { kind: "ink", label: "Ink" };
export const throughOption: Option = {
  kind: "flag", label: "Right through", value: goesThrough, help: "Acts alike at every depth, as in paper marbling. Otherwise it acts only near the cut.",
};

export const pointAt = (place: Flat): Triple => tidy(cut.value.pointAt(place), halfSide.value);
export const lengthOf = (halfSides: number): number => rounded(halfSides * halfSide.value, 3);
export const pathOf = ({ trail, pixel }: Stroke, pixels: number): Triple[] => simplified(trail, pixels * pixel).map(pointAt);

/** The unit vector on the cut that is at this angle, in radians, from its right. */
export const directionAt = (angle: number): Value => wordOrTriple(tidy(cut.value.pointAt([Math.cos(angle), Math.sin(angle)], 0), 1));

/** A stroke that is nearly level or upright was meant to be. In a stone that tiles, it has to be. */
export function angleOf({ start, end }: Stroke): number {
  const angle = Math.atan2(end[1] - start[1], end[0] - start[0]);
  const square = Math.round(angle / (Math.PI / 2)) * (Math.PI / 2);
  return Math.abs(angle - square) < 0.06 || tiledAxes.value.includes(true) ? square : angle;
}

/** A new step goes on top, so it lands just under the pointer. */
export function addStep({ gesture, id }: Stroke, word: string, keys: Record<string, Value | undefined>): Promise<void> {
  until.value = undefined;
  // The stroke's own new ink must not become the usual one while it is drawn.
  if (keys.ink !== undefined && ink.value.startsWith("#")) chosenInk.value = ink.value;
  return change(({ tree }) => {
    // A colour becomes a named ink, so that it has a swatch and can be given a material.
    const named = typeof keys.ink === "string" ? naming(tree, keys.ink) : undefined;
    const { edit, path } = appending(tree, stepYaml(word, { ...keys, ...(named && { ink: named.name }), id }));
    return { edits: [...(named?.edits ?? []), edit], select: [path] };
  }, gesture);
}
