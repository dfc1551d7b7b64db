// A reader for each format of palette. Each throws an InputError that starts with `name`. In the
// formats of paint programs a wholly clear entry is the eraser, so it is left out.
#pragma once

#include <marble3d/types.h>

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace marble3d::palettes {

constexpr std::string_view kFormats =
    "The formats are hex colours (.hex), GIMP (.gpl), JASC (.pal), paint.net (.txt), Adobe (.ase), "
    "Aseprite, PNG and JPEG";

/// Decoded text: GIMP, JASC, paint.net, or a plain list.
std::vector<Color> readTextPalette(std::string_view text, const std::string& name);

/// Adobe Swatch Exchange.
std::vector<Color> readAdobeSwatches(std::string_view bytes, const std::string& name);

/// The palette of a sprite's first frame. Aseprite also names these files .ase.
bool isAseprite(std::string_view bytes);
std::vector<Color> readAseprite(std::string_view bytes, const std::string& name);

/// The different colours of a PNG, in the order that they are first met. If they are too many for
/// swatches, it is a photograph.
std::vector<Color> readSwatchPicture(std::string_view bytes, const std::string& name);

/// A JPEG is always a photograph, since it cannot hold flat swatches.
std::vector<Color> readJpeg(std::string_view bytes, const std::string& name);

/// Its main colours, with the commonest first.
std::vector<Color> paletteOfPhotograph(std::span<const Color> pixels);

}  // namespace marble3d::palettes
