#include <fmt/format.h>
#include <marble3d/animation.h>

#include "apps/cli/shared_options.h"
#include "apps/cli/studio/commands.h"

namespace marble3d::cli {
namespace {

Options optionsOfRender() {
  return joined(
      {{{"--render", "", "Shows a render in place of a slice. So does any option of a render"}},
       renderOptions()});
}

/// The options that were given say what a frame is, or else the file does.
decltype(AnimationOptions::frame) readFrame(const Arguments& arguments,
                                            const SolidTexture& texture) {
  std::vector<std::string_view> kinds;
  for (const Options& options : {paraViewOptions(), planeOptions(), optionsOfRender()}) {
    if (const auto given = arguments.firstOf(options)) kinds.push_back(*given);
  }
  if (kinds.size() > 1)
    throw InputError(fmt::format("{} does not go with {}; leave one out", kinds[0], kinds[1]));
  if (arguments.firstOf(paraViewOptions()) ||
      (kinds.empty() && hasExtension(arguments.text("--output"), ".pvd")))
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
  writeAnimation(texture, arguments.text("--output"), options, monitor);
}

}  // namespace

Command animateCommand() {
  using Usual = AnimationOptions;
  const Options own{
      required("--output", "FILE",
               "A .gif, .webp or .png; or a .pvd series of volumes, for ParaView"),
      {"--frames", "N", "How many, with one at each end",
       fmt::format("{}; for a .pvd, one after each step", Usual::kDefaultFrames)},
      {"--from", "T", "The first time. The last is --until", fmt::format("{}", Usual().from)},
      {"--fps", "N", "Frames a second", std::to_string(Usual::kDefaultFps)},
      {"--size", "N|WxH|XxYxZ", "Pixels or voxels on the longest side, or on each",
       fmt::format("{}; for a .pvd, {}", Usual::kDefaultSide, VolumeOptions::kDefaultSide)}};
  return {
      "animate",
      "Shows a marble as it forms: as a moving slice or render, or as a series of volumes",
      {"animate bouquet -o bouquet.gif", "animate agate -o agate.webp --shape cutaway --frames 40",
       "animate french-curl -o curl.pvd --size 128 --paraview"},
      withSceneOptions(joined({own, paraViewOptions(), planeOptions(), optionsOfRender()})),
      runAnimate};
}

}  // namespace marble3d::cli
