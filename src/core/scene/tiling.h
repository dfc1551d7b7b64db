#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "core/math/cells.h"
#include "core/scene/keys.h"
#include "core/scene/periodic_box.h"

namespace marble3d {

/// Reads values so that they fit a box that repeats. In a scene that does not tile it changes
/// nothing. There is one rule, which docs/scenes.md states for users:
///
/// - A fixed value is used as it is, or refused with the nearest that can tile.
/// - A default or a random value is moved to the nearest that can, but never out of its range.
///   Whether there is one must not depend on what was drawn.
/// - The size of a random pattern is a typical one. It is rounded to fit, with a note.
class Tiling : public PeriodicBox {
 public:
  /// A random pattern's own sizes vary by more than this, so no one would see such a change.
  static constexpr double kSlightChange = 0.15;

  using PeriodicBox::PeriodicBox;

  /// Reads the direction of an endless line. One that is not fixed becomes the nearest that
  /// `prefers`, if there is one.
  Vector axis(Keys& keys, std::string_view name, const Accepts& prefers = {}) const;

  /// Reads a direction that must lie along or across each side that repeats.
  Vector squareAxis(Keys& keys, std::string_view name) const;

  /// A period, or the parts that it is the sum of, each of which occurs `repeats` times.
  struct Period {
    std::string_view key;
    std::vector<RandomValue> parts;
    std::size_t repeats = 1;
  };

  /// The frequency of something that repeats along a normal, which has this key and origin.
  [[nodiscard]] Vector frequency(const Keys& keys, std::string_view normalKey, const Vector& normal,
                                 Keys::Origin origin, const Period& period) const;
  /// The same, with the normal read from its key.
  Vector frequency(Keys& keys, std::string_view normalKey, const Period& period) const;

  /// A length that is kept under the `room` that its copies leave.
  [[nodiscard]] double within(const Keys& keys, std::string_view name, const RandomValue& length,
                              double room) const;
  /// The room for a ball, whose copies along the shortest period may merge with it.
  [[nodiscard]] double roomForBall() const;
  [[nodiscard]] bool mergesWithCopies(double radius) const;

  /// Gives a block its copies. A slab that fills a whole period is dropped, since its faces would
  /// show as seams. False if a slanting block would reach into its copies' cells.
  bool fitBlock(steps::Block& block) const;

  /// Reads a rigid rotation, which must take the periods to themselves.
  void readRotation(Keys& keys, Vector& axis, double& turns) const;

  /// The typical size of a random pattern, which at least one side must have room for.
  [[nodiscard]] double typicalSize(const Keys& keys, std::string_view name,
                                   const RandomValue& size) const;
  /// Reads such a size, and gives a grid of cells of about that size.
  math::Cells cells(Keys& keys, std::string_view name, Random random) const;
  /// A grid whose cells are about `multiple` times a size. A side under half of that size is thin.
  [[nodiscard]] math::Cells cells(double size, double multiple, Random random) const;
  /// Notes that a typical size was rounded to that of some cells.
  static void noteCells(const Keys& keys, std::string_view name, double size,
                        const math::Cells& cells);

  /// For a message: in a thin box, how to let the thin side be. Otherwise nothing.
  [[nodiscard]] std::string thinSideAdvice() const;

  /// Reports that a key cannot tile, with the values that would. The caller goes on with those, so
  /// that later errors are found too.
  void reject(const Keys& keys, std::string_view name, const std::vector<Keys::Assignment>& nearest,
              std::string_view remark = "") const;
};

/// A direction as it might be typed: scaled so that its least part is 1.
std::string asTyped(const Vector& direction);

}  // namespace marble3d
