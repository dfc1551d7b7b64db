#pragma once

#include <marble3d/picture.h>

#include <memory>
#include <vector>

namespace marble3d::math {

/// A picture and its halvings, side by side in one array of bytes. Every back end reads single
/// texels of it, so that all filter alike.
struct Mipmaps {
  /// Level n has a texel for each 2^n by 2^n pixels, counted from the top left.
  struct Level {
    PictureSize corner;
    PictureSize size;
  };

  /// Makes room for a picture of this size.
  Mipmaps(const PictureSize& pictureSize, int channelCount);

  [[nodiscard]] std::size_t indexOf(const Level& level, int x, int y) const {
    return channels *
           (static_cast<std::size_t>(level.corner.y() + y) * size.x() + level.corner.x() + x);
  }

  std::vector<Level> levels;
  PictureSize size;
  int channels;  ///< 3 for sRGB, or 1 for a fraction.
  /// By rows from the top. Four bytes can be read from any texel.
  std::vector<std::uint8_t> bytes;
};

/// A picture, ready to be laid.
struct Texels {
  std::shared_ptr<const Mipmaps> colors;    ///< Null for a stencil.
  std::shared_ptr<const Mipmaps> coverage;  ///< Null if the picture is opaque.
  /// A stencil that is all there or not there, but for its edges. Those stay crisp when enlarged.
  bool isTwoTone = false;

  [[nodiscard]] const std::vector<Mipmaps::Level>& levels() const {
    return (colors ? colors : coverage)->levels;
  }
};

Texels texelsOf(const Picture& picture);

/// The picture's alpha or, if it is opaque or very nearly so, its darkness.
Texels stencilOf(const Picture& picture);

}  // namespace marble3d::math
