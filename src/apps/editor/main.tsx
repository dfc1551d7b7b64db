import { effect } from "@preact/signals";
import { render } from "preact";

import { startEngine } from "./engine/engine.js";
import { current } from "./state/document.js";
import { restoreTab, startAutosave } from "./state/drafts.js";
import { EMPTY_BATH, open, openLink } from "./state/files.js";
import { shelf } from "./state/view.js";
import { App } from "./views/app.js";
import { listenToPage } from "./views/shortcuts.js";

const root = document.getElementById("app") as HTMLElement;

async function start(): Promise<void> {
  root.replaceChildren();
  render(<p class="starting">Opening…</p>, root);
  await startEngine();
  const isRestored = await restoreTab();
  if (!(await openLink()) && !isRestored) {
    await open(EMPTY_BATH);
    shelf.value = "gallery";
  }
  startAutosave();
  listenToPage();
  effect(() => void (document.title = `${current.value.name} · marble3d`));
  render(<App />, root);
}

start().catch((error: unknown) => {
  render(<p class="starting">marble3d cannot start in this browser. It needs one from 2024 or later. ({String(error)})</p>, root);
});
