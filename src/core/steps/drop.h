#pragma once

#include <optional>
#include <string_view>

#include "core/steps/common.h"

namespace marble3d::steps {

/// A ball or an endless cylinder of new ink, which pushes everything else outward.
struct Drop {
  static constexpr std::string_view kName = "drop";

  Vector center;
  double radius = 0;
  std::optional<Vector> axis;  ///< Unit. Makes it a cylinder.
  /// A ball that is wider than a tiling box is thick merges with its copies into a column. That is
  /// a cylinder along the thin side, which is cut down to fit in a ball of this radius.
  std::optional<double> ballRadius;
  int ink = 0;
  int rimInk = 0;  ///< The ink blends into this one towards the rim.
  Lattice copies;

  /// Ink flows in at a steady rate.
  void cutShort(double share) {
    const double scale = axis && !ballRadius ? std::sqrt(share) : std::cbrt(share);
    radius *= scale;
    if (ballRadius) *ballRadius *= scale;
  }

  /// Where its push has faded out. It exceeds the radius, and is infinite without copies beside it.
  [[nodiscard]] double cellRadius() const {
    return copies.innerRadiusAcross(axis.value_or(Vector::Zero()));
  }

  /// Neither a cylinder nor repeated.
  [[nodiscard]] bool isLoneBall() const { return !axis && !copies.repeats(); }
};

}  // namespace marble3d::steps
