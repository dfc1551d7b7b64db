import base64 from "marble3d:binary";

export function bytesOfBase64(text: string): Uint8Array<ArrayBuffer> {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let n = 0; n < bytes.length; ++n) bytes[n] = letters.charCodeAt(n);
  return bytes;
}

/** The module is inside the script, so it needs no fetch, and no help from a bundler. */
export async function compileModule(): Promise<WebAssembly.Module> {
  const unpacked = new Blob([bytesOfBase64(base64)]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}
