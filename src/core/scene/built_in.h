// The gallery and the palettes, which the build copies into the library.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace marble3d {

struct BuiltIn {
  std::string_view name;
  std::string_view text;
};

std::span<const BuiltIn> embeddedScenes();
std::span<const BuiltIn> embeddedPalettes();

/// Finds a name in any letter case.
std::optional<BuiltIn> findBuiltIn(std::span<const BuiltIn> all, std::string_view name);

std::vector<std::string> namesOf(std::span<const BuiltIn> all);

}  // namespace marble3d
