#include "sampling/points.h"

#include <tbb/parallel_for.h>

#include "base/fail.h"

namespace marble3d {
namespace {

/// Far enough to be out of every step's reach, and near enough for float to square it.
constexpr double kFarAway = 1e9;

template <class T>
Vector rowOf(const std::array<typename Batch<T>::Column, 3>& columns, std::size_t point) {
  return {columns[0][point], columns[1][point], columns[2][point]};
}

/// Fills a batch, repeating the last point up to a whole pack.
template <class T>
void load(Batch<T>& batch, const Units& units, std::span<const Vector> points) {
  using simd::kWidestPack;
  const std::size_t padded = (points.size() + kWidestPack - 1) / kWidestPack * kWidestPack;
  for (std::size_t n = 0; n < padded; ++n) {
    const Vector& point = points[std::min(n, points.size() - 1)];
    if (!point.allFinite()) refuse("a point to sample is not finite");
    const Vector position = units.toSteps(point).cwiseMax(-kFarAway).cwiseMin(kFarAway);
    for (int axis = 0; axis < 3; ++axis) batch.position[axis][n] = static_cast<T>(position[axis]);
  }
  batch.live = Batch<T>::bitsOf(0, static_cast<int>(padded));
}

/// Calls work(first, count) for each batch's worth of points.
template <class Work>
void inBatches(std::size_t total, const Work& work) {
  tbb::parallel_for(std::size_t{0}, total, std::size_t{kBatchSize}, [&](std::size_t first) {
    work(first, std::min<std::size_t>(kBatchSize, total - first));
  });
}

}  // namespace

// Results are the given point plus its displacement, so what does not move comes back unchanged.

std::vector<Sample> traceBackward(const CompiledScene& compiled, std::span<const Vector> points,
                                  Paint paint) {
  const Units& units = compiled.data().units;
  std::vector<Sample> samples(points.size());
  inBatches(points.size(), [&](std::size_t first, std::size_t count) {
    compiled.withBatch([&]<class T>(const Pipeline<T>& pipeline, Batch<T>& batch) {
      load(batch, units, points.subspan(first, count));
      const auto start = batch.position;
      batch.tracing = true;
      pipeline.backward(batch, paint);
      std::array<Color, kBatchSize> colors;
      pipeline.encode(batch, colors);
      for (std::size_t n = 0; n < count; ++n) {
        const Vector moved = rowOf<T>(batch.origin, n) - rowOf<T>(start, n);
        samples[first + n] = {points[first + n] + moved * units.halfSide,
                              static_cast<int>(batch.ink[n]), colors[n]};
      }
    });
  });
  return samples;
}

std::vector<Vector> advect(const CompiledScene& compiled, std::span<const Vector> points,
                           std::size_t firstStep) {
  const Units& units = compiled.data().units;
  std::vector<Vector> carried(points.begin(), points.end());
  inBatches(points.size(), [&](std::size_t first, std::size_t count) {
    compiled.withBatch([&]<class T>(const Pipeline<T>& pipeline, Batch<T>& batch) {
      load(batch, units, points.subspan(first, count));
      const auto start = batch.position;
      pipeline.forward(batch, firstStep);
      for (std::size_t n = 0; n < count; ++n) {
        carried[first + n] += (rowOf<T>(batch.position, n) - rowOf<T>(start, n)) * units.halfSide;
      }
    });
  });
  return carried;
}

std::vector<LinearColor> shade(const CompiledScene& compiled, std::span<const Vector> points,
                               const Shading& shading) {
  const Units& units = compiled.data().units;
  std::vector<LinearColor> colors(points.size());
  inBatches(points.size(), [&](std::size_t first, std::size_t count) {
    compiled.withBatch([&]<class T>(const Pipeline<T>& pipeline, Batch<T>& batch) {
      load(batch, units, points.subspan(first, count));
      if (!shading.inks.empty()) batch.inks = shading.inks;
      batch.quadSide = shading.quadSide / units.halfSide;
      pipeline.backward(batch, Paint::all);
      for (std::size_t n = 0; n < count; ++n) colors[first + n] = colorAt(batch, n);
    });
  });
  return colors;
}

}  // namespace marble3d
