// A solid marble for three.js, written by marble3d @{version}. It needs r152 or later, and r180 or
// later for WebGPURenderer.
//
//   const material = new THREE.MeshStandardMaterial();
//   const marble = applyMarble(material);
//   marble.scale.value = 2;                  // Makes the pattern twice as large.
//   marble.inks["@{firstInk}"].color.set("teal");
import * as THREE from "three";

/**
 * Carves whatever has this material from the marble, in the geometry's own coordinates, under
 * WebGLRenderer or WebGPURenderer. It sets the roughness and the metalness, and multiplies the
 * colour. `smooth` filters it over each pixel. `unpack` gives a quantized model the pattern that it
 * had before it was quantized. The inks, the scale and the centre that are returned also steer the
 * material's clones, until a clone is given a marble of its own.
%if instances
 * Without `stretch`, the pattern keeps its size and shape however a mesh or an instance is scaled.
 */
export function applyMarble(material, { smooth = true, unpack = true, stretch = false } = {}) {
%end
%unless instances
 */
export function applyMarble(material, { smooth = true, unpack = true } = {}) {
%end
  const ink = (red, green, blue, opacity) =>
    ({ color: new THREE.Color().setRGB(red, green, blue, THREE.LinearSRGBColorSpace), opacity });
  const named = [
%each inks
    { name: @{scriptName}, identifier: "@{identifier}", ink: ink(@{linear}, @{opacity}) },
%end
  ];
  const inks = named.map(({ ink }) => ink);
  const scale = { value: 1 };
  const center = { value: new THREE.Vector3(@{center}) };
  const flows = [
%each textures
    flowTexture(@{index}, @{width}, @{height}, @{depth}),
%end
  ];
  const marble = {
    inks, scale, center, flows, pictures, smooth,
%if instances
    stretch,
%end
    key: `@{fingerprint} @{instances} ${smooth}`,
    glsl: `#define @{name}_INK_UNIFORMS\n${glsl}`,
    entry: smooth ? "@{name}SurfaceSmooth" : "@{name}Surface",
    uniforms: {
      @{name}_scale: scale,
      @{name}_center: center,
      @{name}Inks: {
        get value() {
          return inks.flatMap(({ color, opacity }) => [color.r, color.g, color.b, opacity]);
        },
      },
%each textures
      @{uniform}: { value: flows[@{index}] },
%end
%each pictures
      @{uniform}: { value: pictures[@{index}] },
%end
    },
    unpackingOf: unpack ? unpackingOf : () => identity,
  };
  carve(material, marble);
  return { inks: inksByName(named), scale, center };
}

/** An ink is found by its name, and by its identifier unless that is another ink's name. */
function inksByName(named) {
  const inks = {};
  const taken = new Set(named.map(({ name }) => name));
  for (const { name, identifier, ink } of named) {
    const keys = taken.has(identifier) ? [name] : /^\w+$/.test(name) ? [name, identifier] : [identifier, name];
    // Assigning to "__proto__" would make no property. Only one key of each ink is listed.
    for (const key of keys)
      Object.defineProperty(inks, key, { value: ink, enumerable: key === keys[0], writable: true, configurable: true });
  }
  return inks;
}

%include three_hooks

%include three_unpacking

%include three_nodes
%if instances

%include three_pieces
%end

const glslFunctions = `
@{tables}

@{functions}
`;

export const glsl = `
%include glsl_declarations
${glslFunctions}
%include glsl_entries
`;

const wgslFunctions = `
@{wgslTables}

@{wgslFunctions}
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
%unless pictures

const pictures = [];
%end
%if pictures

%include decode_picture

/** Every material shares these. Importing the module waits for them. */
const pictures = await Promise.all([
%each pictures
  "@{base64}",
%end
].map(async (base64) => Object.assign(new THREE.Texture(await decodePicture(base64)), {
  flipY: false, generateMipmaps: false, minFilter: THREE.NearestFilter, needsUpdate: true,
})));
%end
