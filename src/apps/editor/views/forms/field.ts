import type { KeyInfo, ScenePath, Tree } from "../../../javascript/protocol.js";
import { removal, setting, type Value } from "../../scene/tree.js";
import { change, edit, type Gesture } from "../../state/document.js";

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

/** Takes 0,5 for 0.5. Throws where the comma could also separate thousands. */
export function withDecimalPoint(text: string): string {
  const plain = text.trim();
  if (/^-?[1-9]\d{0,2},\d{3}$/.test(plain)) throw new Error(`Write ${plain.replace(",", ".")} or ${plain.replace(",", "")}, since ${plain} could be either.`);
  return plain.replace(/^(-?\d+),(\d+)$/, "$1.$2");
}

/** Whatever was typed is YAML, so any box takes a range or a list too. An empty box gives the default back. */
export function writeTyped({ path, value }: Pick<FieldProps, "path" | "value">, text: string): Promise<void> {
  return change(() => {
    const plain = withDecimalPoint(text);
    return { edits: plain ? [{ action: "set", path, text: plain }] : value === undefined ? [] : [removal(path)] };
  });
}
