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
};

enum class Shape : std::uint8_t { cube, sphere, cutaway };

struct RenderOptions {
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
};

/// A lit picture. The texture's quality sets the rays along each side of a pixel.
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
