// Sampling the marble over a mesh.
#pragma once

#include "core/base/job.h"
#include "core/sampling/compiled_scene.h"
#include "studio/bake/uv_layout.h"
#include "studio/model/material.h"

namespace marble3d {

/// The layout's mesh is in the scene's coordinates. There is a map of finishes if the inks' differ,
/// and of relief if they have any.
Material bakeTextures(const CompiledScene& compiled, const UvLayout& layout, const Job& job);

/// The same in floating point.
struct FloatTextures {
  std::optional<FloatPicture> colors{};
  std::optional<FloatPicture> finishes{};
  std::optional<SurfaceMaps> relief{};
};
FloatTextures bakeFloatTextures(const CompiledScene& compiled, const UvLayout& layout,
                                const Job& job);

/// The translucency of the most translucent ink, in the scene's units.
double greatestTranslucency(const Scene& scene);
/// Translucency as a fraction of that, in red.
FloatPicture bakeTranslucency(const CompiledScene& compiled, const UvLayout& layout,
                              const Job& job);

}  // namespace marble3d
