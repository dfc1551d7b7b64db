#include "base/job.h"

#include "base/text.h"
#include "system/memory.h"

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

void Job::warnOfLeftOver(const std::filesystem::path& file) const {
  std::error_code missing;
  if (!std::filesystem::exists(file, missing)) return;
  say(fmt::format("{} is from earlier, and may not fit the new output", file.string()));
}

}  // namespace marble3d
