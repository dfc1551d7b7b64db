// The texels of a surface, each of which lies in some plane of the scene.
#pragma once

#include "core/sampling/antialiasing.h"
#include "core/sampling/points.h"

namespace marble3d {

/// A plane of the scene, from places in a texture, in texels.
struct TexelPlane {
  Vector origin;
  Vector perColumn;
  Vector perRow;

  [[nodiscard]] Vector at(double x, double y) const { return origin + x * perColumn + y * perRow; }
};

struct Texel {
  int x;
  int y;
  const TexelPlane* plane;
};

/// Calls `store` with each texel and its mean colour, on this thread.
template <class Store>
void sampleTexels(const CompiledScene& compiled, std::span<const Texel> texels,
                  const SamplePattern& pattern, const Store& store) {
  if (texels.empty()) return;
  const Units& units = compiled.data().units;
  const TexelPlane& typical = *texels[texels.size() / 2].plane;
  const double texelSide = std::max(typical.perColumn.norm(), typical.perRow.norm());
  supersample(
      compiled, texels.size(), pattern.offsets.size(),
      pattern.quadSide * texelSide / units.halfSide,
      [&](std::size_t n, const auto& put) {
        const auto& [x, y, plane] = texels[n];
        for (const Vector& offset : pattern.offsets)
          put(toBatch(units, plane->at(x + 0.5 + offset.x(), y + 0.5 + offset.y())));
      },
      [&](std::size_t n, const LinearColor& sum) {
        store(texels[n], LinearColor(sum / static_cast<float>(pattern.offsets.size())));
      });
}

}  // namespace marble3d
