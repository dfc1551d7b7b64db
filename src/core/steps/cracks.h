#pragma once

#include <string_view>

#include "core/steps/common.h"
#include "core/steps/sheet.h"

namespace marble3d::steps {

/// A network of sheets: the walls between the cells of a random Voronoi diagram.
struct Cracks {
  static constexpr std::string_view kName = "cracks";

  Sheet sheet;
  Cells cells;

  void cutShort(double share) { sheet.strength *= share; }
};

}  // namespace marble3d::steps
