#pragma once

#include <marble3d/picture.h>

#include <cstdint>
#include <string_view>

#include "core/base/buffer.h"
#include "core/base/host.h"
#include "core/base/job.h"

namespace marble3d {

/// Refuses more memory than the machine has or the process may take.
void requireMemory(std::string_view what, std::uint64_t bytes);

/// The same, and says how much it is.
void announceMemory(std::string_view what, std::uint64_t bytes, const Job& job);

/// For a picture, and the copies that encoding it takes.
inline void requirePictureMemory(const PictureSize& size, std::size_t pixelBytes = sizeof(Color)) {
  requireMemory("the picture", 3 * pixelBytes * size.cast<std::size_t>().prod());
}

template <class T>
Buffer<T> largeBuffer(std::size_t size) {
  Buffer<T> buffer(size);
  host::adviseHugePages(bytesOf(buffer));
  return buffer;
}

}  // namespace marble3d
