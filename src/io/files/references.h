// The files that other files refer to. Only those that exist are given, and nothing here throws for
// a file that is damaged or missing.
#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace marble3d {

using Paths = std::vector<std::filesystem::path>;

/// The files that a program may take a name in a model to mean. Models move between systems, so the
/// name may be a URL, or have backslashes, another letter case, a <UDIM> mark or a folder that is
/// gone. It is sought beside the file that refers to it and, if that is a link, beside its target.
Paths filesNamed(std::string_view name, const std::filesystem::path& referrer);

/// The material libraries that the rest of an `mtllib` line names.
Paths librariesNamed(std::string_view line, const std::filesystem::path& obj);

/// Whether a line of a .mtl that starts with this word names a map.
bool isMapKey(std::string_view key);

/// Starts a line of our own .mtl that names a map which is written, but which no reader should
/// load.
constexpr std::string_view kLinearMapComment = "# linear map:";

/// The maps of all the materials in a library of this .obj.
Paths mapsNamedIn(const std::filesystem::path& library, const std::filesystem::path& obj);

/// What an .obj or a .gltf needs, from a quick look that may miss some. Nothing for other files.
Paths filesUsedBy(const std::filesystem::path& model);

}  // namespace marble3d
