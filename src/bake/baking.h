#pragma once

#include <marble3d/meshes.h>

#include "mesh/material.h"
#include "mesh/model.h"
#include "sampling/compiled_scene.h"
#include "system/output_files.h"

namespace marble3d {

/// One model on its way to being carved.
struct Baking {
  const BakeOptions& options;
  CompiledScene compiled;
  Job job;
  Model model;
  Eigen::Affine3d toScene;

  /// Throws InputError if there is not the memory for it.
  [[nodiscard]] PictureSize textureSize() const;

  /// Tells how to read its maps.
  void sayRelief(const SurfaceMaps& relief) const;

  /// Says which marble has no UVs. Empty if it all has.
  [[nodiscard]] std::string missingUvs();

  /// The places and UVs of some parts, in the scene's coordinates.
  [[nodiscard]] Mesh inScene(std::span<Part* const> parts) const;
};

/// The map of finishes for the options' engine, beside `file`. Without an engine it is in glTF's
/// channels, and is written only if the inks differ.
void writeFinishMap(const Baking& work, const Material& marble, const std::filesystem::path& file,
                    OutputFiles& files);

/// Textures for the model's own UVs: this one file, or else one for each material or UDIM tile.
void bakeImages(Baking& work, const std::filesystem::path& file, OutputFiles& files);

/// A model with textures or vertex colours.
void bakeModel(Baking& work, const std::filesystem::path& file, OutputFiles& files);

}  // namespace marble3d
