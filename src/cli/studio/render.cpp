#include "base/fail.h"
#include "base/text.h"
#include "cli/studio/commands.h"
#include "encoding/png.h"
#include "mesh/read_mesh.h"
#include "opengl/volume_picture.h"
#include "raytrace/shapes.h"
#include "raytrace/surface_picture.h"
#include "render/contact_sheet.h"
#include "system/memory.h"
#include "system/output_files.h"

namespace marble3d::cli {
namespace {

constexpr int kMostSeeds = 100;

Shot readShot(const Arguments& arguments) {
  Shot shot;
  const std::vector<int> sides = arguments.sides(shot.size.x(), 2);
  shot.size = {sides.front(), sides.back()};
  requireMemory("the picture", 3 * sizeof(Color) * shot.size.cast<std::size_t>().prod());
  shot.azimuth = arguments.number("--azimuth", shot.azimuth);
  shot.elevation = arguments.number("--elevation", shot.elevation);
  shot.zoom = arguments.positive("--zoom", shot.zoom);
  if (arguments.has("--background")) {
    const std::string& text = arguments.text("--background");
    std::optional<Color> color = parseColor(text);
    if (!color) color = parseColor("#" + text);
    if (!color)
      refuse("--background needs hex, a CSS name or 'transparent', not {}", excerpt(text));
    shot.background = *color;
  }
  return shot;
}

Carving readCarving(const Arguments& arguments, const Bounds& bounds, const Shot& shot) {
  const std::string shape = arguments.has("--shape") ? arguments.text("--shape") : "cube";
  const bool isFile = std::filesystem::path(shape).has_extension();
  Mesh mesh;
  switch (isFile ? -1 : arguments.choice("--shape", {"cube", "sphere", "cutaway"})) {
    case 0:
      mesh = cubeShape(bounds);
      break;
    case 1:
      mesh = sphereShape(bounds);
      break;
    case 2:
      mesh = cutawayShape(bounds, shot.orientation().col(2));
      break;
    default:
      mesh = readMesh(shape);
  }
  const Eigen::Affine3d toScene = readBlock(arguments).toScene(mesh.box(), bounds);
  return {std::move(mesh), toScene};
}

void runRender(const Arguments& arguments) {
  const std::filesystem::path path = arguments.output({".png"});
  const Shot shot = readShot(arguments);
  const int seeds = arguments.whole("--seeds", 0, 1, kMostSeeds);
  const bool asVolume = isVolumeMode(arguments);
  for (const Option& option : withBlockOptions({{"--shape", "", ""}})) {
    if (asVolume && arguments.has(option.name))
      refuse("{} is for --mode surface; leave it out", option.name);
  }
  const Input input(arguments);
  OutputFiles files(input.job().inputs);
  OutputFile& file = files.create(path);

  const Stone first =
      readStone(arguments, input, seeds > 0 ? std::optional(input.scene().seed()) : std::nullopt);
  std::optional<Carving> carving;
  std::optional<OffscreenDisplay> display;
  if (asVolume) {
    display.emplace();
  } else {
    carving = readCarving(arguments, first.bounds(), shot);
  }
  const auto render = [&](const Stone& stone, const Shot& own, const Job& job) {
    return asVolume ? renderVolume(stone, own, *display)
                    : renderSurface(stone, *carving, own, input.quality().samples, job);
  };
  std::vector<std::string> labels(seeds);
  for (int n = 0; n < seeds; ++n) labels[n] = fmt::format("seed {}", input.scene().seed() + n);
  const auto renderSeed = [&](std::size_t n, const Shot& cell) {
    return render(readStone(arguments, input, input.scene().seed() + n), cell,
                  input.job().part(n, seeds));
  };
  file.write(encodePng(seeds > 0 ? contactSheet(labels, shot, renderSeed)
                                 : render(first, shot, input.job()))
                 .bytes());
  files.commit();
}

}  // namespace

Command renderCommand() {
  return {"render",
          "Makes a lit picture, with no display or GPU",
          {"render calacatta-gold -o block.png", "render malachite -o bust.png --shape bust.obj",
           "render glass-marble -o inside.png --mode volume --hide glass",
           "render carrara -o choices.png --seeds 9"},
          withSceneOptions(withBlockOptions({
              {"--output", "FILE", "A .png", true},
              kModeOption,
              {"--shape", "S", "cube, sphere, cutaway, or a mesh file [cube]"},
              kHideOption,
              {"--seeds", "N", "A labelled contact sheet of N seeds, from the scene's own"},
              {"--size", "N|WxH", "In pixels [1024]"},
              {"--background", "COLOR", "Hex, a CSS name, or transparent [#d4d2ce]"},
              {"--azimuth", "DEGREES", "The camera's way round, from +z towards +x [35]"},
              {"--elevation", "DEGREES", "The camera's height above the horizon [25]"},
              {"--zoom", "Z", "Above 1 is closer [1]"},
          })),
          runRender};
}

}  // namespace marble3d::cli
