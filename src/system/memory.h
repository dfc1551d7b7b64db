#pragma once

#include <cstdint>
#include <filesystem>
#include <string_view>

namespace marble3d {

/// The most bytes that this process's control groups allow it, as a container or a batch system
/// sets them. `root` is where proc/ and sys/ are.
std::uint64_t controlGroupMemory(const std::filesystem::path& root = "/");

/// Refuses more memory than the machine has or the process may take.
void requireMemory(std::string_view what, std::uint64_t bytes);

}  // namespace marble3d
