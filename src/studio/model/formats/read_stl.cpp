// The normals in an STL are flat, and often wrong, so they are made anew.
#include <cstring>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "studio/model/formats/model_builder.h"
#include "studio/model/formats/readers.h"
#include "studio/model/formats/words.h"

namespace marble3d {
namespace {

constexpr std::size_t kStlHeader = 84;
constexpr std::size_t kStlFacet = 50;

void readBinaryFacets(std::string_view bytes, std::size_t count, ModelBuilder& builder) {
  for (std::size_t n = 0; n < count; ++n) {
    Eigen::Matrix<float, 3, 4> facet;  // The normal, and then the corners.
    std::memcpy(facet.data(), &bytes[kStlHeader + n * kStlFacet], sizeof facet);
    const auto corner = [&](int column) { return Corner{facet.col(column).cast<double>()}; };
    builder.add(std::array{corner(1), corner(2), corner(3)});
  }
}

void readTextFacets(std::string_view text, ModelBuilder& builder) {
  WordReader words(text, builder.model.name);
  std::vector<Corner> polygon;
  bool isInFacet = false;
  for (std::string key; !(key = lowercase(words.word())).empty();) {
    if (key == "solid") builder.setObject(words.restOfLine());
    if (key == "endsolid") words.restOfLine();
    if (key == "facet") isInFacet = true;
    if (key == "vertex") {
      for (double& number : polygon.emplace_back().position) number = words.toNumber(words.word());
    }
    if (key != "endloop" && key != "endfacet") continue;
    if (isInFacet && polygon.size() < 3)
      words.refuseHere("this facet has fewer than three vertices");
    if (!polygon.empty()) builder.add(polygon);
    polygon.clear();
    isInFacet = false;
  }
  if (isInFacet || !polygon.empty()) words.refuseHere("the file is cut short, within a facet");
}

}  // namespace

Model readStl(const std::filesystem::path& file) {
  const std::string bytes = readBytes(file, limits::kMeshBytes);
  ModelBuilder builder(file);
  std::uint32_t stated = 0;
  if (bytes.size() >= kStlHeader)
    std::memcpy(&stated, &bytes[kStlHeader - sizeof stated], sizeof stated);
  const std::size_t room = bytes.size() < kStlHeader ? 0 : (bytes.size() - kStlHeader) / kStlFacet;

  // A binary file may start with "solid" too. One that was written as a stream has no count.
  const bool isPadded =
      stated > 0 && stated < room &&
      bytes.find_first_not_of('\0', kStlHeader + stated * kStlFacet) == std::string::npos;
  if (isPadded || (room > 0 && (stated == room ||
                                (stated == 0 && bytes.size() == kStlHeader + room * kStlFacet)))) {
    readBinaryFacets(bytes, isPadded ? stated : room, builder);
    return std::move(builder).finish();
  }
  const std::string text = decodeTextIfAble(bytes);
  if (!lowercase(WordReader(text, "").word()).starts_with("solid") ||
      text.substr(0, 4096).find('\0', kStlHeader - 4) != std::string::npos)
    refuse(
        "{}: is damaged, or is not an STL file: its header counts {} triangles, and it has room "
        "for {}",
        utf8Of(file), stated, room);
  readTextFacets(text, builder);
  return std::move(builder).finish();
}

}  // namespace marble3d
