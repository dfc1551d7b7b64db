// Working on some of a batch's points, and leaving the others as they are.
#if defined(MARBLE3D_SUBSET_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_SUBSET_INL
#undef MARBLE3D_SUBSET_INL
#else
#define MARBLE3D_SUBSET_INL
#endif

#include <utility>

#include "core/cpu/points-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

/// Some of the points of a batch that are not yet wholly painted.
///
/// There are two ways to work on them, with the same result. In both, a point that the work paints
/// over keeps its old position: how far it would go on depends on its pack, and its quad would
/// tell.
class Subset {
 public:
  using Some = Points<float>;

  /// Takes a bit for each point of a pack, in place of any that it had.
  MARBLE3D_OP void set(const Some& points, std::uint64_t chosen) {
    chosen_[points.first() / kWidth<float>] = chosen;
    packs_ = chosen != 0 ? packs_ | points.bits() : packs_ & ~points.bits();
  }

  [[nodiscard]] MARBLE3D_OP std::uint64_t of(const Some& points) const {
    return chosen_[points.first() / kWidth<float>];
  }

  /// In the bits of a batch's `live`.
  [[nodiscard]] std::uint64_t packs() const { return packs_; }

  /// Calls work(batch) with every point placed as in `from`. The others get no paint, and are put
  /// back afterwards.
  template <class Work>
  MARBLE3D_ENTRY void runInPlace(Batch<float>& batch,
                                 const std::array<Batch<float>::Column, 3>& from,
                                 const Work& work) const {
    alignas(64) std::array<Batch<float>::Column, 3> start;
    alignas(64) Batch<float>::Column transmittance;
    for (const Some points : Packs(batch, packs_)) {
      points.set(start, points.position());
      points.moveTo(points.get(from));
      points.set(transmittance, points.get(batch.transmittance));
      points.set(batch.transmittance,
                 select(Mask<float>::ofBits(of(points)), points.get(transmittance), 0));
    }
    const std::uint64_t live = std::exchange(batch.live, packs_);
    work(batch);
    batch.live = live;
    for (const Some points : Packs(batch, packs_)) {
      const Pack<float> after = points.get(batch.transmittance);
      points.moveTo(selectVector(after > 0, points.position(), points.get(start)));
      points.set(batch.transmittance,
                 select(Mask<float>::ofBits(of(points)), after, points.get(transmittance)));
      points.retireIfPainted();
    }
  }

  /// Whether runGathered() is allowed, and is faster for work that costs `cost` polynomials.
  [[nodiscard]] MARBLE3D_OP bool isWorthGathering(Batch<float>& batch, std::size_t cost) const {
    if (batch.tracing || batch.refinement != nullptr) return false;
    std::size_t count = 0;
    for (const Some points : Packs(batch, packs_)) count += std::popcount(of(points));
    const std::size_t lanes = std::size_t{Batch<float>::kPointsPerBit} * std::popcount(packs_);
    return (lanes - count) / kWidth<float> * kWidth<float> * cost > count;
  }

  /// Calls work() with a batch of these points alone, in full packs. They are no longer in quads.
  template <class Work>
  MARBLE3D_ENTRY void runGathered(Batch<float>& batch, const Work& work) const {
    std::array<int, kBatchSize> sources;
    int count = 0;
    for (const Some points : Packs(batch, packs_)) {
      for (std::uint64_t bits = of(points); bits != 0; bits &= bits - 1)
        sources[count++] = points.first() + std::countr_zero(bits);
    }
    int padded = count;
    while (padded % kWidth<float> != 0) sources[padded++] = sources[count - 1];

    Batch<float> dense;
    dense.inks = batch.inks;
    dense.quadSide = batch.quadSide;
    dense.live = Batch<float>::bitsOf(0, padded);
    for (int n = 0; n < padded; ++n) {
      copyPosition(batch, sources[n], dense, n);
      copyPaint(batch, sources[n], dense, n);
    }
    work(dense);
    for (int n = 0; n < count; ++n) {
      if (dense.transmittance[n] > 0) copyPosition(dense, n, batch, sources[n]);
      copyPaint(dense, n, batch, sources[n]);
    }
    for (const Some points : Packs(batch, packs_)) points.retireIfPainted();
  }

 private:
  static void copyPosition(const Batch<float>& from, int source, Batch<float>& to, int target) {
    for (int axis = 0; axis < 3; ++axis) to.position[axis][target] = from.position[axis][source];
  }

  static void copyPaint(const Batch<float>& from, int source, Batch<float>& to, int target) {
    for (int n = 0; n < 4; ++n) to.color[n][target] = from.color[n][source];
    to.transmittance[target] = from.transmittance[source];
  }

  std::array<std::uint64_t, kBatchSize / kWidth<float>> chosen_;
  std::uint64_t packs_ = 0;
};

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
