#include "io/system/file_stamps.h"

#include <sys/stat.h>

namespace marble3d {

std::vector<FileStamp> stampsOf(const std::vector<std::filesystem::path>& files) {
  std::vector<FileStamp> stamps;
  for (const std::filesystem::path& file : files) {
    struct stat status {};
    if (stat(file.c_str(), &status) != 0) status = {};
    stamps.push_back({static_cast<std::int64_t>(status.st_ino), status.st_size,
                      status.st_mtim.tv_sec, status.st_mtim.tv_nsec});
  }
  return stamps;
}

}  // namespace marble3d
