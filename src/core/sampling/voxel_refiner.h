// Anti-aliasing for voxels. Paint gives its own mean over each, and says where it cannot: at the
// rim of a drop, or where a comb bends it sharply. Only those voxels get more samples.
#pragma once

#include <bit>
#include <utility>

#include "core/cpu/motion_traits.h"
#include "core/sampling/compiled_scene.h"
#include "core/sampling/grid.h"

namespace marble3d {

template <class T>
class VoxelRefiner {
 public:
  /// Has paint tell this of the voxels in `centers` that want more samples. The grid is in the
  /// steps' units. Symmetric samples are mirror images across each middle plane of the bounds.
  VoxelRefiner(const Grid& grid, Batch<T>& centers, bool isSymmetric)
      : centers_(&centers), isSymmetric_(isSymmetric) {
    centers.refinement = &refinement_;
    samples_.inks = centers.inks;
    samples_.inksAreColors = centers.inksAreColors;
    samples_.mayInterpolate = simd::isWorthInterpolating(centers.quadSide);
    samples_.quadSide = kQuadSide * grid.cellSide();

    // A regular tetrahedron, turned so that no two corners line up along an axis.
    const Eigen::AngleAxisd turn(0.4, Vector(1, 1, 1).normalized());
    for (int n = 0; n < 4; ++n) {
      const Vector corner = Size(simd::voxelOfBrick(n).data()).cast<double>().array() - 0.5;
      corners_.row(n) = (grid.steps * (turn * corner) * kQuadSide).cast<T>();
    }
  }

  VoxelRefiner(const VoxelRefiner&) = delete;
  VoxelRefiner& operator=(const VoxelRefiner&) = delete;
  ~VoxelRefiner() { centers_->refinement = nullptr; }

  /// Mixes more samples into the colours of a brick, which was placed with `base` and `offsets`.
  /// Points for which `isKept` is false are passed over.
  template <class IsKept>
  void refine(const Pipeline<T>& pipeline, const Vector& base, const simd::Offsets& offsets,
              const IsKept& isKept) {
    std::array<int, kBatchSize> voxels;
    std::size_t count = 0;
    int block = 0;
    for (std::uint64_t& wanted : refinement_.wanted) {
      for (; wanted != 0; wanted &= wanted - 1) {
        const int voxel = block + std::countr_zero(wanted);
        if (isKept(voxel)) voxels[count++] = voxel;
      }
      block += simd::kBlockSize;
    }
    for (std::size_t first = 0; first < count; first += kBatchSize / 4) {
      const std::span some(&voxels[first], std::min<std::size_t>(kBatchSize / 4, count - first));
      place(some, base, offsets);
      pipeline.backward(samples_, Paint::all);
      mixInto(some);
    }
  }

 private:
  using Quad = Eigen::Array<T, 4, 1>;

  // These two give about the least error at the rims of drops.
  static constexpr double kQuadSide = 0.56;  ///< In voxels.
  static constexpr auto kCenterWeight = static_cast<T>(0.2);

  void place(std::span<const int> voxels, const Vector& base, const simd::Offsets& offsets) {
    for (int axis = 0; axis < 3; ++axis) {
      const double start = base[axis];
      const Quad above = corners_.col(axis);
      const Quad below = isSymmetric_ ? Quad(-above) : above;
      T* position = samples_.position[axis].data();
      for (const int voxel : voxels) {
        const auto center = static_cast<T>(start + offsets[axis][voxel]);
        Quad::Map(position) = center + (center < 0 ? below : above);
        position += 4;
      }
    }
    samples_.useFirst(4 * static_cast<int>(voxels.size()));
  }

  void mixInto(std::span<const int> voxels) {
    for (int channel = 0; channel < 4; ++channel) {
      const auto& samples = samples_.color[channel];
      std::array<T, kBatchSize / 4> sums;
      for (std::size_t n = 0; n < voxels.size(); ++n)
        sums[n] = (samples[4 * n] + samples[4 * n + 1]) + (samples[4 * n + 2] + samples[4 * n + 3]);
      auto& colors = centers_->color[channel];
      for (std::size_t n = 0; n < voxels.size(); ++n)
        colors[voxels[n]] = kCenterWeight * colors[voxels[n]] + (1 - kCenterWeight) / 4 * sums[n];
    }
  }

  Batch<T> samples_;
  simd::Refinement<T> refinement_;
  Eigen::Array<T, 4, 3> corners_;  ///< From a voxel's centre.
  Batch<T>* centers_;
  bool isSymmetric_;
};

}  // namespace marble3d
