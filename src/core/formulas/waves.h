#pragma once

#include <vector>

#include "core/formulas/formula.h"
#include "core/steps/waves.h"

namespace marble3d::steps {

/// `wave` has the members of a Wave, in any type. `sine` takes turns.
template <class N>
MARBLE3D_INLINE Vec3<N> sheared(const Vec3<N>& position, const auto& wave, const auto& sine) {
  const N turns = dotPlus(position, Vec3<N>(wave.frequency), N(wave.phase));
  return position + along(wave.amplitude, sine(turns));
}

template <class N>
class Formula<Waves, N> {
 public:
  explicit Formula(const Waves& waves)
      : forward_(waves.waves), backward_(forward_.rbegin(), forward_.rend()) {
    for (Wave& wave : backward_) wave.amplitude = -wave.amplitude;
  }

  [[nodiscard]] MARBLE3D_INLINE Vec3<N> move(const Vec3<N>& start, Direction direction) const {
    Vec3<N> position = start;
    for (const Wave& wave : waves(direction))
      part<N>("wave", [&]() MARBLE3D_INLINE_LAMBDA {
        position = sheared(position, wave,
                           [](const N& turns) MARBLE3D_INLINE_LAMBDA { return sinTurns(turns); });
      });
    return position;
  }

  [[nodiscard]] const std::vector<Wave>& waves(Direction direction) const {
    return direction == Direction::forward ? forward_ : backward_;
  }

 private:
  std::vector<Wave> forward_;
  std::vector<Wave> backward_;
};

}  // namespace marble3d::steps
