#include "core/base/photo_file.h"

#include <functional>

#include "core/base/parallel.h"

namespace marble3d {
namespace {

using namespace std::string_view_literals;

/// Zero past the end of the bytes.
std::size_t wholeAt(std::string_view bytes, std::size_t at, std::size_t count,
                    bool isBigEndian = true) {
  if (at > bytes.size() || count > bytes.size() - at) return 0;
  std::size_t value = 0;
  for (std::size_t n = 0; n < count; ++n)
    value = value << 8U | static_cast<unsigned char>(bytes[at + (isBigEndian ? n : count - 1 - n)]);
  return value;
}

bool isJpeg(std::string_view file) { return file.starts_with("\xFF\xD8"); }

/// Calls `visit` with the marker and the content of each segment before the first scan, and gives
/// the rest of the file.
std::string_view visitJpegHeaders(std::string_view file,
                                  const std::function<void(std::size_t, std::string_view)>& visit) {
  constexpr std::size_t kStartOfScan = 0xFFDA;
  std::size_t at = 2;
  while (at + 4 <= file.size() && wholeAt(file, at, 2) != kStartOfScan) {
    if (file[at] != '\xFF' || file[at + 1] == '\xFF') {  // Padding.
      ++at;
      continue;
    }
    const std::size_t length = std::max<std::size_t>(wholeAt(file, at + 2, 2), 2);
    visit(wholeAt(file, at, 2), file.substr(at + 4, length - 2));
    at += 2 + length;
  }
  return file.substr(std::min(at, file.size()));
}

/// The TIFF structure that holds a file's EXIF tags, or nothing.
std::string_view exifOf(std::string_view file) {
  std::string_view found;
  if (isJpeg(file)) {
    visitJpegHeaders(file, [&](std::size_t marker, std::string_view content) {
      if (found.empty() && marker == 0xFFE1 && content.starts_with("Exif\0\0"sv))
        found = content.substr(6);
    });
    return found;
  }
  for (std::size_t at = 8; at + 12 <= file.size();) {
    const std::size_t length = std::min(wholeAt(file, at, 4), file.size());
    if (file.substr(at + 4, 4) == "eXIf") return file.substr(at + 8, length);
    at += 12 + length;
  }
  return found;
}

/// From 1, for as it is stored, to 8.
std::size_t orientationOf(std::string_view exif) {
  constexpr std::size_t kOrientationTag = 0x112;
  constexpr std::size_t kEntryBytes = 12;
  const auto read = [&](std::size_t at, std::size_t count) {
    return wholeAt(exif, at, count, exif.starts_with("MM"));
  };
  const std::size_t directory = std::min(read(4, 4), exif.size());
  for (std::size_t n = 0; n < read(directory, 2); ++n) {
    const std::size_t entry = directory + 2 + n * kEntryBytes;
    if (read(entry, 2) == kOrientationTag) return read(entry + 8, 2);
  }
  return 1;
}

}  // namespace

bool isComplete(std::string_view file) {
  if (!isJpeg(file)) return true;
  return visitJpegHeaders(file, [](std::size_t, std::string_view) {}).find("\xFF\xD9") !=
         std::string_view::npos;
}

Picture upright(Picture stored, std::string_view file) {
  const std::size_t orientation = orientationOf(exifOf(file));
  if (orientation < 2 || orientation > 8) return stored;
  const bool isTransposed = orientation >= 5;
  const bool flipsColumns = orientation == 2 || orientation == 3 || orientation >= 7;
  const bool flipsRows =
      orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
  const PictureSize last = stored.size().array() - 1;
  Picture shown(isTransposed ? stored.size().reverse().eval() : stored.size());
  parallelFor(0, shown.size().y(), [&](int y) {
    for (int x = 0; x < shown.size().x(); ++x) {
      const int column = isTransposed ? y : x;
      const int row = isTransposed ? x : y;
      shown.row(y)[x] =
          stored.row(flipsRows ? last.y() - row : row)[flipsColumns ? last.x() - column : column];
    }
  });
  return shown;
}

}  // namespace marble3d
