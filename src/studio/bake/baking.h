#pragma once

#include <marble3d/meshes.h>

#include "core/sampling/compiled_scene.h"
#include "io/images/surface_files.h"
#include "studio/model/material.h"
#include "studio/model/model.h"

namespace marble3d {

/// One model on its way to being carved.
struct Baking {
  const BakeOptions& options;
  CompiledScene compiled;
  Job job;
  Model model;
  Eigen::Affine3d toScene;
  ImageFormat format;  ///< Of the textures.

  /// Throws InputError if there is not the memory for it.
  [[nodiscard]] PictureSize textureSize() const;

  [[nodiscard]] double sceneUnitsPerMeshUnit() const;

  /// Tells how to read its maps.
  void sayRelief(const SurfaceMaps& relief) const;

  /// Says which marble has no UVs. Empty if it all has.
  [[nodiscard]] std::string missingUvs();

  /// The places and UVs of some parts, in the scene's coordinates.
  [[nodiscard]] Mesh inScene(std::span<Part* const> parts) const;
};

/// The map of finishes for the options' engine. Without an engine it is in glTF's channels, and
/// there is one only if the inks differ.
MapKinds bakedFinishMaps(const Baking& work);
/// Writes that map, which has been planned, beside `file`. An Image is a Picture or a FloatPicture.
template <class Image>
void writeFinishMap(const Baking& work, const std::optional<Image>& finishes,
                    const std::filesystem::path& file, FilePlan& files);

/// The same for the map of bakeTranslucency().
void writeTranslucencyMap(const Baking& work, const FloatPicture& shares,
                          const std::filesystem::path& file, FilePlan& files);

/// Textures for the model's own UVs: the output, or else one for each material or UDIM tile.
void bakeImages(Baking& work, FilePlan& files);

/// A model with textures or vertex colours.
void bakeModel(Baking& work, FilePlan& files);

}  // namespace marble3d
