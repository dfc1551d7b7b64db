import type { ScenePath } from "./protocol.js";

/** One error in a scene. */
export interface Diagnostic {
  readonly file: string;
  /** From 1. It is 0 if the error is about the whole scene. */
  readonly line: number;
  readonly column: number;
  readonly message: string;
  readonly path: ScenePath;
}

/** A fault in an argument or a scene. The message names the place and the cause. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    message: string,
    /** Every error in the scene's text. It is empty for other faults. */
    readonly diagnostics: readonly Diagnostic[] = [],
  ) {
    super(message);
  }
}
