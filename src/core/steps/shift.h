#pragma once

#include <string_view>

#include "core/steps/common.h"

namespace marble3d::steps {

/// Moves everything by the same amount.
struct Shift {
  static constexpr std::string_view kName = "shift";

  Vector by;

  void cutShort(double share) { by *= share; }
};

}  // namespace marble3d::steps
