#pragma once

#include <marble3d/sampler.h>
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

  /// Writes a volume. The extension picks the format: .vti, .pvti, .raw, .png, .dds or .ktx2.
  /// An earlier file of that name is replaced only once the new one is whole.
  void write(const std::filesystem::path& file, const Size& size) const;
};

}  // namespace marble3d
