// Random fields on a grid of cells. Stored scenes depend on every constant here.
#if defined(MARBLE3D_NOISE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_NOISE_INL
#undef MARBLE3D_NOISE_INL
#else
#define MARBLE3D_NOISE_INL
#endif

#include <array>

#include "math/cells.h"
#include "simd/math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

template <class T>
MARBLE3D_OP Bits<T> scramble(Bits<T> bits) {
  bits = (bits ^ (bits >> 16)) * 0x21F0AAADU;
  bits = (bits ^ (bits >> 15)) * 0x735A2D97U;
  return bits ^ (bits >> 15);
}

/// A hash holds three independent numbers. This is one of them, between -kHashRange / 2 and half of
/// it.
constexpr double kHashRange = 0x1p32;
template <class T>
MARBLE3D_OP Pack<T> partOf(const Bits<T>& hash, int which) {
  return (which == 0 ? hash : hash << (10 * which)).toNumber();
}

template <class T>
MARBLE3D_OP Pack3<T> partsOf(const Bits<T>& hash) {
  return {partOf(hash, 0), partOf(hash, 1), partOf(hash, 2)};
}

/// The same, between 0 and 1.
template <class T>
MARBLE3D_OP Pack<T> unitOf(const Bits<T>& hash, int which) {
  return partOf(hash, which) * (1 / kHashRange) + 0.5;
}

/// A whole number brought into [0, period), unless the period is zero.
template <class T>
MARBLE3D_OP Pack<T> wrapped(const Pack<T>& index, double period) {
  return period > 0 ? index - period * floor((index + 0.5) * (1 / period)) : index;
}

/// Where points lie in a grid, and the hashes of a block of kSpan³ cells around each.
template <class T, int kSpan>
class Neighborhood {
 public:
  /// The point's own cell has this index in the block.
  static constexpr int kOwn = (kSpan - 1) / 2;

  MARBLE3D_OP Neighborhood(const Cells& cells, const Pack3<T>& position) {
    const Pack3<T> p = position * cells.frequency + cells.phase;
    const Pack3<T> corner(floor(p.x), floor(p.y), floor(p.z));
    inCell_ = p - corner;
    x_ = labelsFrom(corner.x, cells.period.x(), 0x8DA6B343U, cells.seed);
    y_ = labelsFrom(corner.y, cells.period.y(), 0xD8163841U, 0);
    z_ = labelsFrom(corner.z, cells.period.z(), 0xCB1AB31FU, 0);
  }

  /// Half a scramble() is enough here, where most of a stone's time goes.
  [[nodiscard]] MARBLE3D_OP Bits<T> hash(int i, int j, int k) const {
    const Bits<T> sum = x_[i] + (y_[j] ^ z_[k]);
    return (sum ^ (sum >> 16)) * 0x21F0AAADU;
  }

  /// The point's offset from a place in the block, where cell n begins at n.
  [[nodiscard]] MARBLE3D_OP Pack3<T> offset(double i, double j, double k) const {
    return inCell_ - Pack3<T>(i - kOwn, j - kOwn, k - kOwn);
  }

 private:
  static MARBLE3D_OP std::array<Bits<T>, kSpan> labelsFrom(const Pack<T>& own, double period,
                                                           std::uint32_t factor,
                                                           std::uint32_t seed) {
    std::array<Bits<T>, kSpan> labels;
    Pack<T> index = wrapped(own - kOwn, period);
    for (Bits<T>& label : labels) {
      label = Bits<T>::from(index) * factor + seed;
      index = index + 1;
      if (period > 0) index = select(index < period, index, 0);
    }
    return labels;
  }

  Pack3<T> inCell_;
  std::array<Bits<T>, kSpan> x_, y_, z_;
};

/// Gradient noise: smooth, with mean 0, and nearly always between -1 and 1.
template <class T>
HWY_NOINLINE Pack<T> noise(const Cells& cells, const Pack3<T>& position) {
  const Neighborhood<T, 2> block(cells, position);
  const Pack3<T> inCell = block.offset(0, 0, 0);
  const Pack3<T> upper(smoothstep(inCell.x), smoothstep(inCell.y), smoothstep(inCell.z));
  Pack<T> sum = 0;
  for (int k = 0; k < 2; ++k) {
    for (int j = 0; j < 2; ++j) {
      Pack<T> ramps[2];
      for (int i = 0; i < 2; ++i)
        ramps[i] = dot(partsOf(block.hash(i, j, k)), block.offset(i, j, k));
      const Pack<T> weight = (j == 1 ? upper.y : 1 - upper.y) * (k == 1 ? upper.z : 1 - upper.z);
      sum = sum + weight * (ramps[0] + upper.x * (ramps[1] - ramps[0]));
    }
  }
  return (3.6 / kHashRange) * sum;
}

/// How much of an octave is kept, whose cells have this size over the gap between samples.
inline double keptOfOctave(double size) { return marble3d::smoothstep(size - 1); }

/// Octaves of noise, each `roughness` times as strong as the last, with the spread of one. Those
/// that are too fine for the samples fade out: `size` is that of the first over their gap.
template <class T>
Pack<T> fractalNoise(Cells cells, int octaves, double roughness, const Pack3<T>& position,
                     double size = INFINITY) {
  Pack<T> sum = 0;
  double amplitude = 1;
  double variance = 0;
  for (int octave = 0; octave < octaves; ++octave, size /= 2) {
    if (const double kept = keptOfOctave(size); kept > 0)
      sum = sum + (kept * amplitude) * noise(cells, position);
    variance += amplitude * amplitude;
    amplitude *= roughness;
    cells = cells.finer();
  }
  return sum * (1 / std::sqrt(variance));
}

/// The two nearest of the random sites, one to a cell. Distances are in cells.
template <class T>
struct Sites {
  Pack<T> nearest;
  Pack<T> second;
  Pack<T> label;  ///< In (0, 1), and the same wherever the same site is nearest.
};

template <class T>
HWY_NOINLINE Sites<T> nearestSites(const Cells& cells, const Pack3<T>& position) {
  // Keeping sites off their cells' walls keeps the nearest ones within the 27 cells searched.
  constexpr double kJitter = 0.8;

  const Neighborhood<T, 3> block(cells, position);
  Pack<T> nearest = 100;
  Pack<T> second = 100;
  Pack<T> label = 0;
  for (int row = 0; row < 9; ++row) {
    const int plane = row / 3;
#pragma GCC unroll 3
    for (int i = 0; i < 3; ++i) {
      const Pack3<T> parts = partsOf(block.hash(i, row % 3, plane));
      const Pack3<T> offset =
          block.offset(i + 0.5, row % 3 + 0.5, plane + 0.5) - (kJitter / kHashRange) * parts;
      const Pack<T> d2 = dot(offset, offset);
      label = select(d2 < nearest, parts.x, label);
      second = min(second, max(nearest, d2));
      nearest = min(nearest, d2);
    }
  }
  // The part's second digit in base 64, which says next to nothing of where the site is.
  label = label * (64 / kHashRange);
  return {sqrt(nearest), sqrt(second), label - floor(label)};
}

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
