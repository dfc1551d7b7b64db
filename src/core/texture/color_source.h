#pragma once

#include <variant>

#include "core/sampling/encoded_cells.h"
#include "core/texture/voxels.h"

namespace marble3d {

/// A texture that is ready to be sampled: its scene compiled, or its voxels read in.
class ColorSource {
 public:
  explicit ColorSource(CompiledScene compiled) : source_(std::move(compiled)) {}
  explicit ColorSource(Voxels voxels) : source_(std::move(voxels)) {}

  [[nodiscard]] const Bounds& bounds() const;

  /// Null for voxels.
  [[nodiscard]] const CompiledScene* compiled() const {
    return std::get_if<CompiledScene>(&source_);
  }

  /// Whether every ink, or every voxel, is.
  [[nodiscard]] bool isOpaque() const;

  /// If `quadSide` is positive, the points come in quads of about that side.
  [[nodiscard]] std::vector<LinearColor> colorsAt(std::span<const Vector> points,
                                                  double quadSide = 0) const;

  /// In the channels of a MetallicRoughness.
  [[nodiscard]] std::vector<LinearColor> finishesAt(std::span<const Vector> points,
                                                    double quadSide) const;

  /// Colours some pixels of a plane. Unless `blended`, voxels show as they are, in squares.
  void fillPixels(const Grid& grid, const VoxelBox& region, bool blended,
                  EncodedCells pixels) const;

  /// At most so many voxels on the longest side, and no more than are stored.
  [[nodiscard]] Size sizeUpTo(int longestSide) const;
  void fillVoxels(const Size& size, std::span<Color> voxels) const;

 private:
  std::variant<CompiledScene, Voxels> source_;
};

}  // namespace marble3d
