#include "core/texture/dds_header.h"

#include <array>

namespace marble3d {

Binary ddsHeader(const Size& size, std::size_t levels, DdsFormat format) {
  enum : std::uint32_t {  // The names are those of the specification.
    DDSD_CAPS_HEIGHT_WIDTH_PIXELFORMAT = 0x1007,
    DDSD_PITCH = 0x8,
    DDSD_MIPMAPCOUNT = 0x20000,
    DDSD_LINEARSIZE = 0x80000,
    DDSD_DEPTH = 0x800000,
    DDPF_FOURCC = 0x4,
    DDSCAPS_COMPLEX = 0x8,
    DDSCAPS_TEXTURE = 0x1000,
    DDSCAPS_MIPMAP = 0x400000,
    DDSCAPS2_VOLUME = 0x200000,
    DDS_DIMENSION_TEXTURE3D = 4,
    DDS_ALPHA_MODE_UNKNOWN = 0,  // Read as straight. Old loaders refuse any other.
  };
  const std::size_t blockBytes = bytesPerBlockOf(format);
  const std::size_t texelBytes = format == DdsFormat::rgbaHalf ? 8
                                 : format == DdsFormat::red    ? 1
                                                               : 4;
  const std::uint32_t flags = DDSD_CAPS_HEIGHT_WIDTH_PIXELFORMAT | DDSD_DEPTH |
                              (blockBytes > 0 ? DDSD_LINEARSIZE : DDSD_PITCH) |
                              (levels > 1 ? DDSD_MIPMAPCOUNT : 0U);
  const std::size_t pitchOrSliceBytes =
      blockBytes > 0 ? cellCount(compressedBlocksOf({size.x(), size.y(), 1})) * blockBytes
                     : size.x() * texelBytes;

  Binary header;
  header.text("DDS ").words(124, flags, size.y(), size.x(), pitchOrSliceBytes, size.z(), levels);
  header.add(bytesOf(std::array<std::uint32_t, 11>{}));
  header.words(32, DDPF_FOURCC).text("DX10").words(0, 0, 0, 0, 0);
  header.words(DDSCAPS_TEXTURE | DDSCAPS_COMPLEX | (levels > 1 ? DDSCAPS_MIPMAP : 0U),
               DDSCAPS2_VOLUME, 0, 0, 0);
  header.words(format, DDS_DIMENSION_TEXTURE3D, 0, 1, DDS_ALPHA_MODE_UNKNOWN);
  return header;
}

}  // namespace marble3d
