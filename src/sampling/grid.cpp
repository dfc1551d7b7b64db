#include "sampling/grid.h"

#include "base/fail.h"
#include "base/limits.h"

namespace marble3d {

void checkVolumeSize(const Size& size) {
  if (size.minCoeff() < 1 || size.maxCoeff() > limits::kSide) {
    refuse("a size of {}x{}x{} is impossible: each side must be from 1 to the limit of {}", size.x(),
           size.y(), size.z(), limits::kSide);
  }
  if (size.cast<std::int64_t>().prod() > limits::kVoxels) {
    refuse("a size of {}x{}x{} has more than the limit of {} voxels", size.x(), size.y(), size.z(),
           limits::kVoxels);
  }
}

}  // namespace marble3d
