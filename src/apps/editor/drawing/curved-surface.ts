// A ball or a model. Its visible points are sampled, and projected back onto it while it turns. What was
// hidden then shows a coarse volume, until the new view has been sampled.
import {
  Data3DTexture, DataTexture, DoubleSide, FloatType, LinearFilter, Matrix4, Mesh, NearestFilter, NoColorSpace, ShaderMaterial, SRGBColorSpace,
  Vector2, Vector3, WebGLRenderTarget, type BufferGeometry, type Camera, type Texture, type WebGLRenderer,
} from "three";

import type { Bounds } from "../../javascript/protocol.js";
import { pool } from "../engine/engine.js";
import type { Stone } from "../engine/messages.js";
import { Urgency, type Order } from "../engine/pool.js";
import { minus } from "../scene/space.js";
import { polished, usualFinish, type Surface } from "./surface.js";

const MOST_PIXELS = 700 ** 2;
const BAND_ROWS = 16;
const VOLUME_SIDE = 28;

const placeMaterial = new ShaderMaterial({
  side: DoubleSide,
  vertexShader: "varying vec3 place; void main() { place = position; gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0); }",
  fragmentShader: "varying vec3 place; void main() { gl_FragColor = vec4(place, 2.0); }",
});

const SOURCE = `
  uniform highp sampler3D volume;
  uniform highp sampler2D seenColors, seenFinishes, seenPlaces;
  uniform mat4 seenFrom;
  uniform vec3 boundsMin, boundsSize;
  uniform vec2 usualFinish;
  uniform float tolerance;
  uniform bool hasFinishes;
  void readStone(out vec4 color, out vec2 finish) {
    vec4 clip = seenFrom * vec4(place, 1.0);
    vec2 pixel = clip.xy / clip.w * 0.5 + 0.5;
    vec4 seen = texture(seenPlaces, pixel);
    bool wasSeen = seen.w > 1.5 && distance(seen.xyz, place) < tolerance;
    color = wasSeen ? texture(seenColors, pixel) : texture(volume, (place - boundsMin) / boundsSize);
    finish = wasSeen && hasFinishes ? texture(seenFinishes, pixel).gb : usualFinish;
  }
`;

const filtered = <T extends Texture>(texture: T): T =>
  Object.assign(texture, { colorSpace: SRGBColorSpace, minFilter: LinearFilter, magFilter: LinearFilter, needsUpdate: true });

/** The pixels of each 2 by 2 square that shows some of the shape, and their places. An empty pixel borrows a neighbour's. */
function quadsIn(places: Float32Array, width: number, firstRow: number, endRow: number): { pixels: number[]; points: Float64Array } {
  const pixels: number[] = [];
  const points = new Float64Array(3 * width * (endRow - firstRow));
  const isOnShape = (pixel: number): boolean => (places[4 * pixel + 3] ?? 0) > 1.5;
  for (let y = firstRow; y < endRow; y += 2) {
    for (let first = y * width; first < (y + 1) * width; first += 2) {
      const quad = [first, first + 1, first + width, first + width + 1];
      const spare = quad.find(isOnShape);
      for (const pixel of spare === undefined ? [] : quad) {
        const source = 4 * (isOnShape(pixel) ? pixel : (spare as number));
        for (let axis = 0; axis < 3; ++axis) points[3 * pixels.length + axis] = places[source + axis] ?? 0;
        pixels.push(pixel);
      }
    }
  }
  return { pixels, points: points.slice(0, 3 * pixels.length) };
}

export class CurvedSurface implements Surface {
  readonly object: Mesh<BufferGeometry, ShaderMaterial>;
  readonly dependsOnView = true;
  readonly #uniforms;
  #target: WebGLRenderTarget | undefined;
  #volumeOf: Stone | undefined;

  constructor(geometry: BufferGeometry, private readonly bounds: Bounds, private readonly renderer: WebGLRenderer, private readonly redraw: () => void) {
    this.#uniforms = {
      volume: { value: filtered(new Data3DTexture(new Uint8Array([200, 200, 200, 255]))) },
      seenColors: { value: null as Texture | null }, seenPlaces: { value: null as Texture | null }, seenFrom: { value: new Matrix4() },
      seenFinishes: { value: null as Texture | null }, hasFinishes: { value: false }, usualFinish: { value: usualFinish.peek().value },
      boundsMin: { value: new Vector3(...bounds.min) }, boundsSize: { value: new Vector3(...minus(bounds.max, bounds.min)) }, tolerance: { value: 0 },
    };
    this.object = new Mesh(geometry, Object.assign(polished(SOURCE, this.#uniforms), { side: DoubleSide, forceSinglePass: true }));
  }

  async paint(stone: Stone, camera: Camera, signal: AbortSignal): Promise<void> {
    const order = { urgency: Urgency.solid, signal };
    if (this.#volumeOf !== stone) {
      const { data, size } = await pool.sample(order, stone, "volume", { size: VOLUME_SIDE });
      if (signal.aborted) return;
      this.#uniforms.volume.value.dispose();
      this.#uniforms.volume.value = filtered(new Data3DTexture(data, ...size));
      this.#uniforms.tolerance.value = 0;
      this.#uniforms.usualFinish.value = usualFinish.value.value;
      this.#volumeOf = stone;
      this.redraw();
    }
    const size = this.renderer.getDrawingBufferSize(new Vector2());
    const [width = 2, height = 2] = size.toArray().map((side) => 2 * Math.ceil((side * Math.min(Math.sqrt(MOST_PIXELS / size.x / size.y), 1)) / 2));
    const target = new WebGLRenderTarget(width, height, { type: FloatType, minFilter: NearestFilter, magFilter: NearestFilter });
    try {
      await this.#paintView(stone, camera.clone(), target, order);
    } finally {
      if (this.#target !== target) target.dispose();
    }
  }

  async #paintView(stone: Stone, camera: Camera, target: WebGLRenderTarget, order: Order): Promise<void> {
    const { width, height } = target;
    this.renderer.setRenderTarget(target);
    this.renderer.render(new Mesh(this.object.geometry, placeMaterial), camera);
    this.renderer.setRenderTarget(null);
    const places = new Float32Array(4 * width * height);
    await this.renderer.readRenderTargetPixelsAsync(target, 0, 0, width, height, places);

    const middle = new Vector3(...this.bounds.min).addScaledVector(this.#uniforms.boundsSize.value, 0.5);
    const spacing = (2 * camera.position.distanceTo(middle)) / (camera.projectionMatrix.elements[5] * height);
    const hasFinishes = !usualFinish.value.isUniform;
    const [colors, finishes] = [new Uint32Array(width * height), new Uint32Array(width * height)];
    const bands: Promise<void>[] = [];
    for (let row = 0; row < height && !order.signal.aborted; row += BAND_ROWS) {
      const { pixels, points } = quadsIn(places, width, row, Math.min(row + BAND_ROWS, height));
      for (const texels of hasFinishes ? [colors, finishes] : [colors]) {
        const band = pool.sample(order, stone, "texels", { points, spacing, isFinish: texels === finishes }).then(({ buffer }) => {
          new Uint32Array(buffer).forEach((texel, n) => (texels[pixels[n] ?? 0] = texel));
        });
        bands.push(band);
        band.catch(() => undefined); // It is awaited below.
      }
      await new Promise((resume) => setTimeout(resume));
    }
    await Promise.all(bands);
    if (order.signal.aborted) return;
    for (const old of [this.#target, this.#uniforms.seenColors.value, this.#uniforms.seenFinishes.value]) old?.dispose();
    this.#target = target;
    this.#uniforms.seenPlaces.value = target.texture;
    const textureOf = ({ buffer }: Uint32Array): DataTexture => filtered(new DataTexture(new Uint8Array(buffer), width, height));
    this.#uniforms.seenColors.value = textureOf(colors);
    this.#uniforms.seenFinishes.value = hasFinishes ? Object.assign(textureOf(finishes), { colorSpace: NoColorSpace }) : null;
    this.#uniforms.hasFinishes.value = hasFinishes;
    this.#uniforms.seenFrom.value.multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse);
    this.#uniforms.tolerance.value = 8 * spacing;
    this.redraw();
  }

  dispose(): void {
    const { volume, seenColors, seenFinishes } = this.#uniforms;
    for (const owned of [this.object.geometry, this.object.material, this.#target, volume.value, seenColors.value, seenFinishes.value]) owned?.dispose();
  }
}
