// Autosave. Each tab writes only a draft of its own, so tabs never overwrite each other.
import { effect, signal } from "@preact/signals";
import { createStore, delMany, set, values } from "idb-keyval";

import { newId } from "../scene/steps.js";
import { current, future, load, past, versionOf, type Version } from "./document.js";
import { notify } from "./notices.js";

export interface Draft extends Version {
  id: string;
  savedAt: number;
}

interface TabState {
  present: Version;
  past: readonly Version[];
  future: readonly Version[];
}

const MOST_DRAFTS = 40;
const TAB_KEY = "marble3d";
/** sessionStorage is synchronous, and holds about five million letters. */
const MOST_TAB_LETTERS = 1e6;
const store = createStore("marble3d", "drafts");

/** Newest first. */
export const drafts = signal<readonly Draft[]>([]);

export async function refreshDrafts(): Promise<void> {
  const all = (await values<Draft>(store).catch(() => [])).sort((a, b) => b.savedAt - a.savedAt);
  drafts.value = all.slice(0, MOST_DRAFTS);
  if (all.length > MOST_DRAFTS) await delMany(all.slice(MOST_DRAFTS).map((draft) => draft.id), store);
}

/** Opens another scene. The present one stays among the drafts. */
export async function openAsNew({ name, text }: Version): Promise<void> {
  const before = current.value;
  await load({ name, text, draft: newId(), isUntouched: true });
  if (!before.draft || before.isUntouched) return;
  notify(`“${before.name}” is kept in the gallery, under Your drafts.`);
  await refreshDrafts();
}

function saveInTab(present: Version): void {
  let letters = present.text.length;
  const recent = (all: readonly Version[]): Version[] => all.slice(all.findLastIndex(({ text }) => (letters += text.length) > MOST_TAB_LETTERS) + 1);
  // A long text is left to the draft.
  const text = present.text.length > MOST_TAB_LETTERS ? "" : present.text;
  const state: TabState = { present: { ...present, text }, future: recent(future.peek()), past: recent(past.peek()) };
  try {
    sessionStorage.setItem(TAB_KEY, JSON.stringify(state));
  } catch {
    // The draft is saved all the same.
  }
}

export function startAutosave(): void {
  let hasWarned = false;
  effect(() => {
    const { name, text, draft: id, isUntouched } = current.value;
    if (!id) return;
    saveInTab(versionOf(current.value));
    if (isUntouched && text.length <= MOST_TAB_LETTERS) return;
    set(id, { id, name, text, savedAt: Date.now() } satisfies Draft, store).catch(() => {
      if (!hasWarned) notify("This browser cannot keep drafts. Save your scene before you close the tab.");
      hasWarned = true;
    });
  });
}

function storedState(): TabState | undefined {
  try {
    return (JSON.parse(sessionStorage.getItem(TAB_KEY) ?? "null") as TabState | null) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Brings back what this tab had before a reload. False if it had nothing. */
export async function restoreTab(): Promise<boolean> {
  const state = storedState();
  if (!state) return false;
  if (state.present.text === "") await refreshDrafts();
  const text = state.present.text || drafts.value.find(({ id }) => id === state.present.draft)?.text;
  if (text === undefined) return false;
  // A duplicated tab starts with a copy of the other's state, and must not share its drafts.
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const suffix = newId();
  const own = (version: Version): Version => (navigation?.type === "reload" ? version : { ...version, draft: version.draft + suffix, isUntouched: true });
  await load(own({ ...state.present, text }), { isRestored: true });
  [past.value, future.value] = [state.past.map(own), state.future.map(own)];
  saveInTab(versionOf(current.value));
  return true;
}
