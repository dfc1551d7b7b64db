// The commands `render` and `view`.
#include <marble3d/studio_choices.h>

#include <algorithm>

#include "apps/cli/shared_options.h"
#include "apps/cli/studio/commands.h"

namespace marble3d::cli {
namespace {

/// Reads an option that takes either a keyword or a file. A value with an extension is a file.
template <class Value>
std::optional<std::variant<Value, std::filesystem::path>> choiceOrFile(const Arguments& arguments,
                                                                       std::string_view name) {
  if (!arguments.has(name)) return std::nullopt;
  if (const std::filesystem::path file = arguments.path(name); file.has_extension()) return file;
  return arguments.choice<Value>(name).value();
}

Option hideOption() {
  return {"--hide", "INK...", "Makes these inks transparent, to show what is inside"};
}

/// Splits --hide at commas, unless the whole value is the name of an ink.
std::vector<std::string> hiddenInks(const Arguments& arguments, const SolidTexture& texture) {
  std::vector<std::string> names;
  for (const std::string& text : arguments.texts("--hide")) {
    const bool isOneName = std::ranges::count(texture.scene().inks(), text, &Ink::name) > 0;
    std::ranges::copy(partsOf(text, isOneName ? "" : ","), std::back_inserter(names));
  }
  return names;
}

Color readBackground(const std::string& text) {
  std::optional<Color> color = parseColor(text);
  if (!color) color = parseColor(fmt::format("#{}", text));
  if (color) return *color;
  throw InputError(
      fmt::format("--background needs hex, a CSS name or 'transparent', not '{}'", text));
}

void runRender(const Arguments& arguments) {
  const Monitor monitor = consoleMonitor(arguments);
  const SolidTexture texture = openTexture(arguments, monitor);
  RenderOptions options = readRenderOptions(arguments, texture);
  options.bits = arguments.count("--bits");
  options.dpi = arguments.number("--dpi");
  writeRender(texture, arguments.path("--output"), options, monitor);
}

void runView(const Arguments& arguments) {
  const Monitor monitor = consoleMonitor(arguments);
  const SolidTexture texture = openTexture(arguments, monitor);
  ViewOptions options{.hide = hiddenInks(arguments, texture)};
  options.mode = arguments.choice<RenderMode>("--mode").value_or(options.mode);
  view(texture, options, monitor);
}

}  // namespace

RenderOptions readRenderOptions(const Arguments& arguments, const SolidTexture& texture) {
  RenderOptions options{.placement = readPlacement(arguments), .seeds = arguments.count("--seeds")};
  options.mode = arguments.choice<RenderMode>("--mode").value_or(options.mode);
  if (options.mode == RenderMode::photo) options.size = RenderOptions::kPhotoSide;
  options.size = arguments.size<PictureSize>().value_or(options.size);
  options.roughness = arguments.number("--roughness");
  options.exposure = arguments.number("--exposure").value_or(options.exposure);
  options.autoExposure = !arguments.has("--exposure");
  options.light = choiceOrFile<Light>(arguments, "--light");
  if (options.light == decltype(options.light)(Light::back))
    options.background = RenderOptions::kDarkBackground;
  options.azimuth = arguments.number("--azimuth").value_or(options.azimuth);
  options.elevation = arguments.number("--elevation").value_or(options.elevation);
  options.zoom = arguments.number("--zoom").value_or(options.zoom);
  if (arguments.has("--background"))
    options.background = readBackground(arguments.text("--background"));
  options.shape = choiceOrFile<Shape>(arguments, "--shape").value_or(options.shape);
  options.hide = hiddenInks(arguments, texture);
  return options;
}

Options renderOptions() {
  const RenderOptions usual;
  return withPlacementOptions({
      {"--mode", "M",
       "surface (a quick render), photo (path tracing with subsurface scattering) or volume "
       "(see-through volume rendering)",
       wordFor(usual.mode)},
      {"--light", "L",
       "Lighting in photo mode: studio, back, uniform, or an HDRI panorama in a .hdr file",
       wordFor(Light::studio)},
      {"--exposure", "STOPS", "Exposure in photo mode: each stop doubles the light on the stone",
       fmt::format("{}; automatic with a .hdr light", usual.exposure)},
      {"--roughness", "R",
       "Overrides the roughness of every non-metallic ink: 0.15 looks polished, and 0.5 looks "
       "honed",
       "each ink's own"},
      {"--shape", "S",
       "The shape to carve from the marble: cube, sphere, cutaway, slab, or a mesh file",
       wordFor(std::get<Shape>(usual.shape))},
      hideOption(),
      {"--seeds", "N",
       "Makes a labelled contact sheet of N variations, counting up from the scene's seed"},
      {"--background", "COLOR", "Background colour: hex, a CSS name, or transparent",
       fmt::format("{}; with --light back, {}", toHex(usual.background),
                   toHex(RenderOptions::kDarkBackground))},
      {"--azimuth", "DEGREES", "The camera's angle around the vertical axis, from +z towards +x",
       fmt::format("{}", usual.azimuth)},
      {"--elevation", "DEGREES", "The camera's angle above the horizon",
       fmt::format("{}", usual.elevation)},
      {"--zoom", "Z", "Camera zoom: values above 1 zoom in", fmt::format("{}", usual.zoom)},
  });
}

Command renderCommand() {
  const RenderOptions usual;
  return {"render",
          "Renders a lit picture of the marble. Needs no display or GPU",
          {"render calacatta-gold -o block.png", "render malachite -o bust.png --shape bust.obj",
           "render onyx -o glow.png --mode photo --light back --shape slab",
           "render glass-marble -o inside.png --mode volume --hide glass",
           "render carrara -o choices.png --seeds 9"},
          withSceneOptions(
              joined({{required("--output", "FILE", "The picture to write: .png, .tif or .exr"),
                       {"--size", "N|WxH", "Picture size in pixels",
                        fmt::format("{}; for a photo, {}", std::get<int>(usual.size),
                                    RenderOptions::kPhotoSide)}},
                      imageOptions(),
                      renderOptions()})),
          runRender};
}

Command viewCommand() {
  return {"view",
          "Opens an interactive viewer, which reloads the scene whenever you save its file",
          {"view mine.yaml", "view glass-marble --mode volume"},
          withSceneOptions({{"--mode", "M", "surface, or volume (see-through volume rendering)",
                             wordFor(ViewOptions().mode)},
                            hideOption()}),
          runView};
}

}  // namespace marble3d::cli
