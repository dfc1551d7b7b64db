import type { MarbleMethods, RequestOf, ResultOf } from "../../javascript/protocol.js";
import type { Stone } from "./messages.js";
import { Abandoned, Thread } from "./thread.js";

/** The most urgent comes first. */
export const Urgency = { preview: 0, cut: 1, solid: 2, thumbnail: 3, smoothing: 4 } as const;

export interface Order {
  urgency: number;
  /** Work that has not started is dropped as soon as this is aborted. */
  signal: AbortSignal;
}

interface Job extends Order {
  run: (thread: Thread) => Promise<void>;
  reject: (error: Error) => void;
}

/** A job that is no longer wanted may run for this long, since a new worker takes time to warm up. */
const PATIENCE_MS = 1000;

/** The workers that sample. Jobs are small, so a new edit waits for at most one of them. */
export class Pool {
  readonly size: number;
  readonly #idle: Thread[];
  #jobs: Job[] = [];

  constructor(module: WebAssembly.Module) {
    this.size = Math.min(Math.max(navigator.hardwareConcurrency, 1), 8);
    this.#idle = Array.from({ length: this.size }, () => new Thread(module));
  }

  sample<M extends keyof MarbleMethods>(order: Order, stone: Stone, method: M, request: RequestOf<M>): Promise<ResultOf<M>> {
    return new Promise((resolve, reject) => {
      this.#jobs.push({ ...order, reject, run: (thread) => thread.sample(stone, method, request).then(resolve, reject) });
      this.#dispatch();
    });
  }

  #dispatch(): void {
    if (this.#idle.length === 0) return;
    for (const job of this.#jobs) if (job.signal.aborted) job.reject(new Abandoned());
    this.#jobs = this.#jobs.filter((job) => !job.signal.aborted).sort((a, b) => a.urgency - b.urgency);
    for (const job of this.#jobs.splice(0, this.#idle.length)) void this.#run(job, this.#idle.pop() as Thread);
  }

  async #run(job: Job, thread: Thread): Promise<void> {
    const watchdog = setInterval(() => job.signal.aborted && thread.stop(), PATIENCE_MS);
    await job.run(thread);
    clearInterval(watchdog);
    this.#idle.push(thread);
    this.#dispatch();
  }
}
