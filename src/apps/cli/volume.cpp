#include <marble3d/volume.h>

#include <algorithm>
#include <cctype>

#include "apps/cli/console.h"
#include "apps/cli/input.h"
#include "apps/cli/mpi_ranks.h"
#include "apps/cli/shared_options.h"

namespace marble3d::cli {

Options paraViewOptions() {
  return {{"--paraview", "", "Also writes a script that opens it in ParaView, in true colours"},
          {"--fields", "", "Adds the arrays ink, displacement and stretch, for ParaView"}};
}

VolumeOptions readVolumeOptions(const Arguments& arguments) {
  VolumeOptions options{.size = arguments.size<Size>(),
                        .fields = arguments.has("--fields"),
                        .velocity = arguments.count("--velocity"),
                        .inkIndex = arguments.has("--ink-index"),
                        .engine = arguments.choice<GameEngine>("--engine"),
                        .compression = arguments.choice<Compression>("--compress"),
                        .mipmaps = arguments.has("--mipmaps"),
                        .stack = arguments.has("--stack"),
                        .paraview = arguments.has("--paraview"),
                        .resume = arguments.has("--resume"),
                        .part = arguments.extent("--extent")};
  if (arguments.has("--coverage")) options.coverage = arguments.text("--coverage");
  return options;
}

namespace {

void runVolume(const Arguments& arguments) {
  VolumeOptions options = readVolumeOptions(arguments);
  const std::filesystem::path file = arguments.text("--output");
  if (hasExtension(file, ".pvti") && !arguments.has("--no-mpi")) options.ranks = joinMpi();
  const Monitor monitor = options.ranks.rank == 0 ? consoleMonitor(arguments) : Monitor();
  writeVolume(openTexture(arguments, monitor), file, options, monitor);
}

}  // namespace

Command volumeCommand() {
  return {
      "volume",
      "Writes a volume for ParaView, or a 3D texture for a game",
      {"volume carrara -o carrara.vti --paraview", "volume mine.yaml -o mine.raw --size 64x48x32",
       "volume malachite -o malachite.png --size 128 --engine godot",
       "volume carrara.vti -o carrara.ktx2 --mipmaps --compress zstd"},
      withSceneOptions(joined(
          {{required("--output", "FILE", "A .vti, .pvti, .raw, .png (an atlas), .dds or .ktx2"),
            {"--size", "N|XxYxZ", "Voxels on the longest side, or on each ",
             fmt::format("{}, or a volume's own", VolumeOptions::kDefaultSide)}},
           paraViewOptions(),
           {
               {"--velocity", "N", "Adds the velocity field of the scene's Nth tool"},
               {"--engine", "E",
                "Lays it out for unity, unreal, godot or three, and says how to import it"},
               {"--mipmaps", "", "Adds 3D mipmaps to a .dds or .ktx2"},
               {.name = "--compress",
                .value = "C",
                .help = "zlib for .vti, bc1 for .dds, zstd for .ktx2, or none",
                .fallback = "zlib for .vti; else none",
                .member = "compression"},
               {"--stack", "", "Writes a numbered .png for each slice, in place of an atlas"},
               {"--ink-index", "", "One channel in place of colour: the index of each voxel's ink"},
               {"--coverage", "INK",
                "One channel in place of colour: how much of each voxel is this ink"},
               {.name = "--extent",
                .value = "X0,X1,Y0,Y1,Z0,Z1",
                .help = "Writes only these voxels to a .vti, counted from 0",
                .member = "part"},
               {"--resume", "", "Keeps the finished pieces of an interrupted .pvti"},
               {"--no-mpi", "", "Writes a .pvti alone, even under mpirun or srun"},
           }})),
      runVolume};
}

}  // namespace marble3d::cli
