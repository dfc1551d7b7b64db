#include <marble3d/shader.h>

#include "core/shader/shader_writer.h"
#include "io/files/file_plan.h"

namespace marble3d {

void writeShader(const SolidTexture& texture, const std::filesystem::path& file,
                 const ShaderOptions& options, const Monitor& monitor) {
  const ShaderWriter writer(texture, file, options);
  const Job job{monitor, texture.files()};
  FilePlan files(writer.file(), job);
  OutputFile& text = files.add(writer.file());
  for (const std::filesystem::path& side : writer.possibleSideFiles()) files.reserve(side);
  writer.make(job, [&](const ShaderSource& source) {
    text.write(source.text);
    for (const ShaderFile& side : source.files) files.open(side.name).write(side.bytes);
    files.commit();
  });
}

}  // namespace marble3d
