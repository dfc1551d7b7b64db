#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "scene/keys.h"
#include "steps/cells.h"
#include "steps/lattice.h"

namespace marble3d {

/// Fits steps to a box that repeats. In a scene that does not tile it changes nothing.
///
/// A value that was written and cannot tile is refused with the nearest that can. A default or a
/// random value is quietly moved there.
class Tiling {
 public:
  Tiling() = default;
  /// The sides of the box, in the steps' units.
  explicit Tiling(const Vector& sides) : sides_(sides) {}

  [[nodiscard]] bool tiles() const { return sides_.has_value(); }

  /// The copies of a point.
  [[nodiscard]] steps::Lattice ofPoint() const;
  /// The copies of an endless line along an axis that axis() gave.
  [[nodiscard]] steps::Lattice ofLine(const Vector& axis) const;
  /// The copies of a plane whose normal normal() gave.
  [[nodiscard]] steps::Lattice ofPlane(const Vector& normal) const;

  /// Reads the direction of an endless line, which must join corners of boxes.
  Vector axis(Keys& keys, std::string_view name) const;
  /// Reads the normal of an endless plane, which must hold corners of boxes.
  Vector normal(Keys& keys, std::string_view name) const;
  [[nodiscard]] Vector nearestNormal(const Vector& normal) const;
  [[nodiscard]] bool allowsAxis(const Vector& axis) const;

  /// The frequency of something that repeats along a normal, which must make whole cycles across
  /// each side. A cycle is the sum of `parts`, which are `partsPerValue` to each written value.
  [[nodiscard]] Vector frequency(const Keys& keys, std::string_view normalKey, const Vector& normal,
                                 std::string_view periodKey, std::span<const double> parts,
                                 std::size_t partsPerValue = 1) const;
  [[nodiscard]] Vector nearestFrequency(const Vector& frequency) const;

  /// How many cycles of such a frequency pass before the box repeats; zero if it never does.
  [[nodiscard]] std::int64_t cyclesPerRepeat(const Vector& frequency) const;

  /// Refuses a radius that would touch the neighbouring copies. `extent` is the radius, or a
  /// multiple of it.
  static void requireRoom(const Keys& keys, std::string_view name, double extent,
                          const steps::Lattice& copies, double valuePerExtent = 1);

  /// Reads a rigid rotation, which must take the box to itself.
  void fitRotation(const Keys& keys, Vector& axis, double& turns) const;

  /// A grid of cells of about this size.
  [[nodiscard]] steps::Cells cells(double size, Random random) const;

 private:
  std::optional<Vector> sides_;
};

}  // namespace marble3d
