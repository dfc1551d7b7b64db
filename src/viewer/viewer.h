#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include "texture/color_source.h"

namespace marble3d {

struct Viewing {
  /// Read again whenever one is saved. The first names the window and its screenshots.
  std::vector<std::filesystem::path> files;
  /// Reads the source, with another seed if one is given. What it throws is shown in the window.
  std::function<ColorSource(std::optional<std::uint64_t> seed)> load;
  bool asVolume = false;
  Job job{};
};

/// Runs a window until it is closed. Throws if the first load fails, or there is no display.
void view(const Viewing& viewing);

}  // namespace marble3d
