#include "base/input_file.h"

#include <iconv.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <optional>
#include <system_error>

#include "base/fail.h"
#include "base/limits.h"

namespace marble3d {
namespace {

using namespace std::string_view_literals;

std::optional<std::string> convertToUtf8(std::string_view bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text;
  std::array<char, 16384> chunk{};
  char* in = const_cast<char*>(bytes.data());  // iconv only reads it.
  std::size_t inLeft = bytes.size();
  bool valid = true;
  while (inLeft > 0 && valid) {
    char* out = chunk.data();
    std::size_t outLeft = chunk.size();
    const std::size_t result = iconv(converter, &in, &inLeft, &out, &outLeft);
    valid = result != static_cast<std::size_t>(-1) || errno == E2BIG;
    text.append(chunk.data(), out);
  }
  iconv_close(converter);
  return valid ? std::optional(std::move(text)) : std::nullopt;
}

/// UTF-16 and UTF-32 show by their mark, or by the zero bytes of an ASCII first letter.
const char* wideEncodingOf(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.size() < 2) return nullptr;
  if (bytes.starts_with("\xFF\xFE") || bytes[1] == 0) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == 0) return "UTF-16BE";
  return nullptr;
}

void unifyLineEndings(std::string& text) {
  std::size_t kept = 0;
  char previous = 0;
  for (const char letter : text) {
    if (letter != '\n' || previous != '\r') text[kept++] = letter == '\r' ? '\n' : letter;
    previous = letter;
  }
  text.resize(kept);
}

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

void requireReadable(const std::filesystem::path& file) {
  if (access(file.c_str(), R_OK) != 0) {
    refuse("{}: cannot be read: {}", file.string(), std::generic_category().message(errno));
  }
  if (std::filesystem::is_directory(file)) refuse("{}: is a folder; name a file", file.string());
}

std::string decodeText(std::string_view bytes, const std::string& name) {
  const char* wide = wideEncodingOf(bytes);
  std::optional<std::string> text = convertToUtf8(bytes, wide != nullptr ? wide : "UTF-8");
  if (!text && wide == nullptr) text = convertToUtf8(bytes, "WINDOWS-1252");
  if (!text || text->find('\0') != std::string::npos) {
    refuse("{}: is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8", name);
  }
  constexpr std::string_view kByteOrderMark = "\uFEFF";
  while (text->starts_with(kByteOrderMark)) text->erase(0, kByteOrderMark.size());
  if (text->ends_with('\x1A')) text->pop_back();  // The end-of-file mark of DOS.
  unifyLineEndings(*text);
  return std::move(*text);
}

std::string readBytes(const std::filesystem::path& file, std::size_t mostBytes) {
  requireReadable(file);
  std::ifstream stream(file, std::ios::binary);
  return readToEnd(stream, file.string(), mostBytes);
}

std::string readText(std::istream& stream, const std::string& name, std::size_t mostBytes) {
  return decodeText(readToEnd(stream, name, mostBytes), name);
}

std::string readText(const std::filesystem::path& file, std::size_t mostBytes) {
  return decodeText(readBytes(file, mostBytes), file.string());
}

}  // namespace marble3d
