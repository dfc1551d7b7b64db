import { MeshStandardMaterial, type Camera, type Object3D } from "three";

import type { Stone } from "../engine/messages.js";

/** A shape that is cut from the stone. It lies in the scene's own coordinates. */
export interface Surface {
  readonly object: Object3D;
  /** Whether it must be painted again after the camera has moved. */
  readonly dependsOnView: boolean;
  paint(stone: Stone, camera: Camera, signal: AbortSignal): Promise<void>;
  dispose(): void;
}

export const polished = (): MeshStandardMaterial => new MeshStandardMaterial({ roughness: 0.28, transparent: true });
