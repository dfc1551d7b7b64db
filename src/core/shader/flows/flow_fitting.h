#pragma once

#include "core/base/job.h"
#include "core/scene/scene_data.h"
#include "core/shader/flows/flow_texture.h"

namespace marble3d::shader {

/// For each run of tools, in order, the smallest texture that keeps the scene's colours. A run that
/// no texture can hold has none. The job is told of each, with its measured error.
std::vector<FlowTexture> fitFlowTextures(const SceneData& scene, const Job& job);

}  // namespace marble3d::shader
