#pragma once

#include <string_view>

#include "core/steps/common.h"

namespace marble3d::steps {

/// Multiplies lengths along an axis by a factor, and those across it by 1 / √factor.
struct Stretch {
  static constexpr std::string_view kName = "stretch";

  Vector center;
  Vector axis;  ///< Unit.
  double factor = 1;

  void cutShort(double share) { factor = std::pow(factor, share); }
};

}  // namespace marble3d::steps
