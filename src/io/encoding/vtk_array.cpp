#include "io/encoding/vtk_array.h"

#include <fmt/core.h>

#include <array>
#include <cstring>

#include "core/base/base64.h"
#include "core/base/parallel.h"
#include "io/encoding/deflate.h"
#include "io/encoding/rechunker.h"

namespace marble3d::vtk_xml {
namespace {

constexpr std::size_t kBlockBytes = std::size_t{256} << 10U;

/// Compressed data has a header that gives the size of every block, so it is filled in last.
void writeBlocks(OutputFile& file, std::uint64_t total, const Producer& produce, Rechunker& text) {
  const std::uint64_t blocks = (total + kBlockBytes - 1) / kBlockBytes;
  std::vector<std::uint64_t> header{blocks, kBlockBytes, total % kBlockBytes};
  const std::uint64_t headerAt = file.size();
  file.write(toBase64(bytesOf(std::vector<std::uint64_t>(header.size() + blocks))));

  Rechunker compressor(kBlockBytes, [&](Bytes bytes) {
    std::vector<std::vector<std::uint8_t>> packed((bytes.size() + kBlockBytes - 1) / kBlockBytes);
    parallelFor(std::size_t{0}, packed.size(), [&](std::size_t n) {
      const Bytes rest = bytes.subspan(n * kBlockBytes);
      packed[n] = zlibCompress(rest.first(std::min(rest.size(), kBlockBytes)), 1);
    });
    for (const std::vector<std::uint8_t>& block : packed) {
      header.push_back(block.size());
      text.add(block);
    }
  });
  produce([&](Bytes bytes) { compressor.add(bytes); });
  compressor.finish();
  file.overwrite(headerAt, bytesOf(toBase64(bytesOf(header))));
}

/// The first numbers of a header, which is in base64 by itself. Empty if there are too few.
std::vector<std::uint64_t> headerIn(std::string_view text, std::uint64_t count) {
  if (count > text.size() / 8) return {};
  const auto size = static_cast<std::size_t>(8 * count);
  const std::string bytes = fromBase64(text.substr(0, (size + 2) / 3 * 4)).value_or("");
  std::vector<std::uint64_t> header(bytes.size() < size ? 0 : size / 8);
  std::memcpy(header.data(), bytes.data(), 8 * header.size());
  return header;
}

std::optional<std::string> decodeBlocks(std::string_view text, std::size_t mostBytes) {
  const std::vector<std::uint64_t> start = headerIn(text, 3);
  if (start.empty() || start[0] > text.size()) return std::nullopt;
  const std::vector<std::uint64_t> header = headerIn(text, 3 + start[0]);
  const std::size_t digits = std::min((8 * header.size() + 2) / 3 * 4, text.size());
  const std::optional<std::string> packed = fromBase64(text.substr(digits));
  if (header.empty() || !packed) return std::nullopt;
  std::string bytes;
  std::string_view rest = *packed;
  for (std::size_t n = 3; n < header.size(); ++n) {
    const std::uint64_t size = n + 1 == header.size() && header[2] > 0 ? header[2] : header[1];
    if (header[n] > rest.size() || size > mostBytes - bytes.size()) return std::nullopt;
    const auto length = static_cast<std::size_t>(header[n]);
    const std::string block =
        zlibDecompress(rest.substr(0, length), static_cast<std::size_t>(size));
    if (block.size() != size) return std::nullopt;
    bytes += block;
    rest.remove_prefix(length);
  }
  return bytes;
}

}  // namespace

std::optional<std::string> decodeArray(std::string_view text, bool isCompressed,
                                       std::size_t mostBytes) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
  if (isCompressed) return decodeBlocks(text, mostBytes);
  const std::vector<std::uint64_t> header = headerIn(text, 1);
  std::optional<std::string> bytes = fromBase64(text);
  if (header.empty() || !bytes || bytes->size() - 8 != header[0] || header[0] > mostBytes)
    return std::nullopt;
  return bytes->erase(0, 8);
}

void writeArray(OutputFile& file, bool compresses, std::string_view element,
                std::string_view attributes, std::uint64_t total, const Producer& produce) {
  file.write(fmt::format("<{} {} format=\"binary\">\n", element, attributes));
  Rechunker text(3, [&](Bytes bytes) { file.write(toBase64(bytes)); });
  if (compresses) {
    writeBlocks(file, total, produce, text);
  } else {
    file.expect(total / 3 * 4);
    text.add(bytesOf(std::array{total}));
    produce([&](Bytes bytes) { text.add(bytes); });
  }
  text.finish();
  file.write(fmt::format("\n</{}>\n", element));
}

}  // namespace marble3d::vtk_xml
