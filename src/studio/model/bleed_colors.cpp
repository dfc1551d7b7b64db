#include "studio/model/bleed_colors.h"

#include <algorithm>

#include "studio/model/weld.h"

namespace marble3d {

void bleedColors(Mesh& mesh) {
  if (std::ranges::count(mesh.colors, 0, &Color::alpha) == 0) return;
  const std::vector<std::uint32_t> firsts = firstAtSamePlace(mesh, 0);
  std::vector<LinearColor> around(firsts.size(), LinearColor::Zero());
  for (const Triangle& triangle : mesh.triangles) {
    for (const std::uint32_t painted : triangle) {
      if (mesh.colors[painted].alpha == 0) continue;
      for (const std::uint32_t corner : triangle)
        around[firsts[corner]] += toLinear(mesh.colors[painted]);
    }
  }
  for (std::size_t n = 0; n < firsts.size(); ++n) {
    if (mesh.colors[n].alpha > 0 || around[firsts[n]].isZero(0)) continue;
    mesh.colors[n] = toColor(around[firsts[n]]);
    mesh.colors[n].alpha = 0;
  }
}

}  // namespace marble3d
