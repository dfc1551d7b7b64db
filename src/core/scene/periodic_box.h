#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "core/math/lattice.h"

namespace marble3d {

/// The geometry of a box that repeats along some of its axes: which lines, planes and waves repeat
/// with it. Lengths are in the steps' units. If no axis repeats, everything fits as it is.
class PeriodicBox {
 public:
  /// The relative error that is taken for rounding in what was written.
  static constexpr double kSlack = 1e-3;

  /// Says whether a direction will do.
  using Accepts = std::function<bool(const Vector&)>;

  PeriodicBox(const Vector& sides, const Axes& tiled);

  [[nodiscard]] bool tiles() const { return !periods_.isZero(0); }
  [[nodiscard]] const Vector& sides() const { return sides_; }
  /// The sides that repeat, and zero for the others.
  [[nodiscard]] const Vector& periods() const { return periods_; }

  /// The shortest period, as a shift. The box must tile.
  [[nodiscard]] Vector shortestPeriod() const;
  /// Whether that is under a quarter of the longest side.
  [[nodiscard]] bool isThin() const;

  /// The copies of a point.
  [[nodiscard]] math::Lattice ofPoint() const;
  /// The copies of an endless line along an axis that nearestAxis() gave.
  [[nodiscard]] math::Lattice ofLine(const Vector& axis) const;
  /// The copies of a plane whose normal nearestNormal() gave.
  [[nodiscard]] math::Lattice ofPlane(const Vector& normal) const;

  /// An endless line must join corners of boxes, or leave them steeply by a side that does not
  /// repeat. This is the nearest such unit vector that is accepted.
  [[nodiscard]] std::optional<Vector> nearestAxis(const Vector& axis,
                                                  const Accepts& accepts = {}) const;
  /// An endless plane must hold corners of boxes. This is the nearest such unit normal that is
  /// accepted and, if `squareTo` is not zero, at right angles to that.
  [[nodiscard]] std::optional<Vector> nearestNormal(const Vector& normal,
                                                    const Vector& squareTo = Vector::Zero(),
                                                    const Accepts& accepts = {}) const;

  /// The nearest unit vector that lies along or across each period.
  [[nodiscard]] Vector nearestSquareAxis(const Vector& axis) const;

  /// A wave must make whole cycles along each period.
  [[nodiscard]] Vector nearestFrequency(const Vector& frequency) const;
  /// The nearest that points the same way and has a period in this range.
  [[nodiscard]] std::optional<Vector> nearestFrequencyAlong(const Vector& frequency,
                                                            double shortest, double longest) const;
  /// How many cycles of such a frequency pass before the box repeats; zero if it never does.
  [[nodiscard]] std::int64_t cyclesPerRepeat(const Vector& frequency) const;

  /// How many equal turns about x, y or z take the periods to themselves; zero if any turn does.
  [[nodiscard]] int stopsAbout(int axis) const;

 private:
  /// The part of a vector along the axes that do not repeat.
  [[nodiscard]] Vector untiled(const Vector& vector) const;
  [[nodiscard]] Vector roundedToWholeCycles(const Vector& frequency) const;
  /// The frequencies of one cycle, along normals that tile and are as steep as this one.
  [[nodiscard]] std::vector<Vector> simpleFrequencies(const Vector& normal) const;

  Vector sides_;
  Vector periods_;
  std::vector<Vector> corners_;  ///< The whole-number vectors that are zero along untiled axes.
};

/// Whether a vector has a unit direction, but for slack.
bool pointsAlong(const Vector& vector, const Vector& direction);

}  // namespace marble3d
