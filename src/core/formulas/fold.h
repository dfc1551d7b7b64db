#pragma once

#include "core/formulas/formula.h"
#include "core/steps/fold.h"

namespace marble3d::steps {

template <class N>
class Formula<Fold, N> {
 public:
  explicit Formula(const Fold& fold) : fold_(fold) {}

  [[nodiscard]] MARBLE3D_INLINE Vec3<N> move(const Vec3<N>& position, Direction direction) const {
    N height = 0;
    for (const FoldTrain& train : fold_.trains) {
      part<N>("addFolds", [&] {
        const N turns = turnsOf(train.crests, position) + sumOf(train.drifts, position);
        height = height + train.crests.amount * (1 + sumOf(train.swells, position)) * shape(turns);
      });
    }
    return position + along(fold_.direction, signOf(direction) * height);
  }

 private:
  MARBLE3D_INLINE static N turnsOf(const Swing& swing, const Vec3<N>& position) {
    return dot(position, swing.frequency) + swing.phase;
  }

  MARBLE3D_INLINE static N sumOf(const std::vector<Swing>& swings, const Vec3<N>& position) {
    N sum = 0;
    for (const Swing& swing : swings)
      part<N>("addSwing", [&] { sum = sum + swing.amount * sinTurns(turnsOf(swing, position)); });
    return sum;
  }

  /// Like a sine, from -1 to 1, but with straight limbs between hinges that are arcs of a sine.
  [[nodiscard]] MARBLE3D_INLINE N shape(const N& turns) const {
    const N fromCrest = turns - 0.25;
    const N zigzag = 1 - 4 * abs(fromCrest - round(fromCrest));
    const N inHinge = max(abs(zigzag) - (1 - hinge_), 0);
    const N rise = abs(zigzag) - inHinge + hingeRise_ * sinTurns(inHinge * (0.25 / hinge_));
    return select(zigzag < 0, 0 - rise, rise) * (1 / (1 - hinge_ + hingeRise_));
  }

  Fold fold_;
  double hinge_ = max(1 - fold_.sharpness, 1e-3);  ///< As a share of a quarter of a wave.
  double hingeRise_ = 2 * hinge_ / std::numbers::pi;
};

}  // namespace marble3d::steps
