// Khronos Texture 2.0.
#include <zstd.h>

#include "core/base/binary.h"
#include "core/base/fail.h"
#include "core/base/version.h"
#include "io/files/file_plan.h"
#include "io/volumes/mip_chain.h"

namespace marble3d {
namespace {

/// The data format descriptor, from which readers take the colour space.
Binary formatDescriptor(const VoxelArray& array) {
  enum : std::uint32_t {  // The names are those of the specification.
    KHR_DF_VERSIONNUMBER_1_3 = 2,
    KHR_DF_MODEL_RGBSDA = 1,
    KHR_DF_PRIMARIES_BT709 = 1,
    KHR_DF_TRANSFER_LINEAR = 1,
    KHR_DF_TRANSFER_SRGB = 2,
    KHR_DF_CHANNEL_RGBSDA_ALPHA = 15,
    KHR_DF_SAMPLE_DATATYPE_LINEAR = 0x10,
  };
  const auto channels = static_cast<std::uint32_t>(array.components);
  const std::uint32_t blockBytes = 24 + 16 * channels;
  const std::uint32_t transfer = array.isColor() ? KHR_DF_TRANSFER_SRGB : KHR_DF_TRANSFER_LINEAR;
  Binary descriptor;
  descriptor.words(4 + blockBytes, 0, KHR_DF_VERSIONNUMBER_1_3 | blockBytes << 16U);
  descriptor.words(KHR_DF_MODEL_RGBSDA | KHR_DF_PRIMARIES_BT709 << 8U | transfer << 16U, 0,
                   channels, 0);
  for (std::uint32_t channel = 0; channel < channels; ++channel) {
    const std::uint32_t type =
        channel < 3 ? channel : KHR_DF_CHANNEL_RGBSDA_ALPHA | KHR_DF_SAMPLE_DATATYPE_LINEAR;
    descriptor.words(8 * channel | 7U << 16U | type << 24U, 0, 0, 255);
  }
  return descriptor;
}

/// In the order of their names, as the specification asks.
Binary keysAndValues() {
  Binary pairs;
  // x runs right, y up and z out of the screen. Without this, readers take y to run down.
  for (const auto& [key, value] : {std::pair("KTXorientation", std::string("ruo")),
                                   {"KTXwriter", fmt::format("marble3d {}", kVersion)}}) {
    const std::string entry = fmt::format("{1}{0}{2}{0}", '\0', key, value);
    pairs.words(entry.size()).text(entry).padTo(4);
  }
  return pairs;
}

Binary ktxHeader(const Export& work, std::size_t levels, std::size_t descriptorAt,
                 const Binary& descriptor, const Binary& keys) {
  enum : std::uint32_t {
    VK_FORMAT_R8_UNORM = 9,
    VK_FORMAT_R8G8B8A8_SRGB = 43,
    KTX_SS_NONE = 0,
    KTX_SS_ZSTD = 2,
  };
  const Size& size = work.volume.size;
  Binary header;
  header.text("\xABKTX 20\xBB\r\n\x1A\n");
  header.words(work.volume.arrays.front().isColor() ? VK_FORMAT_R8G8B8A8_SRGB : VK_FORMAT_R8_UNORM,
               1);
  header.words(size.x(), size.y(), size.z(), 0, 1, levels);
  header.words(work.options.compression == Compression::zstd ? KTX_SS_ZSTD : KTX_SS_NONE);
  header.words(descriptorAt, descriptor.size(), descriptorAt + descriptor.size(), keys.size());
  header.longWords({0, 0});
  return header;
}

void writeZstd(OutputFile& file, Bytes bytes) {
  constexpr int kLevel = 9;
  const Buffer<std::uint8_t> room(ZSTD_compressBound(bytes.size()));
  const std::size_t size =
      ZSTD_compress(room.data(), room.size(), bytes.data(), bytes.size(), kLevel);
  if (ZSTD_isError(size) != 0) fail("Zstandard failed: {}", ZSTD_getErrorName(size));
  file.write(Bytes(room.data(), size));
}

}  // namespace

void writeKtx2(const Export& work) {
  constexpr std::size_t kHeaderBytes = 80;
  using IndexEntry = std::array<std::uint64_t, 3>;  // Offset, length, and length uncompressed.
  FilePlan files(work.file, work.job);
  OutputFile& file = files.add(work.file);
  const std::vector<MipLevel> levels = readMipChain(work);
  const Binary descriptor = formatDescriptor(work.volume.arrays.front());
  const Binary keys = keysAndValues();
  std::vector<IndexEntry> index(levels.size());
  Binary start =
      ktxHeader(work, levels.size(), kHeaderBytes + bytesOf(index).size(), descriptor, keys);
  file.write(start.add(bytesOf(index)).add(descriptor.bytes()).add(keys.bytes()).bytes());

  const bool compressed = work.options.compression == Compression::zstd;
  for (std::size_t n = levels.size(); n-- > 0;) {  // The smallest comes first.
    while (!compressed && file.size() % 4 != 0) file.write(std::array<std::uint8_t, 1>{0});
    const std::uint64_t offset = file.size();
    compressed ? writeZstd(file, levels[n].bytes) : file.write(levels[n].bytes);
    index[n] = {offset, file.size() - offset, levels[n].bytes.size()};
  }
  file.overwrite(kHeaderBytes, bytesOf(index));
  files.commit();
}

}  // namespace marble3d
