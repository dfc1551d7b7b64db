// The steps, newest on top, as layers are in a paint program.
import { computed, signal, useSignal } from "@preact/signals";
import { ChevronDown, ChevronRight, Contrast, Copy, Eye, EyeOff, FolderMinus, FolderPlus, GripVertical, MoveDown, MoveUp, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";

import type { ScenePath } from "../../javascript/protocol.js";
import { face } from "../drawing/cut-canvas.js";
import { catalog } from "../engine/engine.js";
import { swatchOf } from "../scene/colors.js";
import { inWords, labelOf, stepsIn, type Step } from "../scene/steps.js";
import { samePath, startsWith, valueAt, wordOf } from "../scene/tree.js";
import { errors, selectedSteps, selection, shown, tree } from "../state/document.js";
import * as commands from "../state/step-commands.js";
import { cut, stone } from "../state/view.js";
import { Button, COMMAND_KEY, Menu } from "./controls.js";
import { Thumbnail } from "./thumbnail.js";

const MOST_ROWS = 200;
/** The paths of the groups and patterns that are folded shut. */
const folded = signal<readonly string[]>([]);
/** Where a dragged step would land: a gap of a list, and the row that shows it. */
const landing = signal<{ list: ScenePath; gap: number; row: Step; side: "above" | "below" } | undefined>(undefined);

const holdsSelected = ({ keysPath }: Step): boolean => selection.value.some((path) => startsWith(path, keysPath));
const isOpen = (step: Step): boolean => !folded.value.includes(step.path.join()) || holdsSelected(step);

function toggleFolded(step: Step): void {
  const key = step.path.join();
  folded.value = isOpen(step) ? [...folded.value, key] : folded.value.filter((other) => other !== key);
  if (holdsSelected(step)) commands.select(step);
}

const depthOf = ({ parent }: Step): number => (parent ? depthOf(parent) + 1 : 0);

const rows = computed(() => {
  const under = (parent?: Step): Step[] =>
    stepsIn(tree.value, parent).reverse().flatMap((step) => [step, ...(isOpen(step) ? under(step) : [])]);
  const all = under();
  // A long list shows the rows around the selected one.
  const middle = all.findIndex(({ path }) => samePath(path, selection.value[0] ?? []));
  const first = Math.max(Math.floor(middle / (MOST_ROWS / 2)) * (MOST_ROWS / 2) - MOST_ROWS / 4, 0);
  return { listed: all.slice(first, first + MOST_ROWS), count: all.length };
});

/** The square in the middle of the face. */
const square = computed(() => {
  const { left, bottom, width, height } = face.value;
  const side = Math.min(width, height);
  return cut.value.regionOf({ left: left + (width - side) / 2, bottom: bottom + (height - side) / 2, width: side, height: side });
});

function landingAt({ clientX, clientY }: PointerEvent): typeof landing.value {
  const element = document.elementFromPoint(clientX, clientY)?.closest<HTMLElement>("[data-row]");
  const row = rows.value.listed[Number(element?.dataset.row)];
  if (!element || row?.index === undefined) return undefined;
  const { top, height } = element.getBoundingClientRect();
  if (clientY < top + height / 2) return { list: row.path.slice(0, -1), gap: row.index + 1, row, side: "above" };
  const inner = valueAt(row.keys, "steps");
  if (Array.isArray(inner) && isOpen(row)) return { list: [...row.keysPath, "steps"], gap: inner.length, row, side: "below" };
  return { list: row.path.slice(0, -1), gap: row.index, row, side: "below" };
}

/** A finger drags by the grip, so that the list can still be scrolled. */
function startDrag(start: PointerEvent, step: Step): void {
  if (start.button !== 0 || (start.pointerType === "touch" && !(start.target as Element).closest(".grip"))) return;
  const dragging = new AbortController();
  const end = ({ type }: PointerEvent): void => {
    if (landing.value && type === "pointerup") void commands.moveStep(step, landing.value.list, landing.value.gap);
    landing.value = undefined;
    dragging.abort();
  };
  addEventListener("pointermove", (event) => {
    if (landing.value || Math.abs(event.clientY - start.clientY) > 6) landing.value = landingAt(event);
  }, dragging);
  addEventListener("pointerup", end, dragging);
  addEventListener("pointercancel", end, dragging);
}

function Name({ step, onDone }: { step: Step; onDone: () => void }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current?.select(), []);
  const leave = ({ key, currentTarget }: JSX.TargetedKeyboardEvent<HTMLInputElement>): void => {
    if (key === "Escape") currentTarget.value = step.name ?? "";
    if (key === "Escape" || key === "Enter") currentTarget.closest<HTMLElement>("[role=tree]")?.focus();
  };
  return (
    <input ref={input} type="text" aria-label="Name of the step" defaultValue={step.name} placeholder={inWords(step.word)} onKeyDown={leave}
      onBlur={({ currentTarget }) => {
        void commands.setName(step, currentTarget.value);
        onDone();
      }} />
  );
}

/** Tells apart steps of one kind. */
function Ink({ step }: { step: Step }): JSX.Element | null {
  const word = wordOf(valueAt(step.keys, "ink"));
  const color = word && swatchOf(word, shown.value.facts.inks);
  return color ? <small><i style={{ background: color }} />{word}</small> : null;
}

function StepRow({ step, index, isRenaming, rename }: { step: Step; index: number; isRenaming: boolean; rename: (is: boolean) => void }): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const isSelected = selection.value.some((path) => samePath(path, step.path));
  useEffect(() => void (isSelected && element.current?.scrollIntoView({ block: "nearest" })), [isSelected]);
  const hasInner = valueAt(step.keys, "steps") !== undefined;
  const hasError = errors.value.some(({ path }) => startsWith(path, step.path));
  const classes = ["step", !step.isEnabled && "off", step.time >= (stone.value.until ?? Infinity) && "later", hasError && "faulty", landing.value?.row === step && landing.value.side];
  return (
    <div ref={element} id={`row-${index}`} data-row={index} role="treeitem" aria-selected={isSelected} aria-level={depthOf(step) + 1}
      aria-label={labelOf(step)} aria-expanded={hasInner ? isOpen(step) : undefined} class={classes.filter(Boolean).join(" ")}
      style={{ paddingLeft: 14 * depthOf(step) }} onPointerDown={(event) => !isRenaming && startDrag(event, step)} onDblClick={() => rename(true)}
      onClick={({ shiftKey, ctrlKey, metaKey }) => commands.select(step, shiftKey ? "range" : ctrlKey || metaKey ? "toggle" : "only")}>
      <span class="grip"><GripVertical size={14} aria-hidden /></span>
      {!step.parent && <Thumbnail stone={{ text: shown.value.text, until: step.time + 1 }} region={square.value} side={28} />}
      {isRenaming && isSelected ? <Name step={step} onDone={() => rename(false)} /> : <span class="name">{labelOf(step)}<Ink step={step} /></span>}
      {valueAt(step.keys, "where") !== undefined && <span class="badge" title="It has a mask"><Contrast size={14} aria-hidden /></span>}
      {hasInner && <Button label={`${isOpen(step) ? "Fold" : "Unfold"} ${labelOf(step)}`} icon={isOpen(step) ? ChevronDown : ChevronRight} onPress={() => toggleFolded(step)} />}
      <Button label={`${step.isEnabled ? "Hide" : "Show"} ${labelOf(step)}`} icon={step.isEnabled ? Eye : EyeOff} onPress={() => commands.toggleEnabled(step)} />
    </div>
  );
}

export function StepList(): JSX.Element {
  const isRenaming = useSignal(false);
  const { listed, count } = rows.value;
  const at = listed.findIndex(({ path }) => samePath(path, selection.value.at(-1) ?? []));
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget || event.altKey) return;
    const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const [step, next] = [listed[at], by && listed[Math.max(at + by, 0)]];
    if (next) commands.select(next, event.shiftKey ? "range" : "only");
    else if (step && (event.key === "F2" || event.key === "Enter")) isRenaming.value = true;
    else if (step && event.key === (isOpen(step) ? "ArrowLeft" : "ArrowRight")) toggleFolded(step);
    else if (step && event.key === " ") void commands.toggleEnabled(step);
    else return;
    event.preventDefault();
  };
  return (
    <div class="steps" role="tree" aria-label="Steps, newest first" aria-multiselectable tabIndex={0} onKeyDown={onKeyDown}
      aria-activedescendant={at < 0 ? undefined : `row-${at}`}>
      {listed.map((step, n) => <StepRow key={step.path.join()} step={step} index={n} isRenaming={isRenaming.value} rename={(is) => (isRenaming.value = is)} />)}
      {count === 0 && <p class="empty">The bath is empty. Click on it to drop ink.</p>}
      {count > listed.length && <p class="empty">{count - listed.length} more steps are in the Text tab.</p>}
    </div>
  );
}

export function StepActions(): JSX.Element {
  const [first] = selectedSteps.value;
  const add = (word: string): unknown => catalog.steps.filter(({ name }) => name === word).map(commands.addExample);
  return (
    <div class="actions" role="toolbar" aria-label="Actions on steps">
      <Menu label="Add a step" choices={catalog.steps.map(({ name }) => name)} onChoose={add} />
      <Button label="Move up" shortcut="Alt+↑" icon={MoveUp} disabled={!first} onPress={() => commands.nudgeSelected(1)} />
      <Button label="Move down" shortcut="Alt+↓" icon={MoveDown} disabled={!first} onPress={() => commands.nudgeSelected(-1)} />
      <Button label="Group" shortcut={`${COMMAND_KEY}G`} icon={FolderPlus} disabled={!first} onPress={commands.groupSelected} />
      <Button label="Ungroup" shortcut={`${COMMAND_KEY}Shift+G`} icon={FolderMinus} disabled={first?.word !== "group"} onPress={commands.ungroupSelected} />
      <Button label="Duplicate" shortcut={`${COMMAND_KEY}D`} icon={Copy} disabled={!first} onPress={commands.duplicateSelected} />
      <Button label="Delete" shortcut="Del" icon={Trash2} disabled={!first} onPress={commands.removeSelected} />
    </div>
  );
}
