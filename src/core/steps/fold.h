#pragma once

#include <string_view>
#include <vector>

#include "core/steps/common.h"

namespace marble3d::steps {

/// A number that swings as amount · sin(frequency · point + phase), with angles in turns.
struct Swing {
  double amount = 0;
  Vector frequency = Vector::Zero();
  double phase = 0;
};

/// A row of folds of one size.
struct FoldTrain {
  Swing crests;               ///< Where the folds lie, and how high they are.
  std::vector<Swing> drifts;  ///< Added to the phase, so that the folds differ in length.
  std::vector<Swing> swells;  ///< Shares that are added to the height.
};

/// A shear by the sum of some rows of folds. Every frequency is at right angles to the direction.
struct Fold {
  static constexpr std::string_view kName = "fold";

  Vector direction;      ///< Unit.
  double sharpness = 0;  ///< The share of each limb that is straight.
  std::vector<FoldTrain> trains;

  void cutShort(double share) {
    for (FoldTrain& train : trains) train.crests.amount *= share;
  }
};

}  // namespace marble3d::steps
