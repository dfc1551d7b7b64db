#pragma once

#include <cstdint>
#include <vector>

#include "math/cells.h"
#include "math/lattice.h"
#include "simd/kernel.h"

namespace marble3d::steps {

/// A cycle of bands, repeated along some measure of distance.
struct Layers {
  enum class Shape : std::uint8_t {
    flat,      ///< Distance along the axis.
    cylinder,  ///< Distance from the axis.
    sphere,    ///< Distance from the centre.
    cells,     ///< Distance from the nearest of many random centres.
  };

  struct Band {
    static constexpr int kGap = -1;

    int ink = kGap;
    double width = 0;
  };

  Shape shape = Shape::flat;
  Vector center;
  Vector axis;  ///< Unit.
  Cells cells;
  std::vector<Band> bands;
  double thinnest = 0;  ///< Of the inks' usual widths.
  double blend = 0;     ///< From 0 to 1: how much of a band fades into its neighbours.
  double strength = 1;
  Lattice copies;  ///< Cylinders and spheres are measured from the nearest copy.
};

KernelPointer compile(const Layers& layers, const Target& target);

}  // namespace marble3d::steps
