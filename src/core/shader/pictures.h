// A scene's pictures, as the textures of a shader.
#pragma once

#include <string>
#include <vector>

#include "core/base/buffer.h"
#include "core/scene/scene_data.h"

namespace marble3d::shader {

/// The mipmaps that the scene's steps read, each once, in the order of the steps.
std::vector<const math::Mipmaps*> picturesOf(const SceneData& scene);

/// The texels, without their padding.
Bytes texelBytesOf(const math::Mipmaps& maps);

/// A PNG with no alpha, which programs would multiply into the colours.
std::string pngOf(const math::Mipmaps& maps, bool isBottomUp);

}  // namespace marble3d::shader
