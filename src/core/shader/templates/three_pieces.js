const changes = new WeakMap();
const piecesByMesh = new WeakMap();

/**
 * Chooses the piece of the block that a mesh shows, or each mesh in a group, or one `instance` of an
 * InstancedMesh. The mesh is rotated in the block about x, then y, then z, in degrees, and then moved
 * by `offset`, in the scene's units. The choice is kept in userData, so clone() keeps it.
 */
export function placeInBlock(object, { offset = [0, 0, 0], rotation = [0, 0, 0], instance } = {}) {
  const piece = [...offset, ...rotation];
  if (piece.length !== 6 || !piece.every(Number.isFinite)) throw new Error("offset and rotation each need three numbers");
  if (instance !== undefined && !(Number.isInteger(instance) && instance >= 0 && instance < object.instanceMatrix?.count))
    throw new Error("instance must be the index of an instance of an InstancedMesh");
  object.traverse((mesh) => {
    if (!mesh.isMesh || (instance !== undefined && mesh !== object)) return;
    const pieces = (mesh.userData.marblePieces ??= { instances: [] });
    if (instance === undefined) Object.assign(pieces, { all: piece, instances: [] });
    else pieces.instances[instance] = piece;
    changes.set(mesh, (changes.get(mesh) ?? 0) + 1);
  });
}

/**
 * A texture with a matrix for each instance of a mesh, from its unpacked positions to the block. Each
 * matrix is three texels, which are its rows. Unlike an attribute, it lets meshes share a geometry.
 */
function piecesOf(mesh, marble) {
  const stretchOf = (matrix) => new THREE.Vector3().setFromMatrixScale(matrix);
  const key = [changes.get(mesh), marble.key, marble.scale.value, marble.stretch ||
    [mesh.instanceMatrix?.version, ...stretchOf(mesh.matrixWorld)].map(Math.fround)].join();
  const count = Math.max(mesh.instanceMatrix?.count ?? 1, 1);
  let pieces = piecesByMesh.get(mesh);
  if (pieces?.count !== count) {
    const [width, height] = [3 * Math.min(count, 512), Math.ceil(count / 512)];
    pieces?.texture.dispose();
    pieces = { count, texture: new THREE.DataTexture(new Float32Array(4 * width * height), width, height, THREE.RGBAFormat, THREE.FloatType) };
    piecesByMesh.set(mesh, pieces);
  }
  if (pieces.key === key) return pieces.texture;

  const packing = marble.unpackingOf(mesh).clone().invert();
  const { all = [0, 0, 0, 0, 0, 0], instances = [] } = mesh.userData.marblePieces ?? {};
  const [matrix, toWorld] = [new THREE.Matrix4(), new THREE.Matrix4()];
  for (let n = 0; n < count; n++) {
    const [x, y, z, ...degrees] = instances[n] ?? all;
    matrix.makeRotationFromEuler(new THREE.Euler(...degrees.map(THREE.MathUtils.degToRad), "ZYX"));
    if (!marble.stretch) {
      if (mesh.isInstancedMesh) mesh.getMatrixAt(n, toWorld);
      else toWorld.identity();
      matrix.scale(stretchOf(toWorld.premultiply(mesh.matrixWorld).multiply(packing)));
    }
    matrix.setPosition(new THREE.Vector3(x, y, z).multiplyScalar(marble.scale.value));
    pieces.texture.image.data.set(matrix.transpose().elements.slice(0, 12), 12 * n);
  }
  pieces.key = key;
  pieces.texture.needsUpdate = true;
  return pieces.texture;
}

const glslPlacing = `
vec3 @{name}_placed(highp sampler2D pieces, int instance, vec3 p) {
  ivec2 size = textureSize(pieces, 0);
  ivec2 at = ivec2(3 * instance % size.x, min(3 * instance / size.x, size.y - 1));
  return vec4(p, 1.0) * mat3x4(texelFetch(pieces, at, 0), texelFetch(pieces, at + ivec2(1, 0), 0), texelFetch(pieces, at + ivec2(2, 0), 0));
}`;

const wgslPlacing = `
fn @{name}_placed(pieces: texture_2d<f32>, instance: u32, p: vec3f) -> vec3f {
  let size = textureDimensions(pieces);
  let at = vec2u(3 * instance % size.x, min(3 * instance / size.x, size.y - 1));
  return vec4f(p, 1) * mat3x4f(textureLoad(pieces, at, 0), textureLoad(pieces, at + vec2u(1, 0), 0), textureLoad(pieces, at + vec2u(2, 0), 0));
}`;

/** For WebGPURenderer: the node of a position, after it is placed in the block. */
function placedNode({ uniform, expression }, position) {
  const pieces = uniform("texture", (drawn) => piecesOf(drawn.object, marbleOn(drawn)));
  return expression("vec3", [position, pieces], (builder) => {
    const { isWebGPUBackend } = builder.renderer.backend;
    pieces.node.isTextureNode = true;
    (builder.codes[builder.shaderStage] ??= []).push({ code: isWebGPUBackend ? wgslPlacing : glslPlacing });
    const instance = isWebGPUBackend ? builder.getInstanceIndex() : "gl_InstanceID";
    return `@{name}_placed(${pieces.build(builder, "texture")}, ${instance}, ${position.build(builder, "vec3")})`;
  });
}
