// A cycle of bands, laid out so that a formula can find its place among them.
#pragma once

#include <bit>
#include <limits>
#include <map>
#include <vector>

#include "steps/formula.h"

namespace marble3d::steps {

struct Band {
  static constexpr int kGap = -1;

  int ink = kGap;
  double width = 0;
};

/// The faces between bands. Face n lies between the middles of bands n - 1 and n.
template <class T>
struct BandFaces {
  std::vector<T> from;  ///< Where each becomes the nearest; padded to a power of two to search.
  std::vector<T> level;
  std::vector<T> sharpness;  ///< One over the width of the blend.
  std::vector<T> inkBelow;
  std::vector<T> inkAbove;
  /// For each ink, how much of it lies below each face. Empty if there are too many inks: no
  /// sample can then miss them all.
  std::map<int, std::vector<T>> amountBelow;

  BandFaces(const std::vector<Band>& bands, double blend) {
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
    from.resize(std::bit_ceil(from.size()), std::numeric_limits<T>::max());
    sumInks(bands);
  }

 private:
  void sumInks(const std::vector<Band>& bands) {
    constexpr std::size_t kMostInks = 32;
    for (const Band& band : bands) amountBelow[band.ink];
    if (amountBelow.size() > kMostInks) amountBelow.clear();
    for (auto& [ink, amounts] : amountBelow) {
      double sum = 0;
      amounts.push_back(0);
      for (const Band& band : bands) {
        sum += band.ink == ink ? band.width : 0;
        amounts.push_back(static_cast<T>(sum));
      }
    }
  }
};

/// Where a distance falls among the bands.
template <class N>
struct BandPlace {
  using T = ScalarOf<N>;

  N cycles;  ///< Whole ones.
  N face;    ///< The nearest.
  N beyond;  ///< Above that face.
  N inkBelow;
  N inkAbove;

  MARBLE3D_INLINE BandPlace(const BandFaces<T>& faces, const N& distance) {
    const T cycle = faces.level.back();
    cycles = floor(distance * (1 / cycle));
    const N level = distance - cycle * cycles;
    face = part<N>("nearestFace", [&] {
      N found = 0;
      for (std::size_t stride = faces.from.size() / 2; stride > 0; stride /= 2) {
        const N next = found + static_cast<T>(stride);
        found = select(lookUp(faces.from, next) <= level, next, found);
      }
      return found;
    });
    beyond = level - lookUp(faces.level, face);
    inkBelow = lookUp(faces.inkBelow, face);
    inkAbove = lookUp(faces.inkAbove, face);
  }

  /// The fraction of an ink here, where that of the band above the face is `upper`.
  [[nodiscard]] MARBLE3D_INLINE N fractionOf(int ink, const N& upper) const {
    return select(equal(inkBelow, ink), 1 - upper, 0) + select(equal(inkAbove, ink), upper, 0);
  }

  /// How much of an ink lies between the start of this cycle and here.
  [[nodiscard]] MARBLE3D_INLINE N amountOf(int ink, const std::vector<T>& amountBelow) const {
    return lookUp(amountBelow, face) + beyond * fractionOf(ink, select(beyond >= 0, 1, 0));
  }
};

}  // namespace marble3d::steps
