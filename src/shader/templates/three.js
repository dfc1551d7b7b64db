// A solid marble for three.js, written by marble3d @{version}.
//
//   const material = new THREE.MeshStandardMaterial();
//   const marble = applyMarble(material);
//   marble.scale.value = 2;                  // Makes the pattern twice as large.
//   marble.inks["@{firstInk}"].color.set("teal");
import * as THREE from "three";

/**
 * Carves whatever has this material from the marble, in the geometry's own coordinates. It sets the
 * roughness and the metalness, and multiplies the colour. `smooth` filters it over each pixel.
 */
export function applyMarble(material, { smooth = true } = {}) {
  const inks = {
%each inks
    "@{identifier}": { color: new THREE.Color().setRGB(@{linear}, THREE.LinearSRGBColorSpace), opacity: @{opacity} },
%end
  };
  const inkOrder = [
%each inks
    inks["@{identifier}"],
%end
  ];
  const scale = { value: 1 };
  const center = { value: new THREE.Vector3(@{center}) };
  const uniforms = {
    @{name}_scale: scale,
    @{name}_center: center,
    @{name}Inks: {
      get value() {
        return inkOrder.flatMap(({ color, opacity }) => [color.r, color.g, color.b, opacity]);
      },
    },
%each textures
    @{uniform}: { value: flowTexture(@{index}, @{width}, @{height}, @{depth}) },
%end
  };
  const after = (source, chunk, lines) => source.replace(`#include <${chunk}>`, `$&\n${lines}`);

  material.onBeforeCompile = (shader) => {
    Object.assign(shader.uniforms, uniforms);
    let source = after(shader.vertexShader, "common", `
      uniform float @{name}_scale;
      uniform vec3 @{name}_center;
      varying vec3 @{name}_place;`);
    shader.vertexShader = after(source, "begin_vertex", `
      @{name}_place = position / @{name}_scale + @{name}_center;`);

    // The bare name is renamed, since three.js may have something of that name.
    source = after(shader.fragmentShader, "common", `
      varying vec3 @{name}_place;
      #define @{name}_INK_UNIFORMS
      #define @{name} @{name}_sharp
      ${glsl}
      #undef @{name}`);
    source = after(source, "color_fragment", `
      float @{name}_roughness, @{name}_metallic;
      diffuseColor *= @{name}Surface${smooth ? "Smooth" : ""}(@{name}_place, @{name}_roughness, @{name}_metallic);`);
    source = after(source, "roughnessmap_fragment", "roughnessFactor = @{name}_roughness;");
    shader.fragmentShader = after(source, "metalnessmap_fragment", "metalnessFactor = @{name}_metallic;");
  };
  // three.js would take two marbles for one, since their callbacks read alike.
  material.customProgramCacheKey = () => `@{fingerprint} ${smooth}`;
%if translucent
  material.transparent = true;
%end
  material.needsUpdate = true;
  return { inks, scale, center };
}

export const glsl = `
%include opengl
`;
%if textures

const flowTextures = [];

/** Every material shares these. */
function flowTexture(index, ...size) {
  if (flowTextures[index]) return flowTextures[index];
  const bytes = Uint8Array.from(atob(flowBytes[index]), (letter) => letter.charCodeAt(0));
  const texture = new THREE.Data3DTexture(new Uint16Array(bytes.buffer), ...size);
  texture.type = THREE.HalfFloatType;
  texture.minFilter = texture.magFilter = THREE.LinearFilter;
  texture.needsUpdate = true;
  return (flowTextures[index] = texture);
}

const flowBytes = [
%each textures
  "@{base64}",
%end
];
%end
