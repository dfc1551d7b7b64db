// What a PNG or a JPEG says besides its pixels.
#pragma once

#include <marble3d/picture.h>

#include <string_view>

namespace marble3d {

/// False for a JPEG whose data stops before its end mark, which a decoder would fill with grey.
bool isComplete(std::string_view file);

/// The pixels of a file, turned and flipped as its EXIF orientation says.
Picture upright(Picture stored, std::string_view file);

}  // namespace marble3d
