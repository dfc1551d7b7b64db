#pragma once

#include <span>

#include "core/scene/scene_data.h"
#include "core/shader/flow_texture.h"

namespace marble3d::shader {

/// About the most turns that a point's loops take in the tools that are not textures. Those are
/// the only steps whose cost does not show in the length of the text.
double turnsInTools(const SceneData& scene, std::span<const FlowTexture> flows);

}  // namespace marble3d::shader
