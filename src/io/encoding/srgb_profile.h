#pragma once

#include "core/base/binary.h"

namespace marble3d {

/// An ICC profile of sRGB. It is of version 2, which every print workflow reads.
Binary srgbProfile();

}  // namespace marble3d
