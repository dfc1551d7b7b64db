// All that the npm package offers.
export { InputError, type Diagnostic } from "./errors.js";
export { Marble, palettes, scenes, type Points, type Shader, type Trace } from "./marble.js";
export type {
  Engine, MarbleOptions, ShaderLanguage, ShaderOptions, SliceFileOptions, SliceOptions, VolumeFileOptions, WorkOptions,
} from "./options.js";
export type { Bounds, Files, Ink, Picture, Triple, Volume } from "./protocol.js";
