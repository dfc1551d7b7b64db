#include <algorithm>

#include "core/base/color.h"
#include "core/base/text.h"
#include "core/scene/palettes/byte_reader.h"
#include "core/scene/palettes/readers.h"

namespace marble3d::palettes {
namespace {

/// CIE L*a*b* under D50, as Adobe's programs have it. A colour outside sRGB is clipped.
Color fromLab(double lightness, double a, double b) {
  constexpr double kKnee = 6.0 / 29;
  const double y = (lightness + 16) / 116;
  const Eigen::Array3d root(y + a / 500, y, y - b / 200);
  const Eigen::Array3d ofWhite =
      (root > kKnee).select(root.cube(), 3 * kKnee * kKnee * (root - 4.0 / 29));
  const Vector xyz = ofWhite * Eigen::Array3d(0.96422, 1, 0.82521);
  // With Bradford's adaptation to sRGB's own white.
  const Eigen::Matrix3d toSrgb{{3.1338561, -1.6168667, -0.4906146},
                               {-0.9787684, 1.9161415, 0.0334540},
                               {0.0719453, -0.2289914, 1.4052427}};
  const Eigen::Vector3f light = (toSrgb * xyz).cast<float>();
  return toColor({light.x(), light.y(), light.z(), 1});
}

Color readSwatch(ByteReader swatch, std::size_t number, const std::string& name) {
  swatch.bytes(std::size_t{2} * swatch.number(2));  // Its name, in UTF-16.
  const std::string model = lowercase(trim(swatch.bytes(4)));
  const auto next = [&](double least, double most) {
    const double value = swatch.real();
    if (!(value > least - 0.002 && value < most + 0.002))
      refuse("{}: swatch {} has a value out of range; save it again", name, number);
    return std::clamp(value, least, most);
  };
  const auto code = [&] { return static_cast<std::uint8_t>(std::lround(255 * next(0, 1))); };
  if (model == "rgb") return {code(), code(), code()};
  if (model == "gray") {
    const std::uint8_t gray = code();
    return {gray, gray, gray};
  }
  if (model == "lab") {
    const std::array lab{next(0, 1), next(-128, 128), next(-128, 128)};
    return fromLab(100 * lab[0], lab[1], lab[2]);
  }
  refuse("{}: swatch {} is {}, whose colour depends on a profile; convert the swatches to RGB",
         name, number, model == "cmyk" ? "CMYK" : excerpt(model));
}

}  // namespace

std::vector<Color> readAdobeSwatches(std::string_view bytes, const std::string& name) {
  constexpr std::uint32_t kSwatchBlock = 1;  // The others start and end groups.
  ByteReader file(bytes, std::endian::big, name);
  file.bytes(8);  // The signature and the version.
  std::vector<Color> colors;
  // Some programs leave groups out of the count of blocks, so the file's end counts too.
  for (std::int64_t blocks = file.number(4); blocks > 0 || !file.isAtEnd(); --blocks) {
    const std::uint32_t type = file.number(2);
    const ByteReader block = file.part(file.number(4));
    if (type == kSwatchBlock) colors.push_back(readSwatch(block, colors.size() + 1, name));
  }
  return colors;
}

}  // namespace marble3d::palettes
