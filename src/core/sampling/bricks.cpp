#include "core/sampling/bricks.h"

#include "core/base/parallel.h"
#include "core/sampling/antialiasing.h"
#include "core/sampling/voxel_refiner.h"

namespace marble3d {
namespace {

using simd::kBlockSize;

std::array<Size, kBatchSize> makeBrickOrder(bool flat) {
  std::array<Size, kBatchSize> order;
  for (int n = 0; n < kBatchSize; ++n) {
    Size& cell = order[n] = flat ? Size::Zero() : Size(simd::voxelOfBrick(n).data());
    for (int bit = 0; flat && n >> bit != 0; ++bit) cell[bit % 2] |= (n >> bit & 1) << (bit / 2);
  }
  return order;
}

/// What is the same for every brick of a region.
class BrickSampler {
 public:
  BrickSampler(const Grid& grid, const VoxelBox& region, int samples, bool flatBricks)
      : grid_(grid),
        region_(region),
        brick_(brickSize(flatBricks)),
        order_(brickOrder(flatBricks)) {
    for (int n = 0; n < kBatchSize; ++n) {
      const Vector offset = grid.steps * order_[n].cast<double>();
      for (int axis = 0; axis < 3; ++axis) offsets_[axis][n] = offset[axis];
      pointOfCell_[indexIn({Size::Zero(), brick_}, order_[n])] = static_cast<std::uint16_t>(n);
    }
    for (const Vector& place : evenSamples(samples, grid.isFlat()))
      shifts_.emplace_back(grid.steps * place);
  }

  template <class T>
  void sample(const Pipeline<T>& pipeline, Batch<T>& batch, VoxelRefiner<T>* refiner,
              const Size& corner, EncodedCells colors) const {
    const Vector base = grid_.centerOf(corner);
    const std::uint64_t wanted = blocksInRegion(corner);
    decltype(batch.color) sum;
    for (const Vector& shift : shifts_) {
      pipeline.place(batch, base + shift, offsets_);
      batch.live = wanted;
      pipeline.backward(batch, Paint::all);
      if (shifts_.size() > 1) addShare(batch.color, &shift == &shifts_.front(), sum);
    }
    if (shifts_.size() > 1) batch.color = sum;
    const bool isWhole =
        isInBox(region_, corner) && isInBox(region_, corner + brick_ - Size::Ones());
    const auto isKept = [&](int n) { return isWhole || isInBox(region_, corner + order_[n]); };
    if (refiner != nullptr) refiner->refine(pipeline, base, offsets_, isKept);
    const VoxelBox brick{corner, brick_};
    const VoxelBox kept = overlapOf(brick, region_);
    colors.setFrom(pipeline, batch, [&](const auto& copy) {
      forEachRow(kept, [&](const Size& row) {
        copy(indexIn(region_, row), std::span(&pointOfCell_[indexIn(brick, row)], kept.count.x()));
      });
    });
  }

 private:
  [[nodiscard]] std::uint64_t blocksInRegion(const Size& corner) const {
    std::uint64_t bits = 0;
    for (int first = 0; first < kBatchSize; first += kBlockSize) {
      const bool inside = ((corner + order_[first]).array() < endOf(region_).array()).all();
      if (inside) bits |= Batch<float>::bitsOf(first, kBlockSize);
    }
    return bits;
  }

  template <class T>
  void addShare(const std::array<std::array<T, kBatchSize>, 4>& colors, bool isFirst,
                std::array<std::array<T, kBatchSize>, 4>& sum) const {
    if (isFirst) sum = {};
    const T share = 1 / static_cast<T>(shifts_.size());
    for (int channel = 0; channel < 4; ++channel) {
      for (int n = 0; n < kBatchSize; ++n) sum[channel][n] += share * colors[channel][n];
    }
  }

  Grid grid_;
  VoxelBox region_;
  Size brick_;
  std::span<const Size, kBatchSize> order_;
  simd::Offsets offsets_{};
  std::array<std::uint16_t, kBatchSize> pointOfCell_{};  ///< For a brick's cells, row by row.
  std::vector<Vector> shifts_;                           ///< From a cell's centre to its samples.
};

}  // namespace

std::span<const Size, kBatchSize> brickOrder(bool flat) {
  static const std::array<Size, kBatchSize> square = makeBrickOrder(true);
  static const std::array<Size, kBatchSize> cube = makeBrickOrder(false);
  return flat ? square : cube;
}

Size brickSize(bool flat) { return flat ? Size(32, 16, 1) : Size(8, 8, 8); }

std::vector<Vector> evenSamples(int samples, bool flat) {
  const VoxelBox inCell{Size::Zero(), {samples, samples, flat ? 1 : samples}};
  std::vector<Vector> offsets;
  for (std::size_t n = 0; n < cellCount(inCell); ++n) {
    offsets.emplace_back((cellAt(inCell, n).cast<double>().array() + 0.5) /
                             inCell.count.cast<double>().array() -
                         0.5);
  }
  return offsets;
}

void sampleBricks(const CompiledScene& compiled, const Grid& grid, const VoxelBox& region,
                  int samples, bool blurred, EncodedCells colors) {
  // A blurred cell must have the same neighbours in every region: its quad, or a voxel's block.
  const int alignment = !blurred ? 1 : grid.isFlat() ? 2 : simd::kBlockSide;
  const Size lead = region.first.unaryExpr([&](int index) { return index & (alignment - 1); });
  const VoxelBox aligned{region.first - lead, region.count + lead};
  const bool flatBricks = grid.isFlat() || (!blurred && region.count.z() < simd::kBlockSide);
  const Size brick = brickSize(flatBricks);
  const VoxelBox bricks = blocksOf(aligned, brick);
  const BrickSampler sampler(grid, region, samples, flatBricks);
  parallelRuns(cellCount(bricks), [&](std::size_t first, std::size_t end) {
    compiled.withBatch([&]<class T>(const Pipeline<T>& pipeline, Batch<T>& batch) {
      batch.quadSide = blurred ? grid.cellSide() : 0;
      std::optional<VoxelRefiner<T>> refiner;
      if (blurred && !grid.isFlat()) refiner.emplace(grid, batch, compiled.data().hasMirror());
      for (std::size_t n = first; n != end; ++n) {
        compiled.stopIfCancelled();
        sampler.sample(pipeline, batch, refiner ? &*refiner : nullptr,
                       blockOf(aligned, cellAt(bricks, n), brick).first, colors);
      }
    });
  });
}

void sampleGrid(const CompiledScene& compiled, const Grid& grid, const VoxelBox& region,
                EncodedCells colors) {
  const Units& units = compiled.data().units;
  const Grid inSteps{units.toSteps(grid.origin), grid.steps / units.halfSide};
  const int samples = compiled.quality().samples;
  if (samples == 0 && grid.isFlat()) return sampleSmoothPixels(compiled, inSteps, region, colors);
  sampleBricks(compiled, inSteps, region, std::max(samples, 1), samples == 0, colors);
}

void forEachSlab(const VoxelBox& region, const Job& job,
                 const std::function<void(const VoxelBox&)>& work) {
  const Size slab(region.count.x(), region.count.y(), 64);
  const int count = blocksOf(region, slab).count.z();
  for (int z = 0; z < count; ++z) {
    work(blockOf(region, {0, 0, z}, slab));
    job.progress((z + 1.0) / count);
  }
}

void forEachBrick(const PictureSize& size, const Job& job,
                  const std::function<void(const VoxelBox&)>& work) {
  constexpr int kBricksPerThread = 128;
  const VoxelBox all{Size::Zero(), {size.x(), size.y(), 1}};
  const VoxelBox bricks = blocksOf(all, brickSize(true));
  const int count = bricks.count.prod();
  const int perReport = kBricksPerThread * threadCount();
  for (int first = 0; first < count; first += perReport) {
    const int end = std::min(first + perReport, count);
    parallelFor(first, end, [&](int n) { work(blockOf(all, cellAt(bricks, n), brickSize(true))); });
    job.progress(static_cast<double>(end) / count);
  }
}

}  // namespace marble3d
