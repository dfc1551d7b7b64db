import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";

import { catalog } from "../engine/engine.js";
import { shareLink } from "../state/files.js";
import { TOOL_GROUPS } from "../tools/tools.js";
import { Button, COMMAND_KEY, Dialog } from "./controls.js";

/** Chat and mail programs cut longer links short. */
const SAFE_LINK_LETTERS = 8000;

export function ShareDialog(): JSX.Element {
  const link = useMemo(shareLink, []);
  const input = useRef<HTMLInputElement>(null);
  const status = useSignal("");
  if (!link) return <Dialog title="Share"><p>This scene is too large for a link. Save it, and send the file.</p></Dialog>;
  const copy = async (): Promise<void> => {
    input.current?.select();
    status.value = await Promise.resolve().then(() => navigator.clipboard.writeText(link)).then(() => "Copied", () => `Press ${COMMAND_KEY}C to copy`);
  };
  return (
    <Dialog title="Share">
      <p>The whole scene is in this link. It is stored nowhere, and sent to no server.</p>
      <input ref={input} type="text" aria-label="Link" readOnly value={link} />
      {location.protocol === "file:" && <p class="note">This editor is a file on your computer, so the link works only here. Others can paste it into their own editor, anywhere on the page.</p>}
      {link.length > SAFE_LINK_LETTERS && <p class="note">This link is long, and some programs will cut it short. Sending the saved scene is safer.</p>}
      <footer><span class="quiet" role="status">{status}</span><Button label="Copy the link" isPrimary onPress={copy} /></footer>
    </Dialog>
  );
}

const SHORTCUTS = [
  ["Undo, redo", `${COMMAND_KEY}Z, ${COMMAND_KEY}Shift+Z`], ["Open, save, export", `${COMMAND_KEY}O, S, E`],
  ["Copy, cut, paste steps", `${COMMAND_KEY}C, X, V`], ["Duplicate, group", `${COMMAND_KEY}D, G`], ["Delete steps", "Del"],
  ["Move a step", "Alt+↑, Alt+↓"], ["Rename, hide a step", "F2, Space"], ["Zoom in, out, fit", "+, −, 0"], ["Pan", "Space and drag"],
  ["Draw by keyboard", "Arrows, Enter"], ["Abandon a stroke", "Esc"],
];

export function HelpDialog(): JSX.Element {
  const all = [...TOOL_GROUPS.flat().map(({ name, shortcut }) => [name, shortcut]), ...SHORTCUTS];
  return (
    <Dialog title={`marble3d ${catalog.version}`}>
      <p>Drop ink on the cut, and draw a stylus or a comb through it. The stone is solid, so each step acts behind the cut too. Every step can be changed later.</p>
      <dl>{all.map(([what, keys]) => <div key={what}><dt>{what}</dt><dd>{keys}</dd></div>)}</dl>
      <details><summary>Licences</summary><pre>{document.getElementById("licences")?.textContent}</pre></details>
    </Dialog>
  );
}
