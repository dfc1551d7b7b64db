import { Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";

import type { KeyInfo } from "../../javascript/protocol.js";
import { keyOf, labelOf, type Step } from "../scene/steps.js";
import { entriesOf, removal, valueAt } from "../scene/tree.js";
import { edit, selectedSteps } from "../state/document.js";
import { halfSide } from "../state/view.js";
import { addShapedMask, MASK_SHAPES } from "../tools/mask-shapes.js";
import { isLettering, reword } from "../tools/stamp.js";
import { Button, Menu, TextBox } from "./controls.js";
import { Form } from "./forms/form.js";
import { MaterialOfStep } from "./forms/material.js";

/** These have controls of their own. */
const ELSEWHERE = ["steps", "where", "enabled", "id"];

function Masks({ step, info }: { step: Step; info: KeyInfo }): JSX.Element {
  const [where, path] = [valueAt(step.keys, "where"), [...step.keysPath, "where"]];
  const masks = Array.isArray(where) ? where : where ? [where] : [];
  const section = useRef<HTMLElement>(null);
  const count = useRef(masks.length);
  useEffect(() => {
    if (masks.length > count.current) section.current?.lastElementChild?.scrollIntoView({ block: "nearest" });
    count.current = masks.length;
  });
  return (
    <section ref={section}>
      <header>
        <h3 title={info.help.replaceAll("`", "")}>Masks</h3>
        <Menu label="Add a mask" choices={Object.keys(MASK_SHAPES)} onChoose={addShapedMask} />
      </header>
      {masks.map((mask, n) => {
        const own = Array.isArray(where) ? [...path, n] : path;
        const shows = (key: KeyInfo): boolean => !!key.appliesIf || !!key.defaultValue || valueAt(mask, key.name) !== undefined;
        return (
          <fieldset key={n} aria-label={`Mask ${n + 1}`}>
            <Form keys={info.keys} path={own} map={mask} unit={halfSide.value} shows={shows} />
            <Button label="Remove this mask" icon={Trash2} isLabelled onPress={() => edit([removal(masks.length > 1 ? own : path)])} />
          </fieldset>
        );
      })}
    </section>
  );
}

export function StepForm(): JSX.Element {
  const [step, ...others] = selectedSteps.value;
  if (!step || others.length > 0) {
    return <p class="empty">{step ? `${others.length + 1} steps are selected.` : "Select a step to change it."}</p>;
  }
  if (!step.info || entriesOf(step.whole).length !== 1) return <p class="empty">This is no known step. Correct it in the Text tab.</p>;
  const [where, { keys }] = [keyOf(step, "where"), step.info];
  const inkAt = keys.findIndex(({ name }) => name === "ink");
  const keysOf = (shows: (key: KeyInfo, index: number) => boolean): JSX.Element =>
    <Form keys={keys} path={step.keysPath} map={step.keys} unit={halfSide.value} shows={shows} />;
  return (
    <div class="form" key={step.keysPath.join()} role="form" aria-label={labelOf(step)}>
      <h3>{labelOf(step)}{step.name !== undefined && <span class="quiet"> · {step.word}</span>}</h3>
      <p class="quiet">{step.info.summary.replaceAll("`", "")}</p>
      {isLettering(step) && <div class="row"><span>Words</span><TextBox label="Stamped words" value={step.name ?? ""} onCommit={(words) => reword(step, words)} /></div>}
      {keysOf((_, n) => n <= inkAt)}
      {inkAt >= 0 && <MaterialOfStep path={[...step.keysPath, "ink"]} />}
      {keysOf(({ name }, n) => n > inkAt && !ELSEWHERE.includes(name))}
      {where && <Masks step={step} info={where} />}
      <details><summary>Advanced</summary>{keysOf(({ name }) => name === "id")}</details>
    </div>
  );
}
