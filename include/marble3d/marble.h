#pragma once

#include <marble3d/volume.h>
#include <vtkImageData.h>
#include <vtkSmartPointer.h>

#include <filesystem>

namespace marble3d {

/// A sampler that also gives VTK images and files.
class Marble : public Sampler {
 public:
  explicit Marble(const Scene& scene, const Quality& quality = {}) : Sampler(scene, quality) {}

  /// The scene's bounds as point data at voxel centres, with RGBA scalars named "color".
  [[nodiscard]] vtkSmartPointer<vtkImageData> volume(const Size& size) const;

  /// writeVolume(), with no other option.
  void write(const std::filesystem::path& file, const Size& size) const;
};

/// The arrays that a .vti would hold, in memory. The options that are for files are refused.
vtkSmartPointer<vtkImageData> makeImage(const SolidTexture& texture,
                                        const VolumeOptions& options = {},
                                        const Monitor& monitor = {});

}  // namespace marble3d
