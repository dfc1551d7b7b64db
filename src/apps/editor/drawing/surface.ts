import { computed } from "@preact/signals";
import { ShaderMaterial, type Camera, type IUniform, type Object3D } from "three";

import type { Stone } from "../engine/messages.js";
import { shown } from "../state/document.js";

/** A shape that is cut from the stone. It lies in the scene's own coordinates. */
export interface Surface {
  readonly object: Object3D;
  /** Whether it must be painted again after the camera has moved. */
  readonly dependsOnView: boolean;
  paint(stone: Stone, camera: Camera, signal: AbortSignal): Promise<void>;
  dispose(): void;
}

/** The roughness and metalness of the first ink. `isUniform` if all inks have those, so that none need be sampled. */
export const usualFinish = computed(() => {
  const { inks } = shown.value.facts;
  const { roughness = 0, metallic = 0 } = inks[0] ?? {};
  return { value: [roughness, metallic], isUniform: inks.every((ink) => ink.roughness === roughness && ink.metallic === metallic) };
});

const VERTEX = `
  varying vec3 place, seenPlace, seenNormal;
  varying vec2 spot;
  void main() {
    place = position;
    spot = uv;
    seenPlace = (modelViewMatrix * vec4(position, 1.0)).xyz;
    seenNormal = normalMatrix * normal;
    gl_Position = projectionMatrix * vec4(seenPlace, 1.0);
  }
`;

// The lights turn with the camera. A face toward the key light has the colours of the cut, so that white stone stays white.
const FRAGMENT = `
  float softbox(vec3 ray, vec3 toward, vec2 halfSize, float blur) {
    vec3 across = normalize(cross(vec3(0.0, 1.0, 0.0), toward));
    vec2 gap = abs(vec2(dot(ray, across), dot(ray, cross(toward, across)))) - halfSize;
    vec2 inside = (1.0 - smoothstep(-blur, blur, gap)) * halfSize / (halfSize + blur * blur);
    return inside.x * inside.y * smoothstep(0.0, 0.3, dot(ray, toward));
  }

  void main() {
    vec4 color;
    vec2 finish;
    readStone(color, finish);
    vec3 view = normalize(seenPlace);
    vec3 normal = normalize(gl_FrontFacing ? seenNormal : -seenNormal);
    vec3 ray = reflect(view, normal);
    float blur = 0.03 + 2.0 * finish.x * finish.x;
    float lamps = softbox(ray, normalize(vec3(-0.62, 0.62, 0.48)), vec2(0.22, 0.16), blur) + 0.5 * softbox(ray, normalize(vec3(-0.85, -0.5, -0.02)), vec2(0.1, 0.6), blur + 0.1);
    float diffuse = 0.5 + 0.5 * smoothstep(-0.45, 0.8, dot(normal, normalize(vec3(-0.55, 0.15, 0.82))));
    float fresnel = 0.04 + 0.96 * pow(1.0 - abs(dot(view, normal)), 5.0) * (1.0 - finish.x);
    vec3 stone = color.rgb * diffuse * (1.0 - fresnel) + fresnel * (0.08 + 5.0 * lamps);
    // The room has strips of light for metal to catch. A flat face mirrors very little of the room, so it needs more.
    float stripDensity = length(fwidth(seenNormal)) < 1e-5 ? 30.0 : 9.0;
    float strips = mix(pow(0.5 + 0.5 * sin(stripDensity * dot(ray, vec3(0.8, -0.5, 0.3))), 3.0), 0.3, min(1.3 * finish.x, 1.0));
    vec3 metal = color.rgb * (0.3 + 2.0 * strips + 2.5 * lamps) + 0.25 * strips * strips;
    gl_FragColor = linearToOutputTexel(vec4(mix(stone, metal, finish.y), color.a));
  }
`;

/** `source` is GLSL that defines readStone(), which gives the linear colour, and the roughness and metalness, at `place` or `spot`. */
export function polished(source: string, uniforms: Record<string, IUniform>): ShaderMaterial {
  const fragmentShader = `varying vec3 place, seenPlace, seenNormal;\nvarying vec2 spot;\n${source}${FRAGMENT}`;
  return new ShaderMaterial({ vertexShader: VERTEX, fragmentShader, uniforms, transparent: true });
}
