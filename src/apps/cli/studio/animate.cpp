#include <fmt/format.h>
#include <marble3d/animation.h>

#include "apps/cli/shared_options.h"
#include "apps/cli/studio/commands.h"

namespace marble3d::cli {
namespace {

Options optionsOfRender() {
  return joined({{{"--render", "",
                   "Makes each frame a render in place of a slice. Any option of the render "
                   "command implies this"}},
                 renderOptions()});
}

/// Chooses between volume, render and slice frames from the given options, or else from the
/// output's extension.
decltype(AnimationOptions::frame) readFrame(const Arguments& arguments,
                                            const SolidTexture& texture) {
  std::vector<std::string_view> kinds;
  for (const Options& options : {paraViewOptions(), planeOptions(), optionsOfRender()}) {
    if (const auto given = arguments.firstOf(options)) kinds.push_back(*given);
  }
  if (kinds.size() > 1)
    throw InputError(fmt::format("{} does not go with {}; leave one out", kinds[0], kinds[1]));
  if (arguments.firstOf(paraViewOptions()) ||
      (kinds.empty() && hasExtension(arguments.path("--output"), ".pvd")))
    return readVolumeOptions(arguments);
  const auto sized = [&](auto options) {
    if (!arguments.has("--size")) options.size = AnimationOptions::kDefaultSide;
    return options;
  };
  if (arguments.firstOf(optionsOfRender())) return sized(readRenderOptions(arguments, texture));
  return sized(readSliceOptions(arguments));
}

void runAnimate(const Arguments& arguments) {
  const Monitor monitor = consoleMonitor(arguments);
  const SolidTexture texture = openTexture(arguments, monitor);
  AnimationOptions options{.frame = readFrame(arguments, texture),
                           .frames = arguments.count("--frames"),
                           .fps = arguments.count("--fps")};
  options.from = arguments.number("--from").value_or(options.from);
  writeAnimation(texture, arguments.path("--output"), options, monitor);
}

}  // namespace

Command animateCommand() {
  using Usual = AnimationOptions;
  const Options own{
      required(
          "--output", "FILE",
          "The animation to write: .gif, .webp or .png, or a .pvd series of volumes, for ParaView"),
      {"--frames", "N", "Number of frames, including the first and the last",
       fmt::format("{}; for a .pvd, one after each step", Usual::kDefaultFrames)},
      {"--from", "T",
       "Time of the first frame, counted in steps. --until sets the time of the last frame",
       fmt::format("{}", Usual().from)},
      {"--fps", "N", "Frames per second", std::to_string(Usual::kDefaultFps)},
      {"--size", "N|WxH|XxYxZ", "Frame size in pixels or voxels: the longest side, or every side",
       fmt::format("{}; for a .pvd, {}", Usual::kDefaultSide, VolumeOptions::kDefaultSide)}};
  return {
      "animate",
      "Animates the marble as it forms, as a slice, a render or a series of volumes",
      {"animate bouquet -o bouquet.gif", "animate agate -o agate.webp --shape cutaway --frames 40",
       "animate french-curl -o curl.pvd --size 128 --paraview"},
      withSceneOptions(joined({own, paraViewOptions(), planeOptions(), optionsOfRender()})),
      runAnimate};
}

}  // namespace marble3d::cli
