// Where things are before any animation plays, as the glTF specification defines it.
#pragma once

#include "studio/model/gltf/gltf_file.h"
#include "studio/model/mesh.h"

namespace marble3d::gltf {

class RestPose {
 public:
  explicit RestPose(const File& file);

  /// In the default scene, visible, and not scaled to nothing. One that is so scaled is posed at
  /// full size, since an animation may show it.
  [[nodiscard]] bool isShown(std::size_t node) const { return isShown_[node]; }

  /// Whether its triangles are wound the other way. That holds for a skinned node too.
  [[nodiscard]] bool mirrors(std::size_t node) const {
    return toWorld_[node].linear().determinant() < 0;
  }

  /// From the node's mesh to the world: one transform, or one for each instance. A skinned node's
  /// own is ignored.
  [[nodiscard]] std::vector<Eigen::Affine3d> placementsOf(std::size_t node) const;

  /// These vertices of a primitive, with the default morph weights and any skin applied.
  [[nodiscard]] Mesh vertices(std::size_t node, const tinygltf::Primitive& primitive,
                              std::span<const std::uint32_t> rows) const;

  /// One of their attributes, such as POSITION, with the default morph weights alone. It is empty
  /// if they have none.
  [[nodiscard]] std::vector<Vector> morphed(const tinygltf::Node& node,
                                            const tinygltf::Primitive& primitive,
                                            const std::string& semantic,
                                            std::span<const std::uint32_t> rows) const;

 private:
  void applySkin(const tinygltf::Node& node, const tinygltf::Primitive& primitive,
                 std::span<const std::uint32_t> rows, Mesh& mesh) const;

  const File* file_;
  std::vector<Eigen::Affine3d> toWorld_;
  std::vector<bool> isShown_;
};

/// The translation, rotation and scale of each instance of a node, as the JSON of a node.
std::vector<Json> instancesOf(const File& file, std::size_t node);

}  // namespace marble3d::gltf
