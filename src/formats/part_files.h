#pragma once

#include <filesystem>
#include <vector>

namespace marble3d {

/// The files that a .pvti lists, as far as it can be read. It need not be one of ours.
std::vector<std::filesystem::path> piecesListedIn(const std::filesystem::path& pvti);

}  // namespace marble3d
