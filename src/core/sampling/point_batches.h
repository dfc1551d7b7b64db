// Lists of points, a batch at a time.
#pragma once

#include <span>

#include "core/base/fail.h"
#include "core/base/parallel.h"
#include "core/sampling/points.h"

namespace marble3d {

template <class T>
Vector rowOf(const std::array<typename Batch<T>::Column, 3>& columns, std::size_t point) {
  return {columns[0][point], columns[1][point], columns[2][point]};
}

template <class T>
void loadPoints(Batch<T>& batch, const Units& units, std::span<const Vector> points) {
  int count = 0;
  for (const Vector& point : points) {
    if (!point.allFinite()) refuse("a point to sample is not finite");
    batch.place(count++, toBatch(units, point));
  }
  batch.useFirst(count);
}

/// Calls work(first, count) for each batch's worth of points.
template <class Work>
void inBatches(std::size_t total, const Work& work) {
  parallelFor(std::size_t{0}, total, std::size_t{kBatchSize}, [&](std::size_t first) {
    work(first, std::min<std::size_t>(kBatchSize, total - first));
  });
}

}  // namespace marble3d
