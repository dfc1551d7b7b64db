#pragma once

#include <span>

#include "core/scene/scene_data.h"
#include "core/shader/flows/flow_texture.h"

namespace marble3d::shader {

/// Estimates the most loop iterations that one point needs in the tools that are not flow textures.
/// Those tools are the only steps whose cost does not show in the length of the shader's text.
double turnsInTools(const SceneData& scene, std::span<const FlowTexture> flows);

}  // namespace marble3d::shader
