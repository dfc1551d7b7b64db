// Voronoi diagrams with one site in each cell of a grid. Stored scenes depend on every constant
// here.
#pragma once

#include "core/math/noise.h"

namespace marble3d::math {

/// The two nearest sites of a Voronoi diagram that has one in each cell. Distances are in cells.
template <class N>
struct Sites {
  N nearest;
  N second;
  N label;        ///< In (0, 1), and the same wherever the same site is nearest.
  N secondLabel;  ///< A shader gives the first again.

  /// How fast the two distances part as a point leaves the wall between the sites, on average.
  static constexpr double kSlope = 1.55;
};

/// A part's second digit in base 64, which says next to nothing of where its site is.
template <class N>
MARBLE3D_INLINE N labelOf(const N& part) {
  const N digits = part * (64 / kHashRange);
  return digits - floor(digits);
}

/// Keeping sites off their cells' walls keeps the nearest ones within the 27 cells searched.
constexpr double kSiteJitter = 0.8;

/// From the site of a cell, given the offset from that cell's middle and the parts of its hash.
template <class N>
MARBLE3D_INLINE Vec3<N> offsetFromSite(const Vec3<N>& fromMiddle, const Vec3<N>& parts) {
  return fromMiddle - (kSiteJitter / kHashRange) * parts;
}

/// Labels take time, so they are found only if they are asked for.
enum class SiteLabels : std::uint8_t {
  none,
  random,  ///< A shader has these anyway, so that it keeps one function.
  place,   ///< The nearest site's is the number of its cell in the block of 27, with x fastest.
};

template <SiteLabels kAsked = SiteLabels::none, class N>
MARBLE3D_INLINE Sites<N> nearestSites(const CellGrid<N>& cells, const Vec3<N>& position) {
  constexpr bool kLabels = kAsked == SiteLabels::random;
  // Three times as many choices are too many for some shader compilers.
  constexpr bool kSecondLabel = kLabels && !WritesFunctions<N>;

  return subroutine<N>("nearestSites", [&] {
    const Neighborhood<N, 3> block(cells, position);
    N nearest = 100;
    N second = 100;
    N label = 0;
    N secondLabel = 0;
    const auto visitRow = [&](int j, int k) {
#pragma GCC unroll 3
      for (int i = 0; i < 3; ++i) {
        const BitsOf<N> hash = block.hash(i, j, k);
        part<N>("visitSite", [&] {
          const Vec3<N> parts = partsOf<N>(hash);
          const Vec3<N> offset = offsetFromSite(block.offset(i + 0.5, j + 0.5, k + 0.5), parts);
          const N d2 = dot(offset, offset);
          if constexpr (kSecondLabel)
            secondLabel = select(d2 < nearest, label, select(d2 < second, parts.x, secondLabel));
          if constexpr (kAsked == SiteLabels::place) {
            label = select(d2 < nearest, i + 3 * j + 9 * k, label);
          } else if constexpr (kLabels || WritesFunctions<N>) {
            label = select(d2 < nearest, parts.x, label);
          }
          second = min(second, max(nearest, d2));
          nearest = min(nearest, d2);
        });
      }
    };
    // The nearest rows go first, after which the others can often be ruled out.
#pragma GCC unroll 9
    for (const int row : {4, 1, 3, 5, 7, 0, 2, 6, 8}) {
      const int j = row % 3;
      const int k = row / 3;
      if constexpr (!WritesFunctions<N>) {
        const Vec3<N> toRow = block.offset(0, j + 0.5, k + 0.5);
        const N y = j == 1 ? 0 : abs(toRow.y) - 0.501 * kSiteJitter;
        const N z = k == 1 ? 0 : abs(toRow.z) - 0.501 * kSiteJitter;
        ifAny(y * y + z * z < second, [&] { visitRow(j, k); });
      } else {
        visitRow(j, k);
      }
    }
    const N own = kAsked == SiteLabels::place ? label : labelOf(label);
    return Sites<N>{sqrt(nearest), sqrt(second), own, kSecondLabel ? labelOf(secondLabel) : own};
  });
}

/// The cell of a Voronoi diagram that a point is in. Lengths are in cells of the grid.
template <class N>
struct VoronoiCell {
  N toWall;
  Vec3<N> offset;  ///< From its site.
  BitsOf<N> hash;  ///< Says nothing of where the site is.
};

template <class N>
MARBLE3D_INLINE VoronoiCell<N> voronoiCellAt(const CellGrid<N>& cells, const Vec3<N>& position) {
  const Sites<N> sites = nearestSites<SiteLabels::place>(cells, position);
  const N row = floor((sites.label + 0.5) * (1.0 / 3));
  const N plane = floor((row + 0.5) * (1.0 / 3));
  const Neighborhood<N, 1> own(cells, position,
                               Vec3<N>(sites.label - 3 * row - 1, row - 3 * plane - 1, plane - 1));
  const BitsOf<N> hash = own.hash(0, 0, 0);
  return {0.5 * (sites.second - sites.nearest),
          offsetFromSite(own.offset(0.5, 0.5, 0.5), partsOf<N>(hash)), scramble(hash)};
}

}  // namespace marble3d::math
