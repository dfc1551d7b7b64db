// Short messages at the foot of the stone.
import { signal } from "@preact/signals";

import { Abandoned } from "../engine/thread.js";

export const notices = signal<readonly string[]>([]);

export function dismiss(text: string): void {
  notices.value = notices.value.filter((other) => other !== text);
}

export function notify(text: string): void {
  if (notices.value.includes(text)) return;
  notices.value = [...notices.value.slice(-2), text];
  setTimeout(() => dismiss(text), 5000 + 40 * text.length);
}

/** Tells the user why some work failed, unless it was abandoned. */
export function report(error: unknown): void {
  if (!(error instanceof Abandoned)) notify(error instanceof Error ? error.message : String(error));
}
