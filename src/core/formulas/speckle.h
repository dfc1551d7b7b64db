#pragma once

#include <array>

#include "core/formulas/formula.h"
#include "core/math/noise.h"
#include "core/steps/speckle.h"

namespace marble3d::steps {

template <class N>
class Formula<Speckle, N> {
 public:
  explicit Formula(const Speckle& speckle) : speckle_(speckle) {}

  MARBLE3D_INLINE void paint(const auto& points) const {
    const auto least = leastRadius(points.quadSide()) / cellSize_;
    for (const CellGrid<N>& cells : grids_)
      part<N>("specks", [&] { paintGrid(points, cells, least); });
  }

 private:
  MARBLE3D_INLINE void paintGrid(const auto& points, const CellGrid<N>& cells,
                                 const auto& least) const {
    const Vec3<N> inCells = cells.placeOf(points.position());
    const Vec3<N> corner = floor(inCells);
    const BitsOf<N> place = scramble(hashOfCell(cells, corner));
    const BitsOf<N> traits = scramble(place);
    const N ownRadius = speckle_.radius * (kLeast + (1 - kLeast) * unitOf(traits, 0));
    const N radius = max(ownRadius, min(least, 0.5));
    const Vec3<N> center =
        Vec3<N>(radius, radius, radius) +
        (1 - 2 * radius) * Vec3<N>(unitOf(place, 0), unitOf(place, 1), unitOf(place, 2));
    const N distance = length(inCells - corner - center) / radius;
    const MaskOf<N> exists = unitOf(traits, 1) < speckle_.density / 2;
    N cover = select(exists, softBall(distance, speckle_.softness), 0);
    whenRefining(points, [&](const auto& voxels) {
      // Specks that are soft over two voxels, or are spread evenly, have no edge.
      const N fromRim = abs(distance - (1 - speckle_.softness / 2)) * radius;
      const N reach = least;
      voxels.refineWhere(exists & (fromRim < reach) & (speckle_.softness * radius < 3 * reach) &
                         (reach < 1));
    });
    ifAny(least > kLeast * speckle_.radius, [&] {
      // A speck cannot be widened past its cell. Beyond that, all are spread evenly.
      cover = mix<N>(cover * cube(ownRadius / radius), meanCover_, smoothstep(2 * least - 1));
    });
    lay(points, speckle_.ink, speckle_.strength * cover);
  }

  /// The radius of the least speck, over that of the largest.
  static constexpr double kLeast = 0.35;

  /// The mean coverage of one grid: the chance of a speck, times its mean volume in cells.
  static double meanCoverOf(const Speckle& speckle) {
    const double meanCube = (1 - std::pow(kLeast, 4)) / (4 * (1 - kLeast));
    const double s = speckle.softness;
    const double leftBySoftness = 1 - s * (1.5 - s * (0.9 - 0.2 * s));
    return speckle.density / 2 * (4 * std::numbers::pi / 3) * cube(speckle.radius) * meanCube *
           leftBySoftness;
  }

  /// Specks keep off their cells' walls. A second grid fills those, or some cuts would be bare.
  static Cells staggered(Cells cells) {
    cells.phase.array() += 0.5;
    cells.seed = ~cells.seed;
    return cells;
  }

  Speckle speckle_;
  std::array<CellGrid<N>, 2> grids_{CellGrid<N>(speckle_.cells),
                                    CellGrid<N>(staggered(speckle_.cells))};
  double cellSize_ = speckle_.cells.size();
  double meanCover_ = meanCoverOf(speckle_);
};

}  // namespace marble3d::steps
