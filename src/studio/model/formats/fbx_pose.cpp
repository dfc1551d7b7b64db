#include "studio/model/formats/fbx_pose.h"

#include <algorithm>
#include <array>

#include "core/base/fail.h"

namespace marble3d::fbx {
namespace {

/// The values of a node's InheritType, other than the usual product of matrices.
constexpr double kScaleAlongOwnAxes = 0;
constexpr double kIgnoreParentScale = 2;

/// `order` is a node's RotationOrder.
Eigen::Matrix3d eulerRotation(const Vector& degrees, double order = 0) {
  constexpr std::array<std::string_view, 6> kOrders{"xyz", "xzy", "yzx", "yxz", "zxy", "zyx"};
  Eigen::Matrix3d rotation = Eigen::Matrix3d::Identity();
  for (const char letter : kOrders.at(indexBelow(order, kOrders.size()).value_or(0))) {
    const int axis = letter - 'x';
    rotation =
        Eigen::AngleAxisd(degrees[axis] * kRadiansPerTurn / 360, Vector::Unit(axis)) * rotation;
  }
  return rotation;
}

/// The share of each shape of a channel. `fullAt` has the rising percentages at which each alone
/// shows. Beyond the last, and below zero, the nearest two are extrapolated.
std::vector<double> sharesOfShapes(const std::vector<double>& fullAt, double percent) {
  std::size_t upper = 0;
  while (upper + 1 < fullAt.size() && fullAt[upper] < percent) ++upper;
  const double start = upper == 0 ? 0 : fullAt[upper - 1];
  const double share = fullAt[upper] == start ? 1 : (percent - start) / (fullAt[upper] - start);
  std::vector<double> shares(fullAt.size());
  shares[upper] = share;
  if (upper > 0) shares[upper - 1] = 1 - share;
  return shares;
}

}  // namespace

Pose::Pose(const ObjectGraph& file) : file_(&file) {
  const auto addChildren = [&](const Objects& children, const Frame& parent) {
    for (const Record* node : children) {
      if (frames_.emplace(node, frameOf(*node, parent)).second) nodes_.push_back(node);
    }
  };
  addChildren(file.rootNodes(), {});
  for (std::size_t done = 0; done < nodes_.size();) {
    const Record* node = nodes_[done++];
    addChildren(file.childrenOf(*node, "Model"), frames_.at(node));
  }
}

Pose::Frame Pose::frameOf(const Record& node, const Frame& parent) const {
  const auto vector = [&](std::string_view property) { return file_->vector(node, property); };
  const bool hasRotationSpace = file_->number(node, "RotationActive", 1) != 0 &&
                                file_->number(node, "RotationSpaceForLimitOnly", 0) == 0;
  Eigen::Matrix3d rotation = eulerRotation(
      vector("Lcl Rotation"), hasRotationSpace ? file_->number(node, "RotationOrder", 0) : 0);
  if (hasRotationSpace) {
    rotation = eulerRotation(vector("PreRotation")) * rotation *
               eulerRotation(vector("PostRotation")).transpose();
  }
  const Vector scale = file_->vector(node, "Lcl Scaling", Vector::Ones());
  const Vector scalingShift =
      vector("ScalingOffset") + vector("ScalingPivot") - scale.cwiseProduct(vector("ScalingPivot"));
  const Vector origin = vector("Lcl Translation") + vector("RotationOffset") +
                        vector("RotationPivot") +
                        rotation * (scalingShift - vector("RotationPivot"));

  const Eigen::Affine3d turned(rotation);
  Frame frame;
  const double inheritance = file_->number(node, "InheritType", 1);
  if (inheritance == kScaleAlongOwnAxes || inheritance == kIgnoreParentScale) {
    frame.inheritedScale = inheritance == kScaleAlongOwnAxes ? parent.scale : parent.inheritedScale;
    frame.unscaled =
        parent.unscaled * Eigen::Translation3d(parent.scale.cwiseProduct(origin)) * turned;
  } else {
    frame.unscaled = parent.toWorld * Eigen::Translation3d(origin) * turned;
  }
  frame.scale = frame.inheritedScale.cwiseProduct(scale);
  frame.toWorld = frame.unscaled * frame.scale.asDiagonal();
  return frame;
}

void Pose::applyBlendShape(const Record& channel, PosedPoints& points) const {
  // Some programs write it as a property, and some as a record.
  double percent = file_->number(channel, "DeformPercent", 0);
  if (const double stated = channel["DeformPercent"].value(0).number;
      percent == 0 && std::isfinite(stated))
    percent = stated;
  const Objects shapes = file_->childrenOf(channel, "Geometry", "Shape");
  if (percent == 0 || shapes.empty()) return;
  std::vector<double> fullAt = file_->numbersOf(channel["FullWeights"]);
  // Blender writes a weight for each vertex here instead.
  if (fullAt.size() != shapes.size()) fullAt.assign(shapes.size(), 100);
  const std::vector<double> shares = sharesOfShapes(fullAt, percent);
  for (std::size_t shape = 0; shape < shapes.size(); ++shape) {
    const std::vector<double> indices = file_->numbersOf((*shapes[shape])["Indexes"]);
    const std::vector<double> offsets = file_->numbersOf((*shapes[shape])["Vertices"]);
    for (std::size_t n = 0; n < std::min(indices.size(), offsets.size() / 3); ++n) {
      if (const auto point = indexBelow(indices[n], points.positions.size()))
        points.positions[*point] += shares[shape] * Vector(&offsets[3 * n]);
    }
  }
  points.isMorphed = true;
}

/// A cluster's Transform leads from the mesh's node to its bone, as they were when they were bound.
/// So where that node is now does not matter.
void Pose::applySkin(const Record& skin, const Eigen::Affine3d& toNode, PosedPoints& points) const {
  const std::string_view blending = skin["SkinningType"].text();
  std::vector<Eigen::Matrix4d> sums(points.positions.size(), Eigen::Matrix4d::Zero());
  std::optional<Eigen::Affine3d> ofFirstBone;
  for (const Record* cluster : file_->childrenOf(skin, "Deformer", "Cluster")) {
    const std::vector<double> indices = file_->numbersOf((*cluster)["Indexes"]);
    const std::vector<double> weights = file_->numbersOf((*cluster)["Weights"]);
    const std::vector<double> bound = file_->numbersOf((*cluster)["Transform"]);
    const Objects bones = file_->childrenOf(*cluster, "Model");
    if (indices.empty()) continue;
    if (bones.empty() || !frames_.contains(bones.front()) || bound.size() != 16) {
      points.doubts.insert("skin has a bone or a bind matrix missing, so it is left unposed");
      return;
    }
    Eigen::Affine3d toBone{Eigen::Matrix4d(bound.data())};
    toBone.makeAffine();
    const Eigen::Affine3d moved = toWorld(*bones.front()) * toBone * toNode;
    if (!ofFirstBone) ofFirstBone = moved;
    const bool isLinear = blending != "DualQuaternion" && blending != "Blend" &&
                          (*cluster)["Mode"].text() != "Additive";
    if (!isLinear && !moved.isApprox(*ofFirstBone, 1e-4)) {
      points.doubts.insert(
          "skin has dual-quaternion or additive blending, but is posed by linear blending, so "
          "its bent joints will differ");
    }
    for (std::size_t n = 0; n < std::min(indices.size(), weights.size()); ++n) {
      if (const auto point = indexBelow(indices[n], sums.size()))
        sums[*point] += weights[n] * moved.matrix();
    }
  }
  // The last element is the sum of the weights. A point with none stays with its node.
  points.placements.resize(sums.size(), points.placements.front());
  for (std::size_t n = 0; n < sums.size(); ++n) {
    if (sums[n](3, 3) > 0) points.placements[n] = Eigen::Affine3d(sums[n] / sums[n](3, 3));
  }
}

PosedPoints Pose::pointsOf(const Record& geometry, const Record& node) const {
  const Eigen::Affine3d toNode =
      Eigen::Translation3d(file_->vector(node, "GeometricTranslation")) *
      Eigen::Affine3d(eulerRotation(file_->vector(node, "GeometricRotation"))) *
      file_->vector(node, "GeometricScaling", Vector::Ones()).asDiagonal();
  PosedPoints points{{}, {toWorld(node) * toNode}};
  const std::vector<double> coordinates = file_->numbersOf(geometry["Vertices"]);
  for (std::size_t n = 0; n + 2 < coordinates.size(); n += 3)
    points.positions.emplace_back(&coordinates[n]);
  if (points.positions.empty()) return points;

  for (const Record* shapes : file_->childrenOf(geometry, "Deformer", "BlendShape")) {
    for (const Record* channel : file_->childrenOf(*shapes, "Deformer", "BlendShapeChannel"))
      applyBlendShape(*channel, points);
  }
  const Objects skins = file_->childrenOf(geometry, "Deformer", "Skin");
  if (!skins.empty()) applySkin(*skins.front(), toNode, points);
  if (skins.size() > 1) points.doubts.insert("first skin is applied, but not its others");
  if (!file_->childrenOf(geometry, "Deformer", "VertexCacheDeformer").empty())
    points.doubts.insert("vertex cache is not applied");
  for (std::size_t n = 0; n < points.positions.size(); ++n)
    points.positions[n] = points.placementOf(n) * points.positions[n];
  return points;
}

}  // namespace marble3d::fbx
