import { acceptCompletion, autocompletion, closeBrackets } from "@codemirror/autocomplete";
import { defaultKeymap } from "@codemirror/commands";
import { yaml } from "@codemirror/lang-yaml";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Annotation, type ChangeSpec, type Text } from "@codemirror/state";
import { Decoration, drawSelection, EditorView, keymap, lineNumbers, MatchDecorator, ViewPlugin, WidgetType } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { effect, signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";

import type { Finding } from "../../javascript/protocol.js";
import { current, edit, typeText, type Gesture } from "../state/document.js";
import { complete } from "./completion.js";

/** Typing is undone in bursts, which end at a pause this long. */
const PAUSE_MS = 700;
const fromScene = Annotation.define<true>();

const colors = HighlightStyle.define([
  { tag: tags.definition(tags.propertyName), color: "#9cc4f5" },
  { tag: tags.comment, color: "#98a08f", fontStyle: "italic" },
  { tag: tags.string, color: "#e3c08d" },
  { tag: [tags.punctuation, tags.separator, tags.brace, tags.squareBracket], color: "#9a9a9a" },
]);

class Ellipsis extends WidgetType {
  toDOM(): HTMLElement {
    return Object.assign(document.createElement("span"), { className: "folded", textContent: "picture" });
  }
}

/** A picture's data would fill pages. */
const pictureMatcher = new MatchDecorator({ regexp: /base64,[\w+/=]{40,}/g, decoration: Decoration.replace({ widget: new Ellipsis() }), maxLength: 2e7 });
const foldedPictures = ViewPlugin.define((view) => ({
  decorations: pictureMatcher.createDeco(view),
  update(update) {
    if (update.docChanged || update.viewportChanged) this.decorations = pictureMatcher.createDeco(update.view);
  },
}), { decorations: (plugin) => plugin.decorations });

/** Only what differs is replaced, so that the cursor and the scroll stay. */
function splice(from: string, to: string): ChangeSpec {
  const most = Math.min(from.length, to.length);
  let [start, end] = [0, 0];
  while (start < most && from[start] === to[start]) ++start;
  while (end < most - start && from[from.length - 1 - end] === to[to.length - 1 - end]) ++end;
  return { from: start, to: from.length - end, insert: to.slice(start, to.length - end) };
}

function markOf(text: Text, { line, column, severity, message, fix }: Finding): Diagnostic {
  const row = text.line(Math.min(Math.max(line, 1), text.lines));
  // A column counts characters, and not UTF-16 units.
  const start = [...row.text.slice(0, 2 * column)].slice(0, Math.max(column - 1, 0)).join("").length;
  const length = /^[^\s,:{}[\]]+|^./.exec(row.text.slice(start, start + 80))?.[0].length ?? 0;
  return {
    from: row.from + start, to: row.from + start + length, message, severity: severity === "note" ? "warning" : severity,
    actions: fix && [{ name: fix.summary, apply: () => void edit(fix.edits) }],
  };
}

function openEditor(parent: HTMLElement): () => void {
  let burst: { gesture: Gesture; at: number } | undefined;
  /** While the scene has yet to take in what was typed, the pane is ahead of it. */
  const untaken = signal(0);
  const view = new EditorView({
    parent,
    doc: current.peek().text,
    extensions: [
      lineNumbers(), lintGutter(), drawSelection(), closeBrackets(), yaml(), syntaxHighlighting(colors), foldedPictures, EditorView.lineWrapping,
      autocompletion({ override: [complete], icons: false }), keymap.of([{ key: "Tab", run: acceptCompletion }, ...defaultKeymap, ...searchKeymap]),
      EditorView.theme({}, { dark: true }), EditorView.contentAttributes.of({ "aria-label": "The scene's text" }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (!docChanged || transactions.some((own) => own.annotation(fromScene))) return;
        burst = { gesture: burst && performance.now() - burst.at < PAUSE_MS ? burst.gesture : {}, at: performance.now() };
        untaken.value += 1;
        void typeText(state.doc.toString(), burst.gesture).then(() => (untaken.value -= 1));
      }),
    ],
  });
  const stop = effect(() => {
    if (untaken.value > 0) return;
    const [{ text, findings }, own] = [current.value, view.state.doc.toString()];
    if (own !== text) view.dispatch({ changes: splice(own, text), annotations: fromScene.of(true) });
    const marks = findings.filter(({ severity }) => severity !== "hint").map((finding) => markOf(view.state.doc, finding));
    view.dispatch(setDiagnostics(view.state, marks));
  });
  return () => {
    stop();
    view.destroy();
  };
}

export function TextPane(): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => openEditor(holder.current as HTMLElement), []);
  return <div class="text-pane" ref={holder} />;
}
