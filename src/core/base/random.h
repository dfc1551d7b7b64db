#pragma once

#include <marble3d/types.h>

#include <cstdint>
#include <string_view>

namespace marble3d {

/// SplitMix64, with distributions that use only arithmetic and square roots, so that a seed gives
/// the same numbers on every platform. Stored scenes depend on every detail: do not change any.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  /// An independent stream. Forking draws nothing from this one.
  [[nodiscard]] Random fork(std::uint64_t label) const {
    return Random(scramble(scramble(state_ + kGolden) ^ label));
  }
  [[nodiscard]] Random fork(std::string_view label) const {
    Random forked = fork(label.size());
    for (const char letter : label) forked = forked.fork(static_cast<unsigned char>(letter));
    return forked;
  }

  std::uint64_t bits() { return scramble(state_ += kGolden); }

  /// In [0, 1).
  double unit() { return static_cast<double>(bits() >> 11U) * 0x1p-53; }

  double between(double low, double high) { return low + (high - low) * unit(); }

  Vector between(const Vector& low, const Vector& high) {
    Vector value;
    for (int axis = 0; axis < 3; ++axis) value[axis] = between(low[axis], high[axis]);
    return value;
  }

  /// Nearly normal, with mean 0 and deviation 1: the sum of twelve uniform numbers.
  double bell() {
    double sum = -6;
    for (int i = 0; i < 12; ++i) sum += unit();
    return sum;
  }

  /// Uniform in the unit ball, but never at its very centre.
  Vector inBall() {
    while (true) {
      Vector point = between(-Vector::Ones(), Vector::Ones());
      if (point.squaredNorm() <= 1 && point.squaredNorm() > 1e-12) return point;
    }
  }

  Vector direction() { return inBall().normalized(); }

 private:
  static constexpr std::uint64_t kGolden = 0x9E3779B97F4A7C15;

  static std::uint64_t scramble(std::uint64_t value) {
    value = (value ^ (value >> 30U)) * 0xBF58476D1CE4E5B9;
    value = (value ^ (value >> 27U)) * 0x94D049BB133111EB;
    return value ^ (value >> 31U);
  }

  std::uint64_t state_;
};

}  // namespace marble3d
