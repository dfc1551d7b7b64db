// What every kernel is written with: its base class, and access to a batch a pack at a time.
#if defined(MARBLE3D_KERNEL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_KERNEL_INL
#undef MARBLE3D_KERNEL_INL
#else
#define MARBLE3D_KERNEL_INL
#endif

#include <bit>

#include "math/lattice.h"
#include "simd/kernel.h"
#include "simd/math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

/// One pack of a batch's points.
template <class T>
class Points {
 public:
  MARBLE3D_OP Points(Batch<T>& batch, int first) : batch_(&batch), first_(first) {}

  [[nodiscard]] MARBLE3D_OP Batch<T>& batch() const { return *batch_; }
  [[nodiscard]] MARBLE3D_OP int first() const { return first_; }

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

  /// Adds an ink over a fraction of each point, under whatever newer paint is there. Several inks
  /// may share a point; cover() with the sum of their fractions must follow.
  HWY_ATTR void deposit(int ink, const Pack<T>& fraction) const {
    Batch<T>& batch = *batch_;
    const Pack<T> share = fraction * get(batch.clear);
    const LinearColor& color = batch.inks[ink];
    for (int channel = 0; channel < 4; ++channel) {
      set(batch.color[channel], get(batch.color[channel]) + share * color[channel]);
    }
    if (batch.tracing) tally(ink, share);
  }

  /// Hides a fraction of all older paint. Once none shows, later steps skip these points.
  MARBLE3D_OP void cover(const Pack<T>& fraction) const {
    const Pack<T> clear = get(batch_->clear) * (1 - fraction);
    set(batch_->clear, clear);
    if (!any(clear > 0)) batch_->live &= ~Batch<T>::bitsOf(first_, kWidth<T>);
  }

  MARBLE3D_OP void paint(int ink, const Pack<T>& fraction) const {
    if (!any(fraction > 0)) return;
    deposit(ink, fraction);
    cover(fraction);
  }

 private:
  /// Totals only grow, so the lead can pass only to the ink that has just gained.
  HWY_NOINLINE void tally(int ink, const Pack<T>& share) const {
    Batch<T>& batch = *batch_;
    typename Batch<T>::Tally& own = batch.tallies[ink];
    const Pack<T> total = get(own.total) + share;
    const Pack3<T> origin = selectVector(share > get(own.largest), position(), get(own.origin));
    set(own.total, total);
    set(own.largest, max(share, get(own.largest)));
    set(own.origin, origin);

    const Mask<T> leads = total > get(batch.share);
    set(batch.share, max(total, get(batch.share)));
    set(batch.ink, select(leads, ink, get(batch.ink)));
    set(batch.origin, selectVector(leads, origin, get(batch.origin)));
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

/// The box around the live points of three columns.
template <class T>
Box boxAround(Batch<T>& batch, const std::array<typename Batch<T>::Column, 3>& columns) {
  Box box;
  for (int axis = 0; axis < 3; ++axis) {
    Pack<T> low = std::numeric_limits<float>::max();
    Pack<T> high = -low;
    for (const Points<T> points : Packs(batch, batch.live)) {
      low = min(low, points.get(columns[axis]));
      high = max(high, points.get(columns[axis]));
    }
    box.min()[axis] = leastOf(low);
    box.max()[axis] = -leastOf(-high);
  }
  return box;
}

/// The base of a kernel that has `template <class T> void run(Points<T>, Direction) const`.
template <class Derived>
class FlowKernel : public Kernel {
 public:
  void apply(Batch<float>& batch, Direction direction) const override { runAll(batch, direction); }
  void apply(Batch<double>& batch, Direction direction) const final { runAll(batch, direction); }

 private:
  template <class T>
  void runAll(Batch<T>& batch, Direction direction) const {
    for (const Points<T> points : Packs(batch, batch.live)) {
      static_cast<const Derived*>(this)->run(points, direction);
    }
  }
};

/// The same for a step that moves nothing. It is only ever run backward.
template <class Derived>
class PaintKernel : public FlowKernel<Derived> {
 public:
  [[nodiscard]] bool moves() const final { return false; }
};

inline double signOf(Direction direction) { return direction == Direction::forward ? 1 : -1; }

/// The shift of the lattice that is nearest to each offset, by rounding in the lattice's basis.
template <class T>
MARBLE3D_OP Pack3<T> nearestShift(const Lattice& lattice, const Pack3<T>& offset) {
  Pack3<T> shift(0, 0, 0);
  for (const Lattice::Axis& axis : lattice.axes()) {
    shift = shift + along(axis.period, round(dot(offset, axis.dual)));
  }
  return shift;
}

/// The offset from the nearest periodic copy of a centre.
template <class T>
MARBLE3D_OP Pack3<T> offsetFrom(const Vector& center, const Lattice& copies, const Pack3<T>& p) {
  const Pack3<T> offset = p - center;
  return copies.repeats() ? offset - nearestShift(copies, offset) : offset;
}

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
