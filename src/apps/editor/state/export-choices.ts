// What the Export dialog offers, and what has been chosen in it.
import { signal } from "@preact/signals";

import { viewport } from "../drawing/cut-canvas.js";
import type { ExportRequest } from "./exporting.js";
import { cut } from "./view.js";

export type Output = "slice" | "material" | "volume" | "shader";
/** A file's extension, and the library's options for it. */
type Format = [extension: string, options?: Record<string, unknown>];

export const FORMATS: Record<Output, Record<string, Format>> = {
  slice: { "Picture (.png)": [".png"], "16-bit picture (.png)": [".png", { bits: 16 }] },
  material: {
    "Any program": [".png", { maps: true }],
    "Any program, in 16 bits": [".png", { maps: true, bits: 16 }],
    "Any program, with an ORM map": [".png", { maps: true, orm: true }],
    MaterialX: [".png", { maps: true, materialx: true }],
    Godot: [".png", { maps: true, engine: "godot" }],
    Unity: [".png", { maps: true, engine: "unity" }],
    Unreal: [".png", { maps: true, engine: "unreal" }],
    "three.js": [".png", { maps: true, engine: "three" }],
  },
  volume: {
    "ParaView volume (.vti)": [".vti"],
    "Volume of float colour (.vti)": [".vti", { bits: 32 }],
    "Volume without alpha (.vti)": [".vti", { rgb: true }],
    "Raw RGBA bytes (.raw)": [".raw"],
    "3D texture for Godot": ["", { engine: "godot" }],
    "3D texture for Unity": ["", { engine: "unity" }],
    "3D texture for Unreal": ["", { engine: "unreal" }],
    "3D texture for three.js": ["", { engine: "three" }],
    "3D texture (.ktx2)": [".ktx2", { mipmaps: true, compression: "zstd" }],
    "3D texture (.dds)": [".dds", { mipmaps: true }],
    "3D texture in BC7 (.ktx2)": [".ktx2", { mipmaps: true, compression: "bc7" }],
    "3D texture in BC7 (.dds)": [".dds", { mipmaps: true, compression: "bc7" }],
    "Atlas of slices (.png)": [".png"],
    "Atlas in one row (.png)": [".png", { rows: 1 }],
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

/** The name of the chosen format of each output. */
export const formats = signal<Partial<Record<Output, string>>>({});
export const pixels = signal<number | undefined>(2048);
export const voxels = signal<number | undefined>(128);
export const dpi = signal<number | undefined>(undefined);
export const isWindow = signal(false);
export const volumeMaps = signal(false);
export const flowTexture = signal(false);
export const instances = signal(false);
/** Empty for the library's default. */
export const shaderName = signal("");

const formatOf = (output: Output): Format => FORMATS[output][formats.value[output] ?? ""] ?? Object.values(FORMATS[output])[0] ?? [""];

/** A plain shader's caller places the position itself. */
export const canPlaceInstances = (): boolean => formatOf("shader")[1]?.engine !== undefined;

function windowInView(): number[] {
  const { width, height } = viewport.value;
  const [left, top] = viewport.value.placeAt([0, 0]);
  const [right, bottom] = viewport.value.placeAt([width, height]);
  return [left, right, bottom, top];
}

export function requestFor(output: Output): ExportRequest {
  const [extension, options] = formatOf(output);
  if (output === "volume") return { method: "volumeFiles", extension, options: { ...options, size: voxels.value, maps: volumeMaps.value } };
  if (output === "shader") {
    const chosen = { flowTexture: flowTexture.value, instances: instances.value && canPlaceInstances(), name: shaderName.value.trim() || undefined };
    return { method: "shader", extension, options: { ...options, ...chosen } };
  }
  const { normal, up, depth } = cut.value;
  const plane = { normal, top: up, at: depth, window: isWindow.value ? windowInView() : undefined };
  return { method: "sliceFiles", extension, options: { ...options, ...plane, size: pixels.value, dpi: output === "slice" ? dpi.value : undefined } };
}
