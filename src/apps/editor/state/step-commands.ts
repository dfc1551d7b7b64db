// What can be done to whole steps.
import type { Edit, ScenePath, StepInfo, Tree } from "../../javascript/protocol.js";
import { scribe } from "../engine/engine.js";
import { appending, countOfSteps, newId, stepAt, stepsIn, yamlOfStep, type Step } from "../scene/steps.js";
import { entriesOf, removal, samePath, setting, startsWith, valueAt } from "../scene/tree.js";
import { change, edit, selectedSteps, selection, until, type Change, type Snapshot } from "./document.js";

const listOf = (step: Step): ScenePath => step.path.slice(0, -1);
const indexOf = (step: Step): number => step.index ?? 0;

/** Changes the selected steps, which are in one list. They are given oldest first. */
function changeSelected(make: (steps: Step[], first: Step, tree: Tree | undefined) => Change | undefined): Promise<void> {
  return change(({ tree }) => {
    const steps = selection.value.flatMap((path) => stepAt(tree, path) ?? []).sort((a, b) => indexOf(a) - indexOf(b));
    if (steps[0] && steps[0].index === undefined) throw new Error("This is the only step of its pattern. Select the pattern instead.");
    return steps[0] && make(steps, steps[0], tree);
  });
}

export function select(step: Step, how: "only" | "toggle" | "range" = "only"): void {
  const anchor = selectedSteps.value[0];
  if (how === "only" || !anchor || !samePath(listOf(anchor), listOf(step))) {
    selection.value = [step.path];
  } else if (how === "toggle") {
    const others = selection.value.filter((path) => !samePath(path, step.path));
    selection.value = others.length < selection.value.length ? others : [...others, step.path];
  } else {
    const span = indexOf(step) - indexOf(anchor);
    selection.value = Array.from({ length: Math.abs(span) + 1 }, (_, n) => [...listOf(step), indexOf(anchor) + n * Math.sign(span)]);
  }
}

export function addExample({ name, example }: StepInfo): Promise<void> {
  until.value = undefined;
  return change(({ tree }) => {
    const { edit: added, path } = appending(tree, `${name}: ${example}`);
    return { edits: [added, setting([...path, name, "id"], newId())], select: [path] };
  });
}

export function setName(step: Step, name: string): Promise<void> {
  const path = [...step.keysPath, "name"];
  return edit(name.trim() ? [setting(path, name.trim())] : step.name === undefined ? [] : [removal(path)]);
}

export const hide = (steps: readonly Step[]): Promise<void> => edit(steps.map(({ keysPath }) => setting([...keysPath, "enabled"], false)));
export const toggleEnabled = (step: Step): Promise<void> => (step.isEnabled ? hide([step]) : edit([removal([...step.keysPath, "enabled"])]));

export const removeSelected = (): Promise<void> =>
  changeSelected((steps) => ({ edits: steps.map(({ path }) => removal(path)).reverse(), select: [] }));

function insertion(list: ScenePath, index: number, yamls: string[]): Change {
  const paths = yamls.map((_, n) => [...list, index + n]);
  return { edits: paths.map((path, n) => ({ action: "insert", path, text: yamls[n] ?? "" })), select: paths };
}

export const duplicateSelected = (): Promise<void> =>
  changeSelected((steps, first) => insertion(listOf(first), Math.max(...steps.map(indexOf)) + 1, steps.map(({ whole }) => yamlOfStep(whole))));

export const copiedText = (): string =>
  selectedSteps.value.toSorted((a, b) => indexOf(a) - indexOf(b)).map(({ whole }) => `- ${yamlOfStep(whole)}\n`).join("");

/** Named inks that the scene lacks then show as errors, with their place. */
export function paste(text: string): Promise<void> {
  return change(async ({ tree }: Snapshot) => {
    const pasted = await scribe.call("edit", { text, edits: [] }).then((parsed) => parsed.tree, () => null);
    if (!Array.isArray(pasted) || !pasted.every((step) => entriesOf(step).length === 1)) throw new Error("The clipboard holds no steps.");
    const count = countOfSteps(tree);
    const { edits, select: added } = insertion(["steps"], count, pasted.map(yamlOfStep));
    return { edits: count === 0 ? [setting(["steps"], []), ...edits] : edits, select: added };
  });
}

/** Moves the steps, and not copies of them, so that their comments go along. */
export function grouping(steps: readonly Step[], first: Step): Change {
  const list = listOf(first);
  const place = Math.max(...steps.map(indexOf)) + 1;
  const placeholder = "- shift: {by: [0, 0, 0]}";
  const edits: Edit[] = [{ action: "insert", path: [...list, place], text: `group:\n  steps:\n    ${placeholder}` }];
  steps.forEach((step, n) => {
    edits.push({ action: "move", path: [...list, indexOf(step) - n], to: [...list, place - n, "group", "steps", n] });
  });
  const group = [...list, place - steps.length];
  return { edits: [...edits, removal([...group, "group", "steps", steps.length])], select: [group] };
}

export const groupSelected = (): Promise<void> => changeSelected(grouping);

export const ungroupSelected = (): Promise<void> =>
  changeSelected((_, group, tree) => {
    if (group.word !== "group" || !Array.isArray(valueAt(group.keys, "steps"))) throw new Error("Select a group to take apart.");
    const own = entriesOf(group.keys).map(([key]) => key).filter((key) => !["steps", "name", "id"].includes(key));
    if (own.length > 0) throw new Error(`Taking this group apart would lose its ${own.join(" and ")}. Reset that first.`);
    const paths = stepsIn(tree, group).map((_, n) => [...listOf(group), indexOf(group) + 1 + n]);
    const edits = paths.map((to): Edit => ({ action: "move", path: [...group.keysPath, "steps", 0], to }));
    return { edits: [...edits, removal(group.path)], select: paths.map((_, n) => [...listOf(group), indexOf(group) + n]) };
  });

/** Moves a step into a gap of a list. Gap n is before item n, as the list stands now. */
export function moveStep(step: Step, list: ScenePath, gap: number): Promise<void> {
  return change(() => {
    if (step.index === undefined || startsWith(list, step.path)) return undefined;
    const depth = step.path.length - 1;
    const isOwnList = samePath(list, listOf(step));
    const to = [...list, isOwnList && gap > step.index ? gap - 1 : gap];
    // Once the step has left, a later item of its list has a lower index.
    const shifts = !isOwnList && startsWith(list, listOf(step)) && (list[depth] as number) > step.index;
    const landed = shifts ? to.with(depth, (list[depth] as number) - 1) : to;
    return samePath(to, step.path) ? undefined : { edits: [{ action: "move", path: step.path, to }], select: [landed] };
  });
}

/** Moves the first selected step later (1) or earlier (-1) in its list. */
export const nudgeSelected = (by: 1 | -1): Promise<void> =>
  changeSelected((_, step, tree) => {
    const to = [...listOf(step), indexOf(step) + by];
    return valueAt(tree, ...to) === undefined ? undefined : { edits: [{ action: "move", path: step.path, to }], select: [to] };
  });
