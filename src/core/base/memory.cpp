#include "core/base/memory.h"

#include "core/base/fail.h"
#include "core/base/text.h"

namespace marble3d {

void requireMemory(std::string_view what, std::uint64_t bytes) {
  const std::uint64_t most = host::memoryLimit();
  if (bytes > most) {
    refuse("{} needs {} of memory, but the limit here is {}; use a smaller size", what,
           describeBytes(bytes), describeBytes(most));
  }
}

void announceMemory(std::string_view what, std::uint64_t bytes, const Job& job) {
  requireMemory(what, bytes);
  job.say(fmt::format("{} is held in memory, and needs about {}", what, describeBytes(bytes)));
}

}  // namespace marble3d
