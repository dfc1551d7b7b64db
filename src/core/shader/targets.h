#pragma once

#include <marble3d/shader.h>

#include "core/shader/language.h"

namespace marble3d {

/// Where flow textures go.
enum class FlowFiles : std::uint8_t { refused, raw, inShader, unityAssets, dds, godotMaterial };

/// One kind of file that holds a shader.
struct ShaderTarget {
  std::string extension;
  std::optional<GameEngine> engine;
  const shader::Language& language;
  std::string_view layout;  ///< The template of the file,
  std::string_view steps;   ///< and any of how to use it.
  FlowFiles flowFiles;
  bool hasSmooth = true;
  bool namesEachInk = false;  ///< As a parameter of its own, of which an engine has room for few.
  bool alsoHoldsWgsl = false;
};

/// For a file with no extension, the engine's first. Throws InputError if there is none.
const ShaderTarget& shaderTargetFor(const std::filesystem::path& file,
                                    std::optional<GameEngine> engine);

}  // namespace marble3d
