// The lit view. WebGL only lights what the library has sampled, so no edit waits for a shader to compile.
import { computed, effect, signal, untracked } from "@preact/signals";
import {
  BufferGeometry, LineBasicMaterial, LineLoop, PerspectiveCamera, Raycaster, Scene, SphereGeometry, Vector2, Vector3, WebGLRenderer,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";

import type { Bounds, Triple } from "../../javascript/protocol.js";
import { cornersOf, Cut, middleOf, minus } from "../scene/space.js";
import { modelFile } from "../state/files.js";
import { report } from "../state/notices.js";
import { axis, bounds, cut, halfSide, layout, shape, stone } from "../state/view.js";
import { selectPainterOf } from "../tools/tools.js";
import { BlockSurface } from "./block-surface.js";
import { CurvedSurface } from "./curved-surface.js";
import { fitted, readModel } from "./models.js";
import type { Surface } from "./surface.js";

/** While edits keep coming, the cut has the workers to itself. */
const PAUSE_MS = 120;

export const isSolidBusy = signal(true);
const model = signal<BufferGeometry | undefined>(undefined);
let modelSource: File | undefined;

/** A thin box whose near face is the cut. */
const slab = computed((): Bounds => {
  const { normal, depth } = cut.value;
  const withDepth = (corner: Triple, value: number): Triple => corner.with(normal.indexOf(1), value) as unknown as Triple;
  return { min: withDepth(bounds.value.min, depth - halfSide.value / 16), max: withDepth(bounds.value.max, depth) };
});

export class SolidCanvas {
  readonly #renderer: WebGLRenderer;
  readonly #scene = new Scene();
  readonly #camera = new PerspectiveCamera(28);
  readonly #outline = new LineLoop(new BufferGeometry(), new LineBasicMaterial({ color: "#82b4f5" }));
  readonly #controls: OrbitControls;
  readonly #stops: (() => void)[];
  readonly #resizing: ResizeObserver;
  #surface: Surface | undefined;
  #painting = new AbortController();
  #frame: number | undefined;

  /** Throws if the browser has no WebGL 2. */
  constructor(private readonly canvas: HTMLCanvasElement) {
    this.#renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.#scene.add(this.#outline);
    this.#controls = new OrbitControls(this.#camera, canvas);
    this.#controls.enablePan = false;
    this.#controls.addEventListener("change", () => this.#onViewChange());
    this.#resizing = new ResizeObserver(() => this.#resize());
    this.#resizing.observe(canvas);
    this.#stops = [() => this.#aim(), () => this.#readModel(), () => this.#carve(), () => this.#outlineCut(), () => this.#paint()].map((work) => effect(work));
  }

  /** Angles are in radians. */
  turn(across: number, up: number): void {
    this.#controls.rotateLeft(across);
    this.#controls.rotateUp(up);
  }

  selectAt({ offsetX, offsetY }: MouseEvent): void {
    const ray = new Raycaster();
    ray.setFromCamera(new Vector2((2 * offsetX) / this.canvas.clientWidth - 1, 1 - (2 * offsetY) / this.canvas.clientHeight), this.#camera);
    const hit = this.#surface && ray.intersectObject(this.#surface.object)[0];
    if (hit) selectPainterOf(hit.point.toArray()).catch(report);
  }

  dispose(): void {
    for (const stop of this.#stops) stop();
    this.#painting.abort();
    this.#resizing.disconnect();
    cancelAnimationFrame(this.#frame ?? 0);
    for (const owned of [this.#surface, this.#outline.geometry, this.#outline.material, this.#controls, this.#renderer]) owned?.dispose();
  }

  readonly #redraw = (): void => {
    this.#frame ??= requestAnimationFrame(() => {
      this.#frame = undefined;
      this.#renderer.render(this.#scene, this.#camera);
    });
  };

  #onViewChange(): void {
    this.#redraw();
    if (this.#surface?.dependsOnView) this.#paint();
  }

  #resize(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (width === 0 || height === 0) return;
    this.#renderer.setDrawingBufferSize(width, height, Math.min(devicePixelRatio, 2));
    this.#camera.aspect = width / height;
    this.#camera.zoom = Math.min(width / height, 1);
    this.#camera.updateProjectionMatrix();
    this.#onViewChange();
  }

  #aim(): void {
    const { min, max } = bounds.value;
    const isRound = shape.value === "ball" || shape.value === "model";
    // Only a slab turns to face the cut, and a change of depth leaves the camera where it is.
    const facing = new Cut(shape.value === "slab" ? axis.value : "z", 1);
    const { width, height } = facing.faceOf(bounds.value);
    const diagonal = shape.value === "slab" ? 1.05 * Math.hypot(width, height) : Math.hypot(...minus(max, min));
    const radius = isRound ? 0.68 * Math.min(...minus(max, min)) : diagonal / 2;
    const eye = facing.axis === "y" ? new Vector3(0.2, 1, 0.7) : new Vector3(...facing.pointAt([0.55, 0.45]));
    this.#controls.target.set(...middleOf(bounds.value));
    this.#camera.position.copy(this.#controls.target).add(eye.setLength(4.3 * radius));
    Object.assign(this.#controls, { minDistance: 1.1 * radius, maxDistance: 10 * radius });
    Object.assign(this.#camera, { near: radius / 50, far: 20 * radius }).updateProjectionMatrix();
    untracked(() => this.#controls.update());
  }

  #readModel(): void {
    const file = modelFile.value;
    if (!file || file === modelSource) return;
    modelSource = file;
    readModel(file).then((geometry) => (model.value = geometry), (error) => {
      report(error);
      shape.value = "block";
    });
  }

  #carve(): void {
    if (this.#surface) this.#scene.remove(this.#surface.object);
    this.#surface?.dispose();
    const curved = shape.value === "ball" ? new SphereGeometry(1, 96, 64) : shape.value === "model" ? model.value : undefined;
    this.#surface = curved
      ? new CurvedSurface(fitted(curved, bounds.value), bounds.value, this.#renderer, this.#redraw)
      : new BlockSurface(shape.value === "slab" ? slab.value : bounds.value, this.#redraw);
    this.#scene.add(this.#surface.object);
    untracked(() => this.#paint());
  }

  /** Shows where the cut passes through the block, while both are in view. */
  #outlineCut(): void {
    const corners = cornersOf(cut.value.faceOf(bounds.value), halfSide.value / 50).map((place) => new Vector3(...cut.value.pointAt(place)));
    this.#outline.geometry.setFromPoints(corners).computeBoundingSphere();
    this.#outline.visible = layout.value === "both" && shape.value === "block";
    this.#redraw();
  }

  #paint(): void {
    const wanted = stone.value;
    this.#painting.abort();
    const { signal: stop } = (this.#painting = new AbortController());
    isSolidBusy.value = true;
    setTimeout(() => {
      if (!stop.aborted) this.#surface?.paint(wanted, this.#camera, stop).catch(report).finally(() => !stop.aborted && (isSolidBusy.value = false));
    }, PAUSE_MS);
  }
}
