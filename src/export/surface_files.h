// Maps of a surface as pictures. None is sRGB.
#pragma once

#include <marble3d/volume.h>

#include "encoding/binary.h"
#include "sampling/surface_maps.h"
#include "system/output_files.h"

namespace marble3d {

/// In 16 bits, with black for the lowest and white for the highest. With no relief it is mid-grey.
Binary heightPng(const SurfaceMaps& maps);
/// In 16 bits. Green is up, but for Unreal.
Binary normalPng(const SurfaceMaps& maps, std::optional<GameEngine> engine = {});
/// In 8 bits, which is all that glTF's readers keep.
Picture normalPicture(const SurfaceMaps& maps);

/// NAME.height.png and NAME.normal.png.
void writeRelief(const SurfaceMaps& maps, const std::filesystem::path& file,
                 std::optional<GameEngine> engine, OutputFiles& files);

/// For a note: how to read those two. Heights are given as multiples of a unit, which has this
/// name.
std::string describeRelief(const SurfaceMaps& maps, std::optional<GameEngine> engine, double unit,
                           std::string_view unitName);

/// NAME.roughness.png and NAME.metallic.png, and for Unity NAME.metallic-smoothness.png.
void writeFinish(const SurfaceMaps& maps, const std::filesystem::path& file,
                 std::optional<GameEngine> engine, OutputFiles& files);

/// NAME.KIND.png.
inline std::filesystem::path mapBeside(std::filesystem::path file, std::string_view kind) {
  return file.replace_extension(std::string(".").append(kind).append(".png"));
}

}  // namespace marble3d
