// Where the nodes and vertices of an FBX file are before any animation plays.
#pragma once

#include <set>

#include "studio/model/formats/fbx_objects.h"

namespace marble3d::fbx {

/// The control points of a mesh, which its faces share.
struct PosedPoints {
  std::vector<Vector> positions;  ///< In the world.
  /// From the mesh to the world: one for each point if it has a skin, and otherwise one for all.
  std::vector<Eigen::Affine3d> placements;
  bool isMorphed = false;          ///< So the file's normals do not fit.
  std::set<std::string> doubts{};  ///< Why the pose may not be the file's. Each follows "its".

  [[nodiscard]] const Eigen::Affine3d& placementOf(std::size_t point) const {
    return placements[placements.size() == 1 ? 0 : point];
  }
};

class Pose {
 public:
  explicit Pose(const ObjectGraph& file);

  /// The scene's nodes, each after its parent.
  [[nodiscard]] const Objects& nodes() const { return nodes_; }

  [[nodiscard]] const Eigen::Affine3d& toWorld(const Record& node) const {
    return frames_.at(&node).toWorld;
  }

  /// With the blend shapes at their default weights, and the skin on the bones as they stand.
  [[nodiscard]] PosedPoints pointsOf(const Record& geometry, const Record& node) const;

 private:
  /// A node may take its parent's scale along its own axes, or not at all. So a frame keeps its
  /// scale apart too.
  struct Frame {
    Eigen::Affine3d toWorld = Eigen::Affine3d::Identity();
    Eigen::Affine3d unscaled = Eigen::Affine3d::Identity();
    Vector scale = Vector::Ones();
    Vector inheritedScale = Vector::Ones();  ///< The part of `scale` that is not the node's own.
  };

  [[nodiscard]] Frame frameOf(const Record& node, const Frame& parent) const;
  void applyBlendShape(const Record& channel, PosedPoints& points) const;
  void applySkin(const Record& skin, const Eigen::Affine3d& toNode, PosedPoints& points) const;

  const ObjectGraph* file_;
  Objects nodes_;
  std::map<const Record*, Frame> frames_;
};

}  // namespace marble3d::fbx
