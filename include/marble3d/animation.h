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

  /// Whether each frame is a volume, a slice or a render, and with which options. The default is a
  /// volume for a .pvd, and otherwise a slice of kDefaultSide pixels.
  std::optional<std::variant<VolumeOptions, SliceOptions, RenderOptions>> frame{};
  /// The number of frames, evenly spaced in time and including the first and the last. The default
  /// is kDefaultFrames for an animated image. A .pvd by default has a frame at the start, at the
  /// end and after each step.
  std::optional<int> frames{};
  /// The time of the first frame, counted in steps. The last frame is where the scene stops.
  double from = 0;
  /// Frames per second, for an animated image. The default is kDefaultFps.
  std::optional<int> fps{};
};

/// Animates a scene as it forms. Writes a .pvd series of volumes, or a .gif, .webp or .png that
/// loops and pauses on its last frame.
void writeAnimation(const SolidTexture& texture, const std::filesystem::path& file,
                    const AnimationOptions& options = {}, const Monitor& monitor = {});

}  // namespace marble3d
