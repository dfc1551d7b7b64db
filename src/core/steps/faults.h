#pragma once

#include <cstdint>
#include <string_view>

#include "core/steps/common.h"

namespace marble3d::steps {

/// A shear that jumps at each of a row of planes, and is taken up evenly between them, as when
/// books lean on a shelf. The planes lie where Veins with the same numbers, and no wander, have
/// their sheets.
struct Faults {
  static constexpr std::string_view kName = "faults";

  /// The largest displacement of the far side of a plane. It is perpendicular to the frequency.
  Vector slip;
  Vector frequency;
  double phase = 0;
  double period = 0;
  double variation = 0;
  std::uint32_t seed = 0;

  void cutShort(double share) { slip *= share; }
};

}  // namespace marble3d::steps
