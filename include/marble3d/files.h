#pragma once

#include <marble3d/types.h>

#include <filesystem>
#include <istream>
#include <string>
#include <string_view>
#include <vector>

namespace marble3d {

/// Reads a CSV as spreadsheets save them. The columns are those named x, y and z, or with no header
/// the only three. Throws an InputError that gives the line. `name` is for that message.
std::vector<Vector> readPoints(const std::filesystem::path& file);
std::vector<Vector> readPoints(std::istream& stream, const std::string& name);

/// Writes as the library always does: an earlier file is replaced only once the new one is whole.
void writeFile(const std::filesystem::path& file, std::string_view bytes);

/// For a process that is about to end on a signal: removes every temporary file, and for ever
/// blocks any thread that goes on to write. Call it from a thread, and not from a signal handler.
void abandonOutputFiles();

}  // namespace marble3d
