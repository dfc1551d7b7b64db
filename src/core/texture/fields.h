// The arrays that a scene can give a volume.
#pragma once

#include <marble3d/volume.h>

#include "core/texture/volume.h"

namespace marble3d {

constexpr const char* kInkArray = "ink";

/// Whether they ask for any array but colour.
bool asksForFields(const VolumeOptions& options);

/// Throws InputError if the options that choose the arrays conflict.
void checkArrayOptions(const VolumeOptions& options);

/// The arrays that the options ask for. Throws InputError.
std::vector<VoxelArray> arraysOf(const CompiledScene& compiled, const Size& size,
                                 const VolumeOptions& options);

}  // namespace marble3d
