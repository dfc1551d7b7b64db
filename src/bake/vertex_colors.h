#pragma once

#include "mesh/model.h"
#include "sampling/compiled_scene.h"

namespace marble3d {

enum class Splitting : std::uint8_t {
  everywhere,
  whereNeeded,  ///< Only where the colours between the corners are not the marble's.
};

/// Splits the marble parts down to edges of this length, and colours each vertex with the marble
/// around it, over about that length. Other parts are split where they border on those, unless they
/// stay in their glTF.
void bakeVertexColors(const CompiledScene& compiled, Model& model, const Eigen::Affine3d& toScene,
                      double edge, Splitting splitting, const Job& job);

}  // namespace marble3d
