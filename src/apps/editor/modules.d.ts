/** The bundled text of engine/worker.ts. scripts/bundle.ts supplies it. */
declare module "marble3d:worker" {
  const source: string;
  export default source;
}
