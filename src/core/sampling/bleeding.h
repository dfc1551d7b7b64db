// Alpha bleeding. Filtering mixes in the colour of wholly clear texels, so those near paint are
// given that paint's colour. Their alpha stays 0, and no other texel changes. A Pixel is a Color or
// a FloatColor.
#pragma once

#include <marble3d/picture.h>

#include <functional>
#include <span>

#include "core/sampling/compiled_scene.h"
#include "core/sampling/grid.h"

namespace marble3d {

/// In texels. That is enough for two levels of an engine's own mipmaps.
constexpr int kBleedDistance = 4;

/// Whether any ink is wholly clear. Otherwise no texel is.
bool hasClearInk(const CompiledScene& compiled);

/// Colours the clear voxels that are within four of paint. Along the axes that wrap, the last
/// voxel is next to the first.
void bleedPaint(std::span<Color> voxels, const Size& size, const Axes& wraps);

/// Colours all the clear pixels, so that the mipmaps which an engine makes have no rim either.
void bleedPaint(Picture& picture, const Axes& wraps = {});
void bleedPaint(FloatPicture& picture, const Axes& wraps = {});

/// Gives each pixel that is not known the mean colour of the smallest mipmap texel around it that
/// has any known pixels.
template <class Pixel>
void fillFromMipmaps(PictureOf<Pixel>& picture, const std::function<bool(int x, int y)>& isKnown);

/// Reads a region of a volume with its paint bled. The result does not depend on the region. Along
/// the axes that go on, `read` is also asked for voxels beyond the volume's faces.
template <class Pixel>
void readAndBleed(const std::function<void(const VoxelBox&, std::span<Pixel>)>& read,
                  const Size& size, const Axes& goesOn, const VoxelBox& region,
                  std::span<Pixel> voxels);

/// Colours a region of the volume of this size that fills the scene's bounds.
template <class Pixel>
void sampleVoxels(const CompiledScene& compiled, const Size& size, const VoxelBox& region,
                  std::span<Pixel> voxels);

}  // namespace marble3d
