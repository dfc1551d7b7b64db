#pragma once

#include <marble3d/solid_texture.h>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <variant>

namespace marble3d {

/// Blender takes a shader, but no volume.
enum class GameEngine : std::uint8_t { unity, unreal, godot, three, blender };

enum class Compression : std::uint8_t { none, zlib, bc1, zstd };

/// The processes that share the pieces of a .pvti. The library itself does not call MPI.
struct MpiRanks {
  int rank = 0;
  int count = 1;
  std::function<void()> barrier{};
  /// Throws, on every rank, unless all were given the same number. It may be left out.
  std::function<void(std::uint64_t)> requireSame{};
};

/// An option that does not suit the file, or the other options, is refused.
struct VolumeOptions {
  static constexpr int kDefaultSide = 256;

  /// Voxels on the longest side, or on each. Left out, a stored volume's own, or else kDefaultSide.
  std::optional<std::variant<int, Size>> size{};

  bool fields = false;                    ///< Adds the arrays "ink", "displacement" and "stretch".
  std::optional<int> velocity{};          ///< Adds the velocity field of this tool, counted from 1.
  bool inkIndex = false;                  ///< One channel in place of colour: each voxel's ink.
  std::optional<std::string> coverage{};  ///< The same, for how much of each voxel is this ink.

  // The rest are for files.
  std::optional<GameEngine> engine{};        ///< Lays it out for that, and notes how to import it.
  std::optional<Compression> compression{};  ///< Left out, zlib for .vti and .pvti, or else none.
  bool mipmaps = false;
  bool stack = false;     ///< A numbered .png for each slice, in place of an atlas.
  bool paraview = false;  ///< Also a script that opens it in ParaView, in true colours.
  bool resume = false;    ///< Keeps the finished pieces of an interrupted .pvti.
  MpiRanks ranks{};

  /// Only these voxels, in their places within the whole. It is for an image or a .vti.
  std::optional<VoxelBox> part{};
};

/// The extension picks the format: .vti, .pvti, .raw, .png, .dds or .ktx2.
void writeVolume(const SolidTexture& texture, const std::filesystem::path& file,
                 const VolumeOptions& options = {}, const Monitor& monitor = {});

/// Writes a .py plugin with which ParaView opens scene files. It runs the marble3d command: this
/// one, or where that is missing, the one on the PATH.
void writeParaViewPlugin(const std::filesystem::path& file, const std::filesystem::path& command);

}  // namespace marble3d
