#pragma once

#include <marble3d/picture.h>

#include <cstdint>
#include <filesystem>
#include <string_view>

#include "core/base/buffer.h"
#include "core/base/job.h"

namespace marble3d {

/// The most bytes that this process's control groups allow it, as a container or a batch system
/// sets them. `root` is where proc/ and sys/ are.
std::uint64_t controlGroupMemory(const std::filesystem::path& root = "/");

/// Refuses more memory than the machine has or the process may take.
void requireMemory(std::string_view what, std::uint64_t bytes);

/// The same, and says how much it is.
void announceMemory(std::string_view what, std::uint64_t bytes, const Job& job);

/// For a picture, and the copies that encoding it takes.
inline void requirePictureMemory(const PictureSize& size) {
  requireMemory("the picture", 3 * sizeof(Color) * size.cast<std::size_t>().prod());
}

/// Asks for huge pages, which are far quicker to touch for the first time. It is only a hint.
void adviseHugePages(Bytes untouched);

template <class T>
Buffer<T> largeBuffer(std::size_t size) {
  Buffer<T> buffer(size);
  adviseHugePages(bytesOf(buffer));
  return buffer;
}

}  // namespace marble3d
