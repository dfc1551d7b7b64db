import source from "marble3d:worker";

import type { WorkOptions } from "../../javascript/options.js";
import type { Finding, MarbleMethods, PlainMethods, RequestOf, ResultOf } from "../../javascript/protocol.js";
import type { FromWorker, Stone, Task } from "./messages.js";

/** The library has refused a scene or an option. */
export class Refusal extends Error {
  constructor(message: string, readonly findings: readonly Finding[] = []) {
    super(message);
  }
}

/** The work was no longer wanted. */
export class Abandoned extends Error {}

interface Waiting extends WorkOptions {
  task: () => Task;
  resolve: (result: unknown) => void;
  reject: (error: Error) => void;
  hasCrashed?: boolean;
}

/** file:// allows no worker from a file, but does allow one from a blob. */
const address = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));

/** A worker that does tasks in order. It holds no state that matters, so after a crash a new one tries again. */
export class Thread {
  #worker: Worker | undefined;
  #sentText: string | undefined;
  readonly #waiting: Waiting[] = [];

  constructor(private readonly module: WebAssembly.Module) {
    this.#worker = this.#start();
  }

  call<M extends keyof PlainMethods>(method: M, request: RequestOf<M>, monitor: WorkOptions = {}): Promise<ResultOf<M>> {
    return this.#add(() => ({ method, request }), monitor) as Promise<ResultOf<M>>;
  }

  sample<M extends keyof MarbleMethods>(stone: Stone, method: M, request: RequestOf<M>, monitor: WorkOptions = {}): Promise<ResultOf<M>> {
    return this.#add(() => {
      const text = stone.text === this.#sentText ? undefined : stone.text;
      this.#sentText = stone.text;
      return { method, request, stone: { ...stone, text } };
    }, monitor) as Promise<ResultOf<M>>;
  }

  /** Ends all work at once, and frees the worker's memory. The next task starts another worker. */
  stop(): void {
    this.#discardWorker();
    for (const { reject } of this.#waiting.splice(0)) reject(new Abandoned());
  }

  #start(): Worker {
    const worker = new Worker(address);
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.#receive(data);
    worker.onerror = (event) => this.#crash(event.message);
    worker.postMessage({ module: this.module });
    return worker;
  }

  #discardWorker(): void {
    if (this.#worker) this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker?.terminate();
    this.#worker = this.#sentText = undefined;
  }

  #add(task: () => Task, monitor: WorkOptions): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.#waiting.push({ ...monitor, task, resolve, reject }) === 1) this.#sendFirst();
    });
  }

  #sendFirst(): void {
    const first = this.#waiting[0];
    if (first) (this.#worker ??= this.#start()).postMessage(first.task());
  }

  #receive(message: FromWorker): void {
    const first = this.#waiting[0];
    if ("progress" in message) return first?.progress?.(message.progress);
    if ("note" in message) return first?.note?.(message.note);
    if ("result" in message) first?.resolve(message.result);
    else if (message.isRefusal) first?.reject(new Refusal(message.failure, message.findings));
    else return this.#crash(message.failure);
    this.#waiting.shift();
    this.#sendFirst();
  }

  #crash(reason: string): void {
    this.#discardWorker();
    const first = this.#waiting[0];
    if (first?.hasCrashed) this.#waiting.shift()?.reject(new Error(`The work failed twice: ${reason}`));
    else if (first) first.hasCrashed = true;
    this.#sendFirst();
  }
}
