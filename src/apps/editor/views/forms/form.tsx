// A form for any map of keys. All that it knows of a key comes from the library's description.
import { Dices, RotateCcw } from "lucide-preact";
import type { JSX } from "preact";

import type { KeyInfo, ScenePath, Tree } from "../../../javascript/protocol.js";
import { applies, inWords, newId } from "../../scene/steps.js";
import { flagOf, isMap, removal, startsWith, valueAt, wordOf } from "../../scene/tree.js";
import { current, edit } from "../../state/document.js";
import { choosePictureFile } from "../../state/files.js";
import { Button, Select, TextBox } from "../controls.js";
import { write, writeTyped, type FieldProps } from "./field.js";
import { ColorField, InkField, InksField } from "./inks.js";
import { DirectionField, NumberField, PathField, PointField, YamlField } from "./numbers.js";

function FlagField({ info, label, path, value }: FieldProps): JSX.Element {
  return <input type="checkbox" aria-label={label} checked={flagOf(value ?? info.defaultValue)} onChange={({ currentTarget }) => void write(path, currentTarget.checked)} />;
}

function ChoiceField({ info, label, path, value }: FieldProps): JSX.Element {
  const choices = info.choices.map((word) => [word, word] as const);
  return <Select label={label} value={wordOf(value)?.toLowerCase() ?? info.defaultValue} choices={choices} onChoose={(word) => write(path, word)} />;
}

function TextField(props: FieldProps): JSX.Element {
  return <TextBox label={props.label} value={wordOf(props.value) ?? ""} onCommit={(text) => (text ? write(props.path, text) : writeTyped(props, ""))} />;
}

function SeedField(props: FieldProps): JSX.Element {
  return (
    <div class="line">
      <YamlField {...props} />
      <Button label="Try another variation" icon={Dices} onPress={() => write(props.path, parseInt(newId(), 36) % 10000)} />
    </div>
  );
}

function PictureField({ path, value }: FieldProps): JSX.Element {
  const file = wordOf(value) ?? "";
  return (
    <div class="line">
      {/^data:image\/(png|jpeg);/.test(file) ? <img class="picture" src={file} alt="The picture" /> : <span class="quiet">{file.slice(0, 60)}</span>}
      <Button label="Choose…" onPress={() => choosePictureFile().then((chosen) => (chosen ? write(path, chosen) : undefined))} />
    </div>
  );
}

function AxesField({ info, label, path, value }: FieldProps): JSX.Element {
  const words = [value ?? []].flat().map((item) => wordOf(item)?.toLowerCase());
  const chosen = info.choices.filter((axis) => flagOf(value) || words.includes(axis));
  const toggle = (axis: string): Promise<void> => {
    const axes = info.choices.filter((own) => chosen.includes(own) !== (own === axis));
    return write(path, axes.length % 3 === 0 ? axes.length > 0 : axes);
  };
  return (
    <div class="segments" role="group" aria-label={label}>
      {info.choices.map((axis) => <Button key={axis} label={`Along ${axis}`} isOn={chosen.includes(axis)} onPress={() => toggle(axis)} />)}
    </div>
  );
}

const FIELDS: Partial<Record<KeyInfo["kind"], (props: FieldProps) => JSX.Element>> = {
  number: NumberField, numbers: NumberField, count: NumberField, counts: NumberField, reach: NumberField, seed: SeedField,
  flag: FlagField, choice: ChoiceField, text: TextField, point: PointField, offset: PointField, points: PathField,
  direction: DirectionField, color: ColorField, ink: InkField, inks: InksField, picture: PictureField, axes: AxesField,
};

export function Row(props: FieldProps): JSX.Element {
  const { info, label, path, value } = props;
  const Field = FIELDS[info.kind] ?? YamlField;
  const finding = current.value.findings.find((own) => own.severity !== "hint" && startsWith(own.path, path));
  const reset = value !== undefined && !info.isRequired && <Button label={`Reset ${label}`} icon={RotateCcw} onPress={() => edit([removal(path)])} />;
  if (info.kind === "map" && isMap(value)) return <Form keys={info.keys} path={path} map={value} unit={props.unit} />;
  return (
    <div class={value === undefined ? "row unset" : "row"}>
      <span title={info.help.replaceAll("`", "")}>{label}</span>
      <Field {...props} />
      {reset}
      {finding && <p class={finding.severity}>{finding.message}</p>}
    </div>
  );
}

export function Form({ keys, path, map, unit, shows = () => true }: {
  keys: readonly KeyInfo[]; path: ScenePath; map: Tree | undefined; unit: number; shows?: (key: KeyInfo, index: number) => boolean;
}): JSX.Element {
  const listed = keys.filter((key, n) => shows(key, n) && (applies(key, keys, map) || valueAt(map, key.name) !== undefined));
  return <>{listed.map((info) => <Row key={info.name} info={info} label={inWords(info.name)} path={[...path, info.name]} value={valueAt(map, info.name)} unit={unit} />)}</>;
}
