// The one place where input files are opened.
#pragma once

#include <cstddef>
#include <filesystem>
#include <fstream>
#include <string>

#include "core/base/decode_text.h"

namespace marble3d {

/// Throws InputError, with the reason, unless the file exists and can be read.
std::ifstream openInput(const std::filesystem::path& file);

/// Reads a file as it is, refusing it as soon as it passes `mostBytes`.
std::string readBytes(const std::filesystem::path& file, std::size_t mostBytes);

/// Like readBytes(), but also decodes the text to UTF-8.
std::string readText(std::istream& stream, const std::string& name, std::size_t mostBytes);
std::string readText(const std::filesystem::path& file, std::size_t mostBytes);

}  // namespace marble3d
