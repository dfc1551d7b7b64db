#include <marble3d/volume.h>

#include <algorithm>
#include <cctype>

#include "apps/cli/console.h"
#include "apps/cli/input.h"
#include "apps/cli/mpi_ranks.h"
#include "apps/cli/shared_options.h"

namespace marble3d::cli {

Options paraViewOptions() {
  return {{"--paraview", "",
           "Also writes a script that opens the volume in ParaView, in its true colours"},
          {"--fields", "", "Adds the data arrays ink, displacement and stretch, for ParaView"}};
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
                        .part = arguments.extent("--extent"),
                        .bits = arguments.count("--bits"),
                        .rgb = arguments.has("--rgb"),
                        .maps = arguments.has("--maps"),
                        .rows = arguments.count("--rows"),
                        .columns = arguments.count("--columns")};
  if (arguments.has("--coverage")) options.coverage = arguments.text("--coverage");
  return options;
}

namespace {

void runVolume(const Arguments& arguments) {
  VolumeOptions options = readVolumeOptions(arguments);
  const std::filesystem::path file = arguments.path("--output");
  if (hasExtension(file, ".pvti") && !arguments.has("--no-mpi")) options.ranks = joinMpi();
  const Monitor monitor = options.ranks.rank == 0 ? consoleMonitor(arguments) : Monitor();
  writeVolume(openTexture(arguments, monitor), file, options, monitor);
}

}  // namespace

Command volumeCommand() {
  return {
      "volume",
      "Writes a volume for ParaView or Blender, or a 3D texture for a game",
      {"volume carrara -o carrara.vti --paraview", "volume mine.yaml -o mine.raw --size 64x48x32",
       "volume malachite -o malachite.png --size 128 --engine godot",
       "volume carrara.vti -o carrara.ktx2 --mipmaps --compress zstd"},
      withSceneOptions(joined(
          {{required("--output", "FILE",
                     "The volume to write: .vti, .pvti, .raw, .png (an atlas of slices), .dds, "
                     ".ktx2 or .vdb"),
            {"--size", "N|XxYxZ", "Volume size in voxels: the longest side, or all three sides",
             fmt::format("{}, or the input volume's size", VolumeOptions::kDefaultSide)}},
           paraViewOptions(),
           {
               {"--velocity", "N",
                "Adds the velocity field of the scene's Nth tool. Straight strokes, lines and "
                "circles are counted first, and then combs, rakes, stirs and vortices"},
               {"--bits", "N",
                "Bits for each channel: 8 for sRGB, or 32 for float colour in linear light. A .vdb "
                "takes 16 or 32",
                "8; for a .vdb, 32"},
               {"--rgb", "", "Leaves out alpha, for programs that mishandle it"},
               {"--maps", "",
                "Adds roughness and metalness: as arrays or grids, or as files beside a texture"},
               {"--engine", "E",
                "Lays out the volume for unity, unreal, godot or three, and prints import "
                "instructions"},
               {"--mipmaps", "", "Adds 3D mipmaps to a .dds or .ktx2"},
               {.name = "--compress",
                .value = "C",
                .help = "Compression: zlib for .vti and .vdb; zstd for .ktx2; bc7, bc1 or (for one "
                        "channel) bc4 for .dds and .ktx2; or none",
                .fallback = "zlib for .vti, Blosc for .vdb; otherwise none",
                .member = "compression"},
               {"--rows", "N", "The number of rows in an atlas", "those of the squarest grid"},
               {"--columns", "N", "The number of columns in an atlas"},
               {"--stack", "", "Writes a numbered .png for each slice, in place of an atlas"},
               {"--ink-index", "",
                "Writes each voxel's ink index as a single channel, in place of colour"},
               {"--coverage", "INK",
                "Writes how much of each voxel is this ink as a single channel, in place of "
                "colour. With --fields, adds it beside the colour"},
               {.name = "--extent",
                .value = "X0,X1,Y0,Y1,Z0,Z1",
                .help = "Writes only this range of voxels to a .vti: the first and last index on "
                        "each axis, counted from 0",
                .member = "part"},
               {"--resume", "", "Continues an interrupted .pvti, keeping its finished pieces"},
               {"--no-mpi", "",
                "Writes the whole .pvti from this process, even under mpirun or srun"},
           }})),
      runVolume};
}

}  // namespace marble3d::cli
