#include "io/system/paths.h"

namespace marble3d {

namespace fs = std::filesystem;

fs::path fullPathOf(const fs::path& path) { return fs::absolute(path); }

/// weakly_canonical() alone would stop at a link whose file is yet to be made.
fs::path withLinksFollowed(const fs::path& path, std::error_code& error) {
  constexpr int kMostLinks = 40;
  fs::path target = fs::absolute(path);
  for (int links = 0; links < kMostLinks && fs::is_symlink(target, error); ++links) {
    target = target.parent_path() / fs::read_symlink(target, error);
  }
  return fs::weakly_canonical(target, error);
}

bool isSameFile(const fs::path& a, const fs::path& b) {
  std::error_code missing;
  return fs::equivalent(a, b, missing);
}

fs::path comparableName(const fs::path& path) { return path; }

}  // namespace marble3d
