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
  /// Looks through it. This needs OpenGL; with no display, it starts an Xvfb and sets DISPLAY while
  /// it works, so no other thread may use the environment then.
  volume,
  /// Follows light into the stone. It takes about a minute where `surface` takes two seconds.
  photo,
};

enum class Shape : std::uint8_t {
  cube,
  sphere,
  cutaway,
  slab,  ///< The middle of the bounds across z, a twentieth as thick as it is wide.
};

enum class Light : std::uint8_t {
  studio,
  back,     ///< From right behind, in a dim room with no floor. It suits a dark background.
  uniform,  ///< The background's colour from all sides, with no floor.
};

struct RenderOptions {
  // The command's defaults for a photo, and for one that is lit from the back.
  static constexpr int kPhotoSide = 800;
  static constexpr Color kDarkBackground{0x1c, 0x1b, 0x1a};
  RenderMode mode = RenderMode::surface;
  std::variant<Shape, std::filesystem::path> shape = Shape::cube;  ///< Or a mesh file.
  Placement placement{};
  std::vector<std::string> hide{};  ///< Inks to make clear, so that what is inside shows.
  std::optional<int> seeds{};       ///< A labelled contact sheet of so many, from the scene's own.
  PictureSides size = 1024;
  Color background{0xd4, 0xd2, 0xce};
  double azimuth = 35;    ///< The camera's way round, in degrees from +z towards +x.
  double elevation = 25;  ///< Its height, in degrees above the horizon.
  double zoom = 1;        ///< Above 1 is closer.

  /// Replaces each ink's, as far as that is no metal: 0.15 is polished, and 0.5 honed.
  std::optional<double> roughness{};

  // The rest are for a photo.
  /// Or a panorama in a Radiance .hdr file. Left out, `studio`.
  std::optional<std::variant<Light, std::filesystem::path>> light{};
  double exposure = 0;  ///< In stops: 1 doubles the light on the stone.
  /// While `exposure` is 0, a panorama from a file is exposed so that white stone just stays white.
  bool autoExposure = true;
};

/// A lit picture. The texture's quality sets the rays along each side of a pixel. Left to itself, a
/// photo is also denoised.
Picture render(const SolidTexture& texture, const RenderOptions& options = {},
               const Monitor& monitor = {});

/// The same, as a .png.
void writeRender(const SolidTexture& texture, const std::filesystem::path& file,
                 const RenderOptions& options = {}, const Monitor& monitor = {});

struct ViewOptions {
  RenderMode mode = RenderMode::surface;
  std::vector<std::string> hide{};
};

/// Runs a window until it is closed or cancelled. A texture that came from SolidTexture::open() is
/// opened again whenever one of its files is saved.
void view(const SolidTexture& texture, const ViewOptions& options = {},
          const Monitor& monitor = {});

}  // namespace marble3d
