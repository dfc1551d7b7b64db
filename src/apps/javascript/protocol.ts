// What each method of the WebAssembly module takes and gives. The *_methods.cpp files are the other side.

export type Triple = readonly [x: number, y: number, z: number];
export type Bytes = Uint8Array<ArrayBuffer>;
export type Files = Record<string, Bytes>;
/** The way from the top of a scene to one value, such as `["steps", 2, "veins", "width"]`. */
export type ScenePath = readonly (string | number)[];

export interface Bounds {
  readonly min: Triple;
  readonly max: Triple;
}

export interface Ink {
  readonly name: string;
  /** 8-bit sRGB with straight alpha. */
  readonly color: readonly [red: number, green: number, blue: number, alpha: number];
  readonly roughness: number;
  readonly metallic: number;
  readonly translucency: number;
  readonly relief: number;
}

export interface Volume {
  /** RGBA bytes, with x varying fastest and then y: the bytes of a .raw file. */
  data: Bytes;
  size: [x: number, y: number, z: number];
}

export interface Picture {
  /** RGBA bytes, row by row from the top. */
  data: Bytes;
  size: [width: number, height: number];
}

export type Edit =
  | { action: "set" | "insert" | "rename"; path: ScenePath; text: string }
  | { action: "remove"; path: ScenePath }
  | { action: "move"; path: ScenePath; to: ScenePath }
  | { action: "pin" | "fix" };

export interface Finding {
  severity: "error" | "note" | "hint";
  file: string;
  /** From 1. It is 0 if the finding is about the whole scene. */
  line: number;
  column: number;
  message: string;
  path: ScenePath;
  isAboutTiling: boolean;
  fix?: { summary: string; edits: Edit[] };
}

/** A scene as it is written: words, lists and maps, with aliases written out. */
export type Tree = string | null | Tree[] | { entries: [plainKey: string, value: Tree, writtenKey: string][] };

/** See KeyInfo in marble3d/catalog.h. */
export interface KeyInfo {
  name: string;
  kind:
    | "number" | "numbers" | "count" | "counts" | "seed" | "flag" | "choice" | "text" | "point" | "points" | "offset"
    | "direction" | "reach" | "color" | "ink" | "inks" | "steps" | "map" | "inkMap" | "axes" | "palette" | "maps" | "picture";
  help: string;
  unit: "none" | "length" | "degrees";
  isRequired: boolean;
  defaultValue: string;
  isPositive: boolean;
  min?: number;
  max?: number;
  choices: string[];
  appliesIf?: { key: string; test: "isWritten" | "isNotWritten" | "isOneOf"; values: string[] };
  keys: KeyInfo[];
}

export interface StepInfo {
  name: string;
  summary: string;
  example: string;
  keys: KeyInfo[];
}

export interface CatalogEntry {
  name: string;
  summary: string;
  text: string;
}

export interface Catalog {
  version: string;
  scenes: CatalogEntry[];
  palettes: CatalogEntry[];
  sceneKeys: KeyInfo[];
  steps: StepInfo[];
}

export interface SceneFacts {
  bounds: Bounds;
  inks: Ink[];
  seed: string;
  stepCount: number;
  tiledAxes: [boolean, boolean, boolean];
  diagnostics: Finding[];
}

/** A rectangle in the scene: its bottom left corner, and its whole width and height. */
export interface Region {
  corner: Triple;
  right: Triple;
  up: Triple;
}

export interface CarriedPoints {
  /** Three doubles for each point. */
  points: Bytes;
  /** A 32-bit integer for each point: the step that added the material there, or -1 if the point has an earlier place. */
  creators: Bytes;
}

/** Options that the library checks by itself. */
type Options = Record<string, unknown>;

/** The methods that work on a compiled scene. */
export interface MarbleMethods {
  volume(request: { size: unknown }): Volume;
  slice(request: Options): Picture;
  /** A draft has one sample for each pixel, and no more at edges. Only a draft can show the finish. */
  region(request: Region & { size: readonly [number, number]; isDraft?: boolean; isFinish?: boolean }): Picture;
  trace(request: { points: Float64Array; onlyColors: boolean }): { colors: Bytes; origins: Bytes; inks: Bytes };
  /** Filtered colours, for points that come in fours. A finish has roughness in green and metalness in blue. */
  texels(request: { points: Float64Array; spacing: number; isFinish?: boolean }): Bytes;
  forward(request: { points: Float64Array }): Bytes;
  paintedBy(request: { points: Float64Array }): (number | null)[];
  carry(request: { points: Float64Array; from: number; to: number }): CarriedPoints;
  volumeFiles(request: Options & { file: string }): Files;
  sliceFiles(request: Options & { file: string }): Files;
  shader(request: Options & { file: string }): { text: string; files: Files };
}

export interface PlainMethods {
  catalog(request: object): Catalog;
  edit(request: { text: string; edits: readonly Edit[] }): { text: string; tree: Tree };
  open(request: { file: string; isVolume: boolean; files: Files }): string;
  check(request: { text: string }): SceneFacts;
  create(request: Options): SceneFacts & { marble: number };
  release(request: { marble: number }): boolean;
}

type Methods = MarbleMethods & PlainMethods;
export type Method = keyof Methods;
export type RequestOf<M extends Method> = Parameters<Methods[M]>[0];
export type ResultOf<M extends Method> = ReturnType<Methods[M]>;
