#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

namespace marble3d {

/// A number of a scene, and the range that it was drawn from. A fixed number is its own range.
/// Validity is judged by the range, so that it is the same for every seed.
struct RandomValue {
  double value = 0;
  double low = value;
  double high = value;

  [[nodiscard]] RandomValue over(double unit) const {
    return {value / unit, low / unit, high / unit};
  }

  /// The part of the range that is within limits, or nothing if no part is. A value that is within
  /// them stays. The others are spread evenly over that part.
  [[nodiscard]] std::optional<RandomValue> within(double least, double most) const {
    RandomValue part{value, std::max(low, least), std::min(high, most)};
    if (!(part.low <= part.high)) return std::nullopt;
    if (value < least) part.value = std::lerp(part.low, part.high, (value - low) / (least - low));
    if (value > most) part.value = std::lerp(part.high, part.low, (high - value) / (high - most));
    return part;
  }
};

}  // namespace marble3d
