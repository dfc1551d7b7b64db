// The keys `path` and `axis`, of a vein or of a mask.
#pragma once

#include "core/scene/expansion.h"

namespace marble3d {

using Polyline = std::vector<steps::Curves::Vertex>;

/// A path that is swept along an axis.
class SweptPath {
 public:
  SweptPath(Keys& keys, Expansion& scene);

  [[nodiscard]] const std::vector<Vector>& points() const { return points_; }
  [[nodiscard]] const Vector& axis() const { return axis_; }

  /// A length across the path, which must leave room for the path's periodic copies.
  [[nodiscard]] double fitted(std::string_view key, const RandomValue& length) const;

  /// The smooth curve through some points, seen along the axis, with a half-width for each point.
  /// Its straight pieces may stray by `slack` more than a curve that looks smooth.
  [[nodiscard]] Polyline through(const std::vector<Vector>& points,
                                 const std::vector<double>& halves, double slack = 0) const;

  /// Counts the lines against the scene's limit.
  [[nodiscard]] steps::Curves curvesOf(const std::vector<Polyline>& lines) const;

 private:
  Keys* keys_;
  Expansion* scene_;
  std::vector<Vector> points_;
  Vector axis_;
  steps::Curves plane_;
  double period_;  ///< The shortest in the plane, or infinity.
};

double lengthOf(const Polyline& line);

/// The same line, with no piece longer than this.
Polyline subdivided(const Polyline& line, double longest);

}  // namespace marble3d
