// Numbers, points and directions.
import { ArrowLeftRight, Minus, Plus } from "lucide-preact";
import type { JSX } from "preact";

import type { KeyInfo, Triple } from "../../../javascript/protocol.js";
import { directionOf, middleOf, minus, plus, tidy, times, wordOrTriple } from "../../scene/space.js";
import { numberOf, removal, rounded, setting, tripleOf, triplesOf, wordOf, yamlOf, yamlOfTree } from "../../scene/tree.js";
import { change, edit } from "../../state/document.js";
import { bounds, halfSide } from "../../state/view.js";
import { Button, Select, Slider, TextBox } from "../controls.js";
import { withDecimalPoint, write, writeTyped, type FieldProps } from "./field.js";

function defaultNumberOf({ info, unit }: FieldProps): number | undefined {
  const written = numberOf(info.defaultValue);
  return written === undefined ? undefined : rounded(written * (info.unit === "length" ? unit : 1));
}

/** The part of a key's range that is worth a slider. Other values can be typed. */
function usualRangeOf(info: KeyInfo, value: number): { min: number; max: number; step?: number; isSkewed?: boolean } {
  if (info.kind.startsWith("count")) return { min: info.min ?? 1, max: Math.min(info.max ?? Infinity, Math.max(64, value)), step: 1 };
  if (info.unit === "degrees") return { min: info.min ?? Math.min(-720, value), max: info.max ?? Math.max(720, value), step: 1 };
  if (info.unit !== "length") return { min: info.min ?? 0, max: info.max ?? Math.max(1, value), isSkewed: (info.max ?? 1) > 2 };
  const most = Math.max(2 * halfSide.value, Math.abs(value));
  if (info.isPositive || info.min !== undefined) return { min: info.min ?? Math.min(halfSide.value / 2000, value || Infinity), max: most, isSkewed: true };
  return { min: -Math.max(halfSide.value, Math.abs(value)), max: Math.max(halfSide.value, Math.abs(value)) };
}

export function YamlField(props: FieldProps): JSX.Element {
  const { info, label, value } = props;
  const shown = value === undefined ? "" : yamlOfTree(value);
  return <TextBox label={label} value={shown} placeholder={String(defaultNumberOf(props) ?? info.defaultValue) || "none"} onCommit={(text) => writeTyped(props, text)} />;
}

export function NumberField(props: FieldProps): JSX.Element {
  const { info, label, path, value } = props;
  const number = value === undefined ? (defaultNumberOf(props) ?? 0) : numberOf(value);
  if (number === undefined) return <YamlField {...props} />;
  return (
    <div class="number">
      <Slider label={`${label} slider`} value={number} {...usualRangeOf(info, number)} onSlide={(slid, gesture) => write(path, slid, gesture)} />
      <YamlField {...props} />
    </div>
  );
}

function Coordinates({ label, path, point, isWritten }: Pick<FieldProps, "label" | "path"> & { point: Triple | undefined; isWritten: boolean }): JSX.Element {
  const commit = (axis: number, text: string): Promise<void> => change(() => {
    const number = numberOf(withDecimalPoint(text) || "0") ?? text;
    return { edits: [isWritten ? setting([...path, axis], number) : setting(path, (point ?? middleOf(bounds.value)).map((own, n) => (n === axis ? number : own)))] };
  });
  return (
    <div class="coordinates">
      {["x", "y", "z"].map((axis, n) => (
        <TextBox key={axis} label={`${label} ${axis}`} value={isWritten ? String(point?.[n]) : ""} placeholder={String(point?.[n] ?? axis)} onCommit={(text) => commit(n, text)} />
      ))}
    </div>
  );
}

export function PointField(props: FieldProps): JSX.Element {
  const { info, value } = props;
  if (value !== undefined && !tripleOf(value)) return <YamlField {...props} />;
  const usual = info.defaultValue.startsWith("[") ? (JSON.parse(info.defaultValue) as Triple) : info.name === "center" ? middleOf(bounds.value) : undefined;
  return <Coordinates {...props} point={tripleOf(value) ?? usual} isWritten={value !== undefined} />;
}

export function PathField(props: FieldProps): JSX.Element {
  const { label, path, value } = props;
  const points = triplesOf(value);
  const [before, last] = points?.slice(-2) ?? [];
  if (!points || !before || !last || points.length > 12) return <YamlField {...props} />;
  const next = tidy(plus(last, times(minus(last, before), 0.5)), halfSide.value);
  return (
    <details class="points">
      <summary>{points.length} points</summary>
      {points.map((point, n) => (
        <div class="line" key={n}>
          <Coordinates label={`${label} point ${n + 1}`} path={[...path, n]} point={point} isWritten />
          <Button label={`Remove point ${n + 1}`} icon={Minus} disabled={points.length < 3} onPress={() => edit([removal([...path, n])])} />
        </div>
      ))}
      <Button label="Add a point" icon={Plus} isLabelled onPress={() => edit([{ action: "insert", path: [...path, points.length], text: yamlOf(next) }])} />
    </details>
  );
}

/** As they are seen from the front. */
const SIDES: Partial<Record<string, string>> = { "": "none", x: "x (right)", "-x": "-x (left)", y: "y (up)", "-y": "-y (down)", z: "z (front)", "-z": "-z (back)" };

export function DirectionField(props: FieldProps): JSX.Element {
  const { info, label, path, value } = props;
  const SLANTED = "slanted";
  const word = value === undefined ? info.defaultValue : (wordOf(value)?.toLowerCase() ?? SLANTED);
  const choices = [...(info.defaultValue || info.isRequired ? [] : [""]), ...info.choices, SLANTED].map((own) => [own, SIDES[own] ?? own] as const);
  const direction = directionOf(value ?? info.defaultValue);
  return (
    <div class="stack">
      <div class="line">
        <Select label={label} value={word} choices={choices} onChoose={(own) => (own === SLANTED ? write(path, [1, 1, 0]) : writeTyped(props, own))} />
        {direction && <Button label={`Flip ${label}`} icon={ArrowLeftRight} onPress={() => write(path, wordOrTriple(times(tripleOf(value) ?? direction, -1)))} />}
      </div>
      {word === SLANTED && <PointField {...props} />}
    </div>
  );
}
