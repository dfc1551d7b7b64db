#pragma once

#include <string_view>

#include "core/steps/common.h"
#include "core/steps/sheet.h"

namespace marble3d::steps {

/// Roughly parallel sheets, one near each whole value of frequency · point + phase + wander.
struct Veins {
  static constexpr std::string_view kName = "veins";

  Sheet sheet;
  Vector frequency;
  double phase = 0;
  double period = 0;  ///< Sheets after which they repeat, or zero for never.
  double wander = 0;  ///< The strength of the noise that bends and forks them, in spacings.
  Cells wanderNoise;

  void cutShort(double share) { sheet.strength *= share; }
};

}  // namespace marble3d::steps
