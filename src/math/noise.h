// Random fields on a grid of cells. Stored scenes depend on every constant here.
#pragma once

#include <array>

#include "math/cells.h"
#include "math/vec3.h"

namespace marble3d::math {

template <class Bits>
MARBLE3D_INLINE Bits scramble(const Bits& bits) {
  const Bits once = (bits ^ (bits >> 16)) * 0x21F0AAADU;
  const Bits twice = (once ^ (once >> 15)) * 0x735A2D97U;
  return twice ^ (twice >> 15);
}

constexpr double kHashRange = 0x1p32;

/// A hash holds three independent numbers. This is one of them, within ± kHashRange / 2.
template <class Bits>
MARBLE3D_INLINE auto partOf(const Bits& hash, int which) {
  return toNumber(which == 0 ? hash : hash << (10 * which));
}

/// The same, between 0 and 1.
template <class Bits>
MARBLE3D_INLINE auto unitOf(const Bits& hash, int which) {
  return partOf(hash, which) * (1 / kHashRange) + 0.5;
}

template <class N>
MARBLE3D_INLINE Vec3<N> partsOf(const BitsOf<N>& hash) {
  return {partOf(hash, 0), partOf(hash, 1), partOf(hash, 2)};
}

/// A whole number brought into [0, period), unless the period is zero.
template <class N>
MARBLE3D_INLINE N wrapped(const N& index, double period) {
  return period > 0 ? index - period * floor((index + 0.5) * (1 / period)) : index;
}

/// Where points lie in a grid, and the hashes of a block of kSpan³ cells around each.
template <class N, int kSpan>
class Neighborhood {
 public:
  /// The point's own cell has this index in the block.
  static constexpr int kOwn = (kSpan - 1) / 2;

  MARBLE3D_INLINE Neighborhood(const Cells& cells, const Vec3<N>& position) {
    const Vec3<N> p = position * cells.frequency + cells.phase;
    const Vec3<N> corner(floor(p.x), floor(p.y), floor(p.z));
    inCell_ = p - corner;
    x_ = labelsFrom(corner.x, cells.period.x(), 0x8DA6B343U, cells.seed);
    y_ = labelsFrom(corner.y, cells.period.y(), 0xD8163841U, 0);
    z_ = labelsFrom(corner.z, cells.period.z(), 0xCB1AB31FU, 0);
  }

  /// Half a scramble() is enough here, where most of a stone's time goes.
  [[nodiscard]] MARBLE3D_INLINE BitsOf<N> hash(int i, int j, int k) const {
    const BitsOf<N> sum = x_[i] + (y_[j] ^ z_[k]);
    return part<N>("hashCell", [&] { return (sum ^ (sum >> 16)) * 0x21F0AAADU; });
  }

  /// The point's offset from a place in the block, where cell n begins at n.
  [[nodiscard]] MARBLE3D_INLINE Vec3<N> offset(double i, double j, double k) const {
    return inCell_ - Vec3<N>(i - kOwn, j - kOwn, k - kOwn);
  }

 private:
  using Labels = std::array<BitsOf<N>, kSpan>;

  MARBLE3D_INLINE static Labels labelsFrom(const N& own, double period, std::uint32_t factor,
                                           std::uint32_t seed) {
    Labels labels;
    N index = wrapped(own - kOwn, period);
    for (BitsOf<N>& label : labels) {
      label = toBits(index) * factor + seed;
      index = index + 1;
      if (period > 0) index = select(index < period, index, 0);
    }
    return labels;
  }

  Vec3<N> inCell_;
  Labels x_, y_, z_;
};

/// Gradient noise: smooth, with mean 0, and nearly always between -1 and 1.
template <class N>
MARBLE3D_INLINE N noise(const Cells& cells, const Vec3<N>& position) {
  return subroutine<N>("noise", [&] {
    const Neighborhood<N, 2> block(cells, position);
    const Vec3<N> inCell = block.offset(0, 0, 0);
    const Vec3<N> upper(smoothstep(inCell.x), smoothstep(inCell.y), smoothstep(inCell.z));
    N sum = 0;
    for (int k = 0; k < 2; ++k) {
      for (int j = 0; j < 2; ++j) {
        const N low = dot(partsOf<N>(block.hash(0, j, k)), block.offset(0, j, k));
        const N high = dot(partsOf<N>(block.hash(1, j, k)), block.offset(1, j, k));
        const N weight = (j == 1 ? upper.y : 1 - upper.y) * (k == 1 ? upper.z : 1 - upper.z);
        sum = sum + weight * (low + upper.x * (high - low));
      }
    }
    return (3.6 / kHashRange) * sum;
  });
}

/// How much of an octave is kept, whose cells have this size over the gap between samples.
template <class N>
MARBLE3D_INLINE N keptOfOctave(const N& size) {
  return smoothstep(size - 1);
}

/// Octaves of noise, each `roughness` times as strong as the last, with the spread of one. Those
/// that are too fine for the samples fade out: `size` is that of the first over their gap.
template <class N, class Ratio = double>
MARBLE3D_INLINE N fractalNoise(const Cells& coarsest, int octaves, double roughness,
                               const Vec3<N>& position, const Ratio& size = 1 / kTiny) {
  return subroutine<N>("fractalNoise", [&] {
    Cells cells = coarsest;
    N sum = 0;
    double amplitude = 1;
    double variance = 0;
    double scale = 1;
    for (int octave = 0; octave < octaves; ++octave, scale /= 2) {
      part<N>("addOctave", [&] {
        const Ratio kept = keptOfOctave(size * scale);
        ifAny(kept > 0, [&] { sum = sum + (kept * amplitude) * noise(cells, position); });
      });
      variance += amplitude * amplitude;
      amplitude *= roughness;
      cells = cells.finer();
    }
    return sum * (1 / sqrt(variance));
  });
}

/// The two nearest sites of a Voronoi diagram that has one in each cell. Distances are in cells.
template <class N>
struct Sites {
  N nearest;
  N second;
  N label;  ///< In (0, 1), and the same wherever the same site is nearest.
};

template <class N>
MARBLE3D_INLINE Sites<N> nearestSites(const Cells& cells, const Vec3<N>& position) {
  // Keeping sites off their cells' walls keeps the nearest ones within the 27 cells searched.
  constexpr double kJitter = 0.8;

  return subroutine<N>("nearestSites", [&] {
    const Neighborhood<N, 3> block(cells, position);
    N nearest = 100;
    N second = 100;
    N label = 0;
    for (int row = 0; row < 9; ++row) {
      const int plane = row / 3;
#pragma GCC unroll 3
      for (int i = 0; i < 3; ++i) {
        const BitsOf<N> hash = block.hash(i, row % 3, plane);
        part<N>("visitSite", [&] {
          const Vec3<N> parts = partsOf<N>(hash);
          const Vec3<N> offset =
              block.offset(i + 0.5, row % 3 + 0.5, plane + 0.5) - (kJitter / kHashRange) * parts;
          const N d2 = dot(offset, offset);
          label = select(d2 < nearest, parts.x, label);
          second = min(second, max(nearest, d2));
          nearest = min(nearest, d2);
        });
      }
    }
    // The part's second digit in base 64, which says next to nothing of where the site is.
    label = label * (64 / kHashRange);
    return Sites<N>{sqrt(nearest), sqrt(second), label - floor(label)};
  });
}

}  // namespace marble3d::math
