// Maps of a surface as pictures. None is sRGB unless that is asked for.
#pragma once

#include <marble3d/volume.h>

#include "core/sampling/surface_maps.h"
#include "io/encoding/png.h"
#include "io/files/file_plan.h"

namespace marble3d {

/// In 16 bits, with black for the lowest and white for the highest. With no relief it is mid-grey.
Binary heightPng(const SurfaceMaps& maps);
/// In 16 bits. Green is up, but for Unreal.
Binary normalPng(const SurfaceMaps& maps, std::optional<GameEngine> engine = {},
                 Transfer transfer = Transfer::linear);
/// In 8 bits, which is all that glTF's readers keep.
Picture normalPicture(const SurfaceMaps& maps);

/// The kinds of map, each of which is written beside a picture as NAME.KIND.png.
using MapKinds = std::vector<std::string_view>;
constexpr std::string_view kUnityFinishMap = "metallic-smoothness";

/// Plans these maps beside a picture of the output.
void reserveMaps(const MapKinds& kinds, const std::filesystem::path& picture, FilePlan& files);

/// Writes a planned .png side file, with a mark that says which output it goes with.
void writeSidePicture(const Binary& png, const std::filesystem::path& file, FilePlan& files);

inline MapKinds reliefMaps() { return {"height", "normal"}; }
void writeRelief(const SurfaceMaps& maps, const std::filesystem::path& file,
                 std::optional<GameEngine> engine, FilePlan& files);

/// For a note: how to read those two. Heights are given as multiples of a unit, which has this
/// name.
std::string describeRelief(const SurfaceMaps& maps, std::optional<GameEngine> engine, double unit,
                           std::string_view unitName);

/// Roughness and metalness, and for Unity the two in one map as well.
MapKinds finishMaps(std::optional<GameEngine> engine);
void writeFinish(const SurfaceMaps& maps, const std::filesystem::path& file,
                 std::optional<GameEngine> engine, FilePlan& files);

/// NAME.KIND.png.
inline std::filesystem::path mapBeside(std::filesystem::path file, std::string_view kind) {
  return file.replace_extension(std::string(".").append(kind).append(".png"));
}

}  // namespace marble3d
