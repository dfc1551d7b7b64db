#pragma once

#include <cstdint>
#include <filesystem>

namespace marble3d {

/// The most bytes that this process's control groups allow it, as a container or a batch system
/// sets them. `root` is where proc/ and sys/ are.
std::uint64_t controlGroupMemory(const std::filesystem::path& root = "/");

}  // namespace marble3d
