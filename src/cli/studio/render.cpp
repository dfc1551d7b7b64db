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

Camera readCamera(const Arguments& arguments) {
  Camera camera;
  const std::vector<int> sides = arguments.sides(camera.size.x(), 2);
  camera.size = {sides.front(), sides.back()};
  requireMemory("the picture", 3 * sizeof(Color) * camera.size.cast<std::size_t>().prod());
  camera.azimuth = arguments.number("--azimuth", camera.azimuth);
  camera.elevation = arguments.number("--elevation", camera.elevation);
  camera.zoom = arguments.positive("--zoom", camera.zoom);
  if (arguments.has("--background")) {
    const std::string& text = arguments.text("--background");
    std::optional<Color> color = parseColor(text);
    if (!color) color = parseColor("#" + text);
    if (!color)
      refuse("--background needs hex, a CSS name or 'transparent', not {}", excerpt(text));
    camera.background = *color;
  }
  return camera;
}

RayMesh readRayMesh(const Arguments& arguments, const Bounds& bounds, const Camera& camera) {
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
      mesh = cutawayShape(bounds, camera.orientation().col(2));
      break;
    default:
      mesh = readMesh(shape);
  }
  const Eigen::Affine3d toScene = readPlacement(arguments).toScene(mesh.box(), bounds);
  return {std::move(mesh), toScene};
}

void runRender(const Arguments& arguments) {
  const std::filesystem::path path = arguments.output({".png"});
  const Camera camera = readCamera(arguments);
  const int seeds = arguments.whole("--seeds", 0, 1, kMostSeeds);
  const bool asVolume = isVolumeMode(arguments);
  for (const Option& option : withPlacementOptions({{"--shape", "", ""}})) {
    if (asVolume && arguments.has(option.name))
      refuse("{} is for --mode surface; leave it out", option.name);
  }
  const Input input(arguments);
  OutputFiles files(input.job().inputs);
  OutputFile& file = files.create(path);

  const ColorSource first =
      readSource(arguments, input, seeds > 0 ? std::optional(input.scene().seed()) : std::nullopt);
  std::optional<RayMesh> mesh;
  std::optional<OffscreenDisplay> display;
  if (asVolume) {
    display.emplace();
  } else {
    mesh = readRayMesh(arguments, first.bounds(), camera);
  }
  const auto render = [&](const ColorSource& source, const Camera& own, const Job& job) {
    return asVolume ? renderVolume(source, own, *display)
                    : renderSurface(source, *mesh, own, input.quality().samples, job);
  };
  std::vector<std::string> labels(seeds);
  for (int n = 0; n < seeds; ++n) labels[n] = fmt::format("seed {}", input.scene().seed() + n);
  const auto renderSeed = [&](std::size_t n, const Camera& cell) {
    return render(readSource(arguments, input, input.scene().seed() + n), cell,
                  input.job().part(n, seeds));
  };
  file.write(encodePng(seeds > 0 ? contactSheet(labels, camera, renderSeed)
                                 : render(first, camera, input.job()))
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
          withSceneOptions(withPlacementOptions({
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
