#pragma once

#include <vector>

#include "core/base/job.h"
#include "studio/render/preview/render_set.h"

namespace marble3d {

/// The share of its light that the floor loses, over a whole picture.
///
/// The cells of each small square take turns at the same rays, and are then averaged over just such
/// a square. So every cell ends up with the same rays, and there is no noise to make streaks.
class FloorShadow {
 public:
  FloorShadow(const RenderSet& set, const Job& job);

  [[nodiscard]] float at(const Size& pixel) const;

 private:
  void averageSquares(int lead);

  int pixelsPerCell_;
  VoxelBox cells_;
  std::vector<float> shadow_;
};

}  // namespace marble3d
