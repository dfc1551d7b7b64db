#pragma once

#include <memory>
#include <span>

#include "core/base/buffer.h"
#include "core/base/color.h"
#include "core/sampling/grid.h"

namespace marble3d {

/// A whole volume of colours in memory, to be read at any point. Copies share it.
class Voxels {
 public:
  Voxels(const Size& size, const Bounds& bounds, Buffer<Color> colors);

  [[nodiscard]] const Size& size() const { return all_.count; }
  [[nodiscard]] const Bounds& bounds() const { return bounds_; }
  [[nodiscard]] std::span<const Color> colors() const { return *colors_; }

  void copy(const VoxelBox& region, std::span<Color> into) const;

  /// The voxel that holds a point, or the nearest to it.
  [[nodiscard]] Color nearest(const Vector& point) const;

  /// A trilinear blend of the eight voxels around a point.
  [[nodiscard]] LinearColor blended(const Vector& point) const;

 private:
  [[nodiscard]] Vector inVoxels(const Vector& point) const;

  VoxelBox all_;
  Bounds bounds_;
  Vector spacing_;
  std::shared_ptr<const Buffer<Color>> colors_;
};

}  // namespace marble3d
