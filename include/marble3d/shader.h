#pragma once

#include <marble3d/monitor.h>
#include <marble3d/solid_texture.h>
#include <marble3d/volume.h>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace marble3d {

/// An option that does not suit the shading language is refused.
struct ShaderOptions {
  /// The name of the shader's function. Every other global name starts with it, so that two marbles
  /// can share one shader.
  std::string name = "marble";
  /// Stores each run of tools as a small 3D texture, and notes the error that this causes.
  bool flowTexture = false;
  /// Writes the shader in the form that this engine expects, and notes how to use it there.
  std::optional<GameEngine> engine{};
};

/// A file that belongs beside a shader, such as a flow texture.
struct ShaderFile {
  std::filesystem::path name;
  std::string bytes;
};

struct ShaderSource {
  std::string text;
  std::vector<ShaderFile> files;
};

/// The texture's scene as a shader, which is sharp at any distance. No file is written. The
/// extension of `fileName` picks the language: .glsl, .hlsl, .wgsl, .gdshader, .osl, .js (a module
/// for three.js) or .html (a page that shows the marble). The texture's Quality is not used.
ShaderSource shaderSource(const SolidTexture& texture, const std::filesystem::path& fileName,
                          const ShaderOptions& options = {}, const Monitor& monitor = {});

/// Writes what shaderSource() gives. Part of the target marble3d::marble3d.
void writeShader(const SolidTexture& texture, const std::filesystem::path& file,
                 const ShaderOptions& options = {}, const Monitor& monitor = {});

}  // namespace marble3d
