#pragma once

#include <compare>
#include <cstdint>

#include "math/lattice.h"
#include "simd/kernel.h"

namespace marble3d::steps {

enum class ToolShape : std::uint8_t { point, line, circle };

/// All that a tool's flow depends on in its own frame. Lengths are in reaches.
struct Stroke {
  /// Reaches from a tool's path beyond which its flow is dropped. What is lost is at most 1e-4
  /// reach, or 1e-9 for a precise flow.
  static constexpr double kCutoff = 14;
  static constexpr double kPreciseCutoff = 26;

  ToolShape shape = ToolShape::point;
  double length = 0;
  double radius = 0;  ///< Of a circle; otherwise zero.

  auto operator<=>(const Stroke&) const = default;
};

/// An Oseen tool drawn along a straight path, of more than no length.
struct Tool {
  ToolShape shape = ToolShape::point;
  Method method = Method::exact;
  Vector from;
  Vector to;
  Vector axis;  ///< Of a line: unit, and at right angles to the path.
  double radius = 0;
  double reach = 0;
  Lattice copies;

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

KernelPointer compile(const Tool& tool, const Target& target);

/// Replaces each live point by the fluid's velocity there, in units of the tool's speed, while
/// the tool is halfway along its path. Periodic copies are left out.
void replaceByVelocity(const Tool& tool, Batch<double>& batch);

}  // namespace marble3d::steps
