// What the inks give a cut face besides colour: its finish and its relief.
#pragma once

#include <marble3d/picture.h>

#include <functional>
#include <vector>

#include "core/sampling/texels.h"

namespace marble3d {

struct SurfaceTexel {
  float height = 0;  ///< In the scene's units.
  float roughness = 0;
  float metallic = 0;
  Eigen::Vector2f slope = Eigen::Vector2f::Zero();  ///< Towards the texture's right, and its top.
  float translucency = 0;  ///< As a fraction of the greatest. Only a bake samples it.

  /// In tangent space, as OpenGL has it.
  [[nodiscard]] Eigen::Vector3f normal() const {
    return Eigen::Vector3f(-slope.x(), -slope.y(), 1).normalized();
  }
};

struct SurfaceMaps {
  PictureSize size;
  std::vector<SurfaceTexel> texels;  ///< From the top row down.
  /// The relief of the scene's inks, and 0, lie between these. So all its maps have one scale.
  float lowest = 0;
  float highest = 0;
};

bool hasRelief(const Scene& scene);

/// `planeAt` gives null for a texel that shows nothing, which is left flat.
SurfaceMaps sampleSurface(const CompiledScene& compiled, const PictureSize& size,
                          const std::function<const TexelPlane*(int x, int y)>& planeAt,
                          const Job& job);

}  // namespace marble3d
