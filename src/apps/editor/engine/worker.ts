// A worker: one instance of the library, which does one task at a time.
import { Core } from "../../javascript/core.js";
import { InputError } from "../../javascript/errors.js";
import type { Finding } from "../../javascript/protocol.js";
import type { FromWorker, Stone, Task, ToWorker } from "./messages.js";

const MOST_MARBLES = 3;
const send = (message: FromWorker, transfer: Transferable[] = []): void => postMessage(message, { transfer });

let text = "";
/** The compiled looks of `text`, oldest first. */
let marbles = new Map<string, number>();

/** A marble is released only after the next has been compiled, so that they can share the tables of their strokes. */
function marbleOf(core: Core, stone: Partial<Stone>): number {
  const key = `${stone.seed} ${stone.until}`;
  const stale = stone.text === undefined ? [] : [...marbles.values()];
  if (stone.text !== undefined) [text, marbles] = [stone.text, new Map<string, number>()];
  try {
    const marble = marbles.get(key) ?? core.call("create", { ...stone, text }).marble;
    marbles.set(key, marble);
    // The first look is that of the cut, and the others are mostly thumbnails.
    for (const [oldKey, old] of [...marbles].slice(1, 1 - MOST_MARBLES)) {
      marbles.delete(oldKey);
      stale.push(old);
    }
    return marble;
  } finally {
    for (const marble of stale) core.call("release", { marble });
  }
}

function perform(core: Core, task: Task): unknown {
  const monitor = { progress: (progress: number) => send({ progress }), note: (note: string) => send({ note }) };
  const request = task.request as never;
  return "stone" in task ? core.sample(marbleOf(core, task.stone), task.method, request, monitor) : core.call(task.method, request, monitor);
}

function buffersIn(value: unknown): ArrayBuffer[] {
  if (value instanceof Uint8Array) return [value.buffer as ArrayBuffer];
  return typeof value === "object" && value && !Array.isArray(value) ? Object.values(value).flatMap(buffersIn) : [];
}

let started: Promise<Core>;

async function answer(task: Task): Promise<void> {
  try {
    const result = perform(await started, task);
    send({ result }, buffersIn(result));
  } catch (error) {
    const isRefusal = error instanceof InputError;
    const failure = error instanceof Error ? error.message : String(error);
    send({ failure, isRefusal, findings: isRefusal ? (error.diagnostics as Finding[]) : [] });
  }
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if ("module" in data) started = Core.start(data.module);
  else void answer(data);
});
