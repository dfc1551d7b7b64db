// Part of the target marble3d::studio.
#pragma once

#include <marble3d/picture.h>
#include <marble3d/placement.h>
#include <marble3d/solid_texture.h>

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace marble3d {

enum class RenderMode : std::uint8_t {
  surface,
  /// See-through volume rendering, which needs OpenGL. If there is no display, the render starts an
  /// Xvfb server and sets DISPLAY until it finishes, so no other thread may use environment
  /// variables during the render.
  volume,
  /// Path tracing with subsurface scattering. A photo takes about a minute where `surface` takes
  /// two seconds.
  photo,
};

enum class Shape : std::uint8_t {
  cube,
  sphere,
  cutaway,
  /// A slab through the middle of the bounds, perpendicular to z, and 1/20 as thick as it is wide.
  slab,
};

enum class Light : std::uint8_t {
  studio,
  /// A lamp directly behind the stone, in a dim room with no floor. Best with a dark background.
  back,
  uniform,  ///< Even light of the background colour from all sides, with no floor.
};

struct RenderOptions {
  // The command's default size for a photo, and its default background for Light::back.
  static constexpr int kPhotoSide = 800;
  static constexpr Color kDarkBackground{0x1c, 0x1b, 0x1a};
  RenderMode mode = RenderMode::surface;
  /// The shape to carve from the marble: a built-in shape or a mesh file.
  std::variant<Shape, std::filesystem::path> shape = Shape::cube;
  Placement placement{};
  std::vector<std::string> hide{};  ///< Inks to make transparent, to show what is inside.
  /// Makes a labelled contact sheet of this many variations, counting up from the scene's seed.
  std::optional<int> seeds{};
  PictureSides size = 1024;
  Color background{0xd4, 0xd2, 0xce};
  double azimuth = 35;    ///< The camera's angle around y, in degrees from +z towards +x.
  double elevation = 25;  ///< The camera's angle above the horizon, in degrees.
  double zoom = 1;        ///< Values above 1 zoom in.

  /// Overrides the roughness of every non-metallic ink: 0.15 looks polished, and 0.5 looks honed.
  std::optional<double> roughness{};

  // The next three members apply only to RenderMode::photo.
  /// The lighting: a built-in setup, or an HDRI panorama in a Radiance .hdr file. The default is
  /// `studio`.
  std::optional<std::variant<Light, std::filesystem::path>> light{};
  double exposure = 0;  ///< Exposure in stops: each stop doubles the light on the stone.
  /// Sets the exposure of a .hdr panorama automatically, so that white stone is just white. Applies
  /// only while `exposure` is 0.
  bool autoExposure = true;

  // These two apply only to writeRender(), and mean what they do in SliceOptions.
  std::optional<int> bits{};
  std::optional<double> dpi{};
};

/// Renders a lit picture of the marble. The texture's Quality::samples sets the number of rays
/// along each side of a pixel. Photos are denoised unless `samples` is set.
Picture render(const SolidTexture& texture, const RenderOptions& options = {},
               const Monitor& monitor = {});

/// Writes the result of render() as a .png, .tif or .exr. A photo is not clipped in an .exr.
void writeRender(const SolidTexture& texture, const std::filesystem::path& file,
                 const RenderOptions& options = {}, const Monitor& monitor = {});

struct ViewOptions {
  RenderMode mode = RenderMode::surface;
  std::vector<std::string> hide{};
};

/// Opens the interactive viewer, and returns when the window is closed or the monitor cancels. A
/// texture from SolidTexture::open() is reloaded whenever one of its files is saved.
void view(const SolidTexture& texture, const ViewOptions& options = {},
          const Monitor& monitor = {});

}  // namespace marble3d
