import { signal } from "@preact/signals";
import { Hand, MousePointer2 } from "lucide-preact";

import type { Triple } from "../../javascript/protocol.js";
import { selection } from "../state/document.js";
import { notify } from "../state/notices.js";
import { tab } from "../state/view.js";
import { painterOf } from "./carrying.js";
import { comb, drop, mirror, stylus, swirl, vein } from "./marbling.js";
import { mask } from "./mask.js";
import { picture, text } from "./stamp.js";
import type { Tool } from "./tool.js";

export const pick: Tool = {
  name: "Select", shortcut: "V", icon: MousePointer2, options: () => [],
  hint: "Click the stone to select the step that painted it. Then drag one of its handles, or drag anywhere to move it whole.",
};

export const pan: Tool = { name: "Pan", shortcut: "H", icon: Hand, options: () => [], hint: "Drag to pan. Scroll or pinch to zoom." };

export const TOOL_GROUPS: readonly (readonly Tool[])[] = [[pick, pan], [drop, stylus, comb, swirl], [vein, picture, text], [mask, mirror]];

export const tool = signal(drop);

export async function selectPainterOf(point: Triple): Promise<void> {
  const painter = await painterOf(point);
  selection.value = painter ? [painter.path] : [];
  if (painter) tab.value = "steps";
  else notify("That is mostly the background, which is under Inks.");
}
