import start, { type Glue } from "marble3d:glue";

import { InputError } from "./errors.js";
import type { WorkOptions } from "./options.js";
import type { Bytes, Finding, MarbleMethods, PlainMethods, RequestOf, ResultOf } from "./protocol.js";

interface Answer {
  result: unknown;
  error?: { type: "input" | "other"; message: string; diagnostics: Finding[] };
  notes: string[];
}

/** One instance of the library. It works on the thread that calls it. */
export class Core {
  readonly #glue: Glue;
  readonly #report: number;
  #onProgress: ((fraction: number) => number) | undefined;

  private constructor(glue: Glue) {
    this.#glue = glue;
    this.#report = glue.addFunction((fraction) => this.#onProgress?.(fraction) ?? 0, "id");
  }

  static start(module: WebAssembly.Module): Promise<Core> {
    return new Promise((resolve, reject) => {
      start({
        instantiateWasm(imports, done) {
          WebAssembly.instantiate(module, imports).then(done, reject);
          return {};
        },
      }).then((glue) => resolve(new Core(glue)), reject);
    });
  }

  call<M extends keyof PlainMethods>(method: M, request: RequestOf<M>, monitor: WorkOptions = {}): ResultOf<M> {
    return this.#answer({ ...request, method }, monitor) as ResultOf<M>;
  }

  /** Works on a marble that "create" made. */
  sample<M extends keyof MarbleMethods>(marble: number, method: M, request: RequestOf<M>, monitor: WorkOptions = {}): ResultOf<M> {
    return this.#answer({ ...request, method, marble }, monitor) as ResultOf<M>;
  }

  #answer(request: object, monitor: WorkOptions): unknown {
    if (this.#onProgress) throw new InputError("a `progress` callback cannot start other work");
    const thrown: unknown[] = [];
    // No exception may pass through the C++, so it waits until the work has been cancelled.
    this.#onProgress = (fraction) => {
      try {
        monitor.progress?.(fraction);
      } catch (error) {
        thrown.push(error);
      }
      return thrown.length;
    };
    let answer: Answer;
    try {
      this.#send(request);
      answer = this.#receive(this.#glue._marble3dAnswer(this.#report));
    } finally {
      this.#onProgress = undefined;
      this.#glue._marble3dClearParts();
    }
    if (thrown.length > 0) throw thrown[0];
    for (const note of answer.notes) (monitor.note ?? console.warn)(note);
    if (answer.error?.type === "input") throw new InputError(answer.error.message, answer.error.diagnostics);
    if (answer.error) throw new Error(answer.error.message);
    return answer.result;
  }

  #send(request: object): void {
    const arrays: Uint8Array[] = [];
    const json = JSON.stringify(request, function (this: Record<string, unknown>, key, converted: unknown) {
      const value = this[key]; // Node's Buffer has converted itself by now.
      if (typeof value === "string") return value.toWellFormed();
      if (!ArrayBuffer.isView(value)) return converted;
      return { $bytes: arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength)) };
    });
    for (const part of [new TextEncoder().encode(json), ...arrays]) {
      const address = this.#glue._marble3dAddPart(part.length);
      if (address === 0) throw new InputError("there is not enough memory for so much input");
      this.#glue.HEAPU8.set(part, address);
    }
  }

  #receive(count: number): Answer {
    const part = (index: number): Bytes => {
      const address = this.#glue._marble3dPartData(index);
      return this.#glue.HEAPU8.slice(address, address + this.#glue._marble3dPartSize(index));
    };
    const withBytes = (_: string, value: { $bytes?: unknown } | null): unknown =>
      typeof value?.$bytes === "number" ? part(value.$bytes) : value;
    const json = new TextDecoder().decode(part(count - 1));
    return JSON.parse(json, count > 1 ? withBytes : undefined) as Answer;
  }
}
