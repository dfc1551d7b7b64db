#pragma once

#include "math/noise.h"
#include "steps/formula.h"

namespace marble3d::steps {

/// Crystals: each cell of a random Voronoi diagram takes its own amount of an ink.
struct Grain {
  static constexpr std::string_view kName = "grain";

  int ink = 0;
  Cells cells;
  double strength = 1;
};

template <class N>
class Formula<Grain, N> {
 public:
  explicit Formula(const Grain& grain) : grain_(grain) {}

  MARBLE3D_INLINE void paint(const auto& points) const {
    const N label = nearestSites(grain_.cells, points.position()).label;
    lay(points, grain_.ink, grain_.strength * label * label);
  }

 private:
  Grain grain_;
};

}  // namespace marble3d::steps
