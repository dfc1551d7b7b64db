#include "io/volumes/block_compression.h"

#include <squish.h>

#include "core/base/fail.h"
#include "core/base/parallel.h"
#include "core/texture/fields.h"
#include "io/encoding/bc7.h"

namespace marble3d {
namespace {

/// Texels past the level's edge repeat the last. One channel goes in red.
std::array<Color, 16> texelsOfBlock(const MipLevel& level, const Size& which, bool isColor) {
  const VoxelBox all{Size::Zero(), level.size};
  const VoxelBox block = blockOf(all, which, {kCompressedSide, kCompressedSide, 1});
  std::array<Color, 16> texels;
  for (int texel = 0; texel < 16; ++texel) {
    const Size offset(texel % kCompressedSide, texel / kCompressedSide, 0);
    const auto index = indexIn(all, block.first + offset.cwiseMin(block.count - Size::Ones()));
    texels[texel] = isColor ? viewAs<Color>(level.bytes)[index] : Color{level.bytes[index]};
  }
  return texels;
}

Buffer<std::uint8_t> compressBlocks(const MipLevel& level, DdsFormat format, const Job& job) {
  const VoxelBox blocks = compressedBlocksOf(level.size);
  const std::size_t blockBytes = bytesPerBlockOf(format);
  Buffer<std::uint8_t> packed(cellCount(blocks) * blockBytes);
  parallelRuns(cellCount(blocks), [&](std::size_t first, std::size_t end) {
    for (std::size_t n = first; n < end; ++n) {
      if (n % blocks.count.x() == 0) job.stopIfCancelled();
      const auto texels = texelsOfBlock(level, cellAt(blocks, n), format != DdsFormat::bc4);
      if (format == DdsFormat::bc7Srgb) {
        std::ranges::copy(encodeBc7(texels), &packed[n * blockBytes]);
      } else {
        squish::Compress(
            bytesOf(texels).data(), &packed[n * blockBytes],
            format == DdsFormat::bc4 ? squish::kBc4 : squish::kDxt1 | squish::kColourClusterFit);
      }
    }
  });
  return packed;
}

DdsFormat blockFormatFor(const Export& work, Compression compression) {
  const Volume& volume = work.volume;
  const VoxelArray& array = volume.arrays.front();
  const std::string name = compression == Compression::bc1   ? "BC1"
                           : compression == Compression::bc4 ? "BC4"
                                                             : "BC7";
  if (array.name == kInkArray)
    refuse("{} would change the inks' indices; leave out `compression`", name);
  if (array.isColor() && compression == Compression::bc4)
    refuse("BC4 is for one channel; use `compression` bc7 or bc1 for colours");
  if (!array.isColor() && compression != Compression::bc4)
    refuse("{} is for colours; use `compression` bc4 for a volume with one channel", name);
  if (!work.isMap &&
      (volume.size.x() % kCompressedSide != 0 || volume.size.y() % kCompressedSide != 0))
    work.job.say(
        fmt::format("Direct3D takes {} only if the width and the height are multiples of 4", name));
  if (compression != Compression::bc1) return array.isColor() ? DdsFormat::bc7Srgb : DdsFormat::bc4;
  if (!areOpaque(volume.inks))
    work.job.say("BC1 has one bit of alpha: translucent inks become opaque or clear black");
  return DdsFormat::bc1Srgb;
}

}  // namespace

std::optional<Compression> blockCompressionOf(const VolumeOptions& options) {
  using enum Compression;
  const std::optional<Compression> kind = options.compression;
  return kind == bc1 || kind == bc4 || kind == bc7 ? kind : std::nullopt;
}

TextureLevels readTextureLevels(const Export& work) {
  const std::optional<Compression> compression = blockCompressionOf(work.options);
  if (!compression)
    return {work.volume.arrays.front().isColor() ? DdsFormat::rgbaSrgb : DdsFormat::red,
            readMipChain(work)};
  TextureLevels texture{blockFormatFor(work, *compression), readMipChain(work)};
  for (MipLevel& level : texture.levels)
    level.bytes = compressBlocks(level, texture.format, work.job);
  return texture;
}

}  // namespace marble3d
