// The steps of a scene, as the editor lists them.
import type { Edit, KeyInfo, ScenePath, StepInfo, Tree } from "../../javascript/protocol.js";
import { catalog } from "../engine/engine.js";
import { entriesOf, flagOf, isMap, startsWith, valueAt, wordOf, yamlOf, yamlOfTree, type Value } from "./tree.js";

export interface Step {
  path: ScenePath;
  /** The path of the map that holds its keys. */
  keysPath: ScenePath;
  /** As it stands in its list: a map of one word. */
  whole: Tree;
  word: string;
  keys: Tree | undefined;
  /** Undefined for an unknown word. */
  info: StepInfo | undefined;
  name: string | undefined;
  isEnabled: boolean;
  /** Its place in its list. The only step of a pattern may have no list. */
  index: number | undefined;
  /** The top-level step that it is, or is in. */
  time: number;
  parent: Step | undefined;
}

function stepOf(whole: Tree, path: ScenePath, parent: Step | undefined): Step {
  const [word = wordOf(whole) ?? "?", keys] = entriesOf(whole)[0] ?? [];
  const last = path.at(-1);
  return {
    path, keysPath: [...path, word], whole, word, keys, parent, time: path[1] as number,
    info: catalog.steps.find(({ name }) => name === word),
    name: wordOf(valueAt(keys, "name")),
    isEnabled: flagOf(valueAt(keys, "enabled")) ?? true,
    index: typeof last === "number" ? last : undefined,
  };
}

/** The steps of the scene, or of a group or a pattern in it, oldest first. */
export function stepsIn(tree: Tree | undefined, parent?: Step): Step[] {
  const path = [...(parent?.keysPath ?? []), "steps"];
  const list = valueAt(tree, ...path);
  if (Array.isArray(list)) return list.map((whole, n) => stepOf(whole, [...path, n], parent));
  return parent && isMap(list) ? [stepOf(list, path, parent)] : [];
}

export function stepAt(tree: Tree | undefined, path: ScenePath): Step | undefined {
  const whole = valueAt(tree, ...path);
  if (whole === undefined || path.length < 2) return undefined;
  const parentPath = path.slice(0, typeof path.at(-1) === "number" ? -3 : -2);
  return stepOf(whole, path, stepAt(tree, parentPath));
}

/** The innermost step that a value is in. */
export function stepHolding(tree: Tree | undefined, path: ScenePath, parent?: Step): Step | undefined {
  const step = stepsIn(tree, parent).find((own) => startsWith(path, own.path));
  return step ? stepHolding(tree, path, step) : parent;
}

export const sceneKey = (name: string): KeyInfo => catalog.sceneKeys.find((key) => key.name === name) as KeyInfo;
export const keyOf = (step: Step, name: string): KeyInfo | undefined => step.info?.keys.find((key) => key.name === name);

export const inWords = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1).replace(/[_-]/g, " ");
export const labelOf = (step: Step): string => step.name ?? inWords(step.word);

/** Whether a key may be written beside the others in its map. */
export function applies({ appliesIf }: KeyInfo, all: readonly KeyInfo[], map: Tree | undefined): boolean {
  if (!appliesIf) return true;
  const other = valueAt(map, appliesIf.key);
  if (appliesIf.test !== "isOneOf") return (other !== undefined) === (appliesIf.test === "isWritten");
  return appliesIf.values.includes(wordOf(other)?.toLowerCase() ?? all.find(({ name }) => name === appliesIf.key)?.defaultValue ?? "");
}

/** Pins a new step's random numbers. */
export const newId = (): string => (crypto.getRandomValues(new Uint32Array(1))[0] ?? 0).toString(36);

export const stepYaml = (word: string, keys: Record<string, Value | undefined>): string => `${word}: ${yamlOf(keys)}`;

/** A step of a block list has no braces around its word. */
export const yamlOfStep = (whole: Tree): string => yamlOfTree(whole).replace(/^\{(.*)\}$/s, "$1");

/** Throws if `steps` holds something else, which a new step must not replace. */
export function countOfSteps(tree: Tree | undefined): number {
  const list = valueAt(tree, "steps") ?? [];
  if (!Array.isArray(list)) throw new Error("The steps are not a list. Start each with a dash, in the Text tab.");
  return list.length;
}

/** Puts a step after all others, and gives its path. */
export function appending(tree: Tree | undefined, yaml: string): { edit: Edit; path: ScenePath } {
  const path = ["steps", countOfSteps(tree)];
  // A block list is easier to read than the brackets of an empty one.
  const edit: Edit = path[1] === 0 ? { action: "set", path: ["steps"], text: `- ${yaml}` } : { action: "insert", path, text: yaml };
  return { edit, path };
}
