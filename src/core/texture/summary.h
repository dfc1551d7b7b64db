// Lines of text for people.
#pragma once

#include "core/texture/stored_volume.h"

namespace marble3d {

std::string summaryOf(const StoredVolume::Header& header);
std::string summaryOf(const Scene& scene, const Quality& quality);

}  // namespace marble3d
