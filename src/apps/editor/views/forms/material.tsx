// An ink's roughness, metalness and other properties.
import { useSignal } from "@preact/signals";
import { ChevronDown, ChevronRight } from "lucide-preact";
import type { JSX } from "preact";

import type { ScenePath } from "../../../javascript/protocol.js";
import { isKeyword, naming, withMaterial } from "../../scene/ink-edits.js";
import { sceneKey } from "../../scene/steps.js";
import { isMap, setting, valueAt, wordOf } from "../../scene/tree.js";
import { change, tree } from "../../state/document.js";
import { Button } from "../controls.js";
import { Form } from "./form.js";

export function MaterialForm({ name }: { name: string }): JSX.Element | null {
  const [path, value] = [["inks", name], valueAt(tree.value, "inks", name)];
  return isMap(value) ? <fieldset aria-label={name}><Form keys={sceneKey("inks").keys} path={path} map={value} unit={1} /></fieldset> : null;
}

/** For the ink at this path. A plain colour first becomes a named ink. */
export function MaterialOfStep({ path }: { path: ScenePath }): JSX.Element | null {
  const isOpen = useSignal(false);
  const word = wordOf(valueAt(tree.value, ...path));
  if (word === undefined || isKeyword(word)) return null;
  const isShown = isOpen.value && isMap(valueAt(tree.value, "inks", word));
  const toggle = async (): Promise<void> => {
    if (!isShown) {
      await change((before) => {
        const { name, edits } = naming(before.tree, word);
        return { edits: name === word ? [] : [...edits, setting(path, name)] };
      });
      await change((before) => ({ edits: withMaterial(before.tree, wordOf(valueAt(before.tree, ...path)) ?? "") }));
    }
    isOpen.value = !isShown;
  };
  return (
    <>
      <Button label="Metal and roughness of this ink" icon={isShown ? ChevronDown : ChevronRight} isLabelled onPress={toggle} />
      {isShown && <><MaterialForm name={word} /><p class="quiet">Every step with this ink changes. Metal and roughness show in the 3D view.</p></>}
    </>
  );
}
