#pragma once

#include "core/formulas/formula.h"
#include "core/steps/regions.h"

namespace marble3d::steps {

template <class N>
class Formula<Ball, N> {
 public:
  explicit Formula(const Ball& ball) : ball_(ball) {}

  [[nodiscard]] MARBLE3D_INLINE N coverAt(const auto& points) const {
    const N depth = ball_.radius - length(ball_.copies.offsetFrom(ball_.center, points.position()));
    return shareBeyond<N>(depth, ball_.fade, localBlurFor(points, points.variance(depth)));
  }

 private:
  Ball ball_;
};

template <class N>
class Formula<Block, N> {
 public:
  explicit Formula(const Block& block) : block_(block) {}

  [[nodiscard]] MARBLE3D_INLINE N coverAt(const auto& points) const {
    const Vec3<N> position = points.position();
    const Vec3<N> offset = block_.copies.offsetFrom(block_.center, position);
    N cover = 1;
    for (const Block::Slab& slab : block_.slabs) {
      part<N>("keepSlab", [&] {
        // The offset jumps half way between two copies, which is no stretch.
        const N blur = localBlurFor(points, points.variance(dot(position, slab.normal)));
        const N level = dot(offset, slab.normal);
        cover = cover * (pastFace(level - slab.low, blur) - pastFace(level - slab.high, blur));
      });
    }
    return cover;
  }

 private:
  /// A hard face gets a cell's exact share, so one that lies between two voxels leaks into neither.
  [[nodiscard]] MARBLE3D_INLINE N pastFace(const N& beyond, const N& blur) const {
    if (block_.fade > 0) return shareBeyond<N>(beyond, block_.fade, blur);
    return saturate(0.5 + beyond / max(blur, 1e-12));
  }

  Block block_;
};

}  // namespace marble3d::steps
