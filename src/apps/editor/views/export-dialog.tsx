import { signal, type Signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useEffect } from "preact/hooks";

import { errors, shown } from "../state/document.js";
import {
  canPlaceInstances, dpi, flowTexture, FORMATS, formats, instances, isWindow, pixels, requestFor, shaderName, volumeMaps, voxels, type Output,
} from "../state/export-choices.js";
import { cancelExport, exporting, startExport } from "../state/exporting.js";
import { fileStem, modelFile, save } from "../state/files.js";
import { cut, stone } from "../state/view.js";
import { Button, Dialog, Segments, Select, TextBox } from "./controls.js";

type Kind = Output | "command";

const SUMMARIES: Record<Output, string> = {
  slice: "A picture of the cut.",
  material: "PBR maps of the cut: colour, roughness, metallic, normal and height.",
  volume: "The whole solid stone, as voxels.",
  shader: "Code that computes the solid stone on the GPU, at any magnification.",
};

const kind = signal<Kind>("slice");

const Labelled = ({ label, children }: { label: string; children: ComponentChildren }): JSX.Element => <label class="row"><span>{label}</span>{children}</label>;

/** With a placeholder, it may be left empty. */
function Count({ label, count, most, placeholder }: { label: string; count: Signal<number | undefined>; most: number; placeholder?: string }): JSX.Element {
  const take = ({ validity, valueAsNumber }: HTMLInputElement): void => {
    if (validity.valid) count.value = valueAsNumber || undefined;
  };
  return (
    <Labelled label={label}>
      <input type="number" required={!placeholder} placeholder={placeholder} min={1} max={most} value={count.value} onInput={({ currentTarget }) => take(currentTarget)} />
    </Labelled>
  );
}

function Tick({ label, isOn, children }: { label: string; isOn: Signal<boolean>; children: string }): JSX.Element {
  return (
    <Labelled label={label}>
      <span class="line"><input type="checkbox" checked={isOn} onChange={({ currentTarget }) => (isOn.value = currentTarget.checked)} />{children}</span>
    </Labelled>
  );
}

function Commands(): JSX.Element {
  const scene = `${fileStem()}.yaml${stone.value.until === undefined ? "" : ` --until ${stone.value.until}`}`;
  const [, stem = "model", extension = ".glb"] = /^(.*)(\.\w+)$/.exec(modelFile.value?.name ?? "") ?? [];
  const model = /^\w[\w.-]*$/.test(stem) ? stem + extension : `model${extension}`;
  return (
    <>
      <p>Baking onto a model, path-traced photos, and TIFF, EXR and VDB files need the marble3d command. Save the scene, and run one of these beside it:</p>
      <pre>{`marble3d bake ${scene} ${model} -o marbled.glb --size 2048\nmarble3d render ${scene} -o photo.png --mode photo\nmarble3d slice ${scene} -o print.tif --size 12000 --dpi 300\nmarble3d volume ${scene} -o stone.vdb`}</pre>
      <footer><Button label="Save the scene" isPrimary onPress={save} /></footer>
    </>
  );
}

function ExportForm({ own }: { own: Output }): JSX.Element {
  const { progress, notes, saved, failure } = exporting.value;
  const names = Object.keys(FORMATS[own]);
  const { axis, depth } = cut.value;
  const isFlat = own === "slice" || own === "material";
  return (
    <form onSubmit={(event) => {
      event.preventDefault();
      void startExport(requestFor(own));
    }}>
      <p>{SUMMARIES[own]}</p>
      <Labelled label={own === "shader" || own === "material" ? "For" : "Format"}>
        <Select label="Format" value={formats.value[own] ?? names[0] ?? ""} choices={names.map((name) => [name, name])} onChoose={(name) => (formats.value = { ...formats.value, [own]: name })} />
      </Labelled>
      {isFlat && <Count label="Pixels" count={pixels} most={8192} />}
      {own === "slice" && <Count label="Print at dpi" count={dpi} most={9600} placeholder="Not for print" />}
      {isFlat && <Tick label="Crop" isOn={isWindow}>Only what is in view, also beyond the block</Tick>}
      {own === "volume" && <Count label="Voxels" count={voxels} most={512} />}
      {own === "volume" && <Tick label="Finish" isOn={volumeMaps}>Also roughness and metalness</Tick>}
      {own === "shader" && <Labelled label="Function name"><TextBox label="Function name" value={shaderName.value} placeholder="marble" onCommit={(name) => (shaderName.value = name)} /></Labelled>}
      {own === "shader" && <Tick label="Flow textures" isOn={flowTexture}>Faster, if the scene has stylus strokes</Tick>}
      {own === "shader" && canPlaceInstances() && <Tick label="Instances" isOn={instances}>Each object shows its own piece of the block</Tick>}
      {own !== "shader" && <p class="quiet">The size is that of the longest side.{isFlat && ` The cut is at ${axis} = ${depth}.`}</p>}
      {own === "material" && !saved && shown.value.facts.inks.every(({ relief }) => relief === 0) && (
        <p class="quiet">The stone is polished flat, so the normal and height maps are blank. To change that, give an ink some relief.</p>
      )}
      {stone.value.until !== undefined && <p class="note">The stone is stopped at time {stone.value.until}, and is exported that way.</p>}
      {errors.value.length > 0 && <p class="error">The scene has errors. Correct them before you export.</p>}
      {failure && <p class="error" role="alert">{failure}</p>}
      {saved && notes.length > 0 && <pre>{notes.join("\n")}</pre>}
      <footer>
        {progress === undefined
          ? <><span class="quiet" role="status">{saved && `Saved ${saved}`}</span><button type="submit" class="primary" disabled={errors.value.length > 0}>Export</button></>
          : <><progress aria-label="Progress" value={progress || undefined} /><Button label="Cancel" onPress={cancelExport} /></>}
      </footer>
    </form>
  );
}

export function ExportDialog(): JSX.Element {
  useEffect(() => cancelExport, [kind.value]);
  return (
    <Dialog title="Export">
      <Segments<Kind> label="What to export" value={kind.value} onChoose={(own) => (kind.value = own)}
        choices={[["slice", "Slice"], ["material", "Material"], ["volume", "Volume"], ["shader", "Shader"], ["command", "Bake or photo"]]} />
      {kind.value === "command" ? <Commands /> : <ExportForm own={kind.value} />}
    </Dialog>
  );
}
