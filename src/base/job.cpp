#include "base/job.h"

#include <sys/resource.h>
#include <unistd.h>

#include "base/fail.h"
#include "base/text.h"

namespace marble3d {

Job Job::part(std::size_t index, std::size_t count) const {
  Job smaller = *this;
  smaller.progress = [whole = progress, index, count](double fraction) {
    whole((static_cast<double>(index) + fraction) / static_cast<double>(count));
  };
  return smaller;
}

void Job::announceMemory(std::string_view what, std::uint64_t bytes) const {
  requireMemory(what, bytes);
  say(fmt::format("{} is held in memory, and needs about {}", what, describeBytes(bytes)));
}

void requireMemory(std::string_view what, std::uint64_t bytes) {
  auto most = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  if (rlimit cap{}; getrlimit(RLIMIT_AS, &cap) == 0)
    most = std::min<std::uint64_t>(most, cap.rlim_cur);
  if (bytes > most) {
    refuse("{} needs {} of memory, but the limit here is {}; use a smaller size", what,
           describeBytes(bytes), describeBytes(most));
  }
}

}  // namespace marble3d
