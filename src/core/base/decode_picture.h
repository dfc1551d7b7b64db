#pragma once

#include <marble3d/picture.h>

#include <optional>
#include <string>

#include "core/base/buffer.h"

namespace marble3d {

/// From the header of a PNG or a JPEG. Nothing if that is damaged, or of another kind.
std::optional<PictureSize> storedSizeOf(Bytes bytes);

/// A PNG or a JPEG in 8 bits, with its numbers as they are stored: no gamma is applied. Nothing if
/// it is damaged, or of another kind. Throws InputError, which starts with `name`, if it has more
/// pixels than the limit.
std::optional<Picture> decodePicture(Bytes bytes, const std::string& name);

/// Throws InputError if a picture has more than the limit.
void requirePixels(std::size_t count, const std::string& name);

}  // namespace marble3d
