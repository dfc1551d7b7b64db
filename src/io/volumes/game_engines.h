#pragma once

#include "io/volumes/export.h"

namespace marble3d {

const EngineProfile& profileOf(GameEngine engine);

/// Puts the volume in the order of its engine, and refuses one that is beyond its limits.
void fitToEngine(Export& work);

}  // namespace marble3d
