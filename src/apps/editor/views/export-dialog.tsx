import { signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useEffect } from "preact/hooks";

import { errors, shown } from "../state/document.js";
import { cancelExport, exporting, startExport, type ExportRequest } from "../state/exporting.js";
import { fileStem, modelFile, save } from "../state/files.js";
import { cut, stone } from "../state/view.js";
import { Button, Dialog, Segments, Select, TextBox } from "./controls.js";

type Kind = "slice" | "material" | "volume" | "shader" | "command";
/** Each choice's name, its file's extension, and the library's options for it. */
type Formats = Record<string, [extension: string, options?: Record<string, unknown>]>;

const FORMATS: Record<Exclude<Kind, "command">, Formats> = {
  slice: { "Picture (.png)": [".png"] },
  material: {
    "Any program": [".png", { maps: true }],
    Godot: [".png", { maps: true, engine: "godot" }],
    Unity: [".png", { maps: true, engine: "unity" }],
    Unreal: [".png", { maps: true, engine: "unreal" }],
    "three.js": [".png", { maps: true, engine: "three" }],
  },
  volume: {
    "ParaView volume (.vti)": [".vti"],
    "Raw RGBA bytes (.raw)": [".raw"],
    "3D texture for Godot": ["", { engine: "godot" }],
    "3D texture for Unity": ["", { engine: "unity" }],
    "3D texture for Unreal": ["", { engine: "unreal" }],
    "3D texture for three.js": ["", { engine: "three" }],
    "3D texture (.ktx2)": [".ktx2", { mipmaps: true, compression: "zstd" }],
    "3D texture (.dds)": [".dds", { mipmaps: true }],
    "Atlas of slices (.png)": [".png"],
  },
  shader: {
    Godot: [".gdshader", { engine: "godot" }],
    Unity: [".hlsl", { engine: "unity" }],
    Unreal: [".hlsl", { engine: "unreal" }],
    "three.js": [".js", { engine: "three" }],
    "Blender (OSL)": [".osl", { engine: "blender" }],
    GLSL: [".glsl"],
    HLSL: [".hlsl"],
    WGSL: [".wgsl"],
    "Web page": [".html"],
  },
};

const SUMMARIES: Record<Exclude<Kind, "command">, string> = {
  slice: "A picture of the whole cut.",
  material: "PBR maps of the whole cut: colour, roughness, metallic, normal and height.",
  volume: "The whole solid stone, as voxels.",
  shader: "Code that computes the solid stone on the GPU, at any magnification.",
};

const kind = signal<Kind>("slice");
const formats = signal<Partial<Record<Kind, string>>>({});
const pixels = signal(2048);
const voxels = signal(128);
const flowTexture = signal(false);
/** Empty for the library's default. */
const shaderName = signal("");

function requestFor(own: Exclude<Kind, "command">): ExportRequest {
  const [extension, options] = FORMATS[own][formats.value[own] ?? ""] ?? Object.values(FORMATS[own])[0] ?? [""];
  const { normal, up, depth } = cut.value;
  if (own === "slice" || own === "material") return { method: "sliceFiles", extension, options: { ...options, size: pixels.value, normal, top: up, at: depth } };
  if (own === "volume") return { method: "volumeFiles", extension, options: { ...options, size: voxels.value } };
  return { method: "shader", extension, options: { ...options, flowTexture: flowTexture.value, name: shaderName.value.trim() || undefined } };
}

const Labelled = ({ label, children }: { label: string; children: ComponentChildren }): JSX.Element => <label class="row"><span>{label}</span>{children}</label>;

function Size({ label, size, most }: { label: string; size: typeof pixels; most: number }): JSX.Element {
  return (
    <Labelled label={label}>
      <input type="number" required min={1} max={most} value={size.value} onInput={({ currentTarget }) => currentTarget.validity.valid && (size.value = currentTarget.valueAsNumber)} />
    </Labelled>
  );
}

function Commands(): JSX.Element {
  const scene = `${fileStem()}.yaml${stone.value.until === undefined ? "" : ` --until ${stone.value.until}`}`;
  const [, stem = "model", extension = ".glb"] = /^(.*)(\.\w+)$/.exec(modelFile.value?.name ?? "") ?? [];
  const model = /^\w[\w.-]*$/.test(stem) ? stem + extension : `model${extension}`;
  return (
    <>
      <p>Baking onto a model and path-traced photos need the marble3d command. Save the scene, and run one of these beside it:</p>
      <pre>{`marble3d bake ${scene} ${model} -o marbled.glb --size 2048\nmarble3d render ${scene} -o photo.png --mode photo`}</pre>
      <footer><Button label="Save the scene" isPrimary onPress={save} /></footer>
    </>
  );
}

function ExportForm({ own }: { own: Exclude<Kind, "command"> }): JSX.Element {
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
      {isFlat && <Size label="Pixels" size={pixels} most={8192} />}
      {own === "volume" && <Size label="Voxels" size={voxels} most={512} />}
      {own === "shader" && <Labelled label="Function name"><TextBox label="Function name" value={shaderName.value} placeholder="marble" onCommit={(name) => (shaderName.value = name)} /></Labelled>}
      {own === "shader" && (
        <Labelled label="Flow textures">
          <span class="line"><input type="checkbox" checked={flowTexture} onChange={({ currentTarget }) => (flowTexture.value = currentTarget.checked)} />Faster, if the scene has stylus strokes</span>
        </Labelled>
      )}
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
