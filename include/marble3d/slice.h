#pragma once

#include <marble3d/picture.h>
#include <marble3d/solid_texture.h>
#include <marble3d/volume.h>

#include <optional>

namespace marble3d {

/// Book-matching places a slice beside its mirror image, like two slabs from one saw cut.
enum class BookMatch : std::uint8_t {
  none,
  pair,  ///< The slice on the left, and its mirror image on the right.
  quad,  ///< The pair on top, and the pair's mirror image below.
};

/// A rectangle of a slice's plane, in the scene's units along the picture's right and up axes. For
/// a plane along z, `left` and `right` are values of x, and `bottom` and `top` are values of y.
struct SliceWindow {
  double left = 0;
  double right = 0;
  double bottom = 0;
  double top = 0;
};

struct SliceOptions {
  /// The plane's normal. The picture's right and up axes are x and y for a normal along z, y and z
  /// for a normal along x, and x and z for a normal along y. An oblique plane is viewed from the
  /// side that its normal points to, with y as close to up as possible, and is transparent outside
  /// the bounds.
  Vector normal{0, 0, 1};
  /// The plane's position: a distance along the normal (`at`), or a point on the plane (`point`).
  /// By default the plane passes through the origin, or through the centre of the bounds if a plane
  /// through the origin would show none of the bounds.
  std::optional<double> at{};
  std::optional<Vector> point{};
  PictureSides size = 1024;
  /// Shows an area this many times as wide and high as the bounds, to check that a scene tiles.
  int repeat = 1;
  /// With book-matching, `size` is the size of the whole picture, including the mirrored copies.
  BookMatch bookMatch = BookMatch::none;

  // These two apply only to writeSlice().
  /// Also writes roughness, metalness, height and normal maps, for a complete PBR material.
  bool maps = false;
  std::optional<GameEngine> engine{};  ///< Packs the maps the way this engine expects.

  /// Makes a labelled contact sheet of this many variations, counting up from the scene's seed.
  /// `size` is shared among them, and the labels add to the height. It is not for floatSlice(), or
  /// with `maps`.
  std::optional<int> seeds{};

  /// The direction that is up in the picture, or as near as the plane allows. With `top`, any plane
  /// is viewed from the side that its normal points to.
  std::optional<Vector> top{};

  /// Shows only this rectangle, which may reach beyond the bounds. Windows that meet, and have
  /// pixels of the same size, join without a seam.
  std::optional<SliceWindow> window{};

  // The remaining members apply only to writeSlice().
  /// Bits for each channel: 8 or 16 for a .png or .tif, and 16 or 32 for an .exr. The default is
  /// the smaller number.
  std::optional<int> bits{};
  std::optional<double> dpi{};  ///< The print resolution, in pixels for each inch.
  /// With `maps`, also writes occlusion, roughness and metalness as the channels of one map.
  bool orm = false;
  bool materialx = false;  ///< With `maps`, also writes a MaterialX document that uses them.
};

Picture slice(const SolidTexture& texture, const SliceOptions& options = {},
              const Monitor& monitor = {});

/// Like slice(), but in floating point with no rounding to 8 bits. A stored volume's scene is
/// sampled again, if the volume has a scene.
FloatPicture floatSlice(const SolidTexture& texture, const SliceOptions& options = {},
                        const Monitor& monitor = {});

/// A rectangle anywhere in the scene's space.
struct PlaneRegion {
  Vector corner;  ///< At the bottom left.
  Vector right;   ///< The whole width.
  Vector up;      ///< The whole height.
};

/// An anti-aliased picture of any rectangle, also beyond the bounds. It is for viewers that zoom,
/// pan or draw in tiles. Tiles join without a seam if each starts at an even pixel of the whole.
Picture sliceRegion(const Sampler& sampler, const PlaneRegion& region, const PictureSize& size,
                    const Monitor& monitor = {});

/// Writes a slice as a .png, .tif or .exr. It is streamed, so it may be larger than memory. Part of
/// the target marble3d::marble3d.
void writeSlice(const SolidTexture& texture, const std::filesystem::path& file,
                const SliceOptions& options = {}, const Monitor& monitor = {});

}  // namespace marble3d
