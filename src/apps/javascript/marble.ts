import { compileModule } from "./binary.js";
import * as check from "./checks.js";
import { Core } from "./core.js";
import {
  planeRequest, sceneRequest, shaderChecks, sliceChecks, sliceFileChecks, volumeFileChecks, workChecks,
  type MarbleOptions, type ShaderLanguage, type ShaderOptions, type SliceFileOptions, type SliceOptions,
  type VolumeFileOptions, type WorkOptions,
} from "./options.js";
import type {
  Bounds, Bytes, CatalogEntry, Files, Ink, MarbleMethods, Picture, RequestOf, ResultOf, Triple, Volume,
} from "./protocol.js";

/** x, y and z of each point in turn. */
export type Points = Float64Array | Float32Array | readonly number[];

export interface Trace {
  /** Where each point was when it was painted: three numbers for each. */
  origins: Float64Array<ArrayBuffer>;
  /** For each point, an index into `Marble.inks`. */
  inks: Int32Array<ArrayBuffer>;
  colors: Bytes;
}

export interface Shader {
  text: string;
  /** The flow textures and pictures that belong beside the shader, by name. */
  files: Files;
}

let started: Promise<Core> | undefined;

function sharedCore(): Promise<Core> {
  return (started ??= compileModule().then((module) => Core.start(module)));
}

const abandoned = new FinalizationRegistry<[Core, number]>(([core, marble]) => core.call("release", { marble }));

/**
 * A compiled scene. Colours are 8-bit sRGB with straight alpha. The work is done on the calling thread, so
 * use a worker to keep a page responsive.
 */
export class Marble {
  /** The box that a volume fills. */
  readonly bounds: Bounds;
  /** The named inks in the order written, then the colours that were used in place of an ink. */
  readonly inks: readonly Ink[];
  /** A bigint only if it is too large for a number. */
  readonly seed: number | bigint;
  /** The number of top-level steps, which is also the `until` value that gives the finished marble. */
  readonly stepCount: number;
  /** Whether the marble tiles seamlessly along each of x, y and z. */
  readonly tiledAxes: readonly [x: boolean, y: boolean, z: boolean];
  /** Where a value was not used as written, and the change is noticeable. */
  readonly notes: readonly string[];

  readonly #core: Core;
  readonly #marble: number;

  private constructor(core: Core, { marble, ...facts }: ResultOf<"create">) {
    this.#core = core;
    this.#marble = marble;
    this.bounds = facts.bounds;
    this.inks = facts.inks;
    this.seed = Number.isSafeInteger(Number(facts.seed)) ? Number(facts.seed) : BigInt(facts.seed);
    this.stepCount = facts.stepCount;
    this.tiledAxes = facts.tiledAxes;
    this.notes = facts.diagnostics.filter(({ severity }) => severity === "note").map(({ message }) => message);
  }

  /** `scene` is the name of a built-in scene or of one of `files`, a scene's text, or an object with its keys. */
  static async create(scene: string | object, options: MarbleOptions = {}): Promise<Marble> {
    const request = sceneRequest(scene, options);
    const core = await sharedCore();
    const facts = core.call("create", request);
    const created = new Marble(core, facts);
    abandoned.register(created, [core, facts.marble]);
    return created;
  }

  /** The voxels that fill the bounds. `size` is the longest side, or all three sides. */
  volume(size: number | Triple = 256, options: WorkOptions = {}): Promise<Volume> {
    return this.#run("volume", options, () => ({ ...check.options(options, workChecks), size: check.size(3)("size", size) }));
  }

  /** A flat slice. `size` is the longer side, or the width and height. */
  slice(size: number | readonly [number, number] = 1024, options: SliceOptions = {}): Promise<Picture> {
    return this.#run("slice", options, () => ({
      ...planeRequest(check.options(options, sliceChecks)), size: check.size(2)("size", size),
    }));
  }

  /** Four bytes for each point. Sampling is fastest when neighbours in the array are also close in space. */
  async colors(points: Points): Promise<Bytes> {
    return (await this.#run("trace", {}, () => ({ points: check.points(points), onlyColors: true }))).colors;
  }

  /** Traces points backward through the steps, to find their origins, inks and colours. */
  async trace(points: Points): Promise<Trace> {
    const { origins, inks, colors } = await this.#run("trace", {}, () => ({ points: check.points(points), onlyColors: false }));
    return { origins: new Float64Array(origins.buffer), inks: new Int32Array(inks.buffer), colors };
  }

  /** The positions to which the scene's steps move the points. */
  async forward(points: Points): Promise<Float64Array<ArrayBuffer>> {
    return new Float64Array((await this.#run("forward", {}, () => ({ points: check.points(points) }))).buffer);
  }

  /** A shader that computes the marble for each pixel. Its file is to be named after `name`, as in marble.glsl. */
  shader(language: ShaderLanguage, options: ShaderOptions = {}): Promise<Shader> {
    return this.#run("shader", options, () => ({
      ...check.options(options, shaderChecks), file: `${options.name ?? "marble"}.${String(check.text("language", language))}`,
    }));
  }

  /** The files that `marble3d volume` writes for this name: a .vti, .pvti, .raw, .png, .dds or .ktx2, and any beside it. */
  volumeFiles(name: string, size: number | Triple = 256, options: VolumeFileOptions = {}): Promise<Files> {
    return this.#run("volumeFiles", options, () => ({
      ...check.options(options, volumeFileChecks), file: String(check.text("name", name)), size: check.size(3)("size", size),
    }));
  }

  /** The files that `marble3d slice` writes for this name: a .png, and its maps if they are asked for. */
  sliceFiles(name: string, size: number | readonly [number, number] = 1024, options: SliceFileOptions = {}): Promise<Files> {
    return this.#run("sliceFiles", options, () => ({
      ...planeRequest(check.options(options, sliceFileChecks)), file: String(check.text("name", name)), size: check.size(2)("size", size),
    }));
  }

  /** Frees the marble's memory now. Otherwise that happens some time after the marble is last used. */
  dispose(): void {
    this.#core.call("release", { marble: this.#marble });
  }

  /** The arguments are checked inside the promise, so that every fault rejects it. */
  #run<M extends keyof MarbleMethods>(method: M, options: WorkOptions, request: () => RequestOf<M>): Promise<ResultOf<M>> {
    return new Promise((resolve) => resolve(this.#core.sample(this.#marble, method, request(), options)));
  }
}

const summariesOf = (entries: CatalogEntry[]): Record<string, string> =>
  Object.fromEntries(entries.map(({ name, summary }) => [name, summary]));

/** The name and summary of each built-in scene. */
export async function scenes(): Promise<Record<string, string>> {
  return summariesOf((await sharedCore()).call("catalog", {}).scenes);
}

/** The name and summary of each built-in palette. */
export async function palettes(): Promise<Record<string, string>> {
  return summariesOf((await sharedCore()).call("catalog", {}).palettes);
}
