#pragma once

#include <marble3d/shader.h>

#include "core/base/job.h"

namespace marble3d {

struct ShaderTarget;

/// Writes a scene as shader text, in memory. The texture must outlive the writer.
class ShaderWriter {
 public:
  /// Throws InputError if the options do not suit the file's name.
  ShaderWriter(const SolidTexture& texture, const std::filesystem::path& file,
               const ShaderOptions& options);

  /// The output file, with the engine's extension added if the name had none.
  [[nodiscard]] const std::filesystem::path& file() const { return file_; }

  /// How many flow textures there will be is not known until they have been fitted.
  [[nodiscard]] std::vector<std::filesystem::path> possibleSideFiles() const;

  /// The notes on how to use the shader follow only once `deliver` has succeeded.
  void make(const Job& job, const std::function<void(ShaderSource)>& deliver) const;

 private:
  const SceneData* scene_ = nullptr;
  const ShaderTarget* target_;
  std::filesystem::path file_;
  ShaderOptions options_;
};

}  // namespace marble3d
