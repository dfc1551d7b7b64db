#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <vector>

namespace marble3d {

/// Changes whenever a file is written or replaced. It is all zeros for one that is missing.
using FileStamp = std::array<std::int64_t, 4>;

std::vector<FileStamp> stampsOf(const std::vector<std::filesystem::path>& files);

}  // namespace marble3d
