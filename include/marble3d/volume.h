#pragma once

#include <marble3d/solid_texture.h>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <variant>

namespace marble3d {

/// The program that an output is prepared for. Blender can use a shader, but not a volume.
enum class GameEngine : std::uint8_t { unity, unreal, godot, three, blender };

/// BC1 and BC7 are block compression for colours, and BC4 is for one channel.
enum class Compression : std::uint8_t { none, zlib, bc1, zstd, bc4, bc7 };

/// The processes that share the pieces of a .pvti. The library itself does not call MPI.
struct MpiRanks {
  int rank = 0;
  int count = 1;
  std::function<void()> barrier{};
  /// An optional callback that throws on every rank unless all ranks passed the same number.
  std::function<void(std::uint64_t)> requireSame{};
};

/// An option that does not apply to the file format, or conflicts with another option, is an error.
struct VolumeOptions {
  static constexpr int kDefaultSide = 256;

  /// The size in voxels: the longest side, or all three sides. The default is a stored volume's own
  /// size, or otherwise kDefaultSide.
  std::optional<std::variant<int, Size>> size{};

  bool fields = false;  ///< Adds the arrays "ink", "displacement" and "stretch".
  /// Adds the velocity field of the Nth tool, counted from 1. The straight strokes, lines and
  /// circles come first, and then the combs, rakes, stirs and vortices.
  std::optional<int> velocity{};
  /// Writes each voxel's ink index as a single channel, in place of colour.
  bool inkIndex = false;
  /// Writes how much of each voxel is the named ink as a single channel: in place of colour, or
  /// with `fields`, beside it.
  std::optional<std::string> coverage{};

  // The members from `engine` to `ranks` apply only to files.
  /// Lays out the volume for this engine, and sends import instructions to the monitor as a note.
  std::optional<GameEngine> engine{};
  /// The default is zlib for .vti and .pvti, Blosc for .vdb, and none for other formats.
  std::optional<Compression> compression{};
  bool mipmaps = false;
  bool stack = false;  ///< Writes a numbered .png for each slice, in place of an atlas.
  /// Also writes a script that opens the volume in ParaView, in true colours.
  bool paraview = false;
  bool resume = false;  ///< Keeps the finished pieces of an interrupted .pvti.
  MpiRanks ranks{};

  /// Makes only this box of voxels, which keep their positions in the whole volume. Applies to
  /// makeImage() and to .vti files.
  std::optional<VoxelBox> part{};

  /// Bits for each channel: 8 for sRGB, or 32 for floats in linear light. The default is 8. A .vdb
  /// takes 16 or 32, and its default is 32.
  std::optional<int> bits{};
  bool rgb = false;  ///< Leaves out alpha.
  /// Adds roughness and metalness: as arrays or grids, or else as files beside the output.
  bool maps = false;
  /// The grid of an atlas. Either number must divide the depth. The default is the squarest grid.
  std::optional<int> rows{};
  std::optional<int> columns{};
};

/// Writes a volume. The file's extension selects the format: .vti, .pvti, .raw, .png, .dds,
/// .ktx2 or .vdb.
void writeVolume(const SolidTexture& texture, const std::filesystem::path& file,
                 const VolumeOptions& options = {}, const Monitor& monitor = {});

/// Writes a .py plugin that lets ParaView open scene files. The plugin runs the marble3d program at
/// `command`, or the marble3d on the PATH if `command` does not exist.
void writeParaViewPlugin(const std::filesystem::path& file, const std::filesystem::path& command);

}  // namespace marble3d
