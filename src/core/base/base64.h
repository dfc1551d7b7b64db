#pragma once

#include <optional>
#include <string>

#include "core/base/buffer.h"

namespace marble3d {

/// RFC 4648, with padding and on one line. It runs in parallel.
std::string toBase64(Bytes bytes);

/// Takes either alphabet of RFC 4648, and passes over white space. Nothing if there is any other
/// character before the padding.
std::optional<std::string> fromBase64(std::string_view text);

}  // namespace marble3d
