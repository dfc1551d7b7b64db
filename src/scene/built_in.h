// The gallery, the palettes and the script for ParaView, which the build copies into the library.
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
std::span<const BuiltIn> embeddedScripts();

/// Finds a name in any letter case.
std::optional<BuiltIn> findBuiltIn(std::span<const BuiltIn> all, std::string_view name);

std::vector<std::string> namesOf(std::span<const BuiltIn> all);

}  // namespace marble3d
