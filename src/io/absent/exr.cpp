// Stands in for optional/exr.cpp in a build without its library.
#include "io/absent/missing_library.h"
#include "io/encoding/image_encoder.h"
#include "io/system/output_files.h"

namespace marble3d {

void requireExr(const std::filesystem::path& file) {
  refuseWithout("OpenEXR", "libopenexr-dev", file);
}

std::unique_ptr<ImageEncoder> exrEncoder(OutputFile& file, const ImageLayout& /*layout*/) {
  requireExr(file.path());
  return nullptr;
}

}  // namespace marble3d
