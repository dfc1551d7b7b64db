#pragma once

#include <marble3d/monitor.h>
#include <marble3d/solid_texture.h>
#include <marble3d/volume.h>

#include <filesystem>
#include <optional>
#include <string>

namespace marble3d {

/// An option that does not suit the file is refused.
struct ShaderOptions {
  /// Of the function. Every other global name starts with it, so two marbles can share a shader.
  std::string name = "marble";
  /// Stores each run of tools as a small 3D texture, and notes the error that this makes.
  bool flowTexture = false;
  std::optional<GameEngine> engine{};  ///< Writes what that takes, and notes how to use it.
};

/// Writes the texture's scene as a shader, which is sharp at any distance. The extension picks the
/// language: .glsl, .hlsl, .wgsl, .gdshader, .osl, .js (a module for three.js) or .html (a page
/// that shows it). The texture's Quality plays no part.
void writeShader(const SolidTexture& texture, const std::filesystem::path& file,
                 const ShaderOptions& options = {}, const Monitor& monitor = {});

}  // namespace marble3d
