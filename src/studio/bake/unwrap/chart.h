#pragma once

#include "studio/model/adjacency.h"

namespace marble3d {

using Point2 = Eigen::Vector2d;

/// A mesh as the unwrapper sees it.
struct Surface {
  const Mesh* mesh;
  Adjacency adjacency;
  /// Unit normals, all on the same side of each shell. Zero for a sliver, whose normal is only
  /// noise.
  std::vector<Vector> normals;
  std::vector<double> areas;
  double area = 0;

  explicit Surface(const Mesh& source);

  [[nodiscard]] const Vector& cornerAt(std::uint32_t side) const {
    return mesh->positions[mesh->triangles[side / 3][side % 3]];
  }
};

/// Connected triangles that all face along an axis, within kLeastFacing.
struct Patch {
  std::vector<std::uint32_t> triangles;
  Vector axis;
};

/// The cosine of the steepest slope in a patch. No triangle has less than this share of the texels
/// of one that faces its axis.
constexpr double kLeastFacing = 0.55;

/// The cosine of the steepest slope among the triangles, seen along an axis.
double facingOf(const Surface& surface, std::span<const std::uint32_t> triangles,
                const Vector& axis);

/// A patch, projected onto a plane and scaled to keep its area. It lies from 0 to `size`.
struct Chart {
  std::vector<std::uint32_t> triangles;
  std::vector<std::uint32_t> rim;  ///< The sides that border on something else.
  Eigen::Matrix<double, 2, 3> projection;
  Vector origin;
  Point2 size;
  double area = 0;

  [[nodiscard]] Point2 flat(const Vector& point) const { return projection * (point - origin); }
};

/// Turns it to have the smallest box, with the longer side along x.
Chart projectPatch(const Surface& surface, Patch patch, std::vector<std::uint32_t> rim);

}  // namespace marble3d
