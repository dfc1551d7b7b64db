// BC1, BC4 and BC7, for .dds and .ktx2.
#pragma once

#include "core/texture/dds_header.h"
#include "io/volumes/mip_chain.h"

namespace marble3d {

/// The options' compression, if it is one of those.
std::optional<Compression> blockCompressionOf(const VolumeOptions& options);

/// The texels of a texture file, ready to be written.
struct TextureLevels {
  DdsFormat format;
  std::vector<MipLevel> levels;
};

/// The mip chain, compressed in blocks if the options ask. Throws InputError if that compression
/// does not suit the array.
TextureLevels readTextureLevels(const Export& work);

}  // namespace marble3d
