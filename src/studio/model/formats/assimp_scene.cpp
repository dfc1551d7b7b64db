#include "studio/model/formats/assimp_scene.h"

#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include "core/base/fail.h"
#include "core/base/text.h"
#include "studio/model/formats/model_builder.h"

namespace marble3d {
namespace {

Vector toVector(const aiVector3D& v) { return {v.x, v.y, v.z}; }

Eigen::Affine3d toAffine(const aiMatrix4x4& matrix) {
  return Eigen::Affine3d(Eigen::Matrix<float, 4, 4, Eigen::RowMajor>(matrix[0]).cast<double>());
}

class AssimpConverter {
 public:
  AssimpConverter(const aiScene& scene, const std::filesystem::path& file, int uvSet,
                  SkinSpace skinSpace)
      : scene_(&scene), builder_(file), uvSet_(uvSet), skinSpace_(skinSpace) {
    nodes_.emplace_back(scene.mRootNode, Eigen::Affine3d::Identity());
    for (std::size_t n = 0; n < nodes_.size(); ++n) {
      const auto [node, placed] = nodes_[n];
      if (node->mNumMeshes == 0) bones_.emplace(node->mName.C_Str(), placed);
      for (const aiNode* child : std::span(node->mChildren, node->mNumChildren))
        nodes_.emplace_back(child, placed * toAffine(child->mTransformation));
    }
  }

  Model convert() && {
    Model& model = builder_.model;
    for (const auto& [node, placed] : nodes_) {
      builder_.setObject(node->mName.C_Str());
      for (const unsigned index : std::span(node->mMeshes, node->mNumMeshes)) {
        placed.linear().isZero(0) ? model.alsoHas("hidden parts")
                                  : addMesh(*scene_->mMeshes[index], placed);
      }
    }
    if (scene_->HasAnimations()) model.alsoHas("animations");
    if (scene_->HasCameras()) model.alsoHas("cameras");
    if (scene_->HasLights()) model.alsoHas("lights");
    if (nodes_.size() > 2) model.alsoHas("node hierarchy");
    return std::move(builder_).finish();
  }

 private:
  void setMaterial(const aiMaterial& given) {
    const std::string name = given.GetName().C_Str();
    PartMaterial& material = builder_.setMaterial(name == AI_DEFAULT_MATERIAL_NAME ? "" : name);
    if (aiColor3D color; given.Get(AI_MATKEY_COLOR_DIFFUSE, color) == aiReturn_SUCCESS &&
                         std::isfinite(color.r + color.g + color.b))
      material.color = toColor(LinearColor(color.r, color.g, color.b, 1).min(1).max(0));
    for (int kind = aiTextureType_DIFFUSE; kind <= aiTextureType_UNKNOWN; ++kind)
      material.hasMaps =
          material.hasMaps || given.GetTextureCount(static_cast<aiTextureType>(kind)) > 0;
  }

  /// For each vertex, the sum of its bones' transforms by their weights. Assimp knows a bone only
  /// by its name. If that does not tell which it is, there are none, and the mesh stays as it was
  /// bound.
  std::vector<Eigen::Matrix4d> skinOf(const aiMesh& mesh, const Eigen::Affine3d& placed) {
    const Eigen::Affine3d toWorld =
        skinSpace_ == SkinSpace::node ? placed : Eigen::Affine3d::Identity();
    std::vector<Eigen::Matrix4d> sums(mesh.HasBones() ? mesh.mNumVertices : 0,
                                      Eigen::Matrix4d::Zero());
    for (const aiBone* bone : std::span(mesh.mBones, mesh.mNumBones)) {
      if (bones_.count(bone->mName.C_Str()) != 1) {
        builder_.model.doubts.push_back(
            fmt::format("in {}, its skin has bones that share a name, so it is left unposed",
                        excerpt(mesh.mName.C_Str())));
        return {};
      }
      const auto node = bones_.find(bone->mName.C_Str());
      const Eigen::Matrix4d moved =
          (toWorld * node->second * toAffine(bone->mOffsetMatrix)).matrix();
      for (const aiVertexWeight& weight : std::span(bone->mWeights, bone->mNumWeights))
        sums.at(weight.mVertexId) += static_cast<double>(weight.mWeight) * moved;
    }
    return sums;
  }

  void addMesh(const aiMesh& mesh, const Eigen::Affine3d& placed) {
    if (mesh.HasBones()) builder_.model.alsoHas("skins");
    if (mesh.HasVertexColors(0)) builder_.model.alsoHas("vertex colours");
    if (mesh.mNumAnimMeshes > 0) builder_.model.alsoHas("morph targets");
    setMaterial(*scene_->mMaterials[mesh.mMaterialIndex]);
    const std::vector<Eigen::Matrix4d> skin = skinOf(mesh, placed);
    std::vector<Corner> polygon;
    for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces)) {
      polygon.clear();
      bool isMirrored = false;
      for (const unsigned n : std::span(face.mIndices, face.mNumIndices)) {
        const Eigen::Affine3d own =
            !skin.empty() && skin[n](3, 3) > 0 ? Eigen::Affine3d(skin[n] / skin[n](3, 3)) : placed;
        Corner& corner = polygon.emplace_back(Corner{own * toVector(mesh.mVertices[n])});
        if (mesh.HasNormals())
          corner.normal = own.linear().inverse().transpose() * toVector(mesh.mNormals[n]);
        if (mesh.HasTextureCoords(uvSet_))
          corner.uv = flipped(toVector(mesh.mTextureCoords[uvSet_][n]).head<2>());
        isMirrored = own.linear().determinant() < 0;
      }
      if (isMirrored) std::reverse(polygon.begin() + 1, polygon.end());
      builder_.add(polygon);
    }
  }

  const aiScene* scene_;
  ModelBuilder builder_;
  unsigned uvSet_;
  SkinSpace skinSpace_;
  std::vector<std::pair<const aiNode*, Eigen::Affine3d>> nodes_;
  std::multimap<std::string_view, Eigen::Affine3d> bones_;
};

}  // namespace

AssimpScene::AssimpScene(const std::filesystem::path& file, std::string_view bytes) : file_(file) {
  importer_.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
  importer_.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_IGNORE_UP_DIRECTION, true);
  scene_ = importer_.ReadFileFromMemory(bytes.data(), bytes.size(), 0,
                                        extensionOf(file).substr(1).c_str());
  if (scene_ == nullptr || scene_->mRootNode == nullptr)
    refuse("{}: cannot be read as a mesh: {}", utf8Of(file), importer_.GetErrorString());
  // Assimp's own validation also refuses what does not matter here, such as a faulty animation.
  for (const aiMesh* mesh : std::span(scene_->mMeshes, scene_->mNumMeshes)) {
    for (const aiFace& face : std::span(mesh->mFaces, mesh->mNumFaces)) {
      const auto isMissing = [&](unsigned vertex) { return vertex >= mesh->mNumVertices; };
      if (std::ranges::any_of(std::span(face.mIndices, face.mNumIndices), isMissing) ||
          mesh->mMaterialIndex >= scene_->mNumMaterials)
        refuse("{}: a face has a vertex or a material that does not exist", utf8Of(file));
    }
  }
}

Model AssimpScene::toModel(int uvSet, SkinSpace skinSpace) const {
  return AssimpConverter(*scene_, file_, uvSet, skinSpace).convert();
}

}  // namespace marble3d
