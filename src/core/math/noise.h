// Random fields on a grid of cells. Stored scenes depend on every constant here.
#pragma once

#include <array>

#include "core/math/cells.h"
#include "core/math/vec3.h"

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

/// One of the random numbers in a hash, scaled to lie between 0 and 1.
template <class Bits>
MARBLE3D_INLINE auto unitOf(const Bits& hash, int which) {
  return partOf(hash, which) * (1 / kHashRange) + 0.5;
}

template <class N>
MARBLE3D_INLINE Vec3<N> partsOf(const BitsOf<N>& hash) {
  return {partOf(hash, 0), partOf(hash, 1), partOf(hash, 2)};
}

/// After how many whole numbers something repeats, or zero for never.
template <class T>
struct Period {
  T count;
  T inverse;

  explicit Period(double whole)
      : count(static_cast<T>(whole)), inverse(static_cast<T>(whole > 0 ? 1 / whole : 0)) {}

  /// Brings a whole number into [0, count).
  template <class N>
  [[nodiscard]] MARBLE3D_INLINE N wrap(const N& index) const {
    return count > 0 ? index - count * floor((index + 0.5) * inverse) : index;
  }
};

/// Cells, in the numbers of a back end. Converting them for each use would take time.
template <class N>
struct CellGrid {
  using T = ScalarOf<N>;

  Eigen::Vector3<T> frequency;
  Eigen::Vector3<T> phase;
  std::array<Period<T>, 3> period;
  std::uint32_t seed;

  explicit CellGrid(const Cells& cells)
      : frequency(cells.frequency.cast<T>()),
        phase(cells.phase.cast<T>()),
        period{Period<T>(cells.period.x()), Period<T>(cells.period.y()),
               Period<T>(cells.period.z())},
        seed(cells.seed) {}
};

/// Where points lie in a grid, and the hashes of a block of kSpan³ cells around each.
template <class N, int kSpan>
class Neighborhood {
 public:
  /// The point's own cell has this index in the block.
  static constexpr int kOwn = (kSpan - 1) / 2;

  /// A Vec3 after the position moves the block by so many whole cells.
  MARBLE3D_INLINE Neighborhood(const CellGrid<N>& cells, const Vec3<N>& position,
                               const auto&... away) {
    const Vec3<N> p = position * cells.frequency + cells.phase;
    const Vec3<N> corner = (Vec3<N>(floor(p.x), floor(p.y), floor(p.z)) + ... + away);
    inCell_ = p - corner;
    x_ = labelsFrom(corner.x, cells.period[0], 0x8DA6B343U, cells.seed);
    y_ = labelsFrom(corner.y, cells.period[1], 0xD8163841U, 0);
    z_ = labelsFrom(corner.z, cells.period[2], 0xCB1AB31FU, 0);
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

  MARBLE3D_INLINE static Labels labelsFrom(const N& own, const Period<ScalarOf<N>>& period,
                                           std::uint32_t factor, std::uint32_t seed) {
    Labels labels;
    N index = period.wrap(own - kOwn);
#pragma GCC unroll 3
    for (BitsOf<N>& label : labels) {
      label = toBits(index) * factor + seed;
      index = index + 1;
      if (period.count > 0) index = select(index < period.count, index, 0);
    }
    return labels;
  }

  Vec3<N> inCell_;
  Labels x_, y_, z_;
};

/// Gradient noise: smooth, with mean 0, and nearly always between -1 and 1.
template <class N>
MARBLE3D_INLINE N noise(const CellGrid<N>& cells, const Vec3<N>& position) {
  return subroutine<N>("noise", [&] {
    const Neighborhood<N, 2> block(cells, position);
    const Vec3<N> inCell = block.offset(0, 0, 0);
    const Vec3<N> upper(ease(inCell.x), ease(inCell.y), ease(inCell.z));
    N sum = 0;
#pragma GCC unroll 2
    for (int k = 0; k < 2; ++k) {
#pragma GCC unroll 2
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

/// Octaves of noise, each `roughness` times as strong as the last, with the spread of one.
template <class N>
class FractalNoise {
 public:
  FractalNoise(Cells cells, int octaves, double roughness) {
    double amplitude = 1;
    double variance = 0;
    for (int octave = 0; octave < octaves; ++octave, cells = cells.finer()) {
      octaves_.push_back({CellGrid<N>(cells), amplitude, std::exp2(-octave)});
      variance += amplitude * amplitude;
      amplitude *= roughness;
    }
    normalizer_ = 1 / sqrt(variance);
  }

  /// Octaves that are too fine for the samples fade out: `size` is that of the first over their
  /// gap.
  template <class Ratio = double>
  MARBLE3D_INLINE N operator()(const Vec3<N>& position, const Ratio& size = 1 / kTiny) const {
    return subroutine<N>("fractalNoise", [&] {
      N sum = 0;
      for (const Octave& octave : octaves_) {
        part<N>("addOctave", [&] {
          const Ratio kept = keptOfOctave(size * octave.scale);
          ifAny(kept > 0,
                [&] { sum = sum + (kept * octave.amplitude) * noise(octave.cells, position); });
        });
      }
      return sum * normalizer_;
    });
  }

  /// The share of the variance that goes with the octaves that fade out.
  template <class Ratio>
  [[nodiscard]] MARBLE3D_INLINE Ratio lostShare(const Ratio& size) const {
    Ratio lost = 0;
    for (const Octave& octave : octaves_)
      lost = lost + square(octave.amplitude) * (1 - square(keptOfOctave(size * octave.scale)));
    return lost * square(normalizer_);
  }

 private:
  struct Octave {
    CellGrid<N> cells;
    double amplitude;
    double scale;
  };

  std::vector<Octave> octaves_;
  double normalizer_;
};

}  // namespace marble3d::math
