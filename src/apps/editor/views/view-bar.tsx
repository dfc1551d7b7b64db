// Where the stone is cut, and the time at which it is stopped.
import type { JSX } from "preact";

import type { Axis } from "../scene/space.js";
import { rounded } from "../scene/tree.js";
import { shown, until } from "../state/document.js";
import { axis, chosenDepth, cut, depthRange, layout, resetView, stone, type Layout } from "../state/view.js";
import { Segments, Slider } from "./controls.js";

export function ViewBar(): JSX.Element {
  const { stepCount } = shown.value.facts;
  const { least, most } = depthRange.value;
  const time = stone.value.until ?? stepCount;
  const turnCut = (own: Axis): void => {
    axis.value = own;
    resetView();
  };
  return (
    <div class="bar" role="toolbar" aria-label="View">
      <Segments<Axis> label="The cut faces" value={axis.value} onChoose={turnCut} choices={[["z", "Front"], ["x", "Side"], ["y", "Top"]]} />
      <div class="option wide">
        Depth
        <Slider label="Depth of the cut" value={cut.value.depth} min={least} max={most} step={(most - least) / 200} onSlide={(own) => (chosenDepth.value = rounded(own, 6))} />
        <output>{axis} = {rounded(cut.value.depth, 3)}</output>
      </div>
      <div class="option wide">
        Time
        <Slider label="Time" value={time} min={0} max={stepCount} step={0.05} onSlide={(own) => (until.value = own < stepCount ? own : undefined)} />
        <output class={time < stepCount ? "note" : undefined}>{rounded(time)} / {stepCount}</output>
      </div>
      <Segments<Layout> label="Views" value={layout.value} onChoose={(own) => (layout.value = own)} choices={[["cut", "Cut"], ["both", "Both"], ["solid", "3D"]]} />
    </div>
  );
}
