#pragma once

#include <optional>
#include <string_view>

#include "core/steps/common.h"

namespace marble3d::steps {

/// An ellipsoid of paint that displaces nothing: a ball, a lens or a thread.
struct Spot {
  static constexpr std::string_view kName = "spot";

  int ink = 0;
  Vector center;
  Vector axis;            ///< Unit.
  double radius = 0;      ///< Across the axis.
  double halfLength = 0;  ///< Along it.
  double softness = 0;
  double strength = 1;
  Lattice copies;  ///< The spot keeps clear of these, but for those in its column.
  /// A period of `copies` that is so short that they overlap.
  std::optional<Vector> column{};

  /// How far blur may widen its rim, in radii.
  static constexpr double kMostRimBlur = 0.5;

  /// How far from its centre it may paint.
  [[nodiscard]] double extent() const { return (1 + kMostRimBlur) * max(radius, halfLength); }

  void cutShort(double share) { strength *= share; }
};

}  // namespace marble3d::steps
