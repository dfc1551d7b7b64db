#pragma once

#include "simd/kernel.h"
#include "steps/sheet.h"

namespace marble3d::steps {

/// A network of sheets: the walls between the cells of a random Voronoi diagram.
struct Cracks {
  Sheet sheet;
  Cells cells;
};

KernelPointer compile(const Cracks& cracks, const Target& target);

}  // namespace marble3d::steps
