// Random fields on a grid of cells. Stored scenes depend on every constant here.
#if defined(MARBLE3D_NOISE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_NOISE_INL
#undef MARBLE3D_NOISE_INL
#else
#define MARBLE3D_NOISE_INL
#endif

#include <array>

#include "steps/cells.h"
#include "steps/math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

template <class T>
MARBLE3D_OP Bits<T> scramble(Bits<T> bits) {
  bits = (bits ^ (bits >> 16)) * 0x21F0AAADU;
  bits = (bits ^ (bits >> 15)) * 0x735A2D97U;
  return bits ^ (bits >> 15);
}

/// One of the three independent numbers in (0, 1) that a hash holds.
template <class T>
MARBLE3D_OP Pack<T> unitOf(const Bits<T>& hash, int which) {
  return ((hash >> (10 * which)) & 1023U).toNumber() * (1.0 / 1024) + 0.5 / 1024;
}

template <class T>
MARBLE3D_OP Pack3<T> unitsOf(const Bits<T>& hash) {
  return {unitOf(hash, 0), unitOf(hash, 1), unitOf(hash, 2)};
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
    for (int n = 0; n < kSpan; ++n) {
      const Pack3<T> cell = corner + Vector(Vector::Constant(n - kOwn));
      x_[n] = Bits<T>::from(wrapped(cell.x, cells.period.x())) * 0x8DA6B343U + cells.seed;
      y_[n] = Bits<T>::from(wrapped(cell.y, cells.period.y())) * 0xD8163841U;
      z_[n] = Bits<T>::from(wrapped(cell.z, cells.period.z())) * 0xCB1AB31FU;
    }
  }

  [[nodiscard]] MARBLE3D_OP Bits<T> hash(int i, int j, int k) const {
    return scramble(x_[i] + y_[j] + z_[k]);
  }

  /// The point's offset from a cell's least corner, in cells.
  [[nodiscard]] MARBLE3D_OP Pack3<T> offset(int i, int j, int k) const {
    return inCell_ - Pack3<T>(i - kOwn, j - kOwn, k - kOwn);
  }

 private:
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
      for (int i = 0; i < 2; ++i) {
        const Pack3<T> gradient = unitsOf(block.hash(i, j, k)) - Pack3<T>(0.5, 0.5, 0.5);
        ramps[i] = dot(gradient, block.offset(i, j, k));
      }
      const Pack<T> weight = (j == 1 ? upper.y : 1 - upper.y) * (k == 1 ? upper.z : 1 - upper.z);
      sum = sum + weight * (ramps[0] + upper.x * (ramps[1] - ramps[0]));
    }
  }
  return 3.6 * sum;
}

/// Octaves of noise, each `roughness` times as strong as the last, with the spread of one.
template <class T>
Pack<T> fractalNoise(Cells cells, int octaves, double roughness, const Pack3<T>& position) {
  Pack<T> sum = 0;
  double amplitude = 1;
  double variance = 0;
  for (int octave = 0; octave < octaves; ++octave) {
    sum = sum + amplitude * noise(cells, position);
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
  constexpr double kMargin = (1 - kJitter) / 2;
  const Neighborhood<T, 3> block(cells, position);
  Pack<T> nearest = 100;
  Pack<T> second = 100;
  Pack<T> label = 0;
  for (int cell = 0; cell < 27; ++cell) {
    const int i = cell % 3;
    const int j = cell / 3 % 3;
    const int k = cell / 9;
    const Bits<T> hash = block.hash(i, j, k);
    const Pack3<T> offset =
        block.offset(i, j, k) - Pack3<T>(kMargin, kMargin, kMargin) - kJitter * unitsOf(hash);
    const Pack<T> d2 = dot(offset, offset);
    label = select(d2 < nearest, unitOf(hash * 0x9E3779B1U, 2), label);
    second = min(second, max(nearest, d2));
    nearest = min(nearest, d2);
  }
  return {sqrt(nearest), sqrt(second), label};
}

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
