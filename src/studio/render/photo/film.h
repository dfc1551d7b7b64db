#pragma once

#include <marble3d/picture.h>

#include <array>
#include <vector>

#include "studio/render/preview/lights.h"

namespace marble3d {

/// Kinds of light that are denoised apart, since their detail has different causes.
enum class Layer : std::uint8_t {
  body,   ///< It has been scattered in the stone that the pixel shows.
  gloss,  ///< It has only been mirrored or refracted there.
  floor,  ///< What the mesh adds to the light on the floor, as a share of it. A shadow is below 0.
};

/// The sums over the paths of one pixel.
struct FilmPixel {
  /// For each layer, those of the even and of the odd paths, which differ by their noise.
  std::array<std::array<Rgb, 2>, 3> light{};
  int onMesh = 0;
  int onFloor = 0;
  // These have little or no noise, and tell the denoiser where the detail is.
  Rgb surfaceColor = Rgb::Zero();
  Rgb shallowColor = Rgb::Zero();
  Eigen::Vector3f normal = Eigen::Vector3f::Zero();
  float distance = 0;
  float roughShadow = 0;  ///< On the floor, as the quick renderer has it. This is no sum.

  FilmPixel() { light.fill({Rgb::Zero(), Rgb::Zero()}); }

  [[nodiscard]] int pathsOf(Layer layer) const { return layer == Layer::floor ? onFloor : onMesh; }
  [[nodiscard]] const std::array<Rgb, 2>& halvesOf(Layer layer) const {
    return light.at(static_cast<int>(layer));
  }
  [[nodiscard]] Rgb meanOf(Layer layer) const {
    return (halvesOf(layer)[0] + halvesOf(layer)[1]) /
           static_cast<float>(std::max(pathsOf(layer), 1));
  }
};

struct Film {
  static constexpr int kPathsForFloor = 16;
  PictureSize size;
  int paths;  ///< For each pixel.
  std::vector<FilmPixel> pixels = std::vector<FilmPixel>(size.cast<std::size_t>().prod());

  [[nodiscard]] std::size_t indexOf(int x, int y) const {
    return static_cast<std::size_t>(y) * size.x() + x;
  }
};

}  // namespace marble3d
