// Completion in the text pane, from the library's description of every key.
import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";

import type { KeyInfo } from "../../javascript/protocol.js";
import { catalog } from "../engine/engine.js";
import { namedInks } from "../tools/new-step.js";

/**
 * The keys that enclose the end of a text, outermost first. The last is the key whose value is being written, if
 * `isValue`. Text that is being typed is seldom valid YAML, so this goes by indents and brackets alone.
 */
export function placeAtEndOf(text: string): { keys: string[]; isValue: boolean } {
  const open: { key: string; indent: number; depth: number }[] = [];
  const brackets: string[] = [];
  let isValue = false;
  const closeWhile = (isClosed: (entry: (typeof open)[number]) => boolean): void => {
    while (open.length > 0 && isClosed(open.at(-1) as (typeof open)[number])) open.pop();
  };
  for (const line of text.split("\n")) {
    const bare = line.replace(/"(\\.|[^"\\])*"|'[^']*'|(^|\s)#.*/g, '""');
    const indent = /^[\s-]*/.exec(bare)?.[0].length ?? 0;
    if (brackets.length === 0 && (bare.replace('""', "").trim() !== "" || text.endsWith(line))) {
      closeWhile((entry) => entry.indent >= indent);
      isValue = false;
    }
    for (const [token, key] of bare.matchAll(/([\w-]+)\s*:(?=\s|$)|[{}[\],]/g)) {
      if (key) open.push({ key: key.toLowerCase(), indent: brackets.length > 0 ? Infinity : indent, depth: brackets.length });
      else if (token === "{" || token === "[") brackets.push(token);
      else closeWhile((entry) => entry.depth >= brackets.length);
      if (token === "}" || token === "]") brackets.pop();
      isValue = !!key || brackets.at(-1) === "[";
    }
  }
  return { keys: open.map(({ key }) => key), isValue };
}

const STEPS = (): KeyInfo[] => catalog.steps.map(({ name, summary, keys }) => ({ name, help: summary, keys, kind: "map", choices: [] }) as unknown as KeyInfo);
const keysUnder = (key: KeyInfo): KeyInfo[] => (key.kind === "steps" ? STEPS() : key.keys);

function valuesOf({ kind, choices }: KeyInfo): string[] {
  if (kind === "flag" || kind === "axes") return ["true", "false", ...choices];
  if (kind === "palette") return catalog.palettes.map(({ name }) => name);
  return kind === "ink" || kind === "inks" ? [...namedInks.value, "palette", ...choices] : choices;
}

export function complete(context: CompletionContext): CompletionResult | null {
  const word = context.matchBefore(/[\w]*/);
  if (!word || (word.text === "" && !context.explicit)) return null;
  const { keys, isValue } = placeAtEndOf(context.state.sliceDoc(0, word.from));
  let known: KeyInfo[] = catalog.sceneKeys;
  let enclosing: KeyInfo | undefined;
  for (const name of keys) {
    // Under `inks` come the user's own names, and under each of those the keys of an ink.
    if (enclosing?.kind === "inkMap") [known, enclosing] = [enclosing.keys, undefined];
    else known = (enclosing = known.find((key) => key.name === name)) && enclosing.kind !== "inkMap" ? keysUnder(enclosing) : [];
  }
  const options: Completion[] = isValue && enclosing && enclosing.kind !== "steps"
    ? valuesOf(enclosing).map((label) => ({ label }))
    : known.map(({ name, help }) => ({ label: name, apply: `${name}: `, info: help.replaceAll("`", "") }));
  return { from: word.from, options, validFor: /^\w*$/ };
}
