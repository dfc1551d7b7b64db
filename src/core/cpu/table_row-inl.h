// Looking up in tables, for packs: see findRow() in math/tables.h.
#if defined(MARBLE3D_TABLE_ROW_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_TABLE_ROW_INL
#undef MARBLE3D_TABLE_ROW_INL
#else
#define MARBLE3D_TABLE_ROW_INL
#endif

#include "core/cpu/pack-inl.h"
#include "core/math/tables.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

/// Gathering is slow. But neighbours mostly have rows that are close, so that a machine vector can
/// load one window of a column, and shuffle it.
template <class T>
class TableRow {
 public:
  MARBLE3D_OP TableRow(const std::vector<T>& starts, const Pack<T>& value) {
    if constexpr (kLanes<T> >= 4) {
      for (int i = 0; i < kVectors<T>; ++i) fits_ &= placeWindow(starts, value.part[i], i);
    }
    if (!fits_) row_ = bisected(starts, value);
  }

  friend MARBLE3D_OP Pack<T> lookUp(const std::vector<T>& column, const TableRow& row) {
    if (!row.fits_) return lookUp(column, row.row_);
    MARBLE3D_EACH(Pack<T>, pick(&column[row.first_[i]], row.row_.part[i]));
  }

 private:
  using Vec = hn::Vec<Tag<T>>;
  using Whole = hn::RebindToSigned<Tag<T>>;

  MARBLE3D_ENTRY static Pack<T> bisected(const std::vector<T>& starts, const Pack<T>& value) {
    return math::bisect(starts, value);
  }

  /// The bits of `places` are whole numbers.
  MARBLE3D_OP static Vec pick(const T* window, const Vec& places) {
    return hn::TableLookupLanes(hn::LoadU(Tag<T>(), window),
                                hn::IndicesFromVec(Tag<T>(), hn::BitCast(Whole(), places)));
  }

  /// Bisection waits for each load in turn, so the last rows are counted instead.
  MARBLE3D_OP static std::size_t rowOf(const std::vector<T>& starts, T value) {
    constexpr std::size_t kCounted = 4 * kLanes<T>;
    std::size_t row = 0;
    for (std::size_t stride = (starts.size() - kPadding) / 2; stride >= kCounted; stride /= 2)
      row += starts[row + stride] <= value ? stride : 0;
    std::size_t below = 0;
    for (std::size_t n = 1; n < kCounted; n += kLanes<T>) {
      const Vec some = hn::LoadU(Tag<T>(), &starts[row + n]);
      below += hn::CountTrue(Tag<T>(), hn::Le(some, hn::Set(Tag<T>(), value)));
    }
    return std::min(row + below, starts.size() - kPadding - 1);
  }

  /// Centres a window on the first point's row. False unless it holds them all.
  MARBLE3D_OP bool placeWindow(const std::vector<T>& starts, const Vec& values, int vector) {
    const std::size_t row = rowOf(starts, hn::GetLane(values));
    first_[vector] = row - std::min<std::size_t>(row, kLanes<T> / 2);
    const T* window = &starts[first_[vector]];

    Vec found = hn::Zero(Tag<T>());
    for (int stride = kLanes<T> / 2; stride > 0; stride /= 2) {
      const Vec next = hn::Or(found, hn::BitCast(Tag<T>(), hn::Set(Whole(), stride)));
      found = hn::IfThenElse(hn::Le(pick(window, next), values), next, found);
    }
    row_.part[vector] = found;
    return hn::AllTrue(Tag<T>(), hn::And(hn::Le(hn::Set(Tag<T>(), window[0]), values),
                                         hn::Lt(values, hn::Set(Tag<T>(), window[kLanes<T>]))));
  }

  static_assert(4 * kLanes<T> <= kPadding);

  Pack<T> row_;  ///< In its window if that fits, or else in the table.
  std::array<std::size_t, kVectors<T>> first_{};
  bool fits_ = kLanes<T> >= 4;
};

template <class T>
MARBLE3D_OP TableRow<T> findRow(const std::vector<T>& starts, const Pack<T>& value) {
  return {starts, value};
}

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
