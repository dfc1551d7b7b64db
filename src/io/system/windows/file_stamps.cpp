#include "io/system/file_stamps.h"

#include "io/system/windows/handles.h"

namespace marble3d {

std::vector<FileStamp> stampsOf(const std::vector<std::filesystem::path>& files) {
  const auto joined = [](std::uint64_t high, DWORD low) {
    return static_cast<std::int64_t>(high << 32U | low);
  };
  std::vector<FileStamp> stamps;
  for (const std::filesystem::path& file : files) {
    const auto found = windows::Opened(file).information().value_or(BY_HANDLE_FILE_INFORMATION{});
    stamps.push_back({joined(found.nFileIndexHigh, found.nFileIndexLow),
                      joined(found.nFileSizeHigh, found.nFileSizeLow),
                      found.ftLastWriteTime.dwHighDateTime, found.ftLastWriteTime.dwLowDateTime});
  }
  return stamps;
}

}  // namespace marble3d
