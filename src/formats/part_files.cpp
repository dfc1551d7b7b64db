#include "formats/part_files.h"

#include <expat.h>

#include <array>
#include <fstream>
#include <memory>
#include <new>

namespace marble3d {

std::vector<std::filesystem::path> piecesListedIn(const std::filesystem::path& pvti) {
  using Paths = std::vector<std::filesystem::path>;
  Paths pieces;
  if (std::error_code missing; !std::filesystem::is_regular_file(pvti, missing)) return pieces;
  const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser(
      XML_ParserCreate(nullptr), XML_ParserFree);
  if (!parser) throw std::bad_alloc();
  XML_SetUserData(parser.get(), &pieces);
  XML_SetStartElementHandler(parser.get(), [](void* found, const char* name, const char** pairs) {
    for (; std::string_view(name) == "Piece" && *pairs != nullptr; pairs += 2) {
      if (std::string_view(pairs[0]) == "Source")
        static_cast<Paths*>(found)->emplace_back(pairs[1]);
    }
  });
  std::ifstream text(pvti, std::ios::binary);
  std::array<char, 65536> chunk{};
  for (bool isSound = true; isSound && text;) {
    const auto count = static_cast<int>(text.read(chunk.data(), chunk.size()).gcount());
    isSound = XML_Parse(parser.get(), chunk.data(), count, text ? 0 : 1) == XML_STATUS_OK;
  }
  for (std::filesystem::path& piece : pieces) piece = pvti.parent_path() / piece;
  return pieces;
}

}  // namespace marble3d
