#pragma once

#include "core/sampling/compiled_scene.h"
#include "studio/model/model.h"

namespace marble3d {

enum class Splitting : std::uint8_t {
  everywhere,
  whereNeeded,  ///< Only where the colours between the corners are not the marble's.
};

/// Splits the marble parts down to edges of this length, and colours each vertex with the marble
/// around it, over about that length. Other parts are split where they border on those, unless they
/// stay in their glTF. With a palette, each vertex has the nearest of those to the marble right
/// there.
void bakeVertexColors(const CompiledScene& compiled, Model& model, const Eigen::Affine3d& toScene,
                      double edge, Splitting splitting, std::span<const Color> palette,
                      const Job& job);

/// The marble right at some points of the model.
std::vector<Color> pointColors(const CompiledScene& compiled, const Eigen::Affine3d& toScene,
                               std::span<const Vector> points);

}  // namespace marble3d
