// The tools that turn one stroke into one step.
import { signal } from "@preact/signals";
import { Droplet, FlipHorizontal2, GitFork, PenLine, Shell, Tally4 } from "lucide-preact";

import { distance, middleOf } from "../scene/space.js";
import { rounded } from "../scene/tree.js";
import { bounds, cut } from "../state/view.js";
import { addMotion, confinedOption } from "./confining.js";
import { addStep, angleOf, directionAt, goesThrough, ink, inkOption, lengthOf, pathOf, pointAt, throughOption } from "./new-step.js";
import type { Stroke, Tool } from "./tool.js";

const spanOf = ({ start, end }: Stroke): number => rounded(distance(start, end), 3);
/** A drag that has come back to its start has no size and no direction. */
const hasSpan = (stroke: Stroke): boolean => stroke.isDrag && spanOf(stroke) > stroke.pixel;
const axisIfThrough = (): string | undefined => (goesThrough.value ? cut.value.axis : undefined);

const dropRadius = signal(0.2);
export const drop: Tool = {
  name: "Drop", shortcut: "D", icon: Droplet, hint: "Click to drop ink, or drag to size the drop.",
  options: () => [inkOption, { kind: "length", label: "Radius", value: dropRadius, min: 0.01, max: 1 }, throughOption],
  cursor: () => dropRadius.value,
  draw: (stroke) => addStep(stroke, "drop", {
    center: pointAt(stroke.start), radius: hasSpan(stroke) ? spanOf(stroke) : lengthOf(dropRadius.value), ink: ink.value, axis: axisIfThrough(),
  }),
};

const reach = signal(0.08);
export const stylus: Tool = {
  name: "Stylus", shortcut: "S", icon: PenLine, hint: "Drag through the ink to draw it along.", trace: "path",
  options: () => [{ kind: "length", label: "Reach", value: reach, min: 0.01, max: 0.5 }, throughOption, confinedOption],
  cursor: () => reach.value,
  draw(stroke) {
    if (!stroke.isDrag) return undefined;
    return addMotion(stroke, goesThrough.value ? "line" : "stroke", {
      name: "Stylus", path: pathOf(stroke, 1.5), reach: lengthOf(reach.value), axis: axisIfThrough(),
    });
  },
};

const spacing = signal(0.2);
const sway = signal(0);
export const comb: Tool = {
  name: "Comb", shortcut: "C", icon: Tally4, hint: "Drag to pull a comb through the whole stone.", trace: "line",
  options: () => [
    { kind: "length", label: "Spacing", value: spacing, min: 0.02, max: 1 },
    { kind: "length", label: "Sway", value: sway, min: 0, max: 0.3 },
    confinedOption,
  ],
  draw(stroke) {
    if (!hasSpan(stroke)) return undefined;
    const angle = angleOf(stroke);
    return addMotion(stroke, "comb", {
      center: pointAt(stroke.start), direction: directionAt(angle), across: directionAt(angle + Math.PI / 2), distance: spanOf(stroke),
      spacing: lengthOf(spacing.value), reach: lengthOf(spacing.value / 6), sway: lengthOf(sway.value) || undefined,
    });
  },
};

const swirlRadius = signal(0.3);
const swirlAngle = signal(300);
export const swirl: Tool = {
  name: "Swirl", shortcut: "W", icon: Shell, hint: "Click to swirl the ink, or drag to size the swirl.", trace: "ring",
  options: () => [
    { kind: "length", label: "Radius", value: swirlRadius, min: 0.02, max: 1 },
    { kind: "whole", label: "Angle", value: swirlAngle, min: -1440, max: 1440 },
    confinedOption,
  ],
  cursor: () => swirlRadius.value,
  draw: (stroke) => addMotion(stroke, "vortex", {
    name: "Swirl", center: pointAt(stroke.start), axis: cut.value.axis, angle: swirlAngle.value,
    // A vortex reaches well beyond its core.
    radius: (hasSpan(stroke) ? spanOf(stroke) : lengthOf(swirlRadius.value)) / 2,
  }),
};

const veinWidth = signal(0.04);
const branches = signal(3);
export const vein: Tool = {
  name: "Vein", shortcut: "N", icon: GitFork, hint: "Drag where the vein should run.", trace: "path",
  options: () => [
    inkOption,
    { kind: "length", label: "Width", value: veinWidth, min: 0.002, max: 0.3 },
    { kind: "whole", label: "Branches", value: branches, min: 0, max: 12 },
  ],
  cursor: () => veinWidth.value / 2,
  draw(stroke) {
    if (!stroke.isDrag) return undefined;
    return addStep(stroke, "vein", {
      path: pathOf(stroke, 10), axis: cut.value.axis, ink: ink.value, width: lengthOf(veinWidth.value), branches: branches.value,
      taper: 0.95, wander: 0.45, scale: lengthOf(0.35), softness: 0.05, variation: 0.3,
    });
  },
};

const sectors = signal(1);
export const mirror: Tool = {
  name: "Mirror", shortcut: "R", icon: FlipHorizontal2, trace: "line",
  hint: "Click for an upright mirror, or drag along one. The left side is kept, or the top. Flip it in the step's form.",
  options: () => [{ kind: "whole", label: "Count", value: sectors, min: 1, max: 16 }],
  draw(stroke) {
    const across = hasSpan(stroke) ? angleOf(stroke) + Math.PI / 2 : Math.PI;
    const isLeftOrUp = Math.cos(across + 1e-6) < 0;
    const middle = cut.value.flatten(middleOf(bounds.value));
    const snapped = (n: 0 | 1): number => (Math.abs(stroke.start[n] - middle[n]) < 8 * stroke.pixel ? middle[n] : stroke.start[n]);
    return addStep(stroke, "mirror", {
      center: pointAt([snapped(0), snapped(1)]), normal: directionAt(isLeftOrUp ? across : across + Math.PI),
      ...(sectors.value > 1 && { count: sectors.value, axis: cut.value.axis }),
    });
  },
};
