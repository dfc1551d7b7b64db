// Notices and the scene's errors, over the stone.
import { X } from "lucide-preact";
import type { JSX } from "preact";

import type { Finding } from "../../javascript/protocol.js";
import { labelOf, stepHolding } from "../scene/steps.js";
import { edit, errors, tree, undo } from "../state/document.js";
import { dismiss, notices } from "../state/notices.js";
import { hide, select } from "../state/step-commands.js";
import { tab } from "../state/view.js";
import { Button } from "./controls.js";

function Problem({ first, all }: { first: Finding; all: readonly Finding[] }): JSX.Element {
  const step = stepHolding(tree.value, first.path);
  const faulty = all.flatMap(({ path }) => stepHolding(tree.value, path) ?? []);
  const isInText = tab.value === "text";
  const place = step?.info && !isInText ? `${labelOf(step)}: ` : first.line > 0 && `Line ${first.line}: `;
  const canFix = all.some(({ fix }) => fix);
  const cannotTile = !canFix && faulty.length === all.length && all.every(({ isAboutTiling }) => isAboutTiling);
  const names = all.map(({ path }, n) => `${path.includes("where") ? "the mask of " : ""}${faulty[n] ? labelOf(faulty[n]) : ""}`);
  const message = cannotTile && !isInText
    ? `These do not repeat, so the stone cannot tile with them: ${[...new Set(names)].join(", ")}.`
    : `${place || ""}${first.message}${all.length > 1 ? ` (and ${all.length - 1} more)` : ""}`;
  const showStep = (): void => {
    if (step?.info) select(step);
    tab.value = step?.info ? "steps" : "text";
  };
  return (
    <div class="problem" role="alert">
      <p>{message}<br /><span class="quiet">The picture is that of the last scene without errors.</span></p>
      {canFix && <Button label="Fix" onPress={() => edit([{ action: "fix" }])} />}
      {cannotTile && <Button label="Tile without those steps" onPress={() => hide(faulty)} />}
      {!isInText && <Button label={step?.info ? "Go to the step" : "Go to the text"} onPress={showStep} />}
      <Button label="Undo this" onPress={undo} />
    </div>
  );
}

export function Messages(): JSX.Element {
  const [first] = errors.value;
  return (
    <div class="messages" aria-live="polite">
      {notices.value.map((text) => <div key={text}><p>{text}</p><Button label="Dismiss" icon={X} onPress={() => dismiss(text)} /></div>)}
      {first && <Problem first={first} all={errors.value} />}
    </div>
  );
}
