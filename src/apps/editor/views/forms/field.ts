import type { KeyInfo, ScenePath, Tree } from "../../../javascript/protocol.js";
import { removal, setting, type Value } from "../../scene/tree.js";
import { edit, type Gesture } from "../../state/document.js";

/** One value of a scene, and the description of its key. */
export interface FieldProps {
  info: KeyInfo;
  label: string;
  path: ScenePath;
  /** Undefined if it is not written. */
  value: Tree | undefined;
  /** What a default length is multiplied by, to give the value that is in force. */
  unit: number;
}

export const write = (path: ScenePath, value: Value, gesture?: Gesture): Promise<void> => edit([setting(path, value)], gesture);

/** Whatever was typed is YAML, so any box takes a range or a list too. An empty box gives the default back. */
export function writeTyped({ path, value }: Pick<FieldProps, "path" | "value">, text: string): Promise<void> {
  const plain = text.trim().replace(/^(-?\d+),(\d+)$/, "$1.$2");
  return edit(plain ? [{ action: "set", path, text: plain }] : value === undefined ? [] : [removal(path)]);
}
