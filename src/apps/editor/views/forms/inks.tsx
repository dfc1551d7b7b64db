// Colours, inks and lists of inks.
import { Minus, Plus } from "lucide-preact";
import type { JSX } from "preact";

import { swatchOf } from "../../scene/colors.js";
import { removal, valueAt, wordOf, yamlOf } from "../../scene/tree.js";
import { edit, shown } from "../../state/document.js";
import { ink, namedInks } from "../../tools/new-step.js";
import { Button, ColorWell, Select, TextBox } from "../controls.js";
import { write, writeTyped, type FieldProps } from "./field.js";
import { YamlField } from "./numbers.js";

export function ColorField(props: FieldProps & { swatch?: string }): JSX.Element {
  const { label, path, value, swatch } = props;
  const word = wordOf(value);
  return (
    <div class="line">
      <ColorWell label={`Pick ${label}`} value={swatch ?? swatchOf(word ?? "", shown.value.facts.inks) ?? "#808080"} onPick={(hex, gesture) => write(path, hex, gesture)} />
      {word === undefined ? <YamlField {...props} /> : <TextBox label={label} value={word} onCommit={(text) => write(path, text.trim())} />}
    </div>
  );
}

export function InkField(props: FieldProps): JSX.Element {
  const { info, label, path, value } = props;
  if (Array.isArray(value)) return <InksField {...props} />;
  const word = value === undefined ? info.defaultValue : wordOf(value);
  if (word === undefined) return <YamlField {...props} />;
  const hasPalette = valueAt(shown.value.tree, "palette") !== undefined;
  const words = new Set([word, ...(info.isRequired || info.defaultValue ? [] : [""]), ...namedInks.value, ...info.choices, ...(hasPalette && typeof path.at(-1) === "string" && path.length > 1 ? ["palette"] : [])]);
  return (
    <div class="line">
      <ColorWell label={`Pick ${label}`} value={swatchOf(word, shown.value.facts.inks) ?? "#808080"} onPick={(hex, gesture) => write(path, hex, gesture)} />
      <Select label={label} value={word} choices={[...words].map((own) => [own, own || "no ink"])} onChoose={(own) => (own ? write(path, own) : writeTyped(props, ""))} />
    </div>
  );
}

export function InksField(props: FieldProps): JSX.Element {
  const { info, label, path, value } = props;
  // Three numbers are one colour, and no list of inks.
  if (Array.isArray(value) && value.some((item) => /^[\d.]+$/.test(wordOf(item) ?? ""))) return <YamlField {...props} />;
  const Item = info.kind === "palette" ? ColorField : InkField;
  const added = info.kind === "palette" ? "#808080" : ink.value;
  if (!Array.isArray(value)) {
    return (
      <div class="stack">
        <InkField {...props} />
        <Button label="Use a list of inks" onPress={() => write(path, [added, "white"])} />
      </div>
    );
  }
  return (
    <div class="stack">
      {value.slice(0, 64).map((item, n) => (
        <div class="line" key={n}>
          <Item {...props} info={{ ...info, isRequired: true }} label={`${label} ${n + 1}`} path={[...path, n]} value={item} />
          <Button label={`Remove ${label} ${n + 1}`} icon={Minus} disabled={value.length < 2} onPress={() => edit([removal([...path, n])])} />
        </div>
      ))}
      <Button label={`Add to ${label.toLowerCase()}`} icon={Plus} isLabelled onPress={() => edit([{ action: "insert", path: [...path, value.length], text: yamlOf(added) }])} />
    </div>
  );
}
