// Access to a batch, a pack at a time.
#if defined(MARBLE3D_POINTS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_POINTS_INL
#undef MARBLE3D_POINTS_INL
#else
#define MARBLE3D_POINTS_INL
#endif

#include <bit>
#include <cstring>
#include <memory>

#include "core/cpu/batch.h"
#include "core/cpu/functions-inl.h"
#include "core/math/mipmaps.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

template <class T>
using Pack3 = Vec3<Pack<T>>;

using Column = Batch<float>::Column;
using Positions = std::array<Column, 3>;

/// One pack of a batch's points, as a formula sees them: see formulas/formula.h.
template <class T>
class Points {
 public:
  MARBLE3D_OP Points(Batch<T>& batch, int first) : batch_(&batch), first_(first) {}

  [[nodiscard]] MARBLE3D_OP Batch<T>& batch() const { return *batch_; }
  [[nodiscard]] MARBLE3D_OP int first() const { return first_; }
  /// The bits of a batch's `live` mask that belong to this pack.
  [[nodiscard]] MARBLE3D_OP std::uint64_t bits() const {
    return Batch<T>::bitsOf(first_, kWidth<T>);
  }

  using Column = typename Batch<T>::Column;
  [[nodiscard]] MARBLE3D_OP Pack<T> get(const Column& column) const {
    return Pack<T>::load(column.data() + first_);
  }
  [[nodiscard]] MARBLE3D_OP Pack3<T> get(const std::array<Column, 3>& columns) const {
    return {get(columns[0]), get(columns[1]), get(columns[2])};
  }
  MARBLE3D_OP void set(Column& column, const Pack<T>& value) const {
    value.store(column.data() + first_);
  }
  MARBLE3D_OP void set(std::array<Column, 3>& columns, const Pack3<T>& value) const {
    set(columns[0], value.x);
    set(columns[1], value.y);
    set(columns[2], value.z);
  }

  [[nodiscard]] MARBLE3D_OP Pack3<T> position() const { return get(batch_->position); }
  MARBLE3D_OP void moveTo(const Pack3<T>& position) const { set(batch_->position, position); }

  MARBLE3D_OP void deposit(int ink, const Pack<T>& fraction) const {
    Batch<T>& batch = *batch_;
    const Pack<T> share = fraction * get(batch.transmittance);
    const LinearColor& color = batch.inks[ink];
    for (int channel = 0; channel < 4; ++channel) {
      set(batch.color[channel], get(batch.color[channel]) + share * color[channel]);
    }
    if (batch.tracing) tally(ink, share);
  }

  template <class Each>
  MARBLE3D_OP void depositMix(const Each& each) const {
    Batch<T>& batch = *batch_;
    const LinearColor* inks = batch.inks.data();
    std::array<Pack<T>, 4> mixed{0, 0, 0, 0};
    each([&](int ink, const Pack<T>& fraction) HWY_ATTR {
      for (int channel = 0; channel < 4; ++channel)
        mixed[channel] = mulAdd(fraction, inks[ink][channel], mixed[channel]);
    });
    const Pack<T> transmittance = get(batch.transmittance);
    for (int channel = 0; channel < 4; ++channel)
      set(batch.color[channel], mulAdd(mixed[channel], transmittance, get(batch.color[channel])));
    if (batch.tracing) tallyMix(each);
  }

  MARBLE3D_OP void depositTinted(int ink, const Pack3<T>& tint, const Pack<T>& fraction) const {
    Batch<T>& batch = *batch_;
    if (!batch.inksAreColors) return deposit(ink, fraction);
    const Pack<T> share = fraction * get(batch.transmittance);
    const std::array<Pack<T>, 4> shares{share * tint.x, share * tint.y, share * tint.z, share};
    for (int channel = 0; channel < 4; ++channel)
      set(batch.color[channel],
          get(batch.color[channel]) + shares[channel] * batch.inks[ink][channel]);
    if (batch.tracing) tally(ink, share);
  }

  /// One load for each point is as fast as a gather, and takes texels of any size.
  [[nodiscard]] MARBLE3D_OP static Pack3<T> texel(const Mipmaps& maps, const Pack<T>& column,
                                                  const Pack<T>& row) {
    std::array<std::uint32_t, kWidth<T>> words;
    ((toBits(row) * maps.size.x() + toBits(column)) * maps.channels).store(words.data());
    const std::uint8_t* bytes = maps.bytes.data();
    // A point that is not a number must not read beyond the texels.
    const auto last = static_cast<std::uint32_t>(maps.bytes.size() - sizeof(std::uint32_t));
    for (std::uint32_t& word : words) std::memcpy(&word, bytes + std::min(word, last), sizeof word);
    const Bits<T> codes = Bits<T>::load(words.data());
    const auto channel = [&](int n)
                             HWY_ATTR { return toNumber(codes >> 8 * n & 255U) * (1.0 / 255); };
    return {channel(0), channel(1), channel(2)};
  }

  MARBLE3D_OP void cover(const Pack<T>& fraction) const {
    set(batch_->transmittance, get(batch_->transmittance) * (1 - fraction));
    retireIfPainted();
  }

  [[nodiscard]] MARBLE3D_OP Uncovered<Pack<T>> uncovered() const {
    return {get(batch_->transmittance), get(batch_->erased)};
  }

  MARBLE3D_OP void setUncovered(const Uncovered<Pack<T>>& uncovered) const {
    set(batch_->transmittance, uncovered.open);
    set(batch_->erased, uncovered.erased);
    retireIfPainted();
  }

  /// Once no older paint shows, later steps skip these points.
  MARBLE3D_OP void retireIfPainted() const {
    if (!any(get(batch_->transmittance) > 0)) batch_->live &= ~bits();
  }

  [[nodiscard]] MARBLE3D_OP double quadSide() const { return batch_->quadSide; }

  /// Over each point's quad, or zero if the points are not in quads.
  [[nodiscard]] MARBLE3D_OP Pack<T> variance(const Pack<T>& value) const {
    if (quadSide() == 0) return 0;
    return 0.25 * sumOverQuads(square(value - 0.25 * sumOverQuads(value)));
  }

  [[nodiscard]] MARBLE3D_OP bool canRefine() const { return batch_->refinement != nullptr; }

  MARBLE3D_OP void refineWhere(const Mask<T>& mask) const {
    batch_->refinement->want(first_, bitmaskOf(mask & (get(batch_->transmittance) > 0)));
  }

  /// This takes the whole batch, so markBends() does it afterwards.
  MARBLE3D_OP void refineWhereBent(const Pack<T>& level, const Pack<T>& most) const {
    Refinement<T>& refinement = *batch_->refinement;
    const Pack<T> transmittance = get(batch_->transmittance);
    set(refinement.level, select(transmittance > 0, level, std::numeric_limits<T>::quiet_NaN()));
    set(refinement.mostBend, most / transmittance);
    refinement.leveled |= bits();
  }

 private:
  template <class Each>
  MARBLE3D_OP void tallyMix(const Each& each) const {
    each([&](int ink, const Pack<T>& fraction) HWY_ATTR {
      if (any(fraction > 0)) tally(ink, fraction * get(batch_->transmittance));
    });
  }

  /// Totals only grow, so the lead can pass only to the ink that has just gained.
  MARBLE3D_ENTRY void tally(int ink, const Pack<T>& share) const {
    Batch<T>& batch = *batch_;
    typename Batch<T>::Tally& own = batch.tallies[ink];
    const Pack<T> total = get(own.total) + share;
    const Pack3<T> origin =
        selectVector<Pack<T>>(share > get(own.largest), position(), get(own.origin));
    set(own.total, total);
    set(own.largest, max(share, get(own.largest)));
    set(own.origin, origin);

    const Mask<T> leads = total > get(batch.share);
    set(batch.share, max(total, get(batch.share)));
    set(batch.ink, select(leads, ink, get(batch.ink)));
    set(batch.origin, selectVector<Pack<T>>(leads, origin, get(batch.origin)));
  }

  Batch<T>* batch_;
  int first_;
};

/// The packs named by a set of a batch's `live` bits, for a range-based loop.
template <class T>
class Packs {
 public:
  MARBLE3D_OP Packs(Batch<T>& batch, std::uint64_t bits) : batch_(&batch), bits_(bits) {}

  [[nodiscard]] MARBLE3D_OP Packs begin() const { return *this; }
  [[nodiscard]] MARBLE3D_OP std::uint64_t end() const { return 0; }
  MARBLE3D_OP bool operator!=(std::uint64_t end) const { return bits_ != end; }
  MARBLE3D_OP Points<T> operator*() const { return {*batch_, first()}; }
  MARBLE3D_OP void operator++() { bits_ &= ~Batch<T>::bitsOf(first(), kWidth<T>); }

 private:
  [[nodiscard]] MARBLE3D_OP int first() const {
    return std::countr_zero(bits_) * Batch<T>::kPointsPerBit;
  }

  Batch<T>* batch_;
  std::uint64_t bits_;
};

/// A value for each pack of a batch, which is not cleared first.
template <class Value, class T = float>
class PerPack {
 public:
  MARBLE3D_OP void set(const Points<T>& points, const Value& value) {
    std::construct_at(&slots_[points.first() / kWidth<T>].value, value);
  }

  MARBLE3D_OP const Value& operator[](const Points<T>& points) const {
    return slots_[points.first() / kWidth<T>].value;
  }

 private:
  union Slot {
    Slot() {}  // NOLINT(modernize-use-equals-default)
    Value value;
  };

  std::array<Slot, kBatchSize / kWidth<T>> slots_;
};

/// Calls visit(first) for each pack that is named by a set of a batch's `live` bits.
template <class T, class Visit>
MARBLE3D_OP void forEachPackOf(std::uint64_t bits, const Visit& visit) {
  while (bits != 0) {
    const int first = std::countr_zero(bits) * Batch<T>::kPointsPerBit;
    bits &= ~Batch<T>::bitsOf(first, kWidth<T>);
    visit(static_cast<std::size_t>(first));
  }
}

/// The pack that starts at `first` in three columns.
template <class T, std::size_t kLength>
MARBLE3D_OP Pack3<T> packOf(const std::array<std::array<T, kLength>, 3>& columns,
                            std::size_t first) {
  return {Pack<T>::load(&columns[0][first]), Pack<T>::load(&columns[1][first]),
          Pack<T>::load(&columns[2][first])};
}

/// The box around some packs of three columns, which are named as in a batch's `live`.
template <class T>
MARBLE3D_ENTRY Box boxAround(const std::array<std::array<T, kBatchSize>, 3>& columns,
                             std::uint64_t bits) {
  Box box;
  for (int axis = 0; axis < 3; ++axis) {
    Pack<T> low = std::numeric_limits<float>::max();
    Pack<T> high = -low;
    forEachPackOf<T>(bits, [&](std::size_t first) HWY_ATTR {
      low = min(low, Pack<T>::load(&columns[axis][first]));
      high = max(high, Pack<T>::load(&columns[axis][first]));
    });
    box.min()[axis] = leastOf(low);
    box.max()[axis] = -leastOf(-high);
  }
  return box;
}

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
