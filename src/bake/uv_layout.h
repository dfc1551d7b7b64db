#pragma once

#include <marble3d/picture.h>

#include "base/buffer.h"
#include "base/job.h"
#include "mesh/mesh.h"

namespace marble3d {

/// Which point of a mesh each texel of its texture shows.
class UvLayout {
 public:
  /// A triangle's plane, from places in the texture, in texels.
  struct TexelPlane {
    Vector origin;
    Vector perColumn;
    Vector perRow;

    [[nodiscard]] Vector at(double x, double y) const {
      return origin + x * perColumn + y * perRow;
    }
  };

  /// UVs outside 0 to 1 wrap round, with a message. Throws InputError if they overlap.
  UvLayout(const Mesh& mesh, const PictureSize& size, const std::string& name, const Job& job);

  [[nodiscard]] const PictureSize& size() const { return size_; }

  /// Null far from every island. Islands are grown by a texel or two, so that filtering at their
  /// edges blends in the marble that is really there.
  [[nodiscard]] const TexelPlane* planeAt(int x, int y) const {
    const std::int32_t owner = owners_[static_cast<std::size_t>(y) * size_.x() + x];
    return owner >= 0 ? &planes_[owner] : nullptr;
  }

 private:
  struct FlatTriangle;
  class Rasterizer;

  PictureSize size_;
  std::vector<TexelPlane> planes_;
  Buffer<std::int32_t> owners_;
};

}  // namespace marble3d
