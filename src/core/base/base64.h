#pragma once

#include <string>

#include "core/base/buffer.h"

namespace marble3d {

/// RFC 4648, with padding and on one line. It runs in parallel.
std::string toBase64(Bytes bytes);

}  // namespace marble3d
