#include "core/texture/volume.h"

#include <bit>

#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/base/parallel.h"
#include "core/sampling/bleeding.h"
#include "core/sampling/bricks.h"

namespace marble3d {
namespace {

/// A narrower array may be made from colours.
std::size_t workingBytesPerVoxel(const VoxelArray& array) {
  const std::size_t own = array.bytesPerVoxel();
  const std::size_t color = array.isFloat() ? sizeof(FloatColor) : sizeof(Color);
  return own < color ? own + color : own;
}

/// For all the chunks that are in memory at once.
constexpr std::size_t kChunkBytes = 272 * limits::kMebibyte;
constexpr std::size_t kWriteBytes = 16 * limits::kMebibyte;

/// A layer of bricks, unless that is large. Then one plane lets writing start soonest, but smooth
/// voxels need a layer of blocks, or as much of one as fits.
Size chunkSize(const VoxelArray& array, const Size& size) {
  const std::size_t rows = kChunkBytes / (workingBytesPerVoxel(array) * size.x());
  const std::size_t planes = rows / size.y();
  if (planes == 0) return {size.x(), static_cast<int>(rows / 4), 1};
  if (array.readsMargin) {
    const auto deepest = static_cast<int>(std::min<std::size_t>(std::bit_floor(planes), 64));
    return {size.x(), size.y(), deepest};
  }
  const int brick = brickSize(false).z();
  if (planes >= 4U * brick) return {size.x(), size.y(), brick};
  if (!array.isSmooth) return {size.x(), size.y(), 1};
  return {size.x(), size.y(), std::min(static_cast<int>(std::bit_floor(planes)), simd::kBlockSide)};
}

}  // namespace

VoxelArray colorArray(const CompiledScene& compiled, const Size& size) {
  return {kColorArray,
          VoxelArray::Type::uint8,
          sizeof(Color),
          [compiled, size](const VoxelBox& region, std::span<std::uint8_t> bytes) {
            sampleVoxels(compiled, size, region, viewAs<Color>(bytes));
          },
          0,
          compiled.quality().samples == 0,
          hasClearInk(compiled)};
}

VoxelArray colorArray(const Voxels& voxels) {
  return {kColorArray, VoxelArray::Type::uint8, sizeof(Color),
          [voxels](const VoxelBox& region, std::span<std::uint8_t> bytes) {
            voxels.copy(region, viewAs<Color>(bytes));
          }};
}

VoxelArray floatColorArray(const CompiledScene& compiled, const Size& size) {
  VoxelArray array = colorArray(compiled, size);
  array.type = VoxelArray::Type::float32;
  array.read = [exact = compiled.withFloatInks(), size](const VoxelBox& region,
                                                        std::span<std::uint8_t> bytes) {
    sampleVoxels(exact, size, region, viewAs<FloatColor>(bytes));
  };
  return array;
}

VoxelArray floatColorArray(const VoxelArray& colors) {
  VoxelArray array = colors;
  array.type = VoxelArray::Type::float32;
  array.read = [colors](const VoxelBox& region, std::span<std::uint8_t> bytes) {
    const Buffer<std::uint8_t> levels(cellCount(region) * sizeof(Color));
    colors.read(region, levels);
    std::ranges::transform(viewAs<Color>(levels), viewAs<FloatColor>(bytes).begin(),
                           [](Color color) { return toFloatColor(color); });
  };
  return array;
}

VoxelArray withoutAlpha(const VoxelArray& colors) {
  VoxelArray array = colors;
  array.components = 3;
  array.read = [colors, kept = array.bytesPerVoxel()](const VoxelBox& region,
                                                      std::span<std::uint8_t> bytes) {
    const std::size_t whole = colors.bytesPerVoxel();
    const Buffer<std::uint8_t> all(cellCount(region) * whole);
    colors.read(region, all);
    for (std::size_t n = 0; n < cellCount(region); ++n)
      std::copy_n(&all[n * whole], kept, &bytes[n * kept]);
  };
  return array;
}

void readWhole(const VoxelArray& array, const VoxelBox& region, const Job& job,
               std::span<std::uint8_t> bytes) {
  const std::size_t width = array.bytesPerVoxel();
  forEachSlab(region, job, [&](const VoxelBox& slab) {
    array.read(slab, bytes.subspan(indexIn(region, slab.first) * width, cellCount(slab) * width));
  });
}

void streamArray(const VoxelArray& array, const VoxelBox& region, const Job& job,
                 const std::function<void(Bytes)>& write) {
  const Size chunk = chunkSize(array, region.count);
  // Chunks start where blocks do, so that none is sampled twice.
  const Size lead(0, 0, region.first.z() % chunk.z());
  const VoxelBox aligned{region.first - lead, region.count + lead};
  const VoxelBox chunks = blocksOf(aligned, chunk);
  const std::size_t voxels = cellCount({Size::Zero(), chunk.cwiseMin(region.count)});
  std::vector<Buffer<std::uint8_t>> buffers;
  for (int n = 2 * voxels * workingBytesPerVoxel(array) <= kChunkBytes ? 2 : 1; n > 0; --n)
    buffers.push_back(largeBuffer<std::uint8_t>(voxels * array.bytesPerVoxel()));

  // Each chunk is sampled by whichever threads are free, so one can be writing the last.
  const auto partOf = [&](std::size_t n) {
    return overlapOf(region, blockOf(aligned, cellAt(chunks, n), chunk));
  };
  const auto roomOf = [&](std::size_t n) {
    return std::span(buffers[n % buffers.size()].data(),
                     cellCount(partOf(n)) * array.bytesPerVoxel());
  };
  const auto deliver = [&](std::size_t n) {
    // Writers make copies of what they are given, so that is kept small: some whole rows.
    const Bytes bytes = roomOf(n);
    const std::size_t row = chunk.x() * array.bytesPerVoxel();
    const std::size_t most = kWriteBytes / row * row;
    for (std::size_t at = 0; at < bytes.size(); at += most)
      write(bytes.subspan(at, std::min(most, bytes.size() - at)));
    job.progress(static_cast<double>(n + 1) / static_cast<double>(cellCount(chunks)));
  };
  overlapped(
      cellCount(chunks), buffers.size(), [&](std::size_t n) { array.read(partOf(n), roomOf(n)); },
      deliver);
}

}  // namespace marble3d
