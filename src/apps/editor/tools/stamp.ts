import { signal } from "@preact/signals";
import { Stamp, Type } from "lucide-preact";

import { distance, wordOrTriple } from "../scene/space.js";
import type { Step } from "../scene/steps.js";
import { rounded, setting, valueAt, wordOf } from "../scene/tree.js";
import { change } from "../state/document.js";
import { chooseFiles } from "../state/files.js";
import { notify } from "../state/notices.js";
import { cut } from "../state/view.js";
import { addStep, ink, inkOption, lengthOf, pointAt } from "./new-step.js";
import { pictureOfFile, pictureOfText } from "./pictures.js";
import type { Option, Stroke, Tool } from "./tool.js";

const width = signal(1);
const widthOption: Option = { kind: "length", label: "Width", value: width, min: 0.05, max: 2 };

function stamp(stroke: Stroke, name: string, file: string, isStencil: boolean): Promise<void> {
  const dragged = rounded(2 * distance(stroke.start, stroke.end), 3);
  const { axis, up } = cut.value;
  return addStep(stroke, "picture", {
    name, center: pointAt(stroke.start), width: (stroke.isDrag && dragged) || lengthOf(width.value),
    ...(axis !== "z" && { normal: axis, up: wordOrTriple(up) }), ink: isStencil ? ink.value : undefined, file,
  });
}

const chosen = signal<{ name: string; file: string } | undefined>(undefined);
const isStencil = signal(false);

export async function useAsStamp(file: File): Promise<void> {
  chosen.value = { name: file.name, file: await pictureOfFile(file) };
  notify(`Click on the stone to stamp ${file.name}.`);
}

async function choosePicture(): Promise<void> {
  const [file] = await chooseFiles("image/*");
  if (file) await useAsStamp(file);
}

export const picture: Tool = {
  name: "Picture", shortcut: "P", icon: Stamp, hint: "Choose a picture or an SVG. Click to stamp it, or drag to size it.", trace: "ring",
  options: () => [
    { kind: "button", label: chosen.value?.name ?? "Choose a picture…", press: choosePicture },
    widthOption,
    { kind: "flag", label: "As a stencil", value: isStencil, help: "Paints one ink in the picture's shape, in place of its own colours." },
    ...(isStencil.value ? [inkOption] : []),
  ],
  draw(stroke) {
    if (!stroke.isFinished) return undefined;
    return chosen.value ? stamp(stroke, chosen.value.name, chosen.value.file, isStencil.value) : choosePicture();
  },
};

const words = signal("Marble");
const font = signal("serif");
/** Starts the id of a picture that was typed. Its name is its words. */
const LETTERING_MARK = "words-";

export const text: Tool = {
  name: "Type", shortcut: "T", icon: Type, hint: "Type the words here. Then click to stamp them, or drag to size them.", trace: "ring",
  options: () => [
    { kind: "text", label: "Words", value: words },
    { kind: "text", label: "Font", value: font, suggestions: ["serif", "sans-serif", "cursive", "monospace", "Georgia", "Impact"] },
    inkOption,
    widthOption,
  ],
  async draw(stroke) {
    if (!stroke.isFinished) return;
    if (words.value.trim() === "") throw new Error("Type the words to stamp, in the bar above the stone.");
    await stamp({ ...stroke, id: LETTERING_MARK + stroke.id }, words.value, await pictureOfText(words.value, font.value), true);
  },
};

export const isLettering = ({ word, keys }: Step): boolean => word === "picture" && !!wordOf(valueAt(keys, "id"))?.startsWith(LETTERING_MARK);

/** Gives a lettering other words, in the Type tool's present font. */
export function reword({ keysPath }: Step, newWords: string): Promise<void> {
  return change(async () => newWords.trim() === "" ? undefined : {
    edits: [setting([...keysPath, "name"], newWords), setting([...keysPath, "file"], await pictureOfText(newWords, font.value))],
  });
}
