#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "core/texture/recipe.h"
#include "core/texture/voxels.h"

namespace marble3d {

/// A volume in a file, whether ours or another program's. Every fault is an InputError.
class StoredVolume {
 public:
  /// All but its voxels.
  struct Header {
    std::string name;
    std::vector<std::filesystem::path> files;
    Size size;
    Bounds bounds;
    bool hasColors = false;
    std::vector<std::string> otherArrays;
    std::optional<Recipe> recipe;
  };

  StoredVolume() = default;
  StoredVolume(const StoredVolume&) = delete;
  StoredVolume& operator=(const StoredVolume&) = delete;
  virtual ~StoredVolume() = default;

  [[nodiscard]] virtual const Header& header() const = 0;

  /// Reads every voxel, and refuses a file that has changed since its header was read. Gives
  /// nothing if it has no colours. Only one thread may call it at a time.
  [[nodiscard]] virtual std::optional<Voxels> read() const = 0;
};

}  // namespace marble3d
