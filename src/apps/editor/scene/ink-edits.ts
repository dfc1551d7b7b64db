// Edits that concern an ink wherever it is used.
import type { Edit, Ink, KeyInfo, ScenePath, Tree } from "../../javascript/protocol.js";
import { catalog } from "../engine/engine.js";
import { lightnessOf, swatchOf } from "./colors.js";
import { stepsIn, type Step } from "./steps.js";
import { entriesOf, isMap, setting, valueAt, wordOf, yamlOf, yamlOfTree } from "./tree.js";

/** Words with a meaning of their own where an ink is expected. */
export const isKeyword = (word: string): boolean => /^(none|palette)$/i.test(word);

export function usesOfInk(tree: Tree | undefined, name: string): ScenePath[] {
  const among = (keys: readonly KeyInfo[], path: ScenePath): ScenePath[] => keys.filter(({ kind }) => kind === "ink" || kind === "inks").flatMap((key) => {
    const value = valueAt(tree, ...path, key.name);
    return Array.isArray(value) ? value.map((_, n) => [...path, key.name, n]) : [[...path, key.name]];
  });
  const under = (parent?: Step): ScenePath[] => stepsIn(tree, parent).flatMap((step) => [...among(step.info?.keys ?? [], step.keysPath), ...under(step)]);
  return [...among(catalog.sceneKeys, []), ...under()].filter((path) => wordOf(valueAt(tree, ...path))?.toLowerCase() === name.toLowerCase());
}

/** Adds an ink with a name that is free. */
export function addingInk(tree: Tree | undefined, color: string): { name: string; edits: Edit[] } {
  const inks = valueAt(tree, "inks");
  let number = entriesOf(inks).length + 1;
  while (valueAt(inks, `ink${number}`) !== undefined) ++number;
  const name = `ink${number}`;
  return { name, edits: [number > 1 ? setting(["inks", name], color) : { action: "set", path: ["inks"], text: `${name}: ${yamlOf(color)}` }] };
}

/** The named ink for a name or a colour, which is added if the scene has none. */
export function naming(tree: Tree | undefined, word: string): { name: string; edits: Edit[] } {
  const named = entriesOf(valueAt(tree, "inks"));
  const found = named.find(([, , name]) => name.toLowerCase() === word.toLowerCase()) ?? named.find(([, value]) => (valueAt(value, "color") ?? value) === word);
  return found ? { name: found[2], edits: [] } : addingInk(tree, word);
}

/** Only a map has room for more than a colour. */
export function withMaterial(tree: Tree | undefined, name: string): Edit[] {
  const value = valueAt(tree, "inks", name);
  return value === undefined || isMap(value) ? [] : [{ action: "set", path: ["inks", name], text: `{color: ${yamlOfTree(value)}}` }];
}

export function renamingInk(tree: Tree | undefined, name: string, newName: string): Edit[] {
  if (newName === "") throw new Error("An ink needs a name.");
  const isTaken = isKeyword(newName) || (newName.toLowerCase() !== name.toLowerCase() && usesOfInk(tree, newName).length > 0);
  if (isTaken) throw new Error(`“${newName}” means another ink already. Choose another name.`);
  return [...usesOfInk(tree, name).map((path) => setting(path, newName)), { action: "rename", path: ["inks", name], text: newName }];
}

/** Gives the named inks the colours of a palette in order of lightness, so that dark veins stay dark. Metals keep theirs. */
export function recolouring(tree: Tree | undefined, inks: readonly Ink[], palette: readonly string[]): Edit[] {
  const colors = palette.toSorted((a, b) => lightnessOf(a) - lightnessOf(b));
  const isMetal = (name: string): boolean => inks.some((ink) => ink.name === name && ink.metallic > 0.5);
  const named = entriesOf(valueAt(tree, "inks")).filter(([, , name]) => !isMetal(name)).sort((a, b) => lightnessOf(swatchOf(a[2], inks)) - lightnessOf(swatchOf(b[2], inks)));
  return named.map(([, value, name], n) => {
    const color = colors[Math.round((n * (colors.length - 1)) / Math.max(named.length - 1, 1))] ?? "#808080";
    return setting(isMap(value) ? ["inks", name, "color"] : ["inks", name], color);
  });
}
