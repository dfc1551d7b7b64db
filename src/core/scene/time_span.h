#pragma once

#include <cstddef>

namespace marble3d {

/// When a part of a step happens, in fractions of that step's time.
struct TimeSpan {
  double from = 0;
  double to = 1;

  /// One of so many equal parts, counted from 0.
  static TimeSpan nth(std::size_t index, std::size_t count) {
    const auto whole = static_cast<double>(count);
    return {static_cast<double>(index) / whole, static_cast<double>(index + 1) / whole};
  }

  /// A part of this part.
  [[nodiscard]] TimeSpan narrowed(const TimeSpan& inner) const {
    return {from + inner.from * (to - from), from + inner.to * (to - from)};
  }

  /// For a part that is whole as soon as its step has begun.
  static TimeSpan instant() { return {0, 0}; }

  /// The share of this part that has happened, once this much of its step has.
  [[nodiscard]] double shareAt(double done) const {
    // A typed 2.3 is a little less than three copies of ten, and should not leave a sliver undone.
    constexpr double kSliver = 1e-7;
    if (done >= 1) return 1;
    if (done <= from + kSliver * (to - from)) return 0;
    if (done >= to - kSliver * (to - from)) return 1;
    return (done - from) / (to - from);
  }
};

}  // namespace marble3d
