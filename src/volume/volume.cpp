#include "volume/volume.h"

#include <tbb/parallel_pipeline.h>

#include "base/limits.h"
#include "base/parallel.h"
#include "sampling/bricks.h"
#include "system/memory.h"

namespace marble3d {
namespace {

/// Two are in flight, and smoothing edges takes up to twice as much again for each.
constexpr std::size_t kChunkBytes = 64 * limits::kMebibyte;

/// Whole planes if one fits, or else rows of one plane.
Size chunkSize(const VoxelArray& array, const Size& size) {
  // A narrower array may be made from colours.
  const std::size_t rows =
      kChunkBytes / (std::max(array.bytesPerVoxel(), sizeof(Color)) * size.x());
  const auto planes = static_cast<int>(std::min<std::size_t>(rows / size.y(), array.planesPerRead));
  if (planes < 2) {
    // A lone plane needs one on either side to smooth its edges, so take less of it.
    return {size.x(), static_cast<int>(std::min<std::size_t>(rows / 2, size.y())), 1};
  }
  return {size.x(), size.y(), planes < 4 ? planes : planes / 4 * 4};
}

}  // namespace

VoxelArray colorArray(const CompiledScene& compiled, const Size& size) {
  const Grid grid = Grid::filling(compiled.scene().bounds(), size);
  const Quality& quality = compiled.quality();
  return {kColorArray, VoxelArray::Type::uint8, sizeof(Color),
          [compiled, grid](const Region& region, std::span<std::uint8_t> bytes) {
            sampleGrid(compiled, grid, region, viewAs<Color>(bytes));
          },
          quality.samples == 0 && !quality.precise ? 64 : 8};
}

VoxelArray colorArray(const Voxels& voxels) {
  return {kColorArray, VoxelArray::Type::uint8, sizeof(Color),
          [voxels](const Region& region, std::span<std::uint8_t> bytes) {
            voxels.copy(region, viewAs<Color>(bytes));
          }};
}

void readWhole(const VoxelArray& array, const Size& size, const Job& job,
               std::span<std::uint8_t> bytes) {
  const Region all{Size::Zero(), size};
  const std::size_t width = array.bytesPerVoxel();
  forEachSlab(all, job, [&](const Region& slab) {
    array.read(slab, bytes.subspan(all.indexOf(slab.first) * width, slab.count() * width));
  });
}

void streamArray(const VoxelArray& array, const Region& region, const Job& job,
                 const std::function<void(Bytes)>& write) {
  const Size chunk = chunkSize(array, region.size).cwiseMin(region.size);
  const Region chunks = region.blocksOf(chunk);
  const std::size_t chunkBytes = Region{Size::Zero(), chunk}.count() * array.bytesPerVoxel();
  const std::array buffers{largeBuffer<std::uint8_t>(chunkBytes),
                           largeBuffer<std::uint8_t>(chunkBytes)};

  // Each chunk is sampled by whichever threads are free, so one can be writing the last.
  std::size_t next = 0;
  const auto sample = [&](tbb::flow_control& flow) -> Bytes {
    if (next == chunks.count()) {
      flow.stop();
      return {};
    }
    const Region part = region.block(chunks.cellAt(next), chunk);
    const std::span bytes(buffers[next++ % 2].data(), part.count() * array.bytesPerVoxel());
    array.read(part, bytes);
    return bytes;
  };
  std::size_t written = 0;
  const auto deliver = [&](Bytes bytes) {
    write(bytes);
    job.progress(static_cast<double>(++written) / static_cast<double>(chunks.count()));
  };
  constexpr auto kInOrder = tbb::filter_mode::serial_in_order;
  runWhole([&](tbb::task_group_context& context) {
    tbb::parallel_pipeline(buffers.size(),
                           tbb::make_filter<void, Bytes>(kInOrder, sample) &
                               tbb::make_filter<Bytes, void>(kInOrder, deliver),
                           context);
  });
}

}  // namespace marble3d
