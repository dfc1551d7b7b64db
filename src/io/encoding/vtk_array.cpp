#include "io/encoding/vtk_array.h"

#include <fmt/core.h>

#include <array>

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

}  // namespace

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
