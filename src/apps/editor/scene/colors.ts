import type { CatalogEntry, Ink } from "../../javascript/protocol.js";

export const hexOf = ({ color }: Pick<Ink, "color">): string =>
  `#${color.slice(0, 3).map((level) => level.toString(16).padStart(2, "0")).join("")}`;

/** A built-in palette's text has one colour on each line. */
export const colorsOf = ({ text }: CatalogEntry): string[] => (text.match(/^[0-9a-f]{6}$/gim) ?? []).map((hex) => `#${hex}`);

/** What a colour input shows for an ink's name or a colour. The library has read each into `inks`. */
export function swatchOf(written: string, inks: readonly Ink[]): string | undefined {
  if (/^#[0-9a-f]{6}$/i.test(written)) return written.toLowerCase();
  const ink = inks.find(({ name }) => name.toLowerCase() === written.toLowerCase());
  return ink && hexOf(ink);
}
