// What a shader's templates are filled in with.
#pragma once

#include <nlohmann/json.hpp>

#include "core/scene/scene_data.h"
#include "core/shader/flows/flow_texture.h"
#include "core/shader/pictures.h"
#include "core/shader/printer.h"
#include "core/shader/targets.h"

namespace marble3d {

/// One shader on its way to a file.
struct ShaderExport {
  const SceneData& scene;
  const ShaderTarget& target;
  std::filesystem::path file;
  std::string name;
  std::vector<shader::FlowTexture> flows{};
  std::vector<const math::Mipmaps*> pictures = shader::picturesOf(scene);

  /// The file that holds a flow texture.
  [[nodiscard]] std::filesystem::path fileOfFlow(std::size_t index) const;
  [[nodiscard]] std::string uniformOfFlow(std::size_t index) const;
  /// The same for a picture, unless the shader or its material holds that.
  [[nodiscard]] std::filesystem::path fileOfPicture(std::size_t index) const;
  [[nodiscard]] bool hasPictureFiles() const;
};

struct ShaderCode {
  shader::PrintedProgram main;
  shader::PrintedProgram wgsl{};  ///< Empty unless the target also holds WGSL.
};

/// How many of a scene's inks a WGSL shader has in the array that its user can assign to. If there
/// is no room for all as vectors, the later ones are packed into four bytes each.
std::size_t assignableWgslInks(std::size_t inkCount);

nlohmann::json shaderFields(const ShaderExport& work, const ShaderCode& code);

}  // namespace marble3d
