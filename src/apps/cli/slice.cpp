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
  const SliceOptions options = readSliceOptions(arguments);
  const Monitor monitor = consoleMonitor(arguments);
  writeSlice(openTexture(arguments, monitor), arguments.text("--output"), options, monitor);
}

}  // namespace

SliceOptions readSliceOptions(const Arguments& arguments) {
  if (arguments.has("--axis") && arguments.has("--normal"))
    throw InputError("--axis does not go with --normal; leave one out");
  SliceOptions options{.at = arguments.number("--at"), .point = arguments.triple("--point")};
  options.normal = arguments.choice("--axis", axes()).value_or(options.normal);
  options.normal = arguments.triple("--normal").value_or(options.normal);
  options.size = arguments.size<PictureSize>().value_or(options.size);
  options.repeat = arguments.count("--repeat").value_or(options.repeat);
  options.bookMatch = arguments.choice<BookMatch>("--book-match").value_or(options.bookMatch);
  options.maps = arguments.has("--maps");
  options.engine = arguments.choice<GameEngine>("--engine");
  return options;
}

Options planeOptions() {
  const SliceOptions usual;
  return {{"--axis", "A", "The plane lies across x, y or z", wordFor(usual.normal, axes())},
          {"--at", "D", "Where it crosses the axis or normal", "0, or the middle if 0 is outside"},
          {"--normal", kTriple, "In place of --axis, any direction across the plane"},
          {"--point", kTriple, "In place of --at, any point on the plane"},
          {"--repeat", "N", "Shows N boxes each way, to see how a scene tiles",
           std::to_string(usual.repeat)},
          {"--book-match", "pair|quad",
           "Lays it beside its mirror image; quad mirrors that pair downward too"}};
}

Command sliceCommand() {
  const SliceOptions usual;
  return {"slice",
          "Writes one plane as a picture",
          {"slice nonpareil -o paper.png", "slice carrara.vti -o side.png --axis x --at 0.5",
           "slice travertine -o tile.png --maps --size 2048",
           "slice agate -o cut.png --point 0,0,0.2 --normal 1,1,1 --size 2048"},
          withSceneOptions(joined(
              {{required("--output", "FILE", "A .png"),
                {"--size", "N|WxH", "Pixels on the longer side, or on each",
                 std::to_string(std::get<int>(usual.size))},
                {"--maps", "", "Also writes maps of roughness, metalness, height and normals"},
                {"--engine", "E",
                 "For the maps: unreal gets green down, and unity a map of smoothness; godot, "
                 "three and blender take them as they are"}},
               planeOptions()})),
          runSlice};
}

}  // namespace marble3d::cli
