// Exports come from the library's own writers, in a worker that cancelling ends.
import { signal } from "@preact/signals";
import { Zip, ZipPassThrough } from "fflate";

import type { Bytes, Files } from "../../javascript/protocol.js";
import { newThread } from "../engine/engine.js";
import { Abandoned, type Thread } from "../engine/thread.js";
import { settled } from "./document.js";
import { download, fileStem } from "./files.js";
import { stone } from "./view.js";

export interface ExportRequest {
  method: "sliceFiles" | "volumeFiles" | "shader";
  extension: string;
  options: Record<string, unknown>;
}

export interface ExportState {
  /** Undefined unless an export is running. */
  progress?: number;
  notes: readonly string[];
  saved?: string;
  failure?: string;
}

export const exporting = signal<ExportState>({ notes: [] });
let thread: Thread | undefined;

const update = (changes: Partial<ExportState>): void => void (exporting.value = { ...exporting.value, ...changes });

/** Most of these files are compressed already. The checksums are made in pieces, so that the page stays responsive. */
async function zipped(files: Files): Promise<Blob> {
  const PIECE = 4 << 20;
  const parts: Bytes[] = [];
  const zip = new Zip((_, part) => parts.push(part));
  for (const [name, bytes] of Object.entries(files)) {
    const entry = new ZipPassThrough(name);
    zip.add(entry);
    for (let at = 0; at === 0 || at < bytes.length; at += PIECE) {
      entry.push(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
      await new Promise((resume) => setTimeout(resume));
    }
  }
  zip.end();
  return new Blob(parts);
}

async function filesOf(worker: Thread, { method, extension, options }: ExportRequest): Promise<Files> {
  const file = fileStem() + extension;
  const monitor = {
    progress: (progress: number) => update({ progress }),
    note: (note: string) => update({ notes: [...exporting.value.notes, note] }),
  };
  if (method !== "shader") return worker.sample(stone.value, method, { ...options, file }, monitor);
  const { text, files } = await worker.sample(stone.value, method, { ...options, file }, monitor);
  return { [file]: new TextEncoder().encode(text), ...files };
}

export async function startExport(request: ExportRequest): Promise<void> {
  exporting.value = { progress: 0, notes: [] };
  const worker = (thread = newThread());
  try {
    await settled();
    const files = await filesOf(worker, request);
    const [only, ...others] = Object.entries(files);
    const [saved, content] = only && others.length === 0 ? only : [`${fileStem()}.zip`, await zipped(files)];
    if (thread !== worker) return;
    download(saved, content);
    update({ saved, progress: undefined });
  } catch (error) {
    if (!(error instanceof Abandoned)) update({ failure: (error as Error).message, progress: undefined });
  } finally {
    worker.stop();
  }
}

export function cancelExport(): void {
  thread?.stop();
  thread = undefined;
  exporting.value = { notes: [] };
}
