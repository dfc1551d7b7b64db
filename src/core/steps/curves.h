#pragma once

#include <vector>

#include "core/steps/common.h"

namespace marble3d::steps {

using PlanePoint = Eigen::Vector2d;

/// Curves in a plane, which are swept along its normal. Their width may vary.
struct Curves {
  struct Vertex {
    PlanePoint place;
    double half = 0;  ///< Half of the width there.
  };

  /// A few straight pieces in a row, which far points skip all at once.
  struct Run {
    std::vector<Vertex> vertices;
    double sag = 0;     ///< How far they stray from the chord between the first and the last.
    double widest = 0;  ///< The greatest `half`.

    [[nodiscard]] PlanePoint middle() const {
      return (vertices.front().place + vertices.back().place) / 2;
    }
    [[nodiscard]] PlanePoint halfChord() const { return vertices.back().place - middle(); }
    /// For a point at this offset from the middle.
    [[nodiscard]] double distanceFromChord(const PlanePoint& offset) const {
      const PlanePoint half = halfChord();
      const double along = std::clamp(offset.dot(half) / (half.squaredNorm() + kTiny), -1.0, 1.0);
      return (offset - along * half).norm();
    }
  };

  Vector origin;
  Vector right;  ///< Unit.
  Vector up;     ///< Unit.
  /// After which the curves repeat along `right` and `up`, or zero. A run is much shorter.
  PlanePoint periods = PlanePoint::Zero();
  std::vector<Run> runs{};

  [[nodiscard]] PlanePoint inPlane(const Vector& point) const {
    return {right.dot(point - origin), up.dot(point - origin)};
  }
};

/// The space within some curves' width, as a mask. The width is the same everywhere.
struct Ribbon {
  Curves curves;
  double fade = 0;
};

}  // namespace marble3d::steps
