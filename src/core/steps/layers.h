#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "core/steps/band.h"
#include "core/steps/common.h"

namespace marble3d::steps {

/// A cycle of bands, repeated along some measure of distance.
struct Layers {
  static constexpr std::string_view kName = "layers";

  enum class Shape : std::uint8_t {
    flat,      ///< Distance along the axis.
    cylinder,  ///< Distance from the axis.
    sphere,    ///< Distance from the centre.
    cells,     ///< Distance from the nearest of many random centres.
    nodule,    ///< Depth inside a ball, from whose wall other balls bulge inward.
  };

  /// Where crystals began to grow on a nodule's wall.
  struct Lobe {
    Vector offset;  ///< From the centre.
    double radius = 0;
  };

  Shape shape = Shape::flat;
  Vector center;
  Vector axis;  ///< Unit.
  Cells cells;
  std::vector<Band> bands;
  double blend = 0;  ///< From 0 to 1: how much of a band fades into its neighbours.
  double strength = 1;
  Lattice copies;     ///< Cylinders and spheres are measured from the nearest copy.
  double radius = 0;  ///< A nodule's.
  std::vector<Lobe> lobes;

  void cutShort(double share) { strength *= share; }
};

}  // namespace marble3d::steps
