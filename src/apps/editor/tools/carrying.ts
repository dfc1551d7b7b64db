// Between the finished stone, where the user points, and the place that an older step has written.
import type { Edit, Triple } from "../../javascript/protocol.js";
import { scribe } from "../engine/engine.js";
import type { Stone } from "../engine/messages.js";
import { minus } from "../scene/space.js";
import { labelOf, stepsIn, stepYaml, yamlOfStep, type Step } from "../scene/steps.js";
import { setting, tripleOf, valueAt, wordOf } from "../scene/tree.js";
import { shown } from "../state/document.js";
import { notify } from "../state/notices.js";
import { stone } from "../state/view.js";

/** A group's mask moves with its offset. */
export const offsetOf = ({ word, keys }: Step): Triple => (word === "group" && tripleOf(valueAt(keys, "offset"))) || [0, 0, 0];

/** Inside a pattern, a point has a place in every copy. */
export const isInPattern = ({ parent }: Step): boolean => !!parent && (parent.word !== "group" || isInPattern(parent));

/** The library knows only top-level steps. So in this stone, the steps inside some groups follow those groups at the top level. */
interface Unfolded {
  stone: Stone;
  /** The written step that each top-level step stands for. */
  steps: readonly Step[];
}

/** Lifts the steps of a group from this index on, and all that follows the group in the groups around it. */
async function unfold(group: Step | undefined, from: number): Promise<Unfolded> {
  const [{ tree }, { text, until }] = [shown.value, stone.value];
  if (!group) return { stone: stone.value, steps: stepsIn(tree) };
  const lifted: [Step, yaml: string][] = [];
  for (let own: Step | undefined = group, first = from; own; first = (own.index ?? 0) + 1, own = own.parent) {
    lifted.push(...stepsIn(tree, own).slice(first).map((step): [Step, string] => [step, yamlOfStep(step.whole)]));
    lifted.push([own, stepYaml("shift", { by: offsetOf(own) })]);
  }
  const edits = lifted.flatMap(([{ word, keys }, yaml], n): Edit[] => {
    const path = ["steps", group.time + 1 + n];
    // Only in a group can the gaps between fragments be left empty.
    const hasGaps = word === "fragments" && wordOf(valueAt(keys, "ink"))?.toLowerCase() === "none";
    return [{ action: "insert", path, text: yaml }, ...(hasGaps ? [setting([...path, word, "ink"], "white")] : [])];
  });
  return {
    stone: { text: (await scribe.call("edit", { text, edits })).text, until: until === undefined ? undefined : until + lifted.length },
    steps: stepsIn(tree).toSpliced(group.time + 1, 0, ...lifted.map(([step]) => step)),
  };
}

const flat = (points: readonly Triple[]): Float64Array => Float64Array.from(points.flat());

async function carry(own: Stone, points: readonly Triple[], from: number, to: number): Promise<{ point: Triple; creator: number }[]> {
  const carried = await scribe.sample(own, "carry", { points: flat(points), from, to });
  const places = new Float64Array(carried.points.buffer);
  return Array.from(new Int32Array(carried.creators.buffer), (creator, n) => ({ point: [...places.subarray(3 * n, 3 * n + 3)] as unknown as Triple, creator }));
}

/** Carries points through all that happens after one step, in the stone as it is when this is made. */
export class Carrier {
  readonly #unfolded: Promise<Unfolded>;

  constructor(private readonly step: Step) {
    this.#unfolded = unfold(step.parent, (step.index ?? 0) + 1);
  }

  async forward(points: readonly Triple[]): Promise<Triple[]> {
    const { stone: own, steps } = await this.#unfolded;
    return (await carry(own, points, this.step.time + 1, steps.length)).map(({ point }) => point);
  }

  /** Undefined for a point in material that a later step added, which the user is then told. */
  async back(points: readonly Triple[], offset: Triple): Promise<(Triple | undefined)[]> {
    const { stone: own, steps } = await this.#unfolded;
    const carried = await carry(own, points, steps.length, this.step.time + 1);
    const blocker = steps[carried.find(({ creator }) => creator >= 0)?.creator ?? -1];
    if (blocker) notify(`That spot was added later, by “${labelOf(blocker)}”, so “${labelOf(this.step)}” has no place there.`);
    return carried.map(({ point, creator }) => (creator < 0 ? minus(point, offset) : undefined));
  }
}

/** The step that gave a point most of its colour, however deep in groups it is. */
export async function painterOf(point: Triple, group?: Step): Promise<Step | undefined> {
  const { stone: own, steps } = await unfold(group, 0);
  const [index] = await scribe.sample(own, "paintedBy", { points: flat([point]) });
  const painter = steps[index ?? -1];
  if (!painter || painter.parent !== group) return group;
  return painter.word === "group" ? painterOf(point, painter) : painter;
}
