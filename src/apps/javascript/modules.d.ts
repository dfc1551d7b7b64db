// scripts/bundle.ts supplies these two modules.

/** The JavaScript that Emscripten writes for the module. */
declare module "marble3d:glue" {
  export interface Glue {
    HEAPU8: Uint8Array<ArrayBuffer>;
    addFunction(callback: (argument: number) => number, signature: "id"): number;
    _marble3dAddPart(size: number): number;
    _marble3dAnswer(report: number): number;
    _marble3dPartData(index: number): number;
    _marble3dPartSize(index: number): number;
    _marble3dClearParts(): void;
  }

  export default function start(options: {
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object;
  }): Promise<Glue>;
}

/** The module itself, compressed with gzip and written in base64. */
declare module "marble3d:binary" {
  const base64: string;
  export default base64;
}
