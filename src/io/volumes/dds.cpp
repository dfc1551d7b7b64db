// DirectDraw Surface, with the DX10 header, since only that can say sRGB.
#include "io/volumes/block_compression.h"

namespace marble3d {

void writeDds(const Export& work, FilePlan& files) {
  OutputFile& file = files.open(work.file);
  const auto [format, levels] = readTextureLevels(work);
  file.write(ddsHeader(work.volume.size, levels.size(), format).bytes());
  for (const MipLevel& level : levels) file.write(level.bytes);
}

}  // namespace marble3d
