#include "sampling/antialiasing.h"

#include <tbb/parallel_for.h>

#include "base/buffer.h"

namespace marble3d {
namespace {

/// A cell is on an edge if a channel's second difference reaches this many codes. Smooth
/// gradients, however steep, are already right at the centre.
constexpr int kEdgeContrast = 7;

/// Where to sample a cell on an edge, in cells from its centre. Each four are a quad.
struct SamplePattern {
  std::vector<Vector> offsets;
  float centerWeight;
  double quadSide;
};

/// A regular tetrahedron, turned so that no two corners line up along an axis.
SamplePattern voxelPattern() {
  const Eigen::AngleAxisd turn(0.55, Vector(1, 1, 1).normalized());
  SamplePattern pattern{{}, 0.2F, 0.62};
  for (const Size& corner : brickOrder(false).first<4>()) {
    pattern.offsets.emplace_back(turn * Vector(corner.cast<double>().array() - 0.5) *
                                 pattern.quadSide);
  }
  return pattern;
}

SamplePattern pixelPattern() { return {finePixelSamples(), 0, kFinePixelQuadSide}; }

/// The centres of a region and of the cells around it.
struct Centers {
  Region region;
  Buffer<Color> colors;
  NeighborStrides strides;
};

class Refiner {
 public:
  Refiner(const GridSampling& sampling, const Region& region, std::span<Color> colors)
      : sampling_(&sampling),
        region_(region),
        colors_(colors),
        pattern_(sampling.grid.isFlat() ? pixelPattern() : voxelPattern()) {
    for (Vector& offset : pattern_.offsets) offset = sampling.grid.steps * offset;
  }

  /// Copies a block's centres to the result, and lists its edge cells with neighbours together.
  [[nodiscard]] std::vector<Size> edgesIn(const Region& block, const Centers& centers) const {
    const bool flat = sampling_->grid.isFlat();
    const Region bricks = block.blocksOf(brickSize(flat));
    const Region padded{block.first, bricks.size.cwiseProduct(brickSize(flat))};
    std::vector<std::uint32_t> marks(padded.count());
    for (Size row = block.first; row.z() < block.end().z(); ++row.z()) {
      for (row.y() = block.first.y(); row.y() < block.end().y(); ++row.y()) {
        std::copy_n(&centers.colors[centers.region.indexOf(row)], block.size.x(),
                    &colors_[region_.indexOf(row)]);
        markEdges({&centers.colors[centers.region.indexOf(row)], std::size_t(block.size.x())},
                  centers.strides, &marks[padded.indexOf(row)]);
      }
    }
    const auto order = brickOrder(flat);
    std::array<std::ptrdiff_t, kBatchSize> strides{};
    for (int n = 0; n < kBatchSize; ++n) strides[n] = padded.indexOf(padded.first + order[n]);
    std::vector<Size> edges;
    for (std::size_t brick = 0; brick < bricks.count(); ++brick) {
      const Size corner = block.block(bricks.cellAt(brick), brickSize(flat)).first;
      const std::uint32_t* mark = &marks[padded.indexOf(corner)];
      std::array<int, kBatchSize> found;
      int count = 0;
      for (int n = 0; n < kBatchSize; ++n) {
        found[count] = n;
        count += mark[strides[n]] != 0 ? 1 : 0;
      }
      for (int n = 0; n < count; ++n) edges.emplace_back(corner + order[found[n]]);
    }
    return edges;
  }

  template <class T>
  void refine(const Pipeline<T>& pipeline, Batch<T>& batch, std::span<const Size> cells) const {
    batch.inks = sampling_->inks;
    batch.quadSide = pattern_.quadSide * sampling_->cellSide();
    const std::size_t cellsPerBatch = kBatchSize / pattern_.offsets.size();
    for (std::size_t first = 0; first < cells.size(); first += cellsPerBatch) {
      const auto some = cells.subspan(first, std::min(cellsPerBatch, cells.size() - first));
      load(batch, some);
      pipeline.backward(batch, Paint::all);
      mix(batch, some);
    }
  }

 private:
  template <class T>
  void load(Batch<T>& batch, std::span<const Size> cells) const {
    int point = 0;
    for (std::size_t n = 0; n < cells.size() || point % simd::kWidestPack != 0; ++n) {
      const Vector center = sampling_->grid.centerOf(cells[std::min(n, cells.size() - 1)]);
      for (const Vector& offset : pattern_.offsets) {
        for (int axis = 0; axis < 3; ++axis) {
          batch.position[axis][point] = static_cast<T>(center[axis] + offset[axis]);
        }
        ++point;
      }
    }
    batch.live = Batch<T>::bitsOf(0, point);
  }

  template <class T>
  void mix(const Batch<T>& batch, std::span<const Size> cells) const {
    const std::size_t count = pattern_.offsets.size();
    const float weight = (1 - pattern_.centerWeight) / static_cast<float>(count);
    for (std::size_t n = 0; n < cells.size(); ++n) {
      Color& color = colors_[region_.indexOf(cells[n])];
      LinearColor sum = LinearColor::Zero();
      for (std::size_t point = 0; point < count; ++point) sum += colorAt(batch, n * count + point);
      color = toColor(weight * sum + pattern_.centerWeight * toLinear(color));
    }
  }

  const GridSampling* sampling_;
  Region region_;
  std::span<Color> colors_;
  SamplePattern pattern_;
};

}  // namespace

std::vector<Vector> finePixelSamples() {
  std::vector<Vector> offsets;
  for (const Size& cell : brickOrder(true).first<16>()) {
    offsets.emplace_back((4 * cell.x() + 3 - cell.y() - 7.5) / 16,
                         (4 * cell.y() + cell.x() - 7.5) / 16, 0);
  }
  return offsets;
}

void markEdges(std::span<const Color> row, const NeighborStrides& strides, std::uint32_t* marks) {
  const std::uint8_t* at = bytesOf(row).data();
  auto* __restrict mark = reinterpret_cast<std::uint8_t*>(marks);
  const auto [x, y, z] = strides;
  for (std::ptrdiff_t n = 0; n < std::ssize(bytesOf(row)); ++n) {
    const auto bend = [&](std::ptrdiff_t cells) {
      const std::ptrdiff_t stride = cells * std::ptrdiff_t{sizeof(Color)};
      const auto mean = static_cast<std::uint8_t>((at[n - stride] + at[n + stride] + 1) / 2);
      return static_cast<std::uint8_t>(std::max(mean, at[n]) - std::min(mean, at[n]));
    };
    mark[n] = std::max(bend(x), std::max(bend(y), bend(z))) > kEdgeContrast / 2 ? 1 : 0;
  }
}

void sampleAdaptively(const GridSampling& sampling, const Region& region, std::span<Color> colors) {
  const bool flat = sampling.grid.isFlat();
  const Size apron(1, 1, flat ? 0 : 1);
  const Region around{region.first - apron, region.size + 2 * apron};
  const auto strideAlong = [&](int axis) {
    return around.indexOf(around.first + Size::Unit(axis) * apron[axis]);
  };
  Centers centers{
      around, Buffer<Color>(around.count()), {strideAlong(0), strideAlong(1), strideAlong(2)}};
  sampleBricks(sampling, around, 1, true, centers.colors);

  const Refiner refiner(sampling, region, colors);
  const Size block = flat ? Size(64, 64, 1) : Size(32, 16, 16);
  const Region blocks = region.blocksOf(block);
  tbb::parallel_for(std::size_t{0}, blocks.count(), [&](std::size_t n) {
    const std::vector<Size> edges = refiner.edgesIn(region.block(blocks.cellAt(n), block), centers);
    sampling.compiled->withBatch(
        [&](const auto& pipeline, auto& batch) { refiner.refine(pipeline, batch, edges); });
  });
}

}  // namespace marble3d
