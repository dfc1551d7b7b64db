import { CircleHelp, Dices, Download, FolderOpen, LayoutGrid, Redo2, Save, Share2, Undo2 } from "lucide-preact";
import type { JSX } from "preact";

import { current, future, isBusy, past, redo, rename, undo } from "../state/document.js";
import { chooseAndOpen, save } from "../state/files.js";
import { dialog, layout, shelf, tab, type Tab } from "../state/view.js";
import { Button, COMMAND_KEY, Segments, TextBox } from "./controls.js";
import { CutView } from "./cut-view.js";
import { ExportDialog } from "./export-dialog.js";
import { Messages } from "./messages.js";
import { InksPanel, ScenePanel } from "./scene-panels.js";
import { Shelf } from "./shelf.js";
import { HelpDialog, ShareDialog } from "./small-dialogs.js";
import { SolidView } from "./solid-view.js";
import { StepForm } from "./step-form.js";
import { StepActions, StepList } from "./step-list.js";
import { TextPane } from "./text-pane.js";
import { OptionBar, ToolBar } from "./tool-bars.js";
import { ViewBar } from "./view-bar.js";

function TopBar(): JSX.Element {
  const toggle = (own: typeof shelf.value) => () => (shelf.value = shelf.value === own ? undefined : own);
  return (
    <header class="top">
      <h1>marble3d</h1>
      <TextBox label="Name of the scene" value={current.value.name} onCommit={rename} />
      <Button label="Gallery" icon={LayoutGrid} isLabelled isOn={shelf.value === "gallery"} onPress={toggle("gallery")} />
      <Button label="Open" icon={FolderOpen} isLabelled shortcut={`${COMMAND_KEY}O`} onPress={chooseAndOpen} />
      <Button label="Save" icon={Save} isLabelled shortcut={`${COMMAND_KEY}S`} onPress={save} />
      <Button label="Undo" icon={Undo2} shortcut={`${COMMAND_KEY}Z`} disabled={past.value.length === 0} onPress={undo} />
      <Button label="Redo" icon={Redo2} shortcut={`${COMMAND_KEY}Shift+Z`} disabled={future.value.length === 0} onPress={redo} />
      <span class="spacer" />
      <Button label="Variations" icon={Dices} isLabelled isOn={shelf.value === "variations"} onPress={toggle("variations")} />
      <Button label="Share" icon={Share2} isLabelled onPress={() => (dialog.value = "share")} />
      <Button label="Export" icon={Download} isLabelled isPrimary shortcut={`${COMMAND_KEY}E`} onPress={() => (dialog.value = "export")} />
      <Button label="Help" icon={CircleHelp} shortcut="?" onPress={() => (dialog.value = "help")} />
    </header>
  );
}

const PANELS: Record<Tab, () => JSX.Element> = {
  steps: () => <><StepList /><StepActions /><StepForm /></>, inks: InksPanel, scene: ScenePanel, text: TextPane,
};

function SidePanel(): JSX.Element {
  const Panel = PANELS[tab.value];
  return (
    <aside class={tab.value === "text" ? "side wide" : "side"}>
      <Segments<Tab> label="Panels" value={tab.value} onChoose={(own) => (tab.value = own)} choices={[["steps", "Steps"], ["inks", "Inks"], ["scene", "Scene"], ["text", "Text"]]} />
      <Panel />
    </aside>
  );
}

const DIALOGS = { export: ExportDialog, share: ShareDialog, help: HelpDialog };

export function App(): JSX.Element {
  const OpenDialog = dialog.value && DIALOGS[dialog.value];
  return (
    <>
      <TopBar />
      <ToolBar />
      <main aria-busy={isBusy}>
        <OptionBar />
        <div class="views">{layout.value !== "solid" && <CutView />}{layout.value !== "cut" && <SolidView />}<Messages /></div>
        <ViewBar />
        <Shelf />
      </main>
      <SidePanel />
      {OpenDialog && <OpenDialog />}
    </>
  );
}
