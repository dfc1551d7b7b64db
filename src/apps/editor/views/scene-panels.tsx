// The inks, and the keys at the top of a scene.
import { useSignal } from "@preact/signals";
import { ChevronDown, ChevronRight, FlipHorizontal2, Plus, Trash2 } from "lucide-preact";
import type { JSX } from "preact";

import type { Tree } from "../../javascript/protocol.js";
import { catalog } from "../engine/engine.js";
import { colorsOf, swatchOf } from "../scene/colors.js";
import { entriesOf, isMap, removal, valueAt, wordOf } from "../scene/tree.js";
import { addingInk, recolouring, renamingInk, usesOfInk, withMaterial } from "../scene/ink-edits.js";
import { wordOrTriple } from "../scene/space.js";
import { appending, sceneKey, stepYaml } from "../scene/steps.js";
import { change, edit, shown, tree } from "../state/document.js";
import { bounds, cut, tiledAxes } from "../state/view.js";
import { chosenInk, ink } from "../tools/new-step.js";
import { Button, ColorWell, Menu, Select, TextBox } from "./controls.js";
import { write } from "./forms/field.js";
import { Form, Row } from "./forms/form.js";
import { InksField } from "./forms/inks.js";
import { MaterialForm } from "./forms/material.js";

function NamedInk({ name, value }: { name: string; value: Tree }): JSX.Element {
  const isOpen = useSignal(false);
  const path = ["inks", name];
  const open = async (): Promise<void> => {
    if (!isOpen.value && !isMap(value)) await change((before) => ({ edits: withMaterial(before.tree, name) }));
    isOpen.value = !isOpen.value;
  };
  const isUsed = usesOfInk(tree.value, name).length > 0;
  return (
    <div class="ink">
      <div class="line">
        <ColorWell label={`Colour of ${name}`} value={swatchOf(name, shown.value.facts.inks) ?? "#808080"}
          onPick={(hex, gesture) => write(isMap(value) ? [...path, "color"] : path, hex, gesture)} />
        <TextBox label={`Name of ${name}`} value={name} onCommit={(text) => change((before) => ({ edits: renamingInk(before.tree, name, text.trim()) }))} />
        <Button label={`Material of ${name}`} icon={isOpen.value ? ChevronDown : ChevronRight} onPress={open} />
        <Button label={isUsed ? `${name} is in use` : `Delete ${name}`} icon={Trash2} disabled={isUsed} onPress={() => edit([removal(path)])} />
      </div>
      {isOpen.value && <MaterialForm name={name} />}
    </div>
  );
}

function Palette(): JSX.Element {
  const value = valueAt(tree.value, "palette");
  const builtIn = catalog.palettes.find(({ name }) => name === wordOf(value)?.toLowerCase());
  const choices = [...(builtIn ? [] : [["", value ? "Own colours" : "None"] as const]), ...catalog.palettes.map(({ name }) => [name, name] as const)];
  return (
    <section>
      <header>
        <h3>Palette</h3>
        <Select label="Palette" value={builtIn?.name ?? ""} choices={choices} onChoose={(name) => write(["palette"], name)} />
      </header>
      <p class="quiet">The colours of the steps whose ink is set to “palette”.</p>
      {builtIn && (
        <div class="line">
          <span class="swatches">{colorsOf(builtIn).map((color) => <i key={color} style={{ background: color }} />)}</span>
          <Button label="Change its colours" onPress={() => write(["palette"], colorsOf(builtIn))} />
        </div>
      )}
      {Array.isArray(value) && <InksField info={sceneKey("palette")} label="Palette" path={["palette"]} value={value} unit={1} />}
    </section>
  );
}

export function InksPanel(): JSX.Element {
  const inks = entriesOf(valueAt(tree.value, "inks"));
  const add = (): Promise<void> => change((before) => {
    const { name, edits } = addingInk(before.tree, ink.value.startsWith("#") ? ink.value : "#808080");
    chosenInk.value = name;
    return { edits };
  });
  const recolour = (name: string): Promise<void> =>
    change((before) => ({ edits: recolouring(before.tree, shown.value.facts.inks, catalog.palettes.filter((own) => own.name === name).flatMap(colorsOf)) }));
  return (
    <div class="form">
      <header>
        <h3>Inks</h3>
        {inks.length > 0 && <Menu label="Recolour from" choices={catalog.palettes.map(({ name }) => name)} onChoose={recolour} />}
      </header>
      {inks.slice(0, 100).map(([, value, name], n) => <NamedInk key={n} name={name} value={value} />)}
      <Button label="Add an ink" icon={Plus} isLabelled onPress={add} />
      <section><Row info={sceneKey("background")} label="Background" path={["background"]} value={valueAt(tree.value, "background")} unit={1} /></section>
      <Palette />
    </div>
  );
}

const SceneKeys = ({ names }: { names: readonly string[] }): JSX.Element =>
  <Form keys={catalog.sceneKeys} path={[]} map={tree.value} unit={1} shows={({ name }) => names.includes(name)} />;

const bookMatch = (): Promise<void> => change((before) => {
  const { edit: added, path } = appending(before.tree, stepYaml("mirror", { name: "Book match", count: 2, axis: cut.value.axis, normal: wordOrTriple(cut.value.right) }));
  return { edits: [added], select: [path] };
});

export function ScenePanel(): JSX.Element {
  const hasBounds = valueAt(tree.value, "bounds") !== undefined;
  return (
    <div class="form">
      <h3>Scene</h3>
      <SceneKeys names={["seed", "translucency"]} />
      <section>
        <h3>Seamless texture</h3>
        <SceneKeys names={["tile"]} />
        <p class="quiet">A stone that tiles repeats without a seam: zoom out to see it. Some steps change to fit, and a few cannot.</p>
        <Button label="Book-match the edges" icon={FlipHorizontal2} isLabelled disabled={tiledAxes.value.includes(true)} onPress={bookMatch} />
        <p class="quiet">This mirrors any stone as it is, so that its opposite edges match.</p>
      </section>
      <section>
        <header><h3>Bounds</h3>{!hasBounds && <Button label="Change the bounds" onPress={() => write(["bounds"], { ...bounds.value })} />}</header>
        <p class="quiet">{sceneKey("bounds").help.replaceAll("`", "")}</p>
        {hasBounds && <SceneKeys names={["bounds"]} />}
      </section>
    </div>
  );
}
