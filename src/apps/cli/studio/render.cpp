// The commands `render` and `view`.
#include <marble3d/render.h>

#include <algorithm>

#include "apps/cli/studio/commands.h"

namespace marble3d::cli {
namespace {

Choices<RenderMode> modes() {
  return {{"surface", RenderMode::surface},
          {"volume", RenderMode::volume},
          {"photo", RenderMode::photo}};
}

Choices<Shape> shapes() {
  return {{"cube", Shape::cube},
          {"sphere", Shape::sphere},
          {"cutaway", Shape::cutaway},
          {"slab", Shape::slab}};
}

Choices<Light> lights() {
  return {{"studio", Light::studio}, {"back", Light::back}, {"uniform", Light::uniform}};
}

/// A name with an extension is a file.
template <class Value>
std::optional<std::variant<Value, std::filesystem::path>> choiceOrFile(
    const Arguments& arguments, std::string_view name, const Choices<Value>& choices) {
  if (!arguments.has(name)) return std::nullopt;
  if (const std::filesystem::path file = arguments.text(name); file.has_extension()) return file;
  return arguments.choice(name, choices).value();
}

Option hideOption() {
  return {"--hide", "INK...", "Makes inks clear, so that what is inside shows"};
}

/// Commas separate names, unless they are part of one.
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
  writeRender(texture, arguments.text("--output"), readRenderOptions(arguments, texture), monitor);
}

void runView(const Arguments& arguments) {
  const Monitor monitor = consoleMonitor(arguments);
  const SolidTexture texture = openTexture(arguments, monitor);
  ViewOptions options{.hide = hiddenInks(arguments, texture)};
  options.mode = arguments.choice("--mode", modes()).value_or(options.mode);
  view(texture, options, monitor);
}

}  // namespace

RenderOptions readRenderOptions(const Arguments& arguments, const SolidTexture& texture) {
  RenderOptions options{.placement = readPlacement(arguments), .seeds = arguments.count("--seeds")};
  options.mode = arguments.choice("--mode", modes()).value_or(options.mode);
  if (options.mode == RenderMode::photo) options.size = RenderOptions::kPhotoSide;
  options.size = arguments.size<PictureSize>().value_or(options.size);
  options.roughness = arguments.number("--roughness");
  options.exposure = arguments.number("--exposure").value_or(options.exposure);
  options.autoExposure = !arguments.has("--exposure");
  options.light = choiceOrFile(arguments, "--light", lights());
  if (options.light == decltype(options.light)(Light::back))
    options.background = RenderOptions::kDarkBackground;
  options.azimuth = arguments.number("--azimuth").value_or(options.azimuth);
  options.elevation = arguments.number("--elevation").value_or(options.elevation);
  options.zoom = arguments.number("--zoom").value_or(options.zoom);
  if (arguments.has("--background"))
    options.background = readBackground(arguments.text("--background"));
  options.shape = choiceOrFile(arguments, "--shape", shapes()).value_or(options.shape);
  options.hide = hiddenInks(arguments, texture);
  return options;
}

Options renderOptions() {
  const RenderOptions usual;
  return withPlacementOptions({
      {"--mode", "M",
       "surface; photo, to follow light into the stone; or volume, to look through it",
       wordFor(usual.mode, modes())},
      {"--light", "L", "For a photo: studio, back, uniform, or a panorama in a .hdr file",
       wordFor(Light::studio, lights())},
      {"--exposure", "STOPS", "For a photo: 1 doubles the light on the stone",
       fmt::format("{}; for a .hdr, metered from its light", usual.exposure)},
      {"--roughness", "R", "Of all but metals: 0.15 is polished, and 0.5 honed", "each ink's own"},
      {"--shape", "S", "cube, sphere, cutaway, slab, or a mesh file",
       wordFor(std::get<Shape>(usual.shape), shapes())},
      hideOption(),
      {"--seeds", "N", "A labelled contact sheet of N seeds, from the scene's own"},
      {"--background", "COLOR", "Hex, a CSS name, or transparent",
       fmt::format("{}; lit from the back, {}", toHex(usual.background),
                   toHex(RenderOptions::kDarkBackground))},
      {"--azimuth", "DEGREES", "The camera's way round, from +z towards +x",
       fmt::format("{}", usual.azimuth)},
      {"--elevation", "DEGREES", "The camera's height above the horizon",
       fmt::format("{}", usual.elevation)},
      {"--zoom", "Z", "Above 1 is closer", fmt::format("{}", usual.zoom)},
  });
}

Command renderCommand() {
  const RenderOptions usual;
  return {"render",
          "Makes a lit picture, with no display or GPU",
          {"render calacatta-gold -o block.png", "render malachite -o bust.png --shape bust.obj",
           "render onyx -o glow.png --mode photo --light back --shape slab",
           "render glass-marble -o inside.png --mode volume --hide glass",
           "render carrara -o choices.png --seeds 9"},
          withSceneOptions(joined({{required("--output", "FILE", "A .png"),
                                    {"--size", "N|WxH", "In pixels",
                                     fmt::format("{}; for a photo, {}", std::get<int>(usual.size),
                                                 RenderOptions::kPhotoSide)}},
                                   renderOptions()})),
          runRender};
}

Command viewCommand() {
  return {"view",
          "Opens a window, which reloads the scene whenever it is saved",
          {"view mine.yaml", "view glass-marble --mode volume"},
          withSceneOptions({{"--mode", "M", "surface, or volume to look through it",
                             wordFor(ViewOptions().mode, modes())},
                            hideOption()}),
          runView};
}

}  // namespace marble3d::cli
