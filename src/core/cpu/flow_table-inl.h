// Looks a batch of points up in a FlowTable.
#if defined(MARBLE3D_FLOW_TABLE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_FLOW_TABLE_INL
#undef MARBLE3D_FLOW_TABLE_INL
#else
#define MARBLE3D_FLOW_TABLE_INL
#endif

#include <bit>
#include <utility>

#include "core/cpu/flow_table.h"
#include "core/cpu/points-inl.h"
#include "core/formulas/oseen.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

template <int kDegree>
MARBLE3D_OP Pack<float> evaluatePatch(const float* term, const Pack<float>& u,
                                      const Pack<float>& v) {
  Pack<float> sum = *term++;
#pragma GCC unroll 8
  for (int i = kDegree - 1; i >= 0; --i) {
    Pack<float> inV = *term++;
#pragma GCC unroll 8
    for (int j = kDegree - i; j > 0; --j) inV = inV * v + *term++;
    sum = sum * u + inV;
  }
  return sum;
}

/// Computes the values that a flow table holds, for a pack of points. Points with q = 0 are
/// skipped.
MARBLE3D_ENTRY inline void followInPlane(const OseenField& field, const float* z, const float* q,
                                         float* advance, float* spread) {
  const Pack3<float> start(Pack<float>::load(q), 0, Pack<float>::load(z));
  const Pack3<float> moved = followExactly(field, start, start.x > 0);
  moved.z.store(advance);
  (moved.x / max(start.x, kTiny)).store(spread);
}

/// The displacements of a batch's points in the tool's frame: put() each pack, run(), and then take
/// moved() of each pack that is reached().
///
/// Gathering coefficients for each point would cost more than integrating. But neighbours mostly
/// share a patch, so each pack takes the patch of any point that it has left, and does all its
/// points in that. The packs take their turns in rounds, so that none waits for its own last
/// answer.
class TableLookup {
 public:
  using Some = Points<float>;

  TableLookup(const FlowTable& table, const OseenField& field) : table_(&table), field_(&field) {}

  MARBLE3D_OP void put(const Some& points, const Pack3<float>& start) {
    const Pack<float> q2 = start.x * start.x + start.y * start.y + kTiny;
    const Pack<float> beside = q2 * inverseSqrt(q2) - radius_;
    const Mask<float> inside =
        (start.z >= low_[0]) & (start.z < high_[0]) & (beside >= low_[1]) & (beside < high_[1]);
    // Adding 2^23 leaves a whole number in a float's last bits. Points outside get a column that no
    // patch has.
    const auto cell = [&](const Pack<float>& place, int axis) HWY_ATTR {
      return floor(place * FlowTable::kKeysPerReach) + keyBias_[axis];
    };
    const Bits<float> column =
        Bits<float>::patternOf(select(inside, cell(start.z, 0), 0x1p24 - 1)) & 0xFFFFU;
    (column ^ (Bits<float>::patternOf(cell(beside, 1)) << FlowTable::kRowShift))
        .store(&keys_[points.first()]);
    points.set(start_, start);
    points.set(beside_, beside);
    points.set(advance_, 0);
    points.set(spread_, 0);
    const std::uint64_t left = bitmaskOf(inside);
    pending_[count_] = {points.first(), left, nullptr};
    count_ += left != 0 ? 1 : 0;
    reached_ |= left != 0 ? points.bits() : 0;
  }

  void run(Batch<float>& batch) {
    while (count_ > 0) {
      const std::span round(pending_.data(), std::exchange(count_, 0));
      for (Pending& pending : round)
        pending.patch = &table_->patchAt(keys_[pending.first + std::countr_zero(pending.left)]);
      for (Pending pending : round) {
        pending.left &= ~evaluate({batch, pending.first}, *pending.patch);
        pending_[count_] = pending;
        count_ += pending.left != 0 ? 1 : 0;
      }
    }
    for (int first = 0; first < unfittedCount_; first += kWidth<float>) integrate(first);
  }

  /// In the bits of a batch's `live`.
  [[nodiscard]] std::uint64_t reached() const { return reached_; }

  [[nodiscard]] MARBLE3D_OP Pack3<float> moved(const Some& points) const {
    const Pack<float> spread = points.get(spread_);
    const Pack3<float> moved(spread * points.get(start_[0]), spread * points.get(start_[1]),
                             points.get(advance_));
    return std::abs(rest_) > FlowTable::kSameLength ? finishStroke(points.get(start_), moved)
                                                    : moved;
  }

 private:
  struct Pending {
    int first;           ///< The index of the pack's first point.
    std::uint64_t left;  ///< A bit for each of its points.
    const FlowTable::Patch* patch;
  };

  /// Goes on, or back, from the end of the table's stroke to that of the tool's, by the midpoint
  /// rule.
  [[nodiscard]] MARBLE3D_OP Pack3<float> finishStroke(const Pack3<float>& start,
                                                      const Pack3<float>& moved) const {
    constexpr float kFeltWithin = 9.5;  // In reaches.
    const double length = table_->stroke().length;
    const Pack3<float> here = fromTool<Pack<float>>(start, moved, length);
    const Mask<float> near = dot(here, here) < kFeltWithin * kFeltWithin;
    if (!any(near)) return moved;
    const Pack3<float> halfway = fromTool<Pack<float>>(
        start, moved + (rest_ / 2) * (*field_)(here).velocity, length + rest_ / 2);
    return selectVector(near, moved + rest_ * (*field_)(halfway).velocity, moved);
  }

  /// Gives a bit for each point that is in the patch.
  MARBLE3D_OP std::uint64_t evaluate(const Some& points, const FlowTable::Patch& patch) {
    const Mask<float> inside =
        equal(Bits<float>::load(&keys_[points.first()]) & patch.mask, patch.first);
    const std::uint64_t done = bitmaskOf(inside);
    if (patch.fit == FlowTable::Fit::highDegree) {
      evaluateAs<FlowTable::kHighDegree>(points, patch, inside);
    } else if (patch.fit == FlowTable::Fit::lowDegree) {
      evaluateAs<FlowTable::kLowDegree>(points, patch, inside);
    } else if (patch.fit == FlowTable::Fit::none) {
      for (std::uint64_t bits = done; bits != 0; bits &= bits - 1) {
        unfitted_[unfittedCount_++] = points.first() + std::countr_zero(bits);
      }
    }
    return done;
  }

  template <int kDegree>
  MARBLE3D_OP void evaluateAs(const Some& points, const FlowTable::Patch& patch,
                              const Mask<float>& inside) {
    const Pack<float> u = points.get(start_[2]) * patch.scale[0] + patch.shift[0];
    const Pack<float> v = points.get(beside_) * patch.scale[1] + patch.shift[1];
    points.set(advance_, select(inside, evaluatePatch<kDegree>(patch.advance.data(), u, v),
                                points.get(advance_)));
    points.set(spread_, select(inside, evaluatePatch<kDegree>(patch.spread.data(), u, v),
                               points.get(spread_)));
  }

  /// The few points that no polynomial fits are collected from all the packs into one.
  MARBLE3D_ENTRY void integrate(int first) {
    const int count = std::min(kWidth<float>, unfittedCount_ - first);
    std::array<float, kWidth<float>> z{};
    std::array<float, kWidth<float>> q{};
    for (int n = 0; n < count; ++n) {
      const int point = unfitted_[first + n];
      z[n] = start_[2][point];
      q[n] = std::max(beside_[point] + radius_, 1e-15F);
    }
    followInPlane(OseenField(table_->stroke(), Method::exact), z.data(), q.data(), z.data(),
                  q.data());
    for (int n = 0; n < count; ++n) {
      advance_[unfitted_[first + n]] = z[n];
      spread_[unfitted_[first + n]] = q[n];
    }
  }

  using Column = Batch<float>::Column;

  alignas(64) std::array<Column, 3> start_;
  Column beside_;
  Column advance_;
  Column spread_;
  std::array<FlowTable::Key, kBatchSize> keys_;
  std::array<int, kBatchSize> unfitted_;
  std::array<Pending, kBatchSize / kWidth<float> + 1> pending_;
  int unfittedCount_ = 0;
  int count_ = 0;
  std::uint64_t reached_ = 0;
  const FlowTable* table_;
  const OseenField* field_;
  double rest_ = field_->stroke().length - table_->stroke().length;
  float radius_ = static_cast<float>(field_->stroke().radius);
  std::array<float, 2> low_{table_->low()[0], table_->origin()[1]};
  std::array<float, 2> high_ = table_->high();
  std::array<float, 2> keyBias_{0x1p23F - table_->origin()[0] * FlowTable::kKeysPerReach,
                                0x1p23F - table_->origin()[1] * FlowTable::kKeysPerReach};
};

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
