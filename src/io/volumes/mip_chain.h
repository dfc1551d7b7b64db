#pragma once

#include "core/texture/resample.h"
#include "io/volumes/export.h"

namespace marble3d {

/// Level 0 and, if the options ask, its mipmaps. Says first how much memory they need.
std::vector<MipLevel> readMipChain(const Export& work);

}  // namespace marble3d
