// Stands in for optional/tiff.cpp in a build without its library.
#include "io/absent/missing_library.h"
#include "io/encoding/image_encoder.h"
#include "io/system/output_files.h"

namespace marble3d {

void requireTiff(const std::filesystem::path& file) {
  refuseWithout("libtiff 4.5", "libtiff-dev", file);
}

std::unique_ptr<ImageEncoder> tiffEncoder(OutputFile& file, const ImageLayout& /*layout*/) {
  requireTiff(file.path());
  return nullptr;
}

}  // namespace marble3d
