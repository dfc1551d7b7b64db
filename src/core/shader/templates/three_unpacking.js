const identity = new THREE.Matrix4();
const unpackingKey = Symbol.for("marble3d.unpacking");

/**
 * The matrix from a mesh's stored positions to those that it had before it was quantized. It is
 * found once and kept with the positions, so that the pattern stays on meshes that are then moved.
 */
function unpackingOf(mesh) {
  const positions = quantizedPositionsOf(mesh);
  if (!positions) return identity;
  if (!positions[unpackingKey]) {
    let root = mesh;
    while (root.parent) root = root.parent;
    const meshes = [];
    root.traverse((each) => quantizedPositionsOf(each) && meshes.push(each));
    // The oldest mesh of a geometry is the one that was loaded, and others may be moved copies.
    for (const each of meshes.sort((a, b) => a.id - b.id)) quantizedPositionsOf(each)[unpackingKey] ??= findUnpacking(each);
  }
  return positions[unpackingKey];
}

function quantizedPositionsOf({ geometry }) {
  const positions = geometry?.attributes?.position;
  const array = positions?.array;
  return array && !(array instanceof Float32Array) && /^(Uint|Int)/.test(array.constructor.name) &&
    !positions.isFloat16BufferAttribute ? positions : undefined;
}

/** glTF keeps the scale and the offset in the mesh's node, its skin or its instances. */
function findUnpacking(mesh) {
  const { normalized } = mesh.geometry.attributes.position;
  const isScaled = (matrix) => Math.abs(matrix.getMaxScaleOnAxis() - 1) > 1e-6;
  // A node with several materials is loaded as a group of meshes, which lack a node's name.
  const isPart = ({ parent, userData }) => parent.isGroup && parent.children.length > 1 && !userData.name;
  mesh.updateWorldMatrix(true, false);
  const matrix = mesh.matrix.clone();
  if (mesh.isSkinnedMesh) {
    const { bones, boneInverses } = mesh.skeleton;
    matrix.copy(mesh.bindMatrixInverse).multiply(bones[0].matrixWorld).multiply(boneInverses[0]).multiply(mesh.bindMatrix);
  }
  if (mesh.isInstancedMesh) matrix.multiply(new THREE.Matrix4().fromArray(mesh.instanceMatrix.array));
  for (let node = mesh; !isScaled(matrix) && node.parent && (!normalized || (node === mesh && isPart(node))); ) {
    node = node.parent;
    matrix.premultiply(node.matrix);
  }
  if (!normalized && !isScaled(matrix)) return identity;  // Whole numbers, as of voxels.
  // Quantizing never rotates, so a rotation only places the mesh.
  const rotation = new THREE.Quaternion();
  matrix.decompose(new THREE.Vector3(), rotation, new THREE.Vector3());
  return matrix.premultiply(new THREE.Matrix4().makeRotationFromQuaternion(rotation.invert()));
}
