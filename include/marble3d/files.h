#pragma once

#include <marble3d/document.h>
#include <marble3d/monitor.h>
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

/// Writes a file atomically: an earlier file is replaced only once the new one is complete.
void writeFile(const std::filesystem::path& file, std::string_view bytes);

/// Saves a document atomically. It may replace the document's own file, but not a file that the
/// scene names. In another folder, the name of the scene's palette file is changed to lead to the
/// same file.
void writeScene(const Document& document, const std::filesystem::path& file,
                const Monitor& monitor = {});

/// For a process that is about to end on a signal: removes every temporary file, and for ever
/// blocks any thread that goes on to write. Call it from a thread, and not from a signal handler.
void abandonOutputFiles();

}  // namespace marble3d
