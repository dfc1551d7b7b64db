// The options of a Marble and its methods. Each has the name that it has in Python, in camel case.
import * as check from "./checks.js";
import { InputError } from "./errors.js";
import type { Triple } from "./protocol.js";

export type Engine = "unity" | "unreal" | "godot" | "three" | "blender";
export type ShaderLanguage = "glsl" | "hlsl" | "wgsl" | "gdshader" | "osl" | "js" | "html";

/** Callbacks for following long work. */
export interface WorkOptions {
  /** Receives the fraction that is done. It can stop the work by throwing. */
  progress?: (fraction: number) => void;
  /** Receives notes for the user, such as how to import a file. By default they go to `console.warn`. */
  note?: (text: string) => void;
}

export interface MarbleOptions {
  /** Overrides the random seed, which gives another variation of the scene. */
  seed?: number | bigint;
  /** Stops the scene part way: 2.5 means two steps and half of the third. */
  until?: number;
  /** Recolours the inks from a built-in palette, one of `files`, or a list of colours. */
  palette?: string | readonly string[];
  /** Overrides the integration method of every stroke, line and circle. */
  method?: "exact" | "euler" | "symmetric";
  /** The number of samples along each axis of a voxel or pixel. By default, edges get adaptive anti-aliasing. */
  samples?: number;
  /** Computes in double precision and integrates the flows to convergence, which is far slower. */
  precise?: boolean;
  /** The content of each picture or palette that the scene names. Nothing is read from a disk or a network. */
  files?: Record<string, Uint8Array | ArrayBuffer | string>;
}

export interface SliceOptions extends WorkOptions {
  /** The plane is perpendicular to `axis` or to `normal`, and to z by default. */
  axis?: "x" | "y" | "z";
  normal?: Triple;
  /** The plane lies at the distance `at` along its normal, or passes through `point`, or else the origin. */
  at?: number;
  point?: Triple;
  /** The direction that is up in the picture. The plane is then viewed from the side that its normal points to. */
  top?: Triple;
  /** Shows an area this many times as wide and high as the bounds, to check tiling. */
  repeat?: number;
  /** Places the slice beside its mirror images. */
  bookMatch?: "none" | "pair" | "quad";
  /** Shows only this rectangle of the plane, in the scene's units. It may reach beyond the bounds. */
  window?: readonly [left: number, right: number, bottom: number, top: number];
}

export interface SliceFileOptions extends SliceOptions {
  /** Also makes roughness, metalness, height and normal maps. */
  maps?: boolean;
  /** Packs the maps the way this engine expects. */
  engine?: Engine;
  /** Bits for each channel. */
  bits?: 8 | 16;
  /** The print resolution, in pixels for each inch. */
  dpi?: number;
  /** With `maps`, also packs occlusion, roughness and metalness into one map. */
  orm?: boolean;
  /** With `maps`, also makes a MaterialX document that uses them. */
  materialx?: boolean;
}

/** The options of `marble3d volume`. */
export interface VolumeFileOptions extends WorkOptions {
  fields?: boolean;
  velocity?: number;
  inkIndex?: boolean;
  coverage?: string;
  engine?: Engine;
  compression?: "none" | "zlib" | "zstd" | "bc1" | "bc4" | "bc7";
  mipmaps?: boolean;
  stack?: boolean;
  paraview?: boolean;
  bits?: 8 | 32;
  rgb?: boolean;
  maps?: boolean;
  rows?: number;
  columns?: number;
}

export interface ShaderOptions extends WorkOptions {
  /** The name of the shader's function, and of its files. */
  name?: string;
  /** Speeds up the shader by storing each sequence of strokes, lines and circles as a small 3D texture. */
  flowTexture?: boolean;
  /** Writes the shader in the form that this engine expects. */
  engine?: Engine;
  /** Lets each object that shares the shader show its own piece of the block, without stretching. */
  instances?: boolean;
}

const { callback, count, flag, number, text, triple } = check;

export const workChecks = { progress: callback, note: callback };
export const sliceChecks = {
  ...workChecks, axis: check.oneOf("x", "y", "z"), normal: triple, at: number, point: triple, top: triple, repeat: count, bookMatch: text,
  window: check.rectangle,
};
export const sliceFileChecks = { ...sliceChecks, maps: flag, engine: text, bits: count, dpi: number, orm: flag, materialx: flag };
export const volumeFileChecks = {
  ...workChecks, fields: flag, velocity: count, inkIndex: flag, coverage: text, engine: text, compression: text,
  mipmaps: flag, stack: flag, paraview: flag, bits: count, rgb: flag, maps: flag, rows: count, columns: count,
};
export const shaderChecks = { ...workChecks, name: text, flowTexture: flag, engine: text, instances: flag };

const marbleChecks = {
  seed: check.seed, until: number, palette: check.palette, method: text, samples: count, precise: flag, files: check.files,
};

export function sceneRequest(scene: unknown, options: unknown): Record<string, unknown> {
  const { palette, method, ...rest } = check.options(options, marbleChecks);
  const request = { ...rest, toolMethod: method, [typeof palette === "string" ? "paletteFile" : "palette"]: palette };
  if (typeof scene === "string") return { ...request, [/^[^:{\n]+$/.test(scene) ? "name" : "text"]: scene };
  if (typeof scene !== "object" || !scene || Symbol.iterator in scene) {
    throw new InputError("`scene` must be a built-in name, a scene's text, or an object with its keys");
  }
  return { ...request, text: JSON.stringify(scene, plainValue, 1) };
}

function plainValue(key: string, value: unknown): unknown {
  if (typeof value === "number" && !Number.isFinite(value)) throw new InputError(`the scene's \`${key}\` is ${value}`);
  if (typeof value === "bigint") return String(value);
  if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
  // JSON would turn a promise, a map or a function into nothing.
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  if (/^(Object|Array|String|Number|Boolean|Null|Undefined)$/.test(kind)) return value;
  throw new InputError(`${key ? `the scene's \`${key}\`` : "`scene`"} must be plain data, and is a ${kind}`);
}

/** Checked options, with `axis` as a `normal`. */
export function planeRequest({ axis, ...rest }: Record<string, unknown>): Record<string, unknown> {
  if (axis === undefined) return rest;
  if ("normal" in rest) throw new InputError("`axis` does not go with `normal`; leave one out");
  return { ...rest, normal: ["x", "y", "z"].map((name) => Number(name === axis)) };
}
