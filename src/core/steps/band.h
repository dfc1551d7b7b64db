#pragma once

namespace marble3d::steps {

struct Band {
  static constexpr int kGap = -1;

  int ink = kGap;
  double width = 0;
};

}  // namespace marble3d::steps
