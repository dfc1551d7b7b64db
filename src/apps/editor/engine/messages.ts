// What passes between the page and its workers.
import type { Finding, MarbleMethods, PlainMethods } from "../../javascript/protocol.js";

/** One look of a scene. */
export interface Stone {
  text: string;
  seed?: string;
  until?: number;
}

export type Task =
  | { method: keyof PlainMethods; request: object }
  /** Without `text`, the stone has the same text as the one before. */
  | { method: keyof MarbleMethods; request: object; stone: Partial<Stone> };

export type ToWorker = { module: WebAssembly.Module } | Task;

export type FromWorker =
  | { progress: number }
  | { note: string }
  | { result: unknown }
  /** After any failure but a refusal, the worker is not to be trusted. */
  | { failure: string; isRefusal: boolean; findings: readonly Finding[] };
