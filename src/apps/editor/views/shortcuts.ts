// The keyboard, the clipboard and dropped files, for the whole page.
import { zoomBy } from "../drawing/cut-canvas.js";
import { abandonStroke } from "../drawing/pointing.js";
import { redo, selection, undo } from "../state/document.js";
import { chooseAndOpen, openFiles, openLink, save } from "../state/files.js";
import { report } from "../state/notices.js";
import * as steps from "../state/step-commands.js";
import { dialog, zoom } from "../state/view.js";
import { picture, useAsStamp } from "../tools/stamp.js";
import { TOOL_GROUPS } from "../tools/tools.js";
import { takeUp } from "./tool-bars.js";

type Actions = Record<string, () => unknown>;

/** These work even while the user is typing. */
const EVERYWHERE: Actions = { "command+s": save, "command+o": chooseAndOpen, "command+e": () => (dialog.value = "export") };
const HISTORY: Actions = { "command+z": undo, "command+shift+z": redo, "command+y": redo };
const OTHERS: Actions = {
  "command+d": steps.duplicateSelected, "command+g": steps.groupSelected, "command+shift+g": steps.ungroupSelected,
  delete: steps.removeSelected, backspace: steps.removeSelected,
  "alt+arrowup": () => steps.nudgeSelected(1), "alt+arrowdown": () => steps.nudgeSelected(-1),
  "+": () => zoomBy(1.5), "=": () => zoomBy(1.5), "-": () => zoomBy(1 / 1.5), "0": () => (zoom.value = undefined),
  "?": () => (dialog.value = "help"), escape: () => abandonStroke() || (selection.value = []),
  ...Object.fromEntries(TOOL_GROUPS.flat().map((tool) => [tool.shortcut.toLowerCase(), () => takeUp(tool)])),
};

const isIn = ({ target }: Event, selector: string): boolean => target instanceof Element && !!target.closest(selector);
const isTyping = (event: Event): boolean => isIn(event, "input[type=text], input[type=number], .cm-editor, dialog");

function onKeyDown(event: KeyboardEvent): void {
  const hasCommand = event.ctrlKey || event.metaKey;
  const name = [hasCommand && "command", event.altKey && "alt", hasCommand && event.shiftKey && "shift", event.key.toLowerCase()].filter(Boolean).join("+");
  // The text pane has no history of its own, and letters choose among the options of a select.
  const actions = { ...EVERYWHERE, ...((!isTyping(event) || isIn(event, ".cm-content")) && HISTORY), ...(!isTyping(event) && !isIn(event, "select") && OTHERS) };
  const action = Object.hasOwn(actions, name) ? actions[name] : undefined;
  if (!action || dialog.value) return;
  event.preventDefault();
  // A box gives up its text only when it is left.
  if (name in EVERYWHERE && event.target instanceof HTMLInputElement) event.target.blur();
  Promise.resolve(action()).catch(report);
}

/** A picture alone becomes the stamp. */
async function receive(files: File[]): Promise<void> {
  const [first] = files;
  if (!first?.type.startsWith("image/") || files.length > 1) return openFiles(files);
  await useAsStamp(first);
  takeUp(picture);
}

function onPaste(event: ClipboardEvent): void {
  if (isTyping(event) || !event.clipboardData) return;
  const [files, text] = [[...event.clipboardData.files], event.clipboardData.getData("text/plain")];
  const link = /^\S*#(\S*scene=\S+)$/.exec(text.trim())?.[1];
  if (link) location.hash = link;
  else (files.length > 0 ? receive(files) : steps.paste(text)).catch(report);
}

export function listenToPage(): void {
  addEventListener("keydown", onKeyDown);
  addEventListener("hashchange", () => void openLink());
  document.addEventListener("paste", onPaste);
  for (const type of ["copy", "cut"] as const) {
    document.addEventListener(type, (event) => {
      if (isTyping(event) || selection.value.length === 0 || getSelection()?.isCollapsed === false) return;
      event.clipboardData?.setData("text/plain", steps.copiedText());
      event.preventDefault();
      if (type === "cut") void steps.removeSelected();
    });
  }
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    receive([...event.dataTransfer.files]).catch(report);
  }, { capture: true });
}
