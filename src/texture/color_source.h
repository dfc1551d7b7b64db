#pragma once

#include <variant>

#include "texture/slice.h"

namespace marble3d {

/// What a picture is made of: a marble that is sampled afresh, or stored voxels.
class ColorSource {
 public:
  explicit ColorSource(const Marble& marble) : source_(marble) {}
  explicit ColorSource(const Voxels& voxels) : source_(voxels) {}

  [[nodiscard]] const Bounds& bounds() const;

  /// Null for voxels.
  [[nodiscard]] const Marble* marble() const { return std::get_if<Marble>(&source_); }

  /// If `quadSide` is positive, the points come in quads of about that side.
  [[nodiscard]] std::vector<LinearColor> colorsAt(std::span<const Vector> points,
                                                  double quadSide = 0) const;

  /// In the channels of a MetallicRoughness.
  [[nodiscard]] std::vector<LinearColor> finishesAt(std::span<const Vector> points,
                                                    double quadSide) const;

  [[nodiscard]] Picture cut(const SlicePlane& plane, int longerSide) const;

  /// A copy that the caller may change, with at most so many voxels on its longest side, and at
  /// least two on each.
  [[nodiscard]] vtkSmartPointer<vtkImageData> volume(int longestSide) const;

 private:
  std::variant<Marble, Voxels> source_;
};

}  // namespace marble3d
