import type { CatalogEntry, Ink } from "../../javascript/protocol.js";

export const hexOf = ({ color }: Pick<Ink, "color">): string =>
  `#${color.slice(0, 3).map((level) => level.toString(16).padStart(2, "0")).join("")}`;

/** From 0 to 255. It is only good enough to put colours in order. */
export const lightnessOf = (hex = "#000000"): number =>
  [0.2, 0.7, 0.1].reduce((sum, weight, n) => sum + weight * parseInt(hex.slice(1 + 2 * n, 3 + 2 * n), 16), 0);

/** A built-in palette's text has one colour on each line. */
export const colorsOf = ({ text }: CatalogEntry): string[] => (text.match(/^[0-9a-f]{6}$/gim) ?? []).map((hex) => `#${hex}`);

/** What a colour input shows for an ink's name or a colour. The library has read each into `inks`. */
export function swatchOf(written: string, inks: readonly Ink[]): string | undefined {
  if (/^#[0-9a-f]{6}$/i.test(written)) return written.toLowerCase();
  const ink = inks.find(({ name }) => name.toLowerCase() === written.toLowerCase());
  return ink && hexOf(ink);
}
