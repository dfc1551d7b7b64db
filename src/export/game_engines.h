// What each game engine takes, and which way round it wants it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/limits.h"
#include "export/write_volume.h"

namespace marble3d {

struct GameEngine {
  std::string_view name;
  std::string_view title;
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

const std::vector<GameEngine>& gameEngines();

/// Puts the volume in the order of the options' engine, and refuses one that is beyond its limits.
void fitToEngine(Export& work);

}  // namespace marble3d
