#pragma once

#include <marble3d/volume.h>

#include <filesystem>

#include "core/base/choices.h"
#include "core/base/job.h"
#include "core/base/limits.h"
#include "core/texture/volume.h"
#include "io/files/file_plan.h"

namespace marble3d {

struct Export;

/// What a game engine takes, and which way round it wants it.
struct EngineProfile {
  GameEngine engine;
  std::vector<std::string> extensions;  ///< The first is the one to prefer.
  Size largest;                         ///< In the engine's own axes.
  int mostSlicesInAtlas = limits::kSide;
  int mostCellsPerSide = limits::kSide;
  bool guessesSquareGrid = false;

  // From the scene's axes to the order in the file.
  bool swapsYAndZ = false;
  bool mirrorsX = false;
  bool flipsRows = false;

  std::string (*importSteps)(const Export&) = nullptr;
  std::string (*importFile)(const Export&) = nullptr;  ///< Goes beside an atlas.

  /// In its own axes.
  [[nodiscard]] Size largestOf(bool atlas) const {
    return largest.cwiseMin(
        Size(limits::kSide, limits::kSide, atlas ? mostSlicesInAtlas : limits::kSide));
  }
};

/// One volume on its way to a file.
struct Export {
  Volume volume;
  std::filesystem::path file;
  VolumeOptions options;
  const EngineProfile* engine;
  Job job;
  bool isMap = false;  ///< Roughness or metalness, in a file beside the output.
};

// Each writes the file and its side files, or nothing.
void writeVti(const Export& work);
void writePvti(const Export& work);
void writeVdb(const Export& work);
void checkVdbOptions(const VolumeOptions& options);

// Each writes one array, and leaves its files to be committed. But for a stack, the export's own
// file has been planned.
void writeRaw(const Export& work, FilePlan& files);
void writeAtlas(const Export& work, FilePlan& files);
void writeStack(const Export& work, FilePlan& files);
void writeDds(const Export& work, FilePlan& files);
void writeKtx2(const Export& work, FilePlan& files);

}  // namespace marble3d
