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
template <class T>
struct ScalarCells {
  Eigen::Vector3<T> frequency;
  Eigen::Vector3<T> phase;
  std::array<Period<T>, 3> period;
  std::uint32_t seed;

  explicit ScalarCells(const Cells& cells)
      : frequency(cells.frequency.cast<T>()),
        phase(cells.phase.cast<T>()),
        period{Period<T>(cells.period.x()), Period<T>(cells.period.y()),
               Period<T>(cells.period.z())},
        seed(cells.seed) {}

  /// A position in cells.
  template <class N>
  [[nodiscard]] MARBLE3D_INLINE Vec3<N> placeOf(const Vec3<N>& position) const {
    return mulAdd(position, Vec3<N>(frequency), Vec3<N>(phase));
  }
};

template <class N>
using CellGrid = ScalarCells<ScalarOf<N>>;

/// The hashes of a block of kSpan³ cells around each point.
template <class N, int kSpan>
class Neighborhood {
 public:
  /// The point's own cell has this index in the block.
  static constexpr int kOwn = (kSpan - 1) / 2;

  /// `own` is the lowest corner of that cell.
  MARBLE3D_INLINE Neighborhood(const CellGrid<N>& cells, const Vec3<N>& own)
      : x_(labelsFrom(own.x, cells.period[0], 0x8DA6B343U, cells.seed)),
        y_(labelsFrom(own.y, cells.period[1], 0xD8163841U, 0)),
        z_(labelsFrom(own.z, cells.period[2], 0xCB1AB31FU, 0)) {}

  /// Half a scramble() is enough here, where most of a stone's time goes.
  [[nodiscard]] MARBLE3D_INLINE BitsOf<N> hash(int i, int j, int k) const {
    const BitsOf<N> sum = x_[i] + (y_[j] ^ z_[k]);
    return part<N>("hashCell", [&] { return (sum ^ (sum >> 16)) * 0x21F0AAADU; });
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

  Labels x_, y_, z_;
};

/// The hash of the cell that has this lowest corner.
template <class N>
MARBLE3D_INLINE BitsOf<N> hashOfCell(const CellGrid<N>& cells, const Vec3<N>& corner) {
  return Neighborhood<N, 1>(cells, corner).hash(0, 0, 0);
}

/// Gradient noise within one cell, over kNoiseScale. `slopeAt(i, j, k)` is the parts of the hash at
/// a corner. A back end may get those in several ways, so each rounding here is spelt out.
template <class N>
MARBLE3D_INLINE N blendCorners(const Vec3<N>& inCell, const auto& slopeAt) {
  const Vec3<N> upper(ease(inCell.x), ease(inCell.y), ease(inCell.z));
  const auto corner = [&](int i, int j, int k) MARBLE3D_INLINE_LAMBDA {
    return dot(slopeAt(i, j, k), inCell - Vec3<N>(i, j, k));
  };
  const auto face = [&](int k) MARBLE3D_INLINE_LAMBDA {
    return mix(mix(corner(0, 0, k), corner(1, 0, k), upper.x),
               mix(corner(0, 1, k), corner(1, 1, k), upper.x), upper.y);
  };
  return mix(face(0), face(1), upper.z);
}

/// Makes gradient noise lie nearly always between -1 and 1.
constexpr double kNoiseScale = 3.6 / kHashRange;

/// Gradient noise over kNoiseScale. It is smooth, with mean 0.
template <class N>
MARBLE3D_INLINE N unscaledNoise(const CellGrid<N>& cells, const Vec3<N>& position) {
  const Vec3<N> place = cells.placeOf(position);
  const Vec3<N> corner = floor(place);
  const Neighborhood<N, 2> block(cells, corner);
  return blendCorners(place - corner, [&](int i, int j, int k) MARBLE3D_INLINE_LAMBDA {
    return partsOf<N>(block.hash(i, j, k));
  });
}

/// How much of an octave is kept, whose cells have this size over the gap between samples.
template <class N>
MARBLE3D_INLINE N keptOfOctave(const N& size) {
  return smoothstep(size - 1);
}

/// Octaves of gradient noise, each `roughness` times as strong as the last, with the spread of one.
template <class N>
class FractalNoise {
 public:
  struct Octave {
    CellGrid<N> cells;
    double amplitude;
    double size;  ///< Of its cells, over the first octave's.

    template <class Ratio>
    [[nodiscard]] MARBLE3D_INLINE Ratio weightFor(const Ratio& first) const {
      return keptOfOctave(first * size) * amplitude;
    }
  };

  /// A `size` at which no octave fades.
  static constexpr double kUnfaded = 1 / kTiny;

  explicit FractalNoise(Cells cells, int octaves = 1, double roughness = 1) {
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
  MARBLE3D_INLINE N operator()(const Vec3<N>& position, const Ratio& size = kUnfaded) const {
    return subroutine<N>("fractalNoise", [&] {
      N sum = 0;
      for (const Octave& octave : octaves_) {
        part<N>("addOctave", [&] {
          const Ratio weight = octave.weightFor(size);
          ifAny(weight > 0, [&] {
            const auto noise = [&] { return unscaledNoise(octave.cells, position); };
            sum = mulAdd(N(weight), subroutine<N>("noise", noise), sum);
          });
        });
      }
      return sum * scale();
    });
  }

  /// The share of the variance that goes with the octaves that fade out.
  template <class Ratio>
  [[nodiscard]] MARBLE3D_INLINE Ratio lostShare(const Ratio& size) const {
    Ratio lost = 0;
    for (const Octave& octave : octaves_)
      lost = lost + square(octave.amplitude) * (1 - square(keptOfOctave(size * octave.size)));
    return lost * square(normalizer_);
  }

  [[nodiscard]] const std::vector<Octave>& octaves() const { return octaves_; }

  /// What multiplies the weighted sum of each octave's unscaledNoise().
  [[nodiscard]] double scale() const { return normalizer_ * kNoiseScale; }

 private:
  std::vector<Octave> octaves_;
  double normalizer_;
};

}  // namespace marble3d::math
