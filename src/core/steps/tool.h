#pragma once

#include <compare>
#include <cstdint>
#include <string_view>

#include "core/steps/common.h"

namespace marble3d::steps {

enum class ToolShape : std::uint8_t { point, line, circle };

/// All that a tool's flow depends on in its own frame.
struct Stroke {
  /// The distance from a tool's path beyond which its flow is dropped. What is lost is at most
  /// 1e-4, or 1e-9 for a precise flow.
  static constexpr double kCutoff = 14;
  static constexpr double kPreciseCutoff = 26;

  ToolShape shape = ToolShape::point;
  double length = 0;
  double radius = 0;  ///< A circle's radius. Zero for other shapes.

  auto operator<=>(const Stroke&) const = default;
};

/// An Oseen tool drawn along a straight path, of more than no length.
struct Tool {
  static constexpr std::string_view kName = "tool";

  ToolShape shape = ToolShape::point;
  Method method = Method::exact;
  Vector from;
  Vector to;
  Vector axis;  ///< A line's axis: a unit vector perpendicular to the path.
  double radius = 0;
  double reach = 0;
  Lattice copies;

  void cutShort(double share) {
    if (const Vector end = from + share * (to - from); end != from) to = end;
  }

  [[nodiscard]] Stroke stroke() const {
    return {shape, (to - from).norm() / reach, radius / reach};
  }

  /// How far from the middle of its path it is felt, out to `cutoff` reaches.
  [[nodiscard]] double extent(double cutoff) const {
    return cutoff * reach + radius + (to - from).norm() / 2;
  }

  /// The longest path for which no two copies come within the cutoff of each other.
  [[nodiscard]] double longestLonePath() const {
    return 2 * (copies.innerRadius() - radius) - Stroke::kCutoff * reach;
  }

  /// Whether its map is that of one stroke alone, which can be tabulated.
  [[nodiscard]] bool isLoneExactStroke() const {
    return method == Method::exact && (to - from).norm() <= longestLonePath();
  }
};

}  // namespace marble3d::steps
