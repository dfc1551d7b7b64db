#pragma once

#include <marble3d/picture.h>

#include <functional>

#include "core/base/job.h"

namespace marble3d {

/// A grid of pictures of seeds that count up, each with a label.
struct ContactSheet {
  std::uint64_t firstSeed = 0;
  int count = 1;
  PictureSize size;  ///< The sheet is this wide, and each cell has these proportions.
  Color background;
  bool hasLabelsBelow = false;  ///< Otherwise a label lies over the foot of its picture.

  /// `drawCell` is given a seed, the cell's size and a job. Only the first cell's notes are heard.
  [[nodiscard]] Picture draw(
      const Job& job,
      const std::function<Picture(std::uint64_t, const PictureSize&, const Job&)>& drawCell) const;
};

}  // namespace marble3d
