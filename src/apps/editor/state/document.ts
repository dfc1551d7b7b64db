// The scene's text is the one state. Tools, forms and the text pane all change it here, in turn.
import { batch, computed, signal } from "@preact/signals";

import type { Edit, Finding, SceneFacts, ScenePath, Tree } from "../../javascript/protocol.js";
import { scribe } from "../engine/engine.js";
import { Refusal } from "../engine/thread.js";
import { labelOf, stepAt, stepHolding } from "../scene/steps.js";
import { notify, report } from "./notices.js";

export interface Version {
  name: string;
  text: string;
  /** Names the draft that this version is saved in. Each scene that is opened gets another. */
  draft?: string;
  /** It is as it was opened, so it needs no draft. */
  isUntouched?: boolean;
  /** What undo or redo selects. */
  selection?: readonly ScenePath[];
}

/** A text, and what the library makes of it. */
export interface Snapshot extends Version {
  /** Undefined if the text is not YAML. */
  tree: Tree | undefined;
  /** Undefined if the scene has errors. */
  facts: SceneFacts | undefined;
  /** The errors or, if there are none, the notes and hints. */
  findings: readonly Finding[];
}

export type GoodSnapshot = Snapshot & { facts: SceneFacts };

export interface Change {
  edits: readonly Edit[];
  /** The steps to select afterwards. */
  select?: readonly ScenePath[];
}

/** Changes with the same gesture, such as one drag, each replace the one before and are undone together. */
export type Gesture = object;

const MOST_UNDO_LETTERS = 100e6;
const NOTHING: GoodSnapshot = {
  name: "", text: "{}", tree: null, findings: [],
  facts: { bounds: { min: [-1, -1, -1], max: [1, 1, 1] }, inks: [], seed: "0", stepCount: 0, tiledAxes: [false, false, false], diagnostics: [] },
};

export const current = signal<Snapshot>(NOTHING);
/** The newest snapshot without errors, which is the one that is drawn. */
export const shown = signal(NOTHING);
export const past = signal<readonly Version[]>([]);
export const future = signal<readonly Version[]>([]);
export const selection = signal<readonly ScenePath[]>([]);
/** The time at which the picture is stopped, if it is. */
export const until = signal<number | undefined>(undefined);

/** The forms keep the last tree while the text is not YAML. */
export const tree = computed(() => current.value.tree === undefined ? shown.value.tree : current.value.tree);
export const selectedSteps = computed(() => selection.value.flatMap((path) => stepAt(tree.value, path) ?? []));
export const errors = computed(() => current.value.findings.filter(({ severity }) => severity === "error"));

function findingsOf(error: unknown): readonly Finding[] {
  if (!(error instanceof Refusal)) throw error;
  if (error.findings.length > 0) return error.findings;
  return [{ severity: "error", file: "", line: 0, column: 0, message: error.message, path: [], isAboutTiling: false }];
}

/** Throws if an edit cannot be made. A text with errors is no failure. */
async function analyse(version: Version, edits: readonly Edit[] = []): Promise<Snapshot> {
  const { text } = version;
  let edited: Pick<Snapshot, "text" | "tree">;
  try {
    edited = await scribe.call("edit", { text, edits });
  } catch (error) {
    if (edits.length > 0) throw error;
    return { ...version, tree: undefined, facts: undefined, findings: findingsOf(error) };
  }
  const after = { ...version, tree: edited.tree, text: edits.length > 0 ? edited.text : text };
  try {
    const facts = await scribe.call("check", { text: after.text });
    return { ...after, facts, findings: facts.diagnostics };
  } catch (error) {
    return { ...after, facts: undefined, findings: findingsOf(error) };
  }
}

function show(snapshot: Snapshot): void {
  current.value = snapshot;
  if (snapshot.facts) shown.value = snapshot as GoodSnapshot;
}

export const versionOf = ({ name, text, draft, isUntouched }: Version): Version => ({ name, text, draft, isUntouched, selection: selection.peek() });

function remember(version: Version): void {
  let letters = 0;
  const all = [...past.value, versionOf(version)];
  past.value = all.slice(all.findLastIndex(({ text }) => (letters += text.length) > MOST_UNDO_LETTERS) + 1);
  future.value = [];
}

interface Turn {
  gesture: Gesture | undefined;
  work: () => Promise<void>;
  done: () => void;
}

/** Whether some changes are yet to be made. */
export const isBusy = signal(false);
const turns: Turn[] = [];
/** The latest gesture, and how things stood before it. */
let ongoing: { gesture: Gesture; before: Snapshot; future: readonly Version[] } | undefined;

/** Runs the work after all that came before. Of one gesture's waiting turns, only the last is run. */
function takeTurn(work: () => Promise<void>, gesture?: Gesture): Promise<void> {
  return new Promise((done) => {
    if (gesture && turns.length > 1 && turns.at(-1)?.gesture === gesture) turns.pop()?.done();
    if (turns.push({ gesture, work, done }) === 1) void runTurns();
  });
}

async function runTurns(): Promise<void> {
  isBusy.value = true;
  for (let turn = turns[0]; turn; turns.shift(), turn = turns[0]) {
    await turn.work().catch(report);
    turn.done();
  }
  isBusy.value = false;
}

function revise(make: (before: Snapshot) => Promise<[Snapshot, (() => void)?] | undefined>, gesture: Gesture = {}): Promise<void> {
  return takeTurn(async () => {
    const goesOn = ongoing?.gesture === gesture;
    const before = ongoing && goesOn ? ongoing.before : current.value;
    const [after, alsoDo] = (await make(before)) ?? [];
    if (!after) return;
    batch(() => {
      const isChanged = after.text !== before.text || after.name !== before.name;
      if (!goesOn && isChanged) {
        ongoing = { gesture, before, future: future.value };
        if (before !== NOTHING) remember(before);
      }
      show(isChanged && after.draft === before.draft ? { ...after, isUntouched: false } : after);
      alsoDo?.();
    });
  }, gesture);
}

/** Gives values that cannot tile the nearest that can, and says which steps that changed. */
async function madeToTile(snapshot: Snapshot): Promise<Snapshot> {
  const { findings, tree: own } = snapshot;
  if (snapshot.facts || !findings.every(({ isAboutTiling }) => isAboutTiling) || !findings.some(({ fix }) => fix)) return snapshot;
  const names = new Set(findings.flatMap(({ fix, path }) => (fix && stepHolding(own, path)) || []).map(labelOf));
  notify(`Changed so that the stone can tile: ${[...names].join(", ") || "the scene"}.`);
  return analyse(snapshot, [{ action: "fix" }]);
}

/** Edits the scene. It is pinned first, so that nothing random changes under a slider. */
export function change(make: (before: Snapshot) => Change | undefined | Promise<Change | undefined>, gesture?: Gesture): Promise<void> {
  return revise(async (before) => {
    if (before.tree === undefined) throw new Error("The text has a syntax error. Correct it in the Text tab, or undo.");
    const made = await make(before);
    if (!made) return undefined;
    return [await madeToTile(await analyse(before, [{ action: "pin" }, ...made.edits])), () => (selection.value = made.select ?? selection.value)];
  }, gesture);
}

export const edit = (edits: readonly Edit[], gesture?: Gesture): Promise<void> => change(() => ({ edits }), gesture);

export function typeText(text: string, gesture: Gesture): Promise<void> {
  return revise(async (before) => [await analyse({ ...before, text })], gesture);
}

export function rename(name: string): Promise<void> {
  return revise((before) => Promise.resolve([{ ...before, name }]));
}

/** Replaces the scene with another, which is pinned unless it is being restored. Undo brings the earlier one back. */
export function load(version: Version, { isRestored = false } = {}): Promise<void> {
  return revise(async () => {
    const plain = await analyse(version);
    const after = plain.facts && !isRestored ? await analyse(plain, [{ action: "pin" }]).catch(() => plain) : plain;
    return [after, () => {
      selection.value = [];
      until.value = undefined;
    }];
  });
}

/** Takes back all that a gesture has changed. */
export function cancel(gesture: Gesture): Promise<void> {
  return takeTurn(() => {
    if (ongoing?.gesture !== gesture) return Promise.resolve();
    const { before, future: undone } = ongoing;
    ongoing = undefined;
    batch(() => {
      past.value = past.value.slice(0, -1);
      future.value = undone;
      show(before);
    });
    return Promise.resolve();
  }, gesture);
}

function travel(from: typeof past, to: typeof past): Promise<void> {
  return takeTurn(async () => {
    const version = from.value.at(-1);
    if (!version) return;
    const snapshot = await analyse(version);
    ongoing = undefined;
    batch(() => {
      from.value = from.value.slice(0, -1);
      to.value = [...to.value, versionOf(current.value)];
      show(snapshot);
      selection.value = version.selection ?? [];
    });
  });
}

export const undo = (): Promise<void> => travel(past, future);
export const redo = (): Promise<void> => travel(future, past);
/** Resolves once every change so far has been made. */
export const settled = (): Promise<void> => takeTurn(() => Promise.resolve());
