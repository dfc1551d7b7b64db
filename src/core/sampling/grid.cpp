#include "core/sampling/grid.h"

#include "core/base/fail.h"
#include "core/base/limits.h"

namespace marble3d {

void checkVolumeSize(const Size& size) {
  if (size.minCoeff() < 1 || size.maxCoeff() > limits::kSide) {
    refuse("a size of {} is impossible: each side must be from 1 to the limit of {}",
           describeSize(size), limits::kSide);
  }
  if (size.cast<std::int64_t>().prod() > limits::kVoxels) {
    refuse("a size of {} has more than the limit of {} voxels", describeSize(size),
           limits::kVoxels);
  }
}

void checkPart(const Size& size, const VoxelBox& part) {
  const auto& [first, count] = part;
  if (first.minCoeff() < 0 || count.minCoeff() < 1 ||
      (count.array() > (size - first).array()).any()) {
    refuse("{} voxels from ({}, {}, {}) are not a part of {}", describeSize(count), first.x(),
           first.y(), first.z(), describeSize(size));
  }
}

std::string describeSize(const Size& size) {
  return fmt::format("{}x{}x{}", size.x(), size.y(), size.z());
}

}  // namespace marble3d
