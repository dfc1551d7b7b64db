// Voxels held in a vtkImageData.
#pragma once

#include <marble3d/marble.h>

#include <array>
#include <span>

#include "base/color.h"
#include "sampling/grid.h"

namespace marble3d {

constexpr const char* kColorArray = "color";

std::array<int, 6> extentOf(const Region& region);

/// Gives an image the shape of a region of a grid, and room for its colours.
std::span<Color> allocateColors(vtkImageData& image, const Grid& grid, const Region& region);

/// Makes an image one region of a marble's volume.
void sampleInto(vtkImageData& image, const Marble& marble, const Size& size, const Region& region);

/// A whole volume in memory, to be read at any point.
class Voxels {
 public:
  /// The image must have come from allocateColors(), with its extent starting at zero.
  explicit Voxels(vtkSmartPointer<vtkImageData> image);

  [[nodiscard]] vtkImageData* image() const { return image_; }
  [[nodiscard]] const Size& size() const { return all_.size; }
  [[nodiscard]] const Bounds& bounds() const { return bounds_; }
  [[nodiscard]] std::span<const Color> colors() const { return colors_; }

  void copy(const Region& region, std::span<Color> colors) const;

  /// The voxel that holds a point, or the nearest to it.
  [[nodiscard]] Color nearest(const Vector& point) const;

  /// A blend of the eight voxels around a point.
  [[nodiscard]] LinearColor blended(const Vector& point) const;

 private:
  [[nodiscard]] Vector inVoxels(const Vector& point) const;

  vtkSmartPointer<vtkImageData> image_;
  Region all_;
  Vector spacing_;
  Bounds bounds_;
  std::span<const Color> colors_;
};

}  // namespace marble3d
