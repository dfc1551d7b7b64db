#include <marble3d/slice.h>

#include "apps/cli/console.h"
#include "apps/cli/input.h"
#include "apps/cli/shared_options.h"

namespace marble3d::cli {
namespace {

Choices<Vector> axes() {
  return {{"x", Vector::UnitX()}, {"y", Vector::UnitY()}, {"z", Vector::UnitZ()}};
}

void runSlice(const Arguments& arguments) {
  SliceOptions options = readSliceOptions(arguments);
  options.seeds = arguments.count("--seeds");
  options.bits = arguments.count("--bits");
  options.dpi = arguments.number("--dpi");
  options.orm = arguments.has("--orm");
  options.materialx = arguments.has("--materialx");
  const Monitor monitor = consoleMonitor(arguments);
  writeSlice(openTexture(arguments, monitor), arguments.path("--output"), options, monitor);
}

}  // namespace

SliceOptions readSliceOptions(const Arguments& arguments) {
  if (arguments.has("--axis") && arguments.has("--normal"))
    throw InputError("--axis does not go with --normal; leave one out");
  SliceOptions options{.at = arguments.number("--at"), .point = arguments.triple("--point")};
  options.normal = arguments.choice("--axis", axes()).value_or(options.normal);
  options.normal = arguments.triple("--normal").value_or(options.normal);
  options.top = arguments.triple("--top");
  options.window = arguments.window("--window");
  options.size = arguments.size<PictureSize>().value_or(options.size);
  options.repeat = arguments.count("--repeat").value_or(options.repeat);
  options.bookMatch = arguments.choice<BookMatch>("--book-match").value_or(options.bookMatch);
  options.maps = arguments.has("--maps");
  options.engine = arguments.choice<GameEngine>("--engine");
  return options;
}

Options imageOptions() {
  return {
      {"--bits", "N", "Bits for each channel: 8 or 16 for a .png or .tif, and 16 or 32 for an .exr",
       "the smaller number"},
      {"--dpi", "N", "The print resolution to record in the file, in pixels for each inch"}};
}

Options planeOptions() {
  const SliceOptions usual;
  return {{"--axis", "A", "The axis that is perpendicular to the plane: x, y or z",
           wordFor(usual.normal, axes())},
          {"--at", "D", "The plane's position along its axis or normal",
           "0, or the centre of the bounds if 0 is outside them"},
          {"--normal", kTriple, "The plane's normal, for an oblique slice. Use in place of --axis"},
          {"--point", kTriple, "A point that the plane passes through. Use in place of --at"},
          {"--top", kTriple,
           "The direction that is up in the picture. The plane is then viewed from the side that "
           "its axis or normal points to"},
          {"--window", kWindow,
           "Shows only this rectangle: from U0 to U1 along the picture's right, and from V0 to V1 "
           "along its up, in the scene's units. It may reach beyond the bounds"},
          {"--repeat", "N",
           "Shows an area N times as wide and high as the bounds, to check that a scene tiles "
           "seamlessly",
           std::to_string(usual.repeat)},
          {"--book-match", "pair|quad",
           "pair places the slice beside its mirror image; quad also mirrors the pair downwards"}};
}

Command sliceCommand() {
  const SliceOptions usual;
  return {
      "slice",
      "Writes a flat slice of the marble as a picture, or as a PBR material",
      {"slice nonpareil -o paper.png", "slice carrara.vti -o side.png --axis x --at 0.5",
       "slice travertine -o tile.png --maps --size 2048", "slice carrara -o choices.png --seeds 4",
       "slice agate -o cut.png --point 0,0,0.2 --normal 1,1,1 --size 2048",
       "slice carrara -o top.tif --window -1.2,1.2,-0.6,0.6 --size 28346 --dpi 300"},
      withSceneOptions(joined(
          {{required("--output", "FILE", "The picture to write: .png, .tif or .exr"),
            {"--size", "N|WxH", "Picture size in pixels: the longer side, or width x height",
             std::to_string(std::get<int>(usual.size))},
            {"--seeds", "N",
             "Makes a labelled contact sheet of N variations, counting up from the scene's seed"},
            {"--maps", "", "Also writes roughness, metalness, height and normal maps"},
            {"--engine", "E",
             "Packs the maps for an engine: godot gets an ORM map and a finished .tres material, "
             "unreal gets an ORM map and normals with green down, three gets an ORM map, unity "
             "gets a "
             "metallic-smoothness map, and blender uses the default maps"},
            {"--orm", "",
             "With --maps, also packs occlusion, roughness and metalness into one map"},
            {"--materialx", "", "With --maps, also writes a MaterialX document that uses them"}},
           imageOptions(),
           planeOptions()})),
      runSlice};
}

}  // namespace marble3d::cli
