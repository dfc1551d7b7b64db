#include "io/encoding/srgb_profile.h"

#include <cmath>

#include "core/base/color.h"
#include "io/encoding/png.h"

namespace marble3d {
namespace {

using png::bigEndian;

Binary iccElement(std::string_view type) { return Binary().text(type).words(0); }

Binary iccXyz(const Vector& xyz) {
  Binary element = iccElement("XYZ ");
  for (const double value : xyz) element.add(bigEndian(std::lround(65536 * value)));
  return element;
}

Binary iccDescription(std::string_view text) {
  constexpr std::size_t kEmptyTranslations = 78;
  return iccElement("desc")
      .add(bigEndian(text.size() + 1))
      .text(text)
      .text(std::string(1 + kEmptyTranslations, '\0'));
}

Binary iccSrgbCurve() {
  constexpr int kPoints = 1024;
  Binary element = iccElement("curv").add(bigEndian(kPoints));
  for (int n = 0; n < kPoints; ++n)
    element.add(Bytes(bigEndian(std::lround(65535 * decodeSrgb(n / (kPoints - 1.0))))).last(2));
  return element;
}

}  // namespace

Binary srgbProfile() {
  // A profile gives the primaries as they look under D50, its reference white.
  const Binary white = iccXyz({0.9642, 1, 0.8249});
  const Binary curve = iccSrgbCurve();
  const std::vector<std::pair<std::string_view, Binary>> tags{
      {"desc", iccDescription("sRGB")},
      {"cprt", iccElement("text").text("No copyright").words(0)},
      {"wtpt", white},
      {"rXYZ", iccXyz({0.43607, 0.22249, 0.01392})},
      {"gXYZ", iccXyz({0.38515, 0.71687, 0.09708})},
      {"bXYZ", iccXyz({0.14307, 0.06061, 0.71410})},
      {"rTRC", curve},
      {"gTRC", curve},
      {"bTRC", curve}};

  constexpr std::size_t kHeaderBytes = 128;
  constexpr std::size_t kEntryBytes = 12;
  const std::size_t start = kHeaderBytes + 4 + kEntryBytes * tags.size();
  Binary table = Binary().add(bigEndian(tags.size()));
  Binary elements;
  for (const auto& [name, element] : tags) {
    table.text(name).add(bigEndian(start + elements.size())).add(bigEndian(element.size()));
    elements.add(element.bytes()).padTo(4);
  }

  constexpr std::size_t kVersion2Point1 = 0x02100000;
  constexpr std::size_t kWhiteAt = 68;
  Binary profile = Binary().add(bigEndian(start + elements.size())).words(0);
  profile.add(bigEndian(kVersion2Point1)).text("mntrRGB XYZ ");
  // A fixed date, 1 January 2027, keeps files reproducible.
  profile.add(bigEndian(2027U << 16U | 1U)).add(bigEndian(1U << 16U)).words(0);
  profile.text("acsp").padTo(kWhiteAt).add(white.bytes().last(12)).padTo(kHeaderBytes);
  return profile.add(table.bytes()).add(elements.bytes());
}

}  // namespace marble3d
