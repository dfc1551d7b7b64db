#pragma once

#include <marble3d/picture.h>
#include <marble3d/solid_texture.h>
#include <marble3d/volume.h>

#include <optional>

namespace marble3d {

/// How a slab is laid beside its mirror image, as a sawyer's neighbouring slabs are.
enum class BookMatch : std::uint8_t {
  none,
  pair,  ///< It is on the left, and is mirrored in its right edge.
  quad,  ///< That pair is mirrored in its bottom edge too.
};

struct SliceOptions {
  /// Across z, x is to the right and y up; across x, y and z; across y, x and z. A slanting plane
  /// is seen from the side of its normal, with y as nearly up as can be, and is clear outside the
  /// bounds.
  Vector normal{0, 0, 1};
  /// The plane's distance along the normal, or a point on it. With neither, it goes through the
  /// origin or, if that would show nothing of the bounds, through their middle.
  std::optional<double> at{};
  std::optional<Vector> point{};
  PictureSides size = 1024;
  int repeat = 1;  ///< Shows so many boxes each way, to see how a scene tiles.
  BookMatch bookMatch = BookMatch::none;  ///< The size is then that of the whole.

  // The rest are for files.
  /// Also writes maps of roughness, metalness, height and normals, which make it a whole material.
  bool maps = false;
  std::optional<GameEngine> engine{};  ///< Writes those as that takes them.
};

Picture slice(const SolidTexture& texture, const SliceOptions& options = {},
              const Monitor& monitor = {});

/// The same slice with nothing rounded to 8 bits. A stored volume's scene is sampled again, if the
/// volume has one.
FloatPicture floatSlice(const SolidTexture& texture, const SliceOptions& options = {},
                        const Monitor& monitor = {});

/// Writes slice() as a .png. Part of the target marble3d::marble3d.
void writeSlice(const SolidTexture& texture, const std::filesystem::path& file,
                const SliceOptions& options = {}, const Monitor& monitor = {});

}  // namespace marble3d
