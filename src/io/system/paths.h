// What only the operating system knows about a path. std::filesystem's absolute(), canonical() and
// equivalent() must not be used in their place: on Windows they mistake network shares and links.
#pragma once

#include <filesystem>

namespace marble3d {

/// The path from the root, with no link followed.
std::filesystem::path fullPathOf(const std::filesystem::path& path);

/// The file that a path would write to, with every link followed. It need not exist.
std::filesystem::path withLinksFollowed(const std::filesystem::path& path, std::error_code& error);

/// The same, or else the path itself.
inline std::filesystem::path targetOf(const std::filesystem::path& path) {
  std::error_code error;
  const std::filesystem::path target = withLinksFollowed(path, error);
  return error ? path : target;
}

/// Whether both exist, and are one file or folder.
bool isSameFile(const std::filesystem::path& a, const std::filesystem::path& b);

/// A spelling that is the same for all the spellings which the system takes for one name. On
/// Windows, those differ in letter case.
std::filesystem::path comparableName(const std::filesystem::path& path);

}  // namespace marble3d
