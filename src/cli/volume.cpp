#include "base/geometry.h"
#include "base/limits.h"
#include "base/text.h"
#include "cli/input.h"
#include "cli/mpi_ranks.h"
#include "export/game_engines.h"
#include "volume/fields.h"
#include "volume/resample.h"

namespace marble3d::cli {
namespace {

constexpr int kUsualVolumeSide = 256;

Size volumeSize(const Arguments& arguments, const Bounds& bounds,
                const std::optional<Size>& stored) {
  if (stored && !arguments.has("--size")) return *stored;
  const std::vector<int> sides = arguments.sides(kUsualVolumeSide, 3);
  Size size = sides.size() == 3 ? Size(sides.data()) : scaledTo(toBox(bounds).sizes(), sides[0]);
  checkVolumeSize(size);
  return size;
}

Volume volumeFromScene(const Arguments& arguments, const Input& input) {
  const Scene& scene = input.scene();
  const auto stored =
      input.file() != nullptr ? std::optional(input.file()->points()) : std::nullopt;
  const Size size = volumeSize(arguments, scene.bounds(), stored);
  const Marble marble = input.marble();
  Volume volume = volumeOf(marble, size);
  std::vector<VoxelArray>& arrays = volume.arrays;
  arguments.allowOneOf({"--ink-index", "--coverage", "--fields"});
  if (arguments.has("--ink-index")) arrays = {inkArray(marble, size)};
  if (arguments.has("--coverage")) {
    arrays = {coverageArray(marble, size, inkNamed(scene, arguments.text("--coverage")))};
  }
  if (arguments.has("--fields")) {
    arrays.insert(arrays.end(), {inkArray(marble, size), displacementArray(marble, size),
                                 stretchArray(marble, size)});
  }
  if (arguments.has("--velocity")) {
    arrays.push_back(
        velocityArray(scene, size, arguments.whole("--velocity", 1, 1, limits::kSteps)));
  }
  return volume;
}

Volume volumeFromVoxels(const Arguments& arguments, const Input& input) {
  const Voxels voxels = input.voxels();
  const Size size = volumeSize(arguments, voxels.bounds(), voxels.size());
  Volume volume = input.hasScene() ? volumeOf(input.marble(), size) : Volume{size, voxels.bounds()};
  volume.arrays = {resampledArray(voxels, size)};
  return volume;
}

bool needsScene(const Arguments& arguments, const Input& input) {
  if (!input.isStored()) return true;
  for (const char* name : {"--ink-index", "--coverage", "--fields", "--velocity"}) {
    if (arguments.has(name)) return true;
  }
  // At another size, the recipe gives a sharp volume where the voxels would give a blurred one.
  if (!input.hasScene()) return false;
  const Size& stored = input.file()->points();
  return volumeSize(arguments, input.scene().bounds(), stored) != stored;
}

VolumeOptions readVolumeOptions(const Arguments& arguments) {
  VolumeOptions options{.mipmaps = arguments.has("--mipmaps"),
                        .stack = arguments.has("--stack"),
                        .paraview = arguments.has("--paraview"),
                        .resume = arguments.has("--resume")};
  if (arguments.has("--compress")) {
    constexpr std::array kKinds{Compression::none, Compression::bc1, Compression::zstd};
    options.compression = kKinds.at(arguments.choice("--compress", {"none", "bc1", "zstd"}));
  }
  if (arguments.has("--engine")) {
    std::vector<std::string> names;
    for (const GameEngine& engine : gameEngines()) names.emplace_back(engine.name);
    options.engine = &gameEngines().at(arguments.choice("--engine", names));
  }
  return options;
}

void runVolume(const Arguments& arguments) {
  VolumeOptions options = readVolumeOptions(arguments);
  const bool inPieces = extensionOf(arguments.text("--output")) == ".pvti";
  if (inPieces && !arguments.has("--no-mpi")) options.ranks = joinMpi();
  const Input input(arguments, options.ranks.rank != 0);
  writeVolume({needsScene(arguments, input) ? volumeFromScene(arguments, input)
                                            : volumeFromVoxels(arguments, input),
               arguments.text("--output"), options, input.job()});
}

}  // namespace

Command volumeCommand() {
  return {
      "volume",
      "Writes a volume for ParaView, or a 3D texture for a game",
      {"volume carrara -o carrara.vti --paraview", "volume mine.yaml -o mine.raw --size 64x48x32",
       "volume malachite -o malachite.png --size 128 --engine godot",
       "volume carrara.vti -o carrara.ktx2 --mipmaps --compress zstd"},
      withSceneOptions({
          {"--output", "FILE", "A .vti, .pvti, .raw, .png (an atlas), .dds or .ktx2", true},
          {"--size", "N|XxYxZ", "Voxels on the longest side, or on each [256, or a volume's own]"},
          {"--paraview", "", "Also writes a script that opens it in ParaView, in true colours"},
          {"--fields", "", "Adds the arrays ink, displacement and stretch to a .vti or .pvti"},
          {"--velocity", "N", "Adds the velocity field of the scene's Nth tool"},
          {"--engine", "E",
           "Lays it out for unity, unreal, godot or three, and says how to import it"},
          {"--mipmaps", "", "Adds 3D mipmaps to a .dds or .ktx2"},
          {"--compress", "C", "bc1 for .dds, zstd for .ktx2, or none [zlib for .vti; else none]"},
          {"--stack", "", "Writes a numbered .png for each slice, in place of an atlas"},
          {"--ink-index", "", "One channel in place of colour: the index of each voxel's ink"},
          {"--coverage", "INK",
           "One channel in place of colour: how much of each voxel is this ink"},
          {"--resume", "", "Keeps the finished pieces of an interrupted .pvti"},
          {"--no-mpi", "", "Writes a .pvti alone, even under mpirun or srun"},
      }),
      runVolume};
}

}  // namespace marble3d::cli
