// What is left to do once parts of a glTF have been replaced.
#pragma once

#include <set>

#include "studio/model/gltf/document.h"

namespace marble3d::gltf {

/// Takes off the maps whose images could not be read. False if there were none.
bool dropMapsWithoutImages(Document& document);

/// Drops the animation channels that point into the colours of these materials, or at a map that is
/// gone. False if there were none.
bool dropPointersInto(Document& document, const std::set<std::size_t>& materials);

/// Drops the data and images that nothing uses, and the names of extensions that no longer occur.
/// An extension that is not understood may refer to anything, so with one nothing is renumbered.
void dropUnused(Document& document, const File& source);

}  // namespace marble3d::gltf
