#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/cpu/batch.h"
#include "core/steps/steps.h"

namespace marble3d::simd {

/// Which paint a backward run heeds. Drops always catch the points inside them.
enum class Paint : std::uint8_t { all, dropsOnly };

/// A position for each point of a batch, one column for each axis.
using Offsets = std::array<std::array<double, kBatchSize>, 3>;

/// Runs a batch through a scene's kernels, skipping those that are nowhere near it.
template <class T>
class Pipeline {
 public:
  using Batch = simd::Batch<T>;

  Pipeline() = default;
  Pipeline(const Pipeline&) = delete;
  Pipeline& operator=(const Pipeline&) = delete;
  virtual ~Pipeline() = default;

  /// Sets every position to base + offset.
  virtual void place(Batch& batch, const Vector& base, const Offsets& offsets) const = 0;

  /// Undoes the steps, newest first, and then fills in the background.
  virtual void backward(Batch& batch, Paint paint) const = 0;

  /// Undoes only the newest step of the range that may move a live point or, with Paint::all, paint
  /// one. The batch then holds that step's paint alone. Gives the step's index, if there is one.
  virtual std::optional<std::size_t> undoLatest(Batch& batch, const StepRange& steps,
                                                Paint paint) const = 0;

  virtual void forward(Batch& batch, const StepRange& steps) const = 0;

  /// toColor() of every point.
  virtual void encode(Batch& batch, std::span<Color, kBatchSize> colors) const = 0;
};

/// In float, with tables and interpolation. The steps must outlive either pipeline.
std::unique_ptr<const Pipeline<float>> compileFast(std::span<const Step> all, int background);
std::unique_ptr<const Pipeline<double>> compilePrecise(std::span<const Step> all, int background);

/// The instruction set that new pipelines are compiled for, such as "AVX3".
std::string instructionSet();

}  // namespace marble3d::simd
