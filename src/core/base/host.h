// All that the core needs from the system that it runs on. io/host/ supplies it for an ordinary
// computer. A port to a system without files, such as WebAssembly, supplies its own.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "core/base/buffer.h"

namespace marble3d::host {

/// What a path names. A folder, a pipe and a device are each `other`.
enum class Entry : std::uint8_t { missing, file, other };
Entry entryAt(const std::filesystem::path& path);

/// Throws InputError, with the reason, if the file cannot be read or is larger than `mostBytes`.
std::string readFile(const std::filesystem::path& file, std::size_t mostBytes);

/// The most bytes that this process may take.
std::uint64_t memoryLimit();

/// Asks for huge pages, which are far quicker to touch for the first time. It is only a hint.
void adviseHugePages(Bytes untouched);

}  // namespace marble3d::host
