#pragma once

#include <marble3d/monitor.h>
#include <marble3d/solid_texture.h>
#include <marble3d/volume.h>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace marble3d {

/// An option that does not apply to the shading language is an error.
struct ShaderOptions {
  /// The name of the shader's function. Every other global name starts with this name, so that two
  /// marbles can share one shader.
  std::string name = "marble";
  /// Speeds up the shader by storing each sequence of strokes, lines and circles as a small 3D
  /// texture. A note to the monitor gives the resulting error.
  bool flowTexture = false;
  /// Writes the shader in the form that this engine expects, and sends import instructions to the
  /// monitor as a note.
  std::optional<GameEngine> engine{};
  /// Lets each object that shares the shader show its own piece of the block, without stretching.
  /// The import instructions say how. It needs a .gdshader, a .js or an engine.
  bool instances = false;
};

/// A file that belongs beside a shader, such as a flow texture or a picture.
struct ShaderFile {
  std::filesystem::path name;
  std::string bytes;
};

struct ShaderSource {
  std::string text;
  std::vector<ShaderFile> files;
};

/// Generates a shader for the texture's scene, without writing any file. The shader is sharp at any
/// distance. The extension of `fileName` picks the language: .glsl, .hlsl, .wgsl, .gdshader, .osl,
/// .js (a module for three.js) or .html (a page that shows the marble). The texture's Quality is
/// not used.
ShaderSource shaderSource(const SolidTexture& texture, const std::filesystem::path& fileName,
                          const ShaderOptions& options = {}, const Monitor& monitor = {});

/// Writes the result of shaderSource() to disk. Part of the CMake target marble3d::marble3d.
void writeShader(const SolidTexture& texture, const std::filesystem::path& file,
                 const ShaderOptions& options = {}, const Monitor& monitor = {});

}  // namespace marble3d
