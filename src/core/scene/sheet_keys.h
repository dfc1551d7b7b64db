#pragma once

#include "core/scene/expansion.h"

namespace marble3d {

/// Adds the keys of a sheet's paint, except where the word has its own key of the same name.
std::vector<KeyInfo> withSheetKeys(std::vector<KeyInfo> keys, bool needsInk = false);

steps::Sheet readSheet(Keys& keys, Expansion& scene);

/// The same, for a word that reads the ink or the width in its own way.
steps::Sheet readSheet(Keys& keys, const Tiling& tiling, int ink, double width);

}  // namespace marble3d
