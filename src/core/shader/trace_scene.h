#pragma once

#include <span>

#include "core/base/job.h"
#include "core/scene/scene_data.h"
#include "core/shader/flows/flow_texture.h"
#include "core/shader/recording/code.h"

namespace marble3d::shader {

/// The points of a pixel at which the smooth function undoes the scene.
constexpr int kSmoothSamples = 4;

/// Runs the steps' formulas on the shaders' back end. The program has the entry `sample` and, if
/// asked, `sampleSmooth`. Each takes a point of the scene and the textures, and sets two vectors:
/// the colour in linear light; and alpha, roughness and metalness. Throws tracing::TooLong.
tracing::Program traceScene(const SceneData& scene, std::span<const FlowTexture> flows,
                            bool withSmooth, const Job& job);

}  // namespace marble3d::shader
