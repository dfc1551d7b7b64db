// Khronos Texture 2.0.
#include <zstd.h>

#include "core/base/binary.h"
#include "core/base/fail.h"
#include "core/base/version.h"
#include "io/volumes/block_compression.h"

namespace marble3d {
namespace {

/// How KTX2 names one of our formats.
struct KtxFormat {
  std::uint32_t vkFormat;
  std::uint32_t colorModel;
  std::vector<std::uint32_t> channels;  ///< One for each sample. A compressed block is one sample.
};

KtxFormat ktxFormatOf(DdsFormat format) {
  enum : std::uint32_t {  // The names are those of the specifications.
    VK_FORMAT_R8_UNORM = 9,
    VK_FORMAT_R8G8B8A8_SRGB = 43,
    VK_FORMAT_BC1_RGBA_SRGB_BLOCK = 134,
    VK_FORMAT_BC4_UNORM_BLOCK = 139,
    VK_FORMAT_BC7_SRGB_BLOCK = 146,
    KHR_DF_MODEL_RGBSDA = 1,
    KHR_DF_MODEL_BC1A = 128,
    KHR_DF_MODEL_BC4 = 131,
    KHR_DF_MODEL_BC7 = 134,
    KHR_DF_CHANNEL_BC1A_ALPHAPRESENT = 1,
    KHR_DF_CHANNEL_RGBSDA_ALPHA = 15,
    KHR_DF_SAMPLE_DATATYPE_LINEAR = 0x10,
  };
  switch (format) {
    case DdsFormat::bc1Srgb:
      return {VK_FORMAT_BC1_RGBA_SRGB_BLOCK, KHR_DF_MODEL_BC1A, {KHR_DF_CHANNEL_BC1A_ALPHAPRESENT}};
    case DdsFormat::bc4:
      return {VK_FORMAT_BC4_UNORM_BLOCK, KHR_DF_MODEL_BC4, {0}};
    case DdsFormat::bc7Srgb:
      return {VK_FORMAT_BC7_SRGB_BLOCK, KHR_DF_MODEL_BC7, {0}};
    case DdsFormat::red:
      return {VK_FORMAT_R8_UNORM, KHR_DF_MODEL_RGBSDA, {0}};
    default:
      return {VK_FORMAT_R8G8B8A8_SRGB,
              KHR_DF_MODEL_RGBSDA,
              {0, 1, 2, KHR_DF_CHANNEL_RGBSDA_ALPHA | KHR_DF_SAMPLE_DATATYPE_LINEAR}};
  }
}

/// The data format descriptor, from which readers take the colour space.
Binary formatDescriptor(DdsFormat format, bool isColor) {
  enum : std::uint32_t {
    KHR_DF_VERSIONNUMBER_1_3 = 2,
    KHR_DF_PRIMARIES_BT709 = 1,
    KHR_DF_TRANSFER_LINEAR = 1,
    KHR_DF_TRANSFER_SRGB = 2,
  };
  const KtxFormat ktx = ktxFormatOf(format);
  const bool isPacked = bytesPerBlockOf(format) > 0;
  const std::size_t sampleBits = 8 * std::max<std::size_t>(bytesPerBlockOf(format), 1);
  const std::size_t size = 24 + 16 * ktx.channels.size();
  const std::uint32_t transfer = isColor ? KHR_DF_TRANSFER_SRGB : KHR_DF_TRANSFER_LINEAR;
  const std::uint32_t lastTexel = isPacked ? kCompressedSide - 1 : 0;
  Binary descriptor;
  descriptor.words(4 + size, 0, KHR_DF_VERSIONNUMBER_1_3 | size << 16U);
  descriptor.words(ktx.colorModel | KHR_DF_PRIMARIES_BT709 << 8U | transfer << 16U,
                   lastTexel | lastTexel << 8U, ktx.channels.size() * sampleBits / 8, 0);
  for (std::size_t n = 0; n < ktx.channels.size(); ++n) {
    descriptor.words(sampleBits * n | (sampleBits - 1) << 16U | ktx.channels[n] << 24U, 0, 0,
                     isPacked ? ~0U : 255U);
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

Binary ktxHeader(const Export& work, const TextureLevels& texture, std::size_t descriptorAt,
                 const Binary& descriptor, const Binary& keys) {
  enum : std::uint32_t {
    KTX_SS_NONE = 0,
    KTX_SS_ZSTD = 2,
  };
  const Size& size = work.volume.size;
  Binary header;
  header.text("\xABKTX 20\xBB\r\n\x1A\n");
  header.words(ktxFormatOf(texture.format).vkFormat, 1);
  header.words(size.x(), size.y(), size.z(), 0, 1, texture.levels.size());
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

void writeKtx2(const Export& work, FilePlan& files) {
  constexpr std::size_t kHeaderBytes = 80;
  using IndexEntry = std::array<std::uint64_t, 3>;  // Offset, length, and length uncompressed.
  OutputFile& file = files.open(work.file);
  const TextureLevels texture = readTextureLevels(work);
  const std::vector<MipLevel>& levels = texture.levels;
  const Binary descriptor = formatDescriptor(texture.format, work.volume.arrays.front().isColor());
  const Binary keys = keysAndValues();
  std::vector<IndexEntry> index(levels.size());
  Binary start = ktxHeader(work, texture, kHeaderBytes + bytesOf(index).size(), descriptor, keys);
  file.write(start.add(bytesOf(index)).add(descriptor.bytes()).add(keys.bytes()).bytes());

  const bool compressed = work.options.compression == Compression::zstd;
  const std::size_t alignment = std::max<std::size_t>(bytesPerBlockOf(texture.format), 4);
  for (std::size_t n = levels.size(); n-- > 0;) {  // The smallest comes first.
    while (!compressed && file.size() % alignment != 0) file.write(std::array<std::uint8_t, 1>{0});
    const std::uint64_t offset = file.size();
    compressed ? writeZstd(file, levels[n].bytes) : file.write(levels[n].bytes);
    index[n] = {offset, file.size() - offset, levels[n].bytes.size()};
  }
  file.overwrite(kHeaderBytes, bytesOf(index));
}

}  // namespace marble3d
