#pragma once

#include <marble3d/image.h>

#include <filesystem>

namespace marble3d {

/// A Sampler with two shortcuts, for programs written against release 1.0.0. It adds nothing else.
class Marble : public Sampler {
 public:
  explicit Marble(const Scene& scene, const Quality& quality = {}) : Sampler(scene, quality) {}

  [[nodiscard]] vtkSmartPointer<vtkImageData> volume(const Size& size) const {
    return makeImage(*this, {.size = size});
  }

  void write(const std::filesystem::path& file, const Size& size) const {
    writeVolume(*this, file, {.size = size});
  }
};

}  // namespace marble3d
