// Notices and the scene's errors, over the stone.
import { X } from "lucide-preact";
import type { JSX } from "preact";

import type { Finding } from "../../javascript/protocol.js";
import { labelOf, stepHolding, type Step } from "../scene/steps.js";
import { edit, errors, tree, undo } from "../state/document.js";
import { dismiss, notices } from "../state/notices.js";
import { hide, select } from "../state/step-commands.js";
import { tab } from "../state/view.js";
import { Button } from "./controls.js";

/** Each finding is about the step with the same index. */
function whyNoTiling(findings: readonly Finding[], steps: readonly Step[]): string {
  const names = steps.map((step, n) => (findings[n]?.path.includes("where") ? `the mask of ${labelOf(step)}` : labelOf(step)));
  return `These do not repeat, so the stone cannot tile with them: ${[...new Set(names)].join(", ")}.`;
}

function inBrief({ line, message }: Finding, others: number, step: Step | undefined): string {
  const place = step?.info ? `${labelOf(step)}: ` : line > 0 ? `Line ${line}: ` : "";
  return place + message + (others > 0 ? ` (and ${others} more)` : "");
}

function Problem({ first, all }: { first: Finding; all: readonly Finding[] }): JSX.Element {
  const step = stepHolding(tree.value, first.path);
  const faulty = all.flatMap(({ path }) => stepHolding(tree.value, path) ?? []);
  const isInText = tab.value === "text";
  const canFix = all.some(({ fix }) => fix);
  const cannotTile = !canFix && faulty.length === all.length && all.every(({ isAboutTiling }) => isAboutTiling);
  const message = cannotTile && !isInText ? whyNoTiling(all, faulty) : inBrief(first, all.length - 1, isInText ? undefined : step);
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
