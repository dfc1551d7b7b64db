// The tools, and the options of the one in hand.
import type { JSX } from "preact";

import { swatchOf } from "../scene/colors.js";
import { rounded } from "../scene/tree.js";
import { shown } from "../state/document.js";
import { halfSide, layout } from "../state/view.js";
import { chosenInk, ink, namedInks } from "../tools/new-step.js";
import type { Option, Tool } from "../tools/tool.js";
import { tool, TOOL_GROUPS } from "../tools/tools.js";
import { Button, ColorWell, Menu, Segments, Slider } from "./controls.js";

export function takeUp(chosen: Tool): void {
  tool.value = chosen;
  if (layout.value === "solid") layout.value = "both";
}

export function ToolBar(): JSX.Element {
  return (
    <nav class="tools" aria-label="Tools">
      {TOOL_GROUPS.map((group, n) => (
        <div key={n}>
          {group.map((own) => <Button key={own.name} label={own.name} icon={own.icon} isLabelled shortcut={own.shortcut} isOn={own === tool.value} onPress={() => takeUp(own)} />)}
        </div>
      ))}
    </nav>
  );
}

function InkChooser(): JSX.Element {
  const colorOf = (name: string): string => swatchOf(name, shown.value.facts.inks) ?? "#808080";
  return (
    <div class="option swatches" role="group" aria-label="Ink">
      {namedInks.value.slice(-12).map((name) => (
        <button key={name} type="button" title={name} aria-label={`Ink ${name}`} aria-pressed={name === ink.value || colorOf(name) === ink.value} style={{ background: colorOf(name) }} onClick={() => (chosenInk.value = name)} />
      ))}
      <ColorWell label="Any colour" value={colorOf(ink.value)} onPick={(hex) => (chosenInk.value = hex)} />
    </div>
  );
}

function OptionControl({ option }: { option: Option }): JSX.Element {
  const { label } = option;
  switch (option.kind) {
    case "ink":
      return <InkChooser />;
    case "button":
      return <Button label={label} isPrimary onPress={option.press} />;
    case "menu":
      return <div class="option"><Menu label={label} choices={option.choices} onChoose={option.choose} /></div>;
    case "choice":
      return <div class="option">{label}<Segments label={label} value={option.value.value} choices={option.choices.map((own) => [own, own])} onChoose={(own) => (option.value.value = own)} /></div>;
    case "flag":
      return <label class="option" title={option.help}><input type="checkbox" checked={option.value} onChange={({ currentTarget }) => (option.value.value = currentTarget.checked)} />{label}</label>;
    case "text":
      return (
        <label class="option">
          {label}
          <input type="text" value={option.value} list={`${label}-list`} onInput={({ currentTarget }) => (option.value.value = currentTarget.value)} />
          <datalist id={`${label}-list`}>{option.suggestions?.map((own) => <option key={own} value={own} />)}</datalist>
        </label>
      );
    default: {
      const isLength = option.kind === "length";
      return (
        <div class="option">
          {label}
          <Slider label={`Tool ${label.toLowerCase()}`} value={option.value.value} min={option.min} max={option.max} step={isLength ? undefined : 1} isSkewed={isLength} onSlide={(own) => (option.value.value = own)} />
          <output>{isLength ? rounded(option.value.value * halfSide.value, 2) : option.value.value}</output>
        </div>
      );
    }
  }
}

export function OptionBar(): JSX.Element {
  return (
    <div class="bar options" role="toolbar" aria-label={`${tool.value.name} options`}>
      {tool.value.options().map((option) => <OptionControl key={tool.value.name + option.label} option={option} />)}
      <p class="quiet hint" title={tool.value.hint}>{tool.value.hint}</p>
    </div>
  );
}
