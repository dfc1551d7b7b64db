#include "core/scene/palette.h"

#include "core/base/decode_text.h"
#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/scene/built_in.h"
#include "core/scene/palettes/readers.h"

namespace marble3d {
namespace {

std::vector<Color> readAnyFormat(std::string_view bytes, const std::string& name) {
  if (bytes.starts_with("\x89PNG")) return palettes::readSwatchPicture(bytes, name);
  if (bytes.starts_with("\xFF\xD8\xFF")) return palettes::readJpeg(bytes, name);
  if (bytes.size() > limits::kPaletteBytes)
    refuse("{}: is larger than the limit of {} for a palette that is no picture", name,
           describeBytes(limits::kPaletteBytes));
  if (bytes.starts_with("ASEF")) return palettes::readAdobeSwatches(bytes, name);
  if (palettes::isAseprite(bytes)) return palettes::readAseprite(bytes, name);
  std::string text;
  try {
    text = decodeText(bytes, name);
  } catch (const InputError&) {
    refuse("{}: is not a palette that can be read. {}", name, palettes::kFormats);
  }
  return palettes::readTextPalette(text, name);
}

}  // namespace

std::vector<Color> parsePalette(std::string_view bytes, const std::string& name) {
  std::vector<Color> colors = readAnyFormat(bytes, name);
  if (colors.empty()) refuse("{}: the palette has no colours. {}", name, palettes::kFormats);
  if (colors.size() > limits::kInks)
    refuse("{}: has more than the limit of {} colours", name, limits::kInks);
  return colors;
}

std::vector<Color> loadPalette(const std::filesystem::path& fileOrName, const SceneFiles& files) {
  if (fileOrName.has_extension())
    return parsePalette(files.read(fileOrName, limits::kPictureBytes), utf8Of(fileOrName));
  if (const auto bytes = files.readIfFile(fileOrName, limits::kPictureBytes))
    return parsePalette(*bytes, utf8Of(fileOrName));
  const std::string name = utf8Of(fileOrName.filename());
  if (const auto builtIn = findBuiltIn(embeddedPalettes(), name))
    return parsePalette(builtIn->text, name);
  refuse("there is no palette file or built-in palette {}; {}", excerpt(name),
         suggestion(name, namesOf(embeddedPalettes())));
}

}  // namespace marble3d
