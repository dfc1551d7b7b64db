// The one place where typed files come in.
#pragma once

#include <cstddef>
#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>

namespace marble3d {

/// Throws InputError, with the reason, unless the file exists and can be read.
std::ifstream openInput(const std::filesystem::path& file);

/// Turns UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte-order mark and with any
/// line endings, into UTF-8 with "\n". `name` is for messages.
std::string decodeText(std::string_view bytes, const std::string& name);

/// For a mesh, whose names and comments may be in any encoding, or none.
std::string decodeTextIfAble(std::string bytes);

/// Reads a file as it is, refusing it as soon as it passes `mostBytes`.
std::string readBytes(const std::filesystem::path& file, std::size_t mostBytes);

/// The same, decoded.
std::string readText(std::istream& stream, const std::string& name, std::size_t mostBytes);
std::string readText(const std::filesystem::path& file, std::size_t mostBytes);

/// Throws InputError if a picture has more than the limit.
void requirePixels(std::size_t count, const std::string& name);

}  // namespace marble3d
