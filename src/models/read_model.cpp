#include "models/read_model.h"

#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <algorithm>
#include <assimp/Importer.hpp>
#include <span>

#include "base/fail.h"
#include "base/input_file.h"
#include "base/limits.h"
#include "base/text.h"

namespace marble3d {
namespace {

/// Where a file has no normals, edges that bend more than this many degrees stay sharp.
constexpr float kCreaseAngle = 50;

Mesh toMesh(const aiMesh& part) {
  const auto toVector = [](const aiVector3D& v) { return Vector(v.x, v.y, v.z); };
  Mesh mesh;
  for (const aiFace& face : std::span(part.mFaces, part.mNumFaces)) {
    if (face.mNumIndices == 3)
      mesh.triangles.push_back({face.mIndices[0], face.mIndices[1], face.mIndices[2]});
  }
  if (mesh.triangles.empty()) return mesh;
  for (unsigned n = 0; n < part.mNumVertices; ++n) {
    mesh.positions.push_back(toVector(part.mVertices[n]));
    if (part.HasTextureCoords(0))
      mesh.uvs.emplace_back(part.mTextureCoords[0][n].x, 1.0 - part.mTextureCoords[0][n].y);
  }
  mesh.findNormals();
  for (unsigned n = 0; part.HasNormals() && n < part.mNumVertices; ++n) {
    const Vector given = toVector(part.mNormals[n]);
    if (given.allFinite() && !given.isZero(0)) mesh.normals[n] = given.stableNormalized();
  }
  return mesh;
}

Mesh gatherNodes(const aiScene& scene, const std::string& name) {
  Mesh whole;
  std::vector<std::pair<const aiNode*, Eigen::Affine3d>> waiting{
      {scene.mRootNode, Eigen::Affine3d::Identity()}};
  while (!waiting.empty()) {
    const auto [node, parent] = waiting.back();
    waiting.pop_back();
    const Eigen::Matrix<float, 4, 4, Eigen::RowMajor> local(node->mTransformation[0]);
    const Eigen::Affine3d placed = parent * Eigen::Affine3d(local.cast<double>());
    if (placed.linear().determinant() == 0)
      continue;  // Scaling to nothing is a way to hide a node.
    for (const aiNode* child : std::span(node->mChildren, node->mNumChildren))
      waiting.emplace_back(child, placed);
    for (const unsigned index : std::span(node->mMeshes, node->mNumMeshes)) {
      if (whole.triangles.size() + scene.mMeshes[index]->mNumFaces > limits::kTriangles) {
        refuse("{}: has more than the limit of {} triangles", name, limits::kTriangles);
      }
      Mesh part = toMesh(*scene.mMeshes[index]);
      part.transform(placed);
      whole.append(part);
    }
  }
  if (whole.uvs.size() != whole.positions.size()) whole.uvs.clear();
  return whole;
}

}  // namespace

Mesh readMesh(const std::filesystem::path& file) {
  const std::string name = file.string();
  const std::vector<std::string> extensions{".obj", ".ply", ".stl", ".gltf", ".glb"};
  if (std::ranges::count(extensions, extensionOf(file)) == 0) {
    refuse("{}: a mesh must be a {} file", name, listOf(extensions));
  }
  openInput(file).close();  // Assimp would not say why it cannot.
  if (std::filesystem::file_size(file) > limits::kMeshBytes) {
    refuse("{}: is larger than the limit of {}", name, describeBytes(limits::kMeshBytes));
  }

  Assimp::Importer importer;
  importer.SetPropertyFloat(AI_CONFIG_PP_GSN_MAX_SMOOTHING_ANGLE, kCreaseAngle);
  unsigned steps = aiProcess_ValidateDataStructure | aiProcess_Triangulate |
                   aiProcess_GenSmoothNormals | aiProcess_JoinIdenticalVertices;
  if (extensionOf(file) == ".stl") steps |= aiProcess_ForceGenNormals;  // Its own are always flat.
  const aiScene* scene = importer.ReadFile(name, steps);
  if (scene == nullptr) refuse("{}: cannot be read as a mesh: {}", name, importer.GetErrorString());

  Mesh mesh = gatherNodes(*scene, name);
  if (mesh.triangles.empty()) refuse("{}: has no faces", name);
  const auto finite = [](const auto& value) { return value.allFinite(); };
  if (!std::ranges::all_of(mesh.positions, finite) || !std::ranges::all_of(mesh.uvs, finite)) {
    refuse("{}: has a vertex or a UV that is not a finite number", name);
  }
  if (mesh.box().sizes().isZero(0)) refuse("{}: all its vertices are in one place", name);
  return mesh;
}

}  // namespace marble3d
