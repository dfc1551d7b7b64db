#include "core/sampling/points.h"

#include "core/sampling/point_batches.h"

namespace marble3d {

// Results are the given point plus its displacement, so what does not move comes back unchanged.

std::vector<Sample> traceBackward(const CompiledScene& compiled, std::span<const Vector> points,
                                  Paint paint) {
  const Units& units = compiled.data().units;
  std::vector<Sample> samples(points.size());
  inBatches(points.size(), [&](std::size_t first, std::size_t count) {
    compiled.withBatch([&]<class T>(const Pipeline<T>& pipeline, Batch<T>& batch) {
      loadPoints(batch, units, points.subspan(first, count));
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
      loadPoints(batch, units, points.subspan(first, count));
      const auto start = batch.position;
      pipeline.forward(batch, {firstStep, compiled.data().steps.size()});
      for (std::size_t n = 0; n < count; ++n) {
        carried[first + n] += (rowOf<T>(batch.position, n) - rowOf<T>(start, n)) * units.halfSide;
      }
    });
  });
  return carried;
}

std::vector<LinearColor> shade(const CompiledScene& compiled, std::span<const Vector> points,
                               double quadSide) {
  const Units& units = compiled.data().units;
  std::vector<LinearColor> colors(points.size());
  inBatches(points.size(), [&](std::size_t first, std::size_t count) {
    compiled.withBatch([&]<class T>(const Pipeline<T>& pipeline, Batch<T>& batch) {
      loadPoints(batch, units, points.subspan(first, count));
      batch.quadSide = quadSide / units.halfSide;
      pipeline.backward(batch, Paint::all);
      for (std::size_t n = 0; n < count; ++n) colors[first + n] = colorAt(batch, n);
    });
  });
  return colors;
}

}  // namespace marble3d
