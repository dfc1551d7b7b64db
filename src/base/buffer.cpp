#include "base/buffer.h"

#include <sys/mman.h>

#include <algorithm>
#include <new>

namespace marble3d {

void* allocateUncleared(std::size_t bytes) {
  constexpr std::size_t kHugePage = std::size_t{2} << 20U;
  constexpr std::size_t kCacheLine = 64;
  const std::size_t alignment = bytes >= kHugePage ? kHugePage : kCacheLine;
  const std::size_t rounded = (std::max(bytes, alignment) + alignment - 1) / alignment * alignment;
  void* memory = std::aligned_alloc(alignment, rounded);
  if (memory == nullptr) throw std::bad_alloc();
  if (alignment == kHugePage) madvise(memory, rounded, MADV_HUGEPAGE);  // Only a hint.
  return memory;
}

}  // namespace marble3d
