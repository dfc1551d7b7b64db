#pragma once

#include "render/carving.h"
#include "render/shot.h"
#include "render/stone.h"

namespace marble3d {

/// A polished carving on a studio floor, with `samples` rays along each side of a pixel, or 0 for
/// the usual number.
Picture renderSurface(const Stone& stone, const Carving& carving, const Shot& shot, int samples,
                      const Job& job);

}  // namespace marble3d
