// The library's workers. The page itself never runs the library, so no scene can freeze it.
import { compileModule } from "../../javascript/binary.js";
import type { Catalog } from "../../javascript/protocol.js";
import { Pool } from "./pool.js";
import { Thread } from "./thread.js";

export let pool: Pool;
/** Edits and checks the text, and answers questions about points. */
export let scribe: Thread;
export let catalog: Catalog;
export let newThread: () => Thread;

/** Call this before anything else uses the values above. */
export async function startEngine(): Promise<void> {
  const module = await compileModule();
  newThread = () => new Thread(module);
  scribe = newThread();
  pool = new Pool(module);
  catalog = await scribe.call("catalog", {});
}
