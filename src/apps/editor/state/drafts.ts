// Autosave. Each tab writes only a draft of its own, so tabs never overwrite each other.
import { effect, signal } from "@preact/signals";
import { createStore, delMany, set, values } from "idb-keyval";

import { newId } from "../scene/steps.js";
import { current, load, past, type Version } from "./document.js";
import { notify } from "./notices.js";

export interface Draft extends Version {
  id: string;
  savedAt: number;
}

interface TabState extends Version {
  id: string;
  /** The text as it was opened, which needs no draft. */
  isUntouched: boolean;
  past: readonly Version[];
}

const MOST_DRAFTS = 40;
const TAB_KEY = "marble3d";
/** sessionStorage is synchronous, and holds about five million letters. */
const MOST_TAB_LETTERS = 1e6;
const store = createStore("marble3d", "drafts");

/** Newest first. */
export const drafts = signal<readonly Draft[]>([]);
let id = newId();
let untouched: string | undefined;

export async function refreshDrafts(): Promise<void> {
  const all = (await values<Draft>(store).catch(() => [])).sort((a, b) => b.savedAt - a.savedAt);
  drafts.value = all.slice(0, MOST_DRAFTS);
  if (all.length > MOST_DRAFTS) await delMany(all.slice(MOST_DRAFTS).map((draft) => draft.id), store);
}

/** Opens another scene. The present one stays among the drafts. */
export async function openAsNew(version: Version): Promise<void> {
  await load(version, { onLoaded: ({ text }) => ([id, untouched] = [newId(), text]) });
}

function saveInTab(version: Version): void {
  let letters = version.text.length;
  const recent = past.peek().slice(past.peek().findLastIndex(({ text }) => (letters += text.length) > MOST_TAB_LETTERS) + 1);
  const isUntouched = version.text === untouched;
  // A long text is left to the draft.
  const state: TabState = { ...version, text: version.text.length > MOST_TAB_LETTERS ? "" : version.text, id, isUntouched, past: recent };
  try {
    sessionStorage.setItem(TAB_KEY, JSON.stringify(state));
  } catch {
    // The draft is saved all the same.
  }
}

export function startAutosave(): void {
  let hasWarned = false;
  effect(() => {
    const { name, text } = current.value;
    saveInTab({ name, text });
    if (text === untouched && text.length <= MOST_TAB_LETTERS) return;
    untouched = undefined;
    set(id, { id, name, text, savedAt: Date.now() } satisfies Draft, store).catch(() => {
      if (!hasWarned) notify("This browser cannot keep drafts. Save your scene before you close the tab.");
      hasWarned = true;
    });
  });
}

/** Brings back what this tab had before a reload. False if it had nothing. */
export async function restoreTab(): Promise<boolean> {
  let state: TabState | null;
  try {
    state = JSON.parse(sessionStorage.getItem(TAB_KEY) ?? "null") as TabState | null;
  } catch {
    return false;
  }
  if (state?.text === "") await refreshDrafts();
  const text = state?.text || drafts.value.find((draft) => draft.id === state?.id)?.text;
  if (!state || text === undefined) return false;
  // A duplicated tab starts with a copy of the other's state, and must not share its draft.
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const isSameTab = navigation?.type === "reload";
  if (isSameTab) id = state.id;
  untouched = state.isUntouched || !isSameTab ? text : undefined;
  await load({ name: state.name, text }, { isRestored: true });
  past.value = state.past;
  return true;
}
