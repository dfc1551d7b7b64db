// Runs a batch through all the kernels of a scene.
#if defined(MARBLE3D_PIPELINE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_PIPELINE_INL
#undef MARBLE3D_PIPELINE_INL
#else
#define MARBLE3D_PIPELINE_INL
#endif

#include "core/cpu/kernel-inl.h"
#include "core/cpu/motion_traits.h"
#include "core/cpu/pipeline.h"
#include "core/cpu/supports-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

template <class T>
using Kernels = std::vector<std::shared_ptr<const Kernel<T>>>;

/// Kernels in the order that they run. Those that cannot reach a batch are skipped.
template <class T>
class CullingList {
 public:
  explicit CullingList(Kernels<T> kernels) : kernels_(std::move(kernels)), supports_(kernels_) {}

  [[nodiscard]] const Supports& supports() const { return supports_; }
  [[nodiscard]] std::size_t size() const { return kernels_.size(); }

  void run(Batch<T>& batch, Direction direction, const StepRange& range, Paint paint) const {
    for (std::size_t n = range.first; n < range.end && batch.live != 0; ++n)
      n = runFirst(batch, direction, {n, range.end}, paint);
  }

  /// Runs only the first kernel of the range that may change the batch. Gives its index, which is
  /// past the range if there is none.
  std::size_t runFirst(Batch<T>& batch, Direction direction, const StepRange& range,
                       Paint paint) const {
    for (std::size_t n = range.first; n < range.end; ++n) {
      // One point inside the support settles it, and saves measuring the batch.
      if (!supports_.holdsFirstPoint(n, batch)) {
        n = supports_.firstToMeet(
            grown(boxAround(batch.position, batch.live), spillOf(batch.quadSide)), {n, range.end});
      }
      if (n >= range.end) break;
      if (paint != Paint::all && !kernels_[n]->moves()) continue;
      kernels_[n]->apply(batch, direction);
      return n;
    }
    return range.end;
  }

 private:
  Kernels<T> kernels_;
  Supports supports_;
};

template <class T>
struct CompiledSteps {
  Kernels<T> plain;  ///< One for each step.
  Kernels<T> quick;  ///< These may stand for them going backward.
};

/// Some steps, newest first.
template <class T>
class BackwardSteps {
 public:
  explicit BackwardSteps(const CompiledSteps<T>& compiled)
      : plain_({compiled.plain.rbegin(), compiled.plain.rend()}),
        quick_({compiled.quick.rbegin(), compiled.quick.rend()}) {}

  [[nodiscard]] const CullingList<T>& plain() const { return plain_; }

  HWY_NOINLINE void undo(Batch<T>& batch, Paint paint) const {
    // Without paint the caller wants positions, and often differences of them.
    const bool isQuick =
        paint == Paint::all && batch.mayInterpolate && isWorthInterpolating(batch.quadSide);
    const CullingList<T>& list = isQuick ? quick_ : plain_;
    const double quadSide = batch.quadSide;
    list.run(batch, Direction::backward, {0, list.size()}, paint);
    batch.quadSide = quadSide;
  }

 private:
  CullingList<T> plain_;
  CullingList<T> quick_;
};

template <class T>
class VectorPipeline : public Pipeline<T> {
 public:
  VectorPipeline(const CompiledSteps<T>& compiled, int background)
      : forward_(compiled.plain), backward_(compiled), background_(background) {}

  void place(Batch<T>& batch, const Vector& base, const Offsets& offsets) const final {
    for (int axis = 0; axis < 3; ++axis) {
      const double start = base[axis];
      T* HWY_RESTRICT position = batch.position[axis].data();
      const double* HWY_RESTRICT offset = offsets[axis].data();
      for (int n = 0; n < kBatchSize; ++n) position[n] = static_cast<T>(start + offset[n]);
    }
  }

  void backward(Batch<T>& batch, Paint paint) const final {
    removePaint(batch);
    backward_.undo(batch, paint);
    for (const Points<T> points : Packs(batch, batch.live)) points.deposit(background_, 1);
  }

  std::optional<std::size_t> undoLatest(Batch<T>& batch, const StepRange& steps,
                                        Paint paint) const final {
    removePaint(batch);
    const std::size_t count = forward_.size();
    const StepRange reversed{count - steps.end, count - steps.first};
    const std::size_t undone =
        backward_.plain().runFirst(batch, Direction::backward, reversed, paint);
    return undone < reversed.end ? std::optional(count - 1 - undone) : std::nullopt;
  }

  void forward(Batch<T>& batch, const StepRange& steps) const final {
    forward_.run(batch, Direction::forward, steps, Paint::dropsOnly);
  }

  MARBLE3D_ENTRY void encode(Batch<T>& batch, std::span<Color, kBatchSize> colors) const final {
    std::array<std::array<std::uint32_t, kBatchSize>, 4> codes;
    for (const Points<T> points : Packs(batch, kAll)) {
      const Pack<T> alpha = points.get(batch.color[3]);
      const Pack<T> scale = kSrgbTableTop / max(alpha, kTiny);
      for (int channel = 0; channel < 3; ++channel) {
        const Pack<T> index = points.get(batch.color[channel]) * scale + 0.5;
        toBits(min(max(index, 0), kSrgbTableTop)).store(&codes[channel][points.first()]);
      }
      (toBits(min(alpha, 1) * 255 + 0.5) << 24).store(&codes[3][points.first()]);
    }
    const std::uint8_t* table = srgbTable().data();
    for (int n = 0; n < kBatchSize; ++n) {
      std::uint32_t word = codes[3][n];
      for (unsigned channel = 0; channel < 3; ++channel)
        word |= std::uint32_t{table[codes[channel][n]]} << (8 * channel);
      colors[n] = std::bit_cast<Color>(word);
    }
  }

 private:
  static constexpr std::uint64_t kAll = ~std::uint64_t{0};

  static void removePaint(Batch<T>& batch) {
    for (const Points<T> points : Packs(batch, kAll)) {
      for (auto& channel : batch.color) points.set(channel, 0);
      points.set(batch.transmittance, 1);
      if (batch.tracing) points.set(batch.share, 0);
    }
    batch.tallies.clear();
  }

  CullingList<T> forward_;
  BackwardSteps<T> backward_;
  int background_;
};

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
