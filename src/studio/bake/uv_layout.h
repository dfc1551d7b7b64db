#pragma once

#include <marble3d/picture.h>

#include "core/base/buffer.h"
#include "core/sampling/surface_maps.h"
#include "studio/model/mesh.h"

namespace marble3d {

/// Which point of a mesh each texel of its texture shows.
class UvLayout {
 public:
  /// UVs outside 0 to 1 wrap round. No triangle is larger than the texture.
  UvLayout(const Mesh& mesh, const PictureSize& size);

  [[nodiscard]] const PictureSize& size() const { return size_; }

  /// The share of the islands' texels that two places of the mesh claim.
  [[nodiscard]] double overlap() const { return overlap_; }

  /// Null far from every island. Islands are grown by a texel or two, so that filtering at their
  /// edges blends in the marble that is really there.
  [[nodiscard]] const TexelPlane* planeAt(int x, int y) const {
    const std::int32_t owner = owners_[static_cast<std::size_t>(y) * size_.x() + x];
    return owner >= 0 ? &planes_[owner] : nullptr;
  }

  /// The number of the mesh's triangle at a texel that has a plane.
  [[nodiscard]] std::uint32_t triangleAt(int x, int y) const {
    return triangles_[planeAt(x, y) - planes_.data()];
  }

 private:
  struct FlatTriangle;
  class Rasterizer;

  PictureSize size_;
  std::vector<TexelPlane> planes_;
  std::vector<std::uint32_t> triangles_;  ///< For each plane.
  Buffer<std::int32_t> owners_;
  double overlap_ = 0;
};

/// UVs that were meant to be on a border may miss it by so much.
constexpr double kUvSlack = 1e-4;

/// Negative for one of the two windings.
double uvAreaOf(const Mesh& mesh, const Triangle& triangle);

/// The unit squares that a triangle's UVs lie in, from the first to the last. Barely crossing a
/// border does not count.
Eigen::AlignedBox2d tilesOf(const Mesh& mesh, const Triangle& triangle);

/// From steps in the UVs to steps on the triangle. It is not finite if the UVs have collapsed.
Eigen::Matrix<double, 3, 2> slopesOf(const Mesh& mesh, const Triangle& triangle);

}  // namespace marble3d
