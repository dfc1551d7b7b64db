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
  return mulAdd(N(-kSiteJitter / kHashRange), parts, fromMiddle);
}

/// Labels take time, so they are found only if they are asked for.
enum class SiteLabels : std::uint8_t {
  none,
  random,  ///< A shader has these anyway, so that it keeps one function.
  place,   ///< The nearest site's is the number of its cell in the block of 27, with x fastest.
};

/// Keeps the two nearest of the sites that it is shown. Of two that tie, the earlier leads.
template <SiteLabels kAsked, class N>
class SiteRanking {
 public:
  MARBLE3D_INLINE void consider(const Vec3<N>& fromMiddle, const Vec3<N>& parts, const N& place) {
    const Vec3<N> offset = offsetFromSite(fromMiddle, parts);
    const N d2 = dot(offset, offset);
    if constexpr (kSecondLabel)
      secondLabel_ = select(d2 < nearest_, label_, select(d2 < second_, parts.x, secondLabel_));
    if constexpr (kAsked == SiteLabels::place) {
      label_ = select(d2 < nearest_, place, label_);
    } else if constexpr (kAsked == SiteLabels::random || WritesFunctions<N>) {
      label_ = select(d2 < nearest_, parts.x, label_);
    }
    second_ = min(second_, max(nearest_, d2));
    nearest_ = min(nearest_, d2);
  }

  [[nodiscard]] MARBLE3D_INLINE Sites<N> sites() const {
    const N own = kAsked == SiteLabels::place ? label_ : labelOf(label_);
    return {sqrt(nearest_), sqrt(second_), own, kSecondLabel ? labelOf(secondLabel_) : own};
  }

 private:
  /// Three times as many choices are too many for some shader compilers.
  static constexpr bool kSecondLabel = kAsked == SiteLabels::random && !WritesFunctions<N>;

  N nearest_ = 100;  ///< Both distances are squared.
  N second_ = 100;
  N label_ = 0;
  N secondLabel_ = 0;
};

template <SiteLabels kAsked, class N>
MARBLE3D_INLINE Sites<N> searchBlockOf27(const CellGrid<N>& cells, const Vec3<N>& position) {
  const Vec3<N> place = cells.placeOf(position);
  const Vec3<N> corner = floor(place);
  const Vec3<N> inCell = place - corner;
  const Neighborhood<N, 3> block(cells, corner);
  SiteRanking<kAsked, N> ranking;
#pragma GCC unroll 27
  for (int n = 0; n < 27; ++n) {
    const int i = n % 3;
    const int j = n / 3 % 3;
    const int k = n / 9;
    const BitsOf<N> hash = block.hash(i, j, k);
    part<N>("visitSite", [&] {
      ranking.consider(inCell - Vec3<N>(i - 0.5, j - 0.5, k - 0.5), partsOf<N>(hash), n);
    });
  }
  return ranking.sites();
}

/// The Voronoi diagram of a grid, as a function from positions to their two nearest sites.
template <class N, SiteLabels kAsked = SiteLabels::none>
struct Voronoi {
  CellGrid<N> cells;

  explicit Voronoi(const Cells& grid) : cells(grid) {}

  MARBLE3D_INLINE Sites<N> operator()(const Vec3<N>& position) const {
    return subroutine<N>("nearestSites", [&] { return searchBlockOf27<kAsked>(cells, position); });
  }
};

/// The cell of a Voronoi diagram that a point is in. Lengths are in cells of the grid.
template <class N>
struct VoronoiCell {
  N toWall;
  Vec3<N> offset;  ///< From its site.
  BitsOf<N> hash;  ///< Says nothing of where the site is.
};

/// `sites` are those of the position, with SiteLabels::place.
template <class N>
MARBLE3D_INLINE VoronoiCell<N> voronoiCellAt(const CellGrid<N>& cells, const Vec3<N>& position,
                                             const Sites<N>& sites) {
  const N row = floor((sites.label + 0.5) * (1.0 / 3));
  const N plane = floor((row + 0.5) * (1.0 / 3));
  const Vec3<N> place = cells.placeOf(position);
  const Vec3<N> corner =
      floor(place) + Vec3<N>(sites.label - 3 * row - 1, row - 3 * plane - 1, plane - 1);
  const BitsOf<N> hash = hashOfCell(cells, corner);
  return {0.5 * (sites.second - sites.nearest),
          offsetFromSite(place - corner - Vec3<N>(0.5, 0.5, 0.5), partsOf<N>(hash)),
          scramble(hash)};
}

}  // namespace marble3d::math
