import { Trash2 } from "lucide-preact";
import type { JSX } from "preact";

import type { KeyInfo } from "../../javascript/protocol.js";
import { middleOf, plus, tidy, times } from "../scene/space.js";
import { inWords, keyOf, labelOf, type Step } from "../scene/steps.js";
import { entriesOf, removal, rounded, valueAt, type Value } from "../scene/tree.js";
import { edit, selectedSteps } from "../state/document.js";
import { report } from "../state/notices.js";
import { bounds, cut, halfSide } from "../state/view.js";
import { addingMask } from "../tools/mask.js";
import { isLettering, reword } from "../tools/stamp.js";
import { Button, Select, TextBox } from "./controls.js";
import { choosePictureFile, Form } from "./forms/form.js";
import { MaterialOfStep } from "./forms/material.js";

/** The list of steps has controls of its own for these. */
const ELSEWHERE = ["steps", "where", "enabled"];

/** A first try at each shape of mask, for the user to adjust. */
const NEW_MASKS: Record<string, () => Value | Promise<Value | undefined>> = {
  Ball: () => ({ radius: rounded(halfSide.value / 2) }),
  Box: () => ({ min: around([-1, -1, -2]), max: around([1, 1, 2]) }),
  "One side": () => ({ side: cut.value.right }),
  Band: () => ({ path: [around(times(cut.value.right, -2)), around(times(cut.value.right, 2))], axis: cut.value.axis, radius: rounded(halfSide.value / 6) }),
  Patches: () => ({ clouds: {} }),
  Picture: () => choosePictureFile().then((file) => file && { picture: { file } }),
};

const around = (halves: readonly [number, number, number]): Value => tidy(plus(middleOf(bounds.value), times(halves, halfSide.value / 2)), halfSide.value);

function Masks({ step, info }: { step: Step; info: KeyInfo }): JSX.Element {
  const [where, path] = [valueAt(step.keys, "where"), [...step.keysPath, "where"]];
  const masks = Array.isArray(where) ? where : where ? [where] : [];
  const add = async (shape: string): Promise<void> => {
    const mask = await NEW_MASKS[shape]?.();
    if (mask) await edit([addingMask(step, mask)]);
  };
  return (
    <section>
      <header>
        <h3 title={info.help.replaceAll("`", "")}>Masks</h3>
        <Select label="Add a mask" value="" key={masks.length} onChoose={(shape) => add(shape).catch(report)}
          choices={[["", "Add a mask…"], ...Object.keys(NEW_MASKS).map((shape) => [shape, shape] as const)]} />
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
      <h3>{inWords(step.word)}</h3>
      <p class="quiet">{step.info.summary.replaceAll("`", "")}</p>
      {isLettering(step) && <div class="row"><span>Words</span><TextBox label="Stamped words" value={step.name ?? ""} onCommit={(words) => reword(step, words)} /></div>}
      {keysOf((_, n) => n <= inkAt)}
      {inkAt >= 0 && <MaterialOfStep path={[...step.keysPath, "ink"]} />}
      {keysOf(({ name }, n) => n > inkAt && !ELSEWHERE.includes(name))}
      {where && <Masks step={step} info={where} />}
    </div>
  );
}
