// The user's own model, as triangles that fit the bounds.
import { BufferGeometry, Float32BufferAttribute, LoadingManager, Mesh, Vector3, type Object3D } from "three";
import { MeshoptDecoder } from "three/addons/libs/meshopt_decoder.module.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { OBJLoader } from "three/addons/loaders/OBJLoader.js";
import { STLLoader } from "three/addons/loaders/STLLoader.js";
import { toCreasedNormals } from "three/addons/utils/BufferGeometryUtils.js";

import type { Bounds } from "../../javascript/protocol.js";
import { middleOf, minus } from "../scene/space.js";

async function objectIn(file: File): Promise<Object3D> {
  if (/\.obj$/i.test(file.name)) return new OBJLoader().parse(await file.text());
  // A model for printing has z up.
  if (/\.stl$/i.test(file.name)) return new Mesh(new STLLoader().parse(await file.arrayBuffer()).rotateX(-Math.PI / 2));
  // A model's own textures are of no use here, and nothing outside the file may be fetched.
  const loader = new GLTFLoader(new LoadingManager().setURLModifier((address) => (address.startsWith("data:") ? address : "data:,")));
  loader.setMeshoptDecoder(MeshoptDecoder).register(() => ({ name: "noTextures", loadTexture: () => Promise.resolve(null as never) }));
  return (await loader.parseAsync(await file.arrayBuffer(), "")).scene;
}

/** The page waits while a model is read, for some seconds at this size. */
const MOST_TRIANGLES = 1e6;
const MOST_BYTES = 100e6;

export async function readModel(file: File): Promise<BufferGeometry> {
  const tooLarge = new Error(`${file.name} is too large to show here. Use a copy with under a million triangles and 100 MB.`);
  if (file.size > MOST_BYTES) throw tooLarge;
  const object = await objectIn(file).catch((error: Error) => {
    const cause = /draco/i.test(error.message) ? "it is compressed with Draco; export it without" : error.message;
    throw new Error(`${file.name} cannot be read: ${cause}`);
  });
  const positions: number[] = [];
  const corner = new Vector3();
  object.updateMatrixWorld(true);
  object.traverse((part) => {
    if (!(part instanceof Mesh)) return;
    const { index, attributes } = part.geometry as BufferGeometry;
    const count = (index ?? attributes.position)?.count ?? 0;
    if (positions.length / 9 + count / 3 > MOST_TRIANGLES) throw tooLarge;
    for (let n = 0; n < count; ++n) {
      part.getVertexPosition(index?.getX(n) ?? n, corner).applyMatrix4(part.matrixWorld).toArray(positions, positions.length);
    }
  });
  if (positions.length < 9 || !positions.every(Number.isFinite)) throw new Error(`${file.name} has no triangles that can be shown.`);
  const geometry = new BufferGeometry().setAttribute("position", new Float32BufferAttribute(positions, 3));
  // Normals are shared between corners that are within a hundredth of a unit.
  return toCreasedNormals(fitted(geometry, { min: [-100, -100, -100], max: [100, 100, 100] }), Math.PI / 4);
}

/** A copy in the middle of the bounds, as large as fits. */
export function fitted(geometry: BufferGeometry, bounds: Bounds): BufferGeometry {
  const copy = geometry.clone().center();
  const size = copy.boundingBox?.getSize(new Vector3()).toArray() ?? [];
  const scale = Math.min(...minus(bounds.max, bounds.min).map((side, n) => side / (size[n] ?? 0)));
  return copy.scale(scale, scale, scale).translate(...middleOf(bounds));
}
