#pragma once

#include "core/formulas/formula.h"
#include "core/formulas/waves.h"
#include "core/math/voronoi.h"
#include "core/steps/crystals.h"

namespace marble3d::steps {

template <class N>
class Formula<Crystals, N> {
 public:
  explicit Formula(const Crystals& crystals) : step_(crystals), sutures_(crystals.sutures) {}

  MARBLE3D_INLINE void undo(const auto& points) const {
    N tint = 1.0 / 3;  // The mean of the square of a random fraction.
    ifAny(areSeen(points.quadSide()), [&] {
      const Vec3<N> position = points.position();
      const Vec3<N> bent = sutures_.move(position, Direction::backward);
      const VoronoiCell<N> cell = voronoiCellAt(grains_.cells, bent, grains_(bent));
      whenRefining(points, [&](const auto& voxels) {
        voxels.refineWhere(cell.toWall < (0.6 / cellSize_) * voxels.quadSide());
      });
      tint = square(unitOf(scramble(cell.hash), 0));
      // Squaring keeps most crystals near their own place, and lets a few stray.
      const Vec3<N> way = (2 / kHashRange) * partsOf<N>(cell.hash);
      const Vec3<N> stray = (step_.distance / 3 * dot(way, way)) * way;
      const Vec3<N> toSource = (bent - position + stray) * varies_ - cell.offset * sides_;
      points.moveTo(position + step_.grown * toSource);
    });
    if (step_.strength > 0) lay(points, step_.ink, step_.strength * tint);
  }

  /// A crystal has the paint of one point. Blur would draw a line of other paint along its walls.
  template <class Side>
  [[nodiscard]] MARBLE3D_INLINE Side quadSideBefore(const Side& quadSide) const {
    return step_.grown < 1 ? quadSide : select(areSeen(quadSide), 0, quadSide);
  }

 private:
  /// The mean of crystals that are too small for the samples is the mean of the older paint.
  [[nodiscard]] MARBLE3D_INLINE auto areSeen(const auto& quadSide) const {
    return quadSide < 0.7 * max(cellSize_, std::abs(step_.distance) / 3);
  }

  Crystals step_;
  Formula<Waves, N> sutures_;
  Voronoi<N, SiteLabels::place> grains_{step_.cells};
  double cellSize_ = step_.cells.size();
  Vector varies_ = step_.cells.varyingAxes();
  Vector sides_ = step_.cells.sides();
};

}  // namespace marble3d::steps
