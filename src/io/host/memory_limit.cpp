#include "io/host/memory_limit.h"

#ifdef __linux__
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#elif defined(_WIN32)
#include <windows.h>
#endif

#include <algorithm>
#include <fstream>
#include <limits>

#include "core/base/host.h"
#include "core/base/text.h"

namespace marble3d {
namespace {

constexpr std::uint64_t kUnlimited = std::numeric_limits<std::uint64_t>::max();

/// A group is bound by those above it too. A container may show its own group as the top one.
std::uint64_t leastLimitAlong(const std::filesystem::path& top, std::filesystem::path group,
                              const char* fileName) {
  std::uint64_t least = kUnlimited;
  for (group = group.relative_path();; group = group.parent_path()) {
    std::uint64_t bytes = 0;
    if (std::ifstream(top / group / fileName) >> bytes) least = std::min(least, bytes);
    if (group.empty()) return least;
  }
}

}  // namespace

std::uint64_t controlGroupMemory(const std::filesystem::path& root) {
  const std::filesystem::path mounted = root / "sys/fs/cgroup";
  std::uint64_t least = kUnlimited;
  std::ifstream groups(root / "proc/self/cgroup");
  // Each line is "number:controllers:group". Version 2 names no controllers.
  for (std::string line; std::getline(groups, line);) {
    const std::vector<std::string_view> fields = split(line, ':');
    if (fields.size() < 3) continue;
    const std::string group = line.substr(fields[0].size() + fields[1].size() + 2);
    if (fields[1].empty()) least = std::min(least, leastLimitAlong(mounted, group, "memory.max"));
    if (fields[1] == "memory") {
      least = std::min(least, leastLimitAlong(mounted / "memory", group, "memory.limit_in_bytes"));
    }
  }
  return least;
}

#ifdef __linux__

std::uint64_t host::memoryLimit() {
  auto most = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  most = std::min(most, controlGroupMemory());
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit cap{}; getrlimit(resource, &cap) == 0)
      most = std::min<std::uint64_t>(most, cap.rlim_cur);
  }
  return most;
}

void host::adviseHugePages(Bytes untouched) {
  constexpr std::size_t kHugePage = std::size_t{2} << 20U;
  void* start = const_cast<std::uint8_t*>(untouched.data());  // Advice changes no byte.
  std::size_t size = untouched.size();
  if (std::align(kHugePage, kHugePage, start, size) != nullptr)
    madvise(start, size / kHugePage * kHugePage, MADV_HUGEPAGE);
}

#elif defined(_WIN32)

std::uint64_t host::memoryLimit() {
  MEMORYSTATUSEX memory{};
  memory.dwLength = sizeof memory;
  return GlobalMemoryStatusEx(&memory) != 0 ? memory.ullTotalPhys : kUnlimited;
}

void host::adviseHugePages(Bytes /*untouched*/) {}

#else  // Standard C++ cannot ask, so too large a request fails later, with std::bad_alloc.

std::uint64_t host::memoryLimit() { return std::numeric_limits<std::ptrdiff_t>::max(); }
void host::adviseHugePages(Bytes /*untouched*/) {}

#endif

}  // namespace marble3d
