// DirectDraw Surface, with the DX10 header, since only that can say sRGB.
#include <squish.h>

#include "core/base/fail.h"
#include "core/base/parallel.h"
#include "core/texture/dds_header.h"
#include "io/files/file_plan.h"
#include "io/volumes/mip_chain.h"

namespace marble3d {
namespace {

Buffer<std::uint8_t> compressBc1(const MipLevel& level) {
  const std::span<const Color> colors = viewAs<Color>(level.bytes);
  const VoxelBox all{Size::Zero(), level.size};
  const VoxelBox blocks = bc1BlocksOf(level.size);
  Buffer<std::uint8_t> packed(cellCount(blocks) * kBc1BlockBytes);
  parallelFor(std::size_t{0}, cellCount(blocks), [&](std::size_t n) {
    const VoxelBox block = blockOf(all, cellAt(blocks, n), {kBc1BlockSide, kBc1BlockSide, 1});
    std::array<Color, 16> texels;
    for (int texel = 0; texel < 16; ++texel) {
      const Size offset(texel % kBc1BlockSide, texel / kBc1BlockSide, 0);
      texels[texel] =
          colors[indexIn(all, block.first + offset.cwiseMin(block.count - Size::Ones()))];
    }
    squish::Compress(bytesOf(texels).data(), &packed[n * kBc1BlockBytes],
                     squish::kDxt1 | squish::kColourClusterFit);
  });
  return packed;
}

void warnAboutBc1(const Export& work) {
  const Volume& volume = work.volume;
  if (volume.size.x() % kBc1BlockSide != 0 || volume.size.y() % kBc1BlockSide != 0) {
    work.job.say("Direct3D takes BC1 only if the width and the height are multiples of 4");
  }
  if (std::ranges::any_of(volume.inks, [](const Ink& ink) { return ink.color.alpha < 255; })) {
    work.job.say("BC1 has one bit of alpha: translucent inks become opaque or clear black");
  }
}

}  // namespace

void writeDds(const Export& work) {
  const VoxelArray& array = work.volume.arrays.front();
  const bool bc1 = work.options.compression == Compression::bc1;
  if (bc1 && !array.isColor())
    refuse("BC1 is for colours; leave out `compression` for a volume with one channel");
  if (bc1) warnAboutBc1(work);
  FilePlan files(work.file, work.job);
  OutputFile& file = files.add(work.file);
  const std::vector<MipLevel> levels = readMipChain(work);
  const DdsFormat plain = array.isColor() ? DdsFormat::rgbaSrgb : DdsFormat::red;
  file.write(ddsHeader(work.volume.size, levels.size(), bc1 ? DdsFormat::bc1Srgb : plain).bytes());
  for (const MipLevel& level : levels) {
    if (bc1) {
      file.write(compressBc1(level));
    } else {
      file.write(level.bytes);
    }
  }
  files.commit();
}

}  // namespace marble3d
