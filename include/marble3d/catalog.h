// What comes with the library.
#pragma once

#include <string>
#include <vector>

namespace marble3d {

struct CatalogEntry {
  std::string name;
  std::string summary;  ///< One line.
  std::string text;
};

/// The text of each is its file.
std::vector<CatalogEntry> builtInScenes();
std::vector<CatalogEntry> builtInPalettes();

/// The steps that a scene may hold. The text of each is an example and a table of its keys.
std::vector<CatalogEntry> knownSteps();

}  // namespace marble3d
