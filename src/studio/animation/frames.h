// A writer for each kind of animation.
#pragma once

#include <marble3d/picture.h>

#include <functional>
#include <vector>

#include "core/texture/texture_data.h"
#include "io/system/output_files.h"

namespace marble3d {

/// Pictures of one size, which are drawn as they are needed.
struct Frames {
  std::vector<int> milliseconds;  ///< How long each is shown.
  std::function<Picture(std::size_t)> draw;
};

void writeGif(OutputFile& file, const Frames& frames);
/// Throws InputError if it is over the limit of the format.
void requireWebpSize(const PictureSize& size);
void writeWebp(OutputFile& file, const Frames& frames);
void writeApng(OutputFile& file, const Frames& frames);

/// A volume for each time, and the list of them that ParaView opens.
void writePvd(const TextureData& texture, const std::filesystem::path& file,
              const std::vector<double>& times, VolumeOptions options, const Job& job);

}  // namespace marble3d
