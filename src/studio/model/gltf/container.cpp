#include "studio/model/gltf/container.h"

#include <cstring>
#include <limits>

#include "core/base/fail.h"

namespace marble3d::gltf {
namespace {

constexpr std::size_t kHeaderBytes = 12;
constexpr std::size_t kChunkHeaderBytes = 8;
constexpr std::string_view kBinaryChunk{"BIN\0", 4};

std::uint32_t wordAt(std::string_view bytes, std::size_t offset) {
  std::uint32_t word = 0;
  std::memcpy(&word, bytes.data() + offset, sizeof word);
  return word;
}

}  // namespace

Chunks chunksOf(std::string_view bytes, const std::string& name) {
  if (!bytes.starts_with("glTF")) return {bytes};
  if (bytes.size() < kHeaderBytes || wordAt(bytes, 8) > bytes.size())
    refuse("{}: is cut short, after {} bytes", name, bytes.size());
  if (wordAt(bytes, 4) != 2) refuse("{}: is glTF {}; convert it to glTF 2", name, wordAt(bytes, 4));
  Chunks chunks;
  std::string_view rest = bytes.substr(kHeaderBytes, wordAt(bytes, 8) - kHeaderBytes);
  while (rest.size() >= kChunkHeaderBytes) {
    const std::string_view kind = rest.substr(4, 4);
    const std::string_view chunk = rest.substr(kChunkHeaderBytes, wordAt(rest, 0));
    if (chunk.size() < wordAt(rest, 0)) refuse("{}: has a chunk that passes the file's end", name);
    if (kind == "JSON" && chunks.json.empty()) chunks.json = chunk;
    if (kind == kBinaryChunk && chunks.binary.empty()) chunks.binary = chunk;
    rest.remove_prefix(kChunkHeaderBytes + chunk.size());
  }
  return chunks;
}

Binary glbStart(std::string_view json, std::size_t binaryBytes, const std::string& name) {
  Binary text;
  text.text(json).padTo(4, ' ');
  const std::size_t length = kHeaderBytes + kChunkHeaderBytes + text.size() +
                             (binaryBytes > 0 ? kChunkHeaderBytes + binaryBytes : 0);
  if (length > std::numeric_limits<std::uint32_t>::max())
    refuse("{}: a .glb cannot hold more than 4 GiB; use a smaller size", name);
  Binary start;
  start.text("glTF").words(2, length).words(text.size()).text("JSON").add(text.bytes());
  if (binaryBytes > 0) start.words(binaryBytes).text(kBinaryChunk);
  return start;
}

}  // namespace marble3d::gltf
