// A box whose faces are slices, so turning it costs no samples.
import { Group, LinearFilter, LinearMipmapLinearFilter, DataTexture, Matrix4, Mesh, PlaneGeometry, NoColorSpace, SRGBColorSpace, Vector3, type Camera, type ShaderMaterial } from "three";

import type { Bounds, Region } from "../../javascript/protocol.js";
import { pool } from "../engine/engine.js";
import type { Stone } from "../engine/messages.js";
import { Urgency } from "../engine/pool.js";
import { Cut, dot, plus, times } from "../scene/space.js";
import { polished, usualFinish, type Surface } from "./surface.js";

const BAND_PIXELS = 16000;

interface Face {
  region: Region;
  mesh: Mesh<PlaneGeometry, ShaderMaterial>;
  maps: Record<"colors" | "finishes", { value: DataTexture }>;
}

const SOURCE = `
  uniform sampler2D colors, finishes;
  void readStone(out vec4 color, out vec2 finish) {
    color = texture(colors, spot);
    finish = texture(finishes, spot).gb;
  }
`;

const textureOf = (texels: Uint8Array, width: number, height: number, isFinish: boolean): DataTexture =>
  Object.assign(new DataTexture(texels, width, height), {
    colorSpace: isFinish ? NoColorSpace : SRGBColorSpace, generateMipmaps: true, minFilter: LinearMipmapLinearFilter, magFilter: LinearFilter, anisotropy: 4, needsUpdate: true,
  });

const plainFinish = (): DataTexture => textureOf(Uint8Array.from([0, ...usualFinish.peek().value, 1], (share) => 255 * share), 1, 1, true);

function replace(map: { value: DataTexture }, texture: DataTexture): void {
  map.value.dispose();
  map.value = texture;
}

function faceOf(region: Region): Face {
  const [right, up] = [new Vector3(...region.right), new Vector3(...region.up)];
  const place = new Matrix4().makeBasis(right, up, right.clone().cross(up).normalize()).setPosition(...region.corner);
  const maps = { colors: { value: textureOf(new Uint8Array([200, 200, 200, 255]), 1, 1, false) }, finishes: { value: plainFinish() } };
  return { region, maps, mesh: new Mesh(new PlaneGeometry().translate(0.5, 0.5, 0).applyMatrix4(place), polished(SOURCE, maps)) };
}

export class BlockSurface implements Surface {
  readonly object = new Group();
  readonly dependsOnView = false;
  readonly #faces: Face[];

  constructor(box: Bounds, private readonly redraw: () => void) {
    this.#faces = (["x", "y", "z"] as const).flatMap((axis) => {
      const { normal } = new Cut(axis, 0);
      const [near, far] = [box.max, box.min].map((corner) => {
        const cut = new Cut(axis, dot(corner, normal));
        return cut.regionOf(cut.faceOf(box));
      }) as [Region, Region];
      return [faceOf(near), faceOf({ corner: plus(far.corner, far.right), right: times(far.right, -1), up: far.up })];
    });
    this.object.add(...this.#faces.map(({ mesh }) => mesh));
  }

  async paint(stone: Stone, camera: Camera, signal: AbortSignal): Promise<void> {
    const facing = ({ region }: Face): number =>
      new Vector3(...region.right).cross(new Vector3(...region.up)).dot(camera.position.clone().sub(new Vector3(...region.corner)));
    const faces = this.#faces.toSorted((a, b) => facing(b) - facing(a));
    for (const { maps } of faces) replace(maps.finishes, plainFinish());
    const paintAll = (pixels: number, isFinish: boolean): Promise<unknown> => Promise.all(faces.map((face) => this.#paintFace(face, stone, pixels, isFinish, signal)));
    for (const pixels of [96, 640]) await paintAll(pixels, false);
    if (!usualFinish.value.isUniform) await paintAll(480, true);
  }

  async #paintFace({ region, maps }: Face, stone: Stone, pixels: number, isFinish: boolean, signal: AbortSignal): Promise<void> {
    const longest = Math.max(...this.#faces.flatMap((face) => [face.region.right, face.region.up]).map((side) => Math.hypot(...side)));
    const [width = 1, height = 1] = [region.right, region.up].map((side) => Math.ceil((pixels * Math.hypot(...side)) / longest));
    const rows = 2 * Math.ceil(BAND_PIXELS / width / 2);
    const texels = new Uint8Array(4 * width * height);
    // A texture's rows count from the bottom, so each band is sampled upside down.
    await Promise.all(Array.from({ length: Math.ceil(height / rows) }, async (_, n) => {
      const [first, end] = [n * rows, Math.min((n + 1) * rows, height)];
      const band = { corner: plus(region.corner, times(region.up, end / height)), right: region.right, up: times(region.up, (first - end) / height) };
      texels.set((await pool.sample({ urgency: Urgency.solid, signal }, stone, "region", { ...band, size: [width, end - first], isDraft: true, isFinish })).data, 4 * width * first);
    }));
    if (signal.aborted) return;
    replace(isFinish ? maps.finishes : maps.colors, textureOf(texels, width, height, isFinish));
    this.redraw();
  }

  dispose(): void {
    for (const { mesh, maps } of this.#faces) for (const owned of [mesh.geometry, mesh.material, maps.colors.value, maps.finishes.value]) owned.dispose();
  }
}
