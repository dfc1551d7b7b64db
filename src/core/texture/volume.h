#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/base/buffer.h"
#include "core/base/job.h"
#include "core/sampling/compiled_scene.h"
#include "core/texture/recipe.h"
#include "core/texture/voxels.h"

namespace marble3d {

constexpr const char* kColorArray = "color";

/// One quantity at every voxel, made on demand.
struct VoxelArray {
  enum class Type : std::uint8_t { uint8, uint16, float32 };

  std::string name;
  Type type = Type::uint8;
  int components = 1;
  std::function<void(const VoxelBox&, std::span<std::uint8_t>)> read;
  int variant = 0;        ///< Tells arrays of one name apart: which ink, or which tool.
  bool isSmooth = false;  ///< If so, part of a block of voxels takes as long to read as all of it.
  bool readsMargin =
      false;  ///< Each read also samples around its region, so deep ones waste least.

  [[nodiscard]] std::size_t bytesPerVoxel() const {
    return static_cast<std::size_t>(components) << static_cast<unsigned>(type);
  }
  [[nodiscard]] bool isColor() const { return name == kColorArray; }
  [[nodiscard]] bool isFloat() const { return type == Type::float32; }
  [[nodiscard]] bool isVector() const { return components == 3 && !isColor(); }
};

/// What the file formats write. It holds no voxels itself.
struct Volume {
  Size size;
  Bounds bounds;
  Axes tiledAxes{};
  std::vector<Ink> inks{};
  std::optional<Recipe> recipe{};
  std::vector<VoxelArray> arrays{};  ///< A texture file holds one of them.
  /// That of the texture behind it. It may have to read a file.
  std::function<std::uint64_t()> fingerprint{};
  std::optional<VoxelBox>
      part{};  ///< All that is wanted. Only VTK's images can say where that lies.

  [[nodiscard]] VoxelBox all() const { return {Size::Zero(), size}; }
  [[nodiscard]] VoxelBox wanted() const { return part.value_or(all()); }
  [[nodiscard]] Grid grid() const { return Grid::filling(bounds, size); }
};

VoxelArray colorArray(const CompiledScene& compiled, const Size& size);
VoxelArray colorArray(const Voxels& voxels);
/// In linear light, with straight alpha.
VoxelArray floatColorArray(const CompiledScene& compiled, const Size& size);
/// The same from an array of 8-bit colours.
VoxelArray floatColorArray(const VoxelArray& colors);
VoxelArray withoutAlpha(const VoxelArray& colors);

/// Reads a region into memory of its size.
void readWhole(const VoxelArray& array, const VoxelBox& region, const Job& job,
               std::span<std::uint8_t> bytes);

/// Reads a region in the order of a file, in chunks of bounded size. The next chunk is sampled
/// while `write` has this one.
void streamArray(const VoxelArray& array, const VoxelBox& region, const Job& job,
                 const std::function<void(Bytes)>& write);

}  // namespace marble3d
