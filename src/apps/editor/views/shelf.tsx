// A row of stones to choose from: the gallery and the user's drafts, or variations of this stone.
import { useSignal } from "@preact/signals";
import { Dices, X } from "lucide-preact";
import galleryOrder from "marble3d:gallery";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";

import { catalog } from "../engine/engine.js";
import type { Stone } from "../engine/messages.js";
import { inWords } from "../scene/steps.js";
import { setting } from "../scene/tree.js";
import { edit, shown } from "../state/document.js";
import { drafts, refreshDrafts } from "../state/drafts.js";
import { EMPTY_BATH, open } from "../state/files.js";
import { shelf } from "../state/view.js";
import { drop } from "../tools/marbling.js";
import { Button } from "./controls.js";
import { Thumbnail } from "./thumbnail.js";
import { takeUp } from "./tool-bars.js";

const VARIATIONS = 12;

function Card({ label, title, stone, isOn, onPress }: { label: string; title?: string; stone: Stone; isOn?: boolean; onPress: () => Promise<void> }): JSX.Element {
  return (
    <button type="button" class="card" title={title} aria-pressed={isOn} onClick={() => void onPress()}>
      <Thumbnail stone={stone} side={84} />
      <span>{label}</span>
    </button>
  );
}

function Gallery(): JSX.Element {
  useEffect(() => void refreshDrafts(), []);
  const showsDrafts = useSignal(false);
  const scenes = catalog.scenes.toSorted((a, b) => galleryOrder.indexOf(a.name) - galleryOrder.indexOf(b.name));
  const dateOf = (time: number): string => new Date(time).toLocaleString(undefined, { dateStyle: "short", timeStyle: "short" });
  return (
    <>
      <header>
        <Button label="Start from a stone" isOn={!showsDrafts.value} onPress={() => (showsDrafts.value = false)} />
        {drafts.value.length > 0 && <Button label={`Your drafts (${drafts.value.length})`} isOn={showsDrafts.value} onPress={() => refreshDrafts().then(() => (showsDrafts.value = true))} />}
        <Button label="Close the gallery" icon={X} onPress={() => (shelf.value = undefined)} />
      </header>
      <div class="cards">
        {showsDrafts.value
          ? drafts.value.map(({ id, name, text, savedAt }) => <Card key={id} label={name} title={dateOf(savedAt)} stone={{ text }} onPress={() => open({ name, text })} />)
          : [
            <Card key="" label="Empty bath" title="Clear fluid, ready for ink." stone={{ text: EMPTY_BATH.text }} onPress={() => open(EMPTY_BATH).then(() => takeUp(drop))} />,
            ...scenes.map(({ name, summary, text }) => <Card key={name} label={inWords(name)} title={summary} stone={{ text }} onPress={() => open({ name, text })} />),
          ]}
      </div>
    </>
  );
}

function Variations(): JSX.Element {
  const first = useSignal(0);
  const { text, facts } = shown.value;
  return (
    <>
      <header>
        <h3>Variations</h3>
        <Button label="More" icon={Dices} isLabelled onPress={() => (first.value += VARIATIONS)} />
        <span class="quiet">Only what is random changes. What you drew stays where it is.</span>
        <Button label="Close the variations" icon={X} onPress={() => (shelf.value = undefined)} />
      </header>
      <div class="cards">
        {Array.from({ length: VARIATIONS }, (_, n) => first.value + n).map((seed) => (
          <Card key={seed} label={`Seed ${seed}`} stone={{ text, seed: String(seed) }} isOn={facts.seed === String(seed)} onPress={() => edit([setting(["seed"], seed)])} />
        ))}
      </div>
    </>
  );
}

export function Shelf(): JSX.Element | null {
  if (!shelf.value) return null;
  return <section class="shelf" aria-label={inWords(shelf.value)}>{shelf.value === "gallery" ? <Gallery /> : <Variations />}</section>;
}
