#include "export/write_picture.h"

#include <marble3d/slice.h>

#include "base/options.h"
#include "encoding/png.h"
#include "system/output_files.h"

namespace marble3d {

void writePicture(const std::filesystem::path& file, const Job& job,
                  const std::function<Picture()>& draw) {
  requireExtension(file, "a picture", {".png"});
  OutputFiles files(job);
  OutputFile& png = files.create(file);
  png.write(encodePng(draw()).bytes());
  files.commit();
}

void writeSlice(const SolidTexture& texture, const std::filesystem::path& file,
                const SliceOptions& options, const Monitor& monitor) {
  writePicture(file, {monitor, texture.files()}, [&] { return slice(texture, options, monitor); });
}

}  // namespace marble3d
