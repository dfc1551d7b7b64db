// Reading a scene's values, and writing values as YAML.
import type { Edit, ScenePath, Tree, Triple } from "../../javascript/protocol.js";

type Entry = [plainKey: string, value: Tree, writtenKey: string];
/** A value that the editor makes. A key that is undefined is left out. */
export type Value = string | number | boolean | readonly Value[] | { [key: string]: Value | undefined };

export const isMap = (tree: Tree | undefined): tree is { entries: Entry[] } => typeof tree === "object" && !!tree && "entries" in tree && !Array.isArray(tree);
export const entriesOf = (tree: Tree | undefined): Entry[] => (isMap(tree) ? tree.entries : []);

export function valueAt(tree: Tree | undefined, ...path: ScenePath): Tree | undefined {
  return path.reduce<Tree | undefined>((inner, part) => {
    if (typeof part === "number") return Array.isArray(inner) ? inner[part] : undefined;
    return entriesOf(inner).find(([plain, , written]) => plain === part || written === part)?.[1];
  }, tree);
}

export const wordOf = (tree: Tree | undefined): string | undefined => (typeof tree === "string" ? tree : undefined);

export function numberOf(tree: Tree | undefined): number | undefined {
  return typeof tree === "string" && tree.trim() !== "" && Number.isFinite(Number(tree)) ? Number(tree) : undefined;
}

export function flagOf(tree: Tree | undefined): boolean | undefined {
  return typeof tree === "string" ? /^(true|yes|on)$/i.test(tree) : undefined;
}

export function tripleOf(tree: Tree | undefined): Triple | undefined {
  const [x, y, z] = Array.isArray(tree) && tree.length === 3 ? tree.map(numberOf) : [];
  return x === undefined || y === undefined || z === undefined ? undefined : [x, y, z];
}

export function triplesOf(tree: Tree | undefined): Triple[] | undefined {
  const triples = Array.isArray(tree) ? tree.map(tripleOf) : [undefined];
  return triples.every((triple) => triple !== undefined) ? triples : undefined;
}

/** Any text as one value. Only a simple word goes without quotes. */
function quoted(text: string): string {
  if (/^(-?[\w.]+)([+-][\w.]+)*$/.test(text) && !/^null$/i.test(text)) return text;
  // YAML takes these for line breaks or control codes, though JSON does not escape them.
  return JSON.stringify(text).replace(/[\u007f-\u009f\u2028\u2029\ufeff]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Few enough digits for a person to read. */
export const rounded = (number: number, digits = 4): number => Number(number.toPrecision(digits));

export function yamlOf(value: Value): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value !== "object") return String(value);
  if (Array.isArray(value)) return `[${(value as Value[]).map(yamlOf).join(", ")}]`;
  const pairs = Object.entries(value).flatMap(([key, inner]) => (inner === undefined ? [] : `${quoted(key)}: ${yamlOf(inner)}`));
  return `{${pairs.join(", ")}}`;
}

export function yamlOfTree(tree: Tree): string {
  if (tree === null) return "~";
  if (typeof tree === "string") return quoted(tree);
  if (Array.isArray(tree)) return `[${tree.map(yamlOfTree).join(", ")}]`;
  return `{${tree.entries.map(([, value, key]) => `${quoted(key)}: ${yamlOfTree(value)}`).join(", ")}}`;
}

export const setting = (path: ScenePath, value: Value): Edit => ({ action: "set", path, text: yamlOf(value) });
export const removal = (path: ScenePath): Edit => ({ action: "remove", path });

export const startsWith = (path: ScenePath, start: ScenePath): boolean => start.every((part, n) => part === path[n]);
export const samePath = (a: ScenePath, b: ScenePath): boolean => a.length === b.length && startsWith(a, b);
