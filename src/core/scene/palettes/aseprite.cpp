#include <vector>

#include "core/scene/palettes/byte_reader.h"
#include "core/scene/palettes/readers.h"

namespace marble3d::palettes {
namespace {

constexpr std::size_t kAsepriteHeaderBytes = 128;

std::vector<Color> readPaletteChunk(ByteReader chunk) {
  chunk.bytes(4);  // The palette's size.
  const std::uint32_t first = chunk.number(4);
  const std::uint32_t last = chunk.number(4);
  chunk.bytes(8);
  std::vector<Color> colors;
  for (std::uint64_t entry = first; entry <= last; ++entry) {
    const bool hasName = (chunk.number(2) & 1U) != 0;
    const Color color{chunk.byte(), chunk.byte(), chunk.byte(), chunk.byte()};
    if (hasName) chunk.bytes(chunk.number(2));
    if (color.alpha > 0) colors.push_back(color);
  }
  return colors;
}

/// Aseprite writes this alone for up to 256 opaque colours.
std::vector<Color> readOldPaletteChunk(ByteReader chunk) {
  std::vector<Color> colors;
  for (std::uint32_t packets = chunk.number(2); packets > 0; --packets) {
    chunk.bytes(1);  // Entries to skip.
    const int count = chunk.byte();
    for (int n = 0; n < (count == 0 ? 256 : count); ++n)
      colors.push_back({chunk.byte(), chunk.byte(), chunk.byte()});
  }
  return colors;
}

}  // namespace

bool isAseprite(std::string_view bytes) {
  return bytes.size() >= kAsepriteHeaderBytes && bytes.substr(4, 2) == "\xE0\xA5" && bytes[3] == 0;
}

std::vector<Color> readAseprite(std::string_view bytes, const std::string& name) {
  constexpr std::uint32_t kOldPalette = 0x0004;
  constexpr std::uint32_t kPalette = 0x2019;
  ByteReader file(bytes, std::endian::little, name);
  file.bytes(kAsepriteHeaderBytes);
  // The size of a frame, or of a chunk, counts the four bytes that give it.
  const auto sizedPart = [](ByteReader& whole) { return whole.part(whole.number(4) - 4U); };
  ByteReader frame = sizedPart(file);
  frame.bytes(12);
  std::vector<Color> colors;
  while (!frame.isAtEnd()) {
    ByteReader chunk = sizedPart(frame);
    const std::uint32_t type = chunk.number(2);
    if (type == kPalette) return readPaletteChunk(chunk);
    if (type == kOldPalette) colors = readOldPaletteChunk(chunk);
  }
  return colors;
}

}  // namespace marble3d::palettes
