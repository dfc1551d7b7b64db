// Maps of a surface as pictures. None is sRGB unless that is asked for.
#pragma once

#include <marble3d/volume.h>

#include <list>

#include "core/sampling/surface_maps.h"
#include "io/encoding/png.h"
#include "io/files/file_plan.h"
#include "io/images/image_file.h"

namespace marble3d {

/// Each is written beside a picture, as NAME.KIND.png for NAME.png.
enum class MapKind : std::uint8_t {
  roughness,
  metallic,
  orm,                 ///< Occlusion, roughness and metalness.
  metallicRoughness,   ///< The same under glTF's name, and with alpha.
  metallicSmoothness,  ///< For Unity: metalness in red and smoothness in alpha.
  height,        ///< Black is the lowest and white the highest. With no relief it is mid-grey.
  normal,        ///< Green is up, but for Unreal.
  translucency,  ///< White is that of the most translucent ink.
};
using MapKinds = std::vector<MapKind>;

inline MapKinds reliefMaps() { return {MapKind::height, MapKind::normal}; }

/// Beside a model, a map is a .png.
std::filesystem::path mapBeside(const std::filesystem::path& picture, MapKind kind);

/// Plans these maps beside a picture of the output.
void reserveMaps(const MapKinds& kinds, const std::filesystem::path& picture, FilePlan& files);

/// The files of some planned maps, which take their rows together, from the top.
class MapFiles {
 public:
  MapFiles(const MapKinds& kinds, const std::filesystem::path& picture, const ImageFormat& format,
           const PictureSize& size, std::optional<GameEngine> engine, FilePlan& files);

  void add(const SurfaceMaps& rows);
  void finish();

 private:
  std::optional<GameEngine> engine_;
  bool isDeep_;
  std::list<std::pair<MapKind, ImageFile>> files_;
};

/// The same for maps that are all in memory.
void writeMaps(const MapKinds& kinds, const SurfaceMaps& maps, const std::filesystem::path& picture,
               const ImageFormat& format, std::optional<GameEngine> engine, FilePlan& files);

// For models. These two have 16 bits.
Binary heightPng(const SurfaceMaps& maps);
Binary normalPng(const SurfaceMaps& maps, std::optional<GameEngine> engine = {},
                 Transfer transfer = Transfer::linear);
/// In 8 bits, which is all that glTF's readers keep.
Picture normalPicture(const SurfaceMaps& maps);

/// For a note: how to read the maps of relief. Heights are given as multiples of a unit, which has
/// this name.
std::string describeRelief(const SurfaceMaps& maps, std::optional<GameEngine> engine, double unit,
                           std::string_view unitName);

}  // namespace marble3d
