#include "io/volumes/game_engines.h"

#include <algorithm>
#include <bit>

#include "core/base/fail.h"
#include "core/base/text.h"
#include "core/texture/fields.h"
#include "io/volumes/atlas.h"
#include "io/volumes/block_compression.h"

namespace marble3d {
namespace {

bool holdsColors(const Export& work) { return work.volume.arrays.front().isColor(); }
bool holdsIndices(const Export& work) { return work.volume.arrays.front().name == kInkArray; }

/// One word if all the axes wrap alike, or else one for each.
std::string wrapModes(const Export& work, std::string_view repeat, std::string_view clamp) {
  const auto [x, y, z] = work.volume.tiledAxes;
  const auto modeOf = [&](bool tiles) { return tiles ? repeat : clamp; };
  if (x == y && y == z) return std::string(modeOf(x));
  return fmt::format("U {}, V {}, W {}", modeOf(x), modeOf(y), modeOf(z));
}

/// A shader's vector of the block's sides, along the engine's axes.
std::string blockSize(const Export& work, std::string_view type) {
  const Vector sides = work.volume.bounds.max - work.volume.bounds.min;
  return fmt::format("{}({:.6g}, {:.6g}, {:.6g})", type, sides.x(), sides.y(), sides.z());
}

std::string unitySteps(const Export& work) {
  const AtlasGrid grid = atlasGridFor(work);
  const Size& size = work.volume.size;
  const auto side = static_cast<unsigned>(std::max(grid.columns * size.x(), grid.rows * size.y()));
  return fmt::format(
      "in Unity's import settings, choose:\n  Texture Type: Default\n  Texture Shape: 3D\n"
      "  Columns: {}\n  Rows: {}\n  sRGB (Color Texture): {}\n  Non-Power of 2: None\n"
      "  Generate Mipmaps: {}\n  Wrap Mode: {}\n  Filter Mode: {}\n  Max Size: {}\n  {}\n"
      "in a shader, sample it at positionOS / {} + 0.5",
      grid.columns, grid.rows, holdsColors(work) ? "on" : "off", holdsIndices(work) ? "off" : "on",
      wrapModes(work, "Repeat", "Clamp"), holdsIndices(work) ? "Point" : "Trilinear",
      std::max(std::bit_ceil(side), 32U), holdsColors(work) ? "Compression: None" : "Format: R 8",
      blockSize(work, "float3"));
}

std::string unrealSteps(const Export& work) {
  std::string steps = "in Unreal, drag the file into the Content Browser, and then:\n";
  if (extensionOf(work.file) == ".png") {
    const AtlasGrid grid = atlasGridFor(work);
    steps += fmt::format(
        "  Right-click the texture > Create Volume Texture ({} columns, {} rows)\n"
        "  Tile Size X: {}\n  Tile Size Y: {}\n",
        grid.columns, grid.rows, work.volume.size.x(), work.volume.size.y());
  }
  const char* mipmaps = holdsIndices(work)     ? "NoMipmaps"
                        : work.options.mipmaps ? "LeaveExistingMips"
                                               : "FromTextureGroup";
  steps += fmt::format(
      "  sRGB: {}\n  Compression Settings: {}\n  Mip Gen Settings: {}\n  Address Mode: {}\n"
      "  Filter: {}\n",
      holdsColors(work) ? "on" : "off", holdsColors(work) ? "BC7" : "Grayscale", mipmaps,
      work.volume.tiledAxes == Axes{} ? "Clamp" : "Wrap",
      holdsIndices(work) ? "Nearest" : "Tri-linear");
  return steps +
         fmt::format("in a Custom node, sample it at P / {} + 0.5, with that size in centimetres",
                     blockSize(work, "float3"));
}

/// Godot stores each slice of a lossless texture with or without alpha as that slice needs, and
/// then refuses the mixture. "VRAM Uncompressed" gives them all one format.
bool mayMixAlpha(const Export& work) {
  const std::vector<Ink>& inks = work.volume.inks;
  return inks.empty() || !areOpaque(inks);
}

/// Godot counts the levels from the width and the height alone, and draws white if the depth needs
/// more.
bool godotCanMakeMipmaps(const Export& work) {
  const Eigen::Vector3<unsigned> size = work.volume.size.cast<unsigned>();
  return !holdsIndices(work) &&
         std::bit_width(size.z()) <= std::bit_width(std::max(size.x(), size.y()));
}

std::string godotImportFile(const Export& work) {
  const AtlasGrid grid = atlasGridFor(work);
  return fmt::format(
      "[remap]\n\nimporter=\"3d_texture\"\ntype=\"CompressedTexture3D\"\n\n[params]\n\n"
      "compress/mode={}\nmipmaps/generate={}\nslices/horizontal={}\nslices/vertical={}\n",
      mayMixAlpha(work) ? 3 : 0, godotCanMakeMipmaps(work), grid.columns, grid.rows);
}

std::string godotSteps(const Export& work) {
  const AtlasGrid grid = atlasGridFor(work);
  const bool mipmaps = godotCanMakeMipmaps(work);
  return fmt::format(
      "copy the picture and its .import file into the Godot project. That file sets:\n"
      "  Import As: Texture3D\n  Compress > Mode: {}\n  Mipmaps > Generate: {}\n"
      "  Slices > Horizontal: {}\n  Slices > Vertical: {}\n"
      "in a shader: uniform sampler3D marble : {}{}, {};\nsample it at VERTEX / {} + 0.5",
      mayMixAlpha(work) ? "VRAM Uncompressed" : "Lossless", mipmaps ? "on" : "off", grid.columns,
      grid.rows, holdsColors(work) ? "source_color, " : "",
      holdsIndices(work) ? "filter_nearest"
      : mipmaps          ? "filter_linear_mipmap"
                         : "filter_linear",
      work.volume.tiledAxes == Axes{} ? "repeat_disable" : "repeat_enable",
      blockSize(work, "vec3"));
}

std::string threeSteps(const Export& work) {
  const Size& size = work.volume.size;
  std::string steps = "in three.js:\n";
  if (extensionOf(work.file) == ".raw") {
    steps += fmt::format(
        "  const texture = new THREE.Data3DTexture(bytes, {}, {}, {});\n  texture.{};\n", size.x(),
        size.y(), size.z(),
        holdsColors(work) ? "colorSpace = THREE.SRGBColorSpace" : "format = THREE.RedFormat");
  } else {
    steps += "  const texture = await new KTX2Loader().detectSupport(renderer).loadAsync(url);\n";
  }
  steps += fmt::format("  texture.minFilter = texture.magFilter = THREE.{}Filter;\n",
                       holdsIndices(work) ? "Nearest" : "Linear");
  if (holdsIndices(work)) steps += "  texture.generateMipmaps = false;\n";
  for (std::size_t axis = 0; axis < 3; ++axis) {
    steps += fmt::format("  texture.wrap{} = THREE.{}Wrapping;\n", "STR"[axis],
                         work.volume.tiledAxes.at(axis) ? "Repeat" : "ClampToEdge");
  }
  return steps +
         fmt::format(
             "  texture.needsUpdate = true;\nin a shader, sample it at position / {} + 0.5{}",
             blockSize(work, "vec3"),
             work.options.mipmaps ? "\nthree.js uploads only level 0 of the mipmaps" : "");
}

/// The array that holds, at each cell, what the scene has at the engine's idea of that cell.
VoxelArray reoriented(const Volume& volume, const EngineProfile& engine) {
  const auto inScene = [&engine, size = volume.size](Size cell) {
    if (engine.swapsYAndZ) std::swap(cell.y(), cell.z());
    if (engine.mirrorsX) cell.x() = size.x() - 1 - cell.x();
    if (engine.flipsRows) cell.y() = size.y() - 1 - cell.y();
    return cell;
  };
  VoxelArray array = volume.arrays.front();
  array.read = [inScene, plain = array](const VoxelBox& region, std::span<std::uint8_t> bytes) {
    const Size a = inScene(region.first);
    const Size b = inScene(endOf(region) - Size::Ones());
    const VoxelBox source{a.cwiseMin(b), (b - a).cwiseAbs() + Size::Ones()};
    const Buffer<std::uint8_t> read(bytes.size());
    plain.read(source, read);
    const std::size_t width = plain.bytesPerVoxel();
    for (std::size_t row = 0; row < cellCount(region); row += region.count.x()) {
      for (Size cell = cellAt(region, row); cell.x() < endOf(region).x(); ++cell.x()) {
        std::copy_n(&read[indexIn(source, inScene(cell)) * width], width,
                    &bytes[indexIn(region, cell) * width]);
      }
    }
  };
  return array;
}

}  // namespace

const EngineProfile& profileOf(GameEngine engine) {
  static const std::vector<EngineProfile> all{
      // Unity is left-handed, and mirrors imported meshes in x. Its pictures start at the bottom.
      {.engine = GameEngine::unity,
       .extensions = {".png"},
       .largest = {2048, 2048, 2048},
       .mirrorsX = true,
       .flipsRows = true,
       .importSteps = unitySteps},
      // Unreal is left-handed with z up, and silently drops an atlas's slices past its limit.
      {.engine = GameEngine::unreal,
       .extensions = {".png", ".dds"},
       .largest = {2048, 2048, 2048},
       .mostSlicesInAtlas = 512,
       .guessesSquareGrid = true,
       .swapsYAndZ = true,
       .importSteps = unrealSteps},
      {.engine = GameEngine::godot,
       .extensions = {".png"},
       .largest = {2048, 2048, 2048},
       .mostCellsPerSide = 256,
       .importSteps = godotSteps,
       .importFile = godotImportFile},
      {.engine = GameEngine::three,
       .extensions = {".ktx2", ".raw"},
       .largest = {2048, 2048, 2048},
       .importSteps = threeSteps},
  };
  if (engine == GameEngine::blender)
    refuse("Blender has no 3D textures; write a shader for it, or bake a mesh");
  const auto found = std::ranges::find(all, engine, &EngineProfile::engine);
  if (found == all.end()) refuse("`engine` is not a known game engine");
  return *found;
}

void fitToEngine(Export& work) {
  const EngineProfile& engine = *work.engine;
  if (blockCompressionOf(work.options)) {
    refuse("{} imports only uncompressed volumes; leave out `compression`", titleOf(engine.engine));
  }
  Volume& volume = work.volume;
  Size largest = engine.largestOf(extensionOf(work.file) == ".png");
  if (engine.swapsYAndZ) std::swap(largest.y(), largest.z());
  const double excess = volume.size.cast<double>().cwiseQuotient(largest.cast<double>()).maxCoeff();
  if (excess > 1) {
    refuse("{} takes at most {} voxels, not {}; use `size` {}", titleOf(engine.engine),
           describeSize(largest), describeSize(volume.size),
           describeSize((volume.size.cast<double>() / excess).array().round().max(1).cast<int>()));
  }
  if (!engine.swapsYAndZ && !engine.mirrorsX && !engine.flipsRows) return;
  volume.arrays = {reoriented(volume, engine)};
  if (!engine.swapsYAndZ) return;
  std::swap(volume.size.y(), volume.size.z());
  std::swap(volume.tiledAxes[1], volume.tiledAxes[2]);
  std::swap(volume.bounds.min.y(), volume.bounds.min.z());
  std::swap(volume.bounds.max.y(), volume.bounds.max.z());
}

}  // namespace marble3d
