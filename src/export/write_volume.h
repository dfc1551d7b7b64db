#pragma once

#include <filesystem>

#include "base/job.h"
#include "formats/volume_options.h"
#include "volume/volume.h"

namespace marble3d {

/// One volume on its way to a file.
struct Export {
  Volume volume;
  std::filesystem::path file;
  VolumeOptions options{};
  Job job{};
};

/// The file's extension picks the format. Options that it does not take are refused.
void writeVolume(Export work);

// One for each format. Each writes the file and its side files, or nothing.
void writeVti(const Export& work);
void writePvti(const Export& work);
void writeRaw(const Export& work);
void writeAtlas(const Export& work);
void writeStack(const Export& work);
void writeDds(const Export& work);
void writeKtx2(const Export& work);

/// The file's name with more text after it.
inline std::filesystem::path withSuffix(std::filesystem::path file, std::string_view suffix) {
  return file += suffix;
}

}  // namespace marble3d
