// Part of the target marble3d::studio.
#pragma once

#include <marble3d/render.h>
#include <marble3d/slice.h>
#include <marble3d/volume.h>

#include <filesystem>
#include <optional>
#include <variant>

namespace marble3d {

struct AnimationOptions {
  static constexpr int kDefaultFrames = 60;
  static constexpr int kDefaultSide = 512;
  static constexpr int kDefaultFps = 20;

  /// What each frame is. Left out, a volume for a .pvd, or else a slice of kDefaultSide.
  std::optional<std::variant<VolumeOptions, SliceOptions, RenderOptions>> frame{};
  /// They are evenly spaced in time, with one at each end. Left out, kDefaultFrames for a picture,
  /// and for a .pvd one at each end and after each step.
  std::optional<int> frames{};
  double from = 0;           ///< The first time. The last is where the texture's scene stops.
  std::optional<int> fps{};  ///< Frames a second, for a picture. Left out, kDefaultFps.
};

/// Shows a scene as it forms: as a .pvd series of volumes, or as a .gif, .webp or .png that loops
/// and rests on its last frame.
void writeAnimation(const SolidTexture& texture, const std::filesystem::path& file,
                    const AnimationOptions& options = {}, const Monitor& monitor = {});

}  // namespace marble3d
