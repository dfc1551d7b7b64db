#pragma once

#include "core/formulas/formula.h"
#include "core/math/voronoi.h"
#include "core/steps/grain.h"

namespace marble3d::steps {

template <class N>
class Formula<Grain, N> {
 public:
  explicit Formula(const Grain& grain) : grain_(grain) {}

  MARBLE3D_INLINE void paint(const auto& points) const {
    const Vec3<N> position = points.position();
    const Sites<N> sites = sample(points, crystals_);
    N amount = grain_.strength * sites.label * sites.label;
    const auto blurred = [&] {
      const N blur = blurAround(points, position) * (1 / cellSize_);
      const N other = shareBeyond<N>(sites.nearest - sites.second, 0, Sites<N>::kSlope * blur);
      amount = mix(amount, grain_.strength * square(sites.secondLabel), other);
      // The two nearest crystals stand for less and less of a cell as it grows.
      amount = mix<N>(grain_.strength / 3, amount, 1 / (1 + 0.5 * cube(blur)));
    };
    whenBlurred(points, blurred, [] {});
    lay(points, grain_.ink, amount);
  }

 private:
  Grain grain_;
  Voronoi<N, SiteLabels::random> crystals_{grain_.cells};
  double cellSize_ = grain_.cells.size();
};

}  // namespace marble3d::steps
