#include "io/host/input_file.h"

#include <array>
#include <cerrno>
#include <system_error>

#include "core/base/fail.h"
#include "core/base/host.h"
#include "core/base/limits.h"
#include "core/base/text.h"

namespace marble3d {
namespace {

std::string readToEnd(std::istream& stream, const std::string& name, std::size_t mostBytes) {
  std::string bytes;
  std::array<char, 65536> chunk{};
  while (stream.read(chunk.data(), chunk.size()).gcount() > 0) {
    const auto count = static_cast<std::size_t>(stream.gcount());
    if (bytes.size() + count > mostBytes) {
      refuse("{}: is larger than the limit of {} MiB", name, mostBytes / limits::kMebibyte);
    }
    bytes.append(chunk.data(), count);
  }
  if (stream.bad()) refuse("{}: cannot be read to its end", name);
  return bytes;
}

}  // namespace

std::ifstream openInput(const std::filesystem::path& file) {
  std::error_code missing;
  if (std::filesystem::is_directory(file, missing))
    refuse("{}: is a folder; name a file", utf8Of(file));
  std::ifstream stream(file, std::ios::binary);
  if (!stream)
    refuse("{}: cannot be read: {}", utf8Of(file), std::generic_category().message(errno));
  return stream;
}

std::string readBytes(const std::filesystem::path& file, std::size_t mostBytes) {
  std::ifstream stream = openInput(file);
  return readToEnd(stream, utf8Of(file), mostBytes);
}

std::string readText(std::istream& stream, const std::string& name, std::size_t mostBytes) {
  return decodeText(readToEnd(stream, name, mostBytes), name);
}

std::string readText(const std::filesystem::path& file, std::size_t mostBytes) {
  return decodeText(readBytes(file, mostBytes), utf8Of(file));
}

host::Entry host::entryAt(const std::filesystem::path& path) {
  std::error_code unknown;
  const std::filesystem::file_status status = std::filesystem::status(path, unknown);
  if (std::filesystem::is_regular_file(status)) return Entry::file;
  return std::filesystem::exists(status) ? Entry::other : Entry::missing;
}

std::string host::readFile(const std::filesystem::path& file, std::size_t mostBytes) {
  return readBytes(file, mostBytes);
}

}  // namespace marble3d
