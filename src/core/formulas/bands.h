// A cycle of bands, laid out so that a formula can find its place among them.
#pragma once

#include <set>
#include <vector>

#include "core/formulas/formula.h"
#include "core/math/tables.h"
#include "core/steps/band.h"

namespace marble3d::steps {

/// The faces between bands. Face n lies between the middles of bands n - 1 and n.
template <class N>
struct BandFaces {
  using T = ScalarOf<N>;

  /// How much of one ink there is.
  struct Amounts {
    int ink = 0;
    T inCycle = 0;
    std::vector<T> belowFace;
  };

  T cycle = 0;
  bool blends = false;
  std::vector<T> from;  ///< Where each becomes the nearest.
  std::vector<T> level;
  std::vector<T> sharpness;  ///< One over the width of the blend.
  std::vector<T> inkBelow;
  std::vector<T> inkAbove;
  /// For each ink, with any gap first. Empty if there are too many to go through.
  std::vector<Amounts> amounts;

  BandFaces(const std::vector<Band>& bands, double blend) : blends(blend > 0) {
    const std::size_t count = bands.size();
    double at = 0;
    for (std::size_t n = 0; n <= count; ++n) {
      const Band& below = bands[(n + count - 1) % count];
      const Band& above = bands[n % count];
      from.push_back(static_cast<T>(at - below.width / 2));
      level.push_back(static_cast<T>(at));
      sharpness.push_back(static_cast<T>(1 / (max(blend, 1e-9) * min(below.width, above.width))));
      inkBelow.push_back(static_cast<T>(below.ink));
      inkAbove.push_back(static_cast<T>(above.ink));
      at += above.width;
    }
    cycle = level.back();
    padStarts<N>(from);
    for (std::vector<T>* column : {&level, &sharpness, &inkBelow, &inkAbove}) padColumn<N>(*column);
    sumInks(bands);
  }

 private:
  void sumInks(const std::vector<Band>& bands) {
    constexpr std::size_t kMostInks = 32;
    std::set<int> inks;
    for (const Band& band : bands) inks.insert(band.ink);
    if (inks.size() > kMostInks) return;
    for (const int ink : inks) {
      Amounts& own = amounts.emplace_back();
      own.ink = ink;
      double sum = 0;
      own.belowFace.push_back(0);
      for (const Band& band : bands) {
        sum += band.ink == ink ? band.width : 0;
        own.belowFace.push_back(static_cast<T>(sum));
      }
      own.inCycle = own.belowFace.back();
      padColumn<N>(own.belowFace);
    }
  }
};

/// Where a distance falls among the bands.
template <class N>
struct BandPlace {
  N cycles;       ///< Whole ones.
  N level;        ///< In this one.
  RowOf<N> face;  ///< The nearest.
  N beyond;       ///< Above that face.
  N inkBelow;
  N inkAbove;

  MARBLE3D_INLINE BandPlace(const BandFaces<N>& faces, const N& distance)
      : cycles(floor(distance * (1 / faces.cycle))),
        level(distance - faces.cycle * cycles),
        face(findRow(faces.from, level)),
        beyond(level - lookUp(faces.level, face)),
        inkBelow(lookUp(faces.inkBelow, face)),
        inkAbove(lookUp(faces.inkAbove, face)) {}

  /// What an ink gets, if the bands below and above the face get so much.
  [[nodiscard]] MARBLE3D_INLINE N shareOf(int ink, const N& lower, const N& upper) const {
    return select(equal(inkBelow, ink), lower, 0) + select(equal(inkAbove, ink), upper, 0);
  }

  /// The integral of the upper band's fraction, through the blend at the face and up to here.
  [[nodiscard]] MARBLE3D_INLINE N upperAmount(const BandFaces<N>& faces) const {
    if (!faces.blends) return max(beyond, 0);
    const N sharpness = lookUp(faces.sharpness, face);
    const N place = 0.5 + beyond * sharpness;
    const N t = saturate(place);
    return select(place < 1, cube(t) * (1 - 0.5 * t) / sharpness, beyond);
  }

  /// How much of an ink lies between the start of this cycle and here, given upperAmount().
  [[nodiscard]] MARBLE3D_INLINE N amountOf(const typename BandFaces<N>::Amounts& amounts,
                                           const N& upper) const {
    return lookUp(amounts.belowFace, face) + shareOf(amounts.ink, beyond - upper, upper);
  }
};

}  // namespace marble3d::steps
