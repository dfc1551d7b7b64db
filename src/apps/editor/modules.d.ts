/** The bundled text of engine/worker.ts. scripts/bundle.ts supplies it. */
declare module "marble3d:worker" {
  const source: string;
  export default source;
}

declare module "marble3d:gallery" {
  /** The names of the built-in scenes, in the order of docs/gallery.md. */
  const names: readonly string[];
  export default names;
}
