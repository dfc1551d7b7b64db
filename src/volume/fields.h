// Quantities other than colour, at the voxels of a marble.
#pragma once

#include "volume/volume.h"

namespace marble3d {

constexpr const char* kInkArray = "ink";

/// The index of the ink that shows most, at the centre or at most of the marble's samples. It takes
/// two bytes if there are more than 256 inks.
VoxelArray inkArray(const Marble& marble, const Size& size);

/// How much of each voxel is one ink, from 0 to 255.
VoxelArray coverageArray(const Marble& marble, const Size& size, int ink);

/// How far the fluid has come: from the start, or from where it landed in a drop.
VoxelArray displacementArray(const Marble& marble, const Size& size);

/// The greatest factor by which any short length there has grown on that way.
VoxelArray stretchArray(const Marble& marble, const Size& size);

/// The fluid's velocity while a tool, counted from 1, is halfway along its path.
VoxelArray velocityArray(const Scene& scene, const Size& size, int tool);

/// The index of the ink with this name. Throws InputError.
int inkNamed(const Scene& scene, std::string_view name);

}  // namespace marble3d
