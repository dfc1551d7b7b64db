// Quicker ways to run the formulas of veins, cracks and fragments.
#if defined(MARBLE3D_SHEET_KERNEL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_SHEET_KERNEL_INL
#undef MARBLE3D_SHEET_KERNEL_INL
#else
#define MARBLE3D_SHEET_KERNEL_INL
#endif

#include "core/cpu/field_kernel-inl.h"
#include "core/formulas/fragments.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

/// How much of each point a sheet covers: put() each pack, run(), and then get() each of packs().
///
/// A thin sheet passes through most packs, but near few of their points. Those are gathered into
/// full packs for the sheet's noise.
template <class Step>
class SheetCovers {
 public:
  using Sheet = Formula<Step, Pack<float>>;
  using Near = typename Sheet::Near;

  explicit SheetCovers(Batch<float>& batch) : batch_(&batch) {}

  MARBLE3D_OP void put(const Points<float>& points, const Near& sheet) {
    const std::uint64_t near = bitmaskOf(sheet.near & (points.get(batch_->transmittance) > 0));
    near_[points.first() / kWidth<float>] = near;
    count_ += std::popcount(near);
    packs_ |= near != 0 ? points.bits() : 0;
    for (std::size_t n = 0; n < kValues; ++n) points.set(values_[n], sheet.values[n]);
  }

  MARBLE3D_OP void run(const Sheet& sheet) {
    if (count_ == 0) return;
    const int padded = (count_ + kWidth<float> - 1) / kWidth<float> * kWidth<float>;
    if (5 * count_ > 4 * std::popcount(packs_) * Batch<float>::kPointsPerBit) {
      coverInPlace(sheet, batch_->position, packs_);
    } else {
      coverGathered(sheet, padded);
    }
  }

  /// In the bits of a batch's `live`.
  [[nodiscard]] std::uint64_t packs() const { return packs_; }

  [[nodiscard]] MARBLE3D_OP Pack<float> get(const Points<float>& points) const {
    return select(nearOf(points), points.get(covers_), 0);
  }

 private:
  static constexpr std::size_t kValues = std::tuple_size_v<typename Near::Values>;

  [[nodiscard]] MARBLE3D_OP Mask<float> nearOf(const Points<float>& points) const {
    return Mask<float>::ofBits(near_[points.first() / kWidth<float>]);
  }

  MARBLE3D_ENTRY void coverInPlace(const Sheet& sheet, const Positions& positions,
                                   std::uint64_t packs) {
    SharedFields fields(positions, packs);
    for (const Points<float> points : Packs(*batch_, packs)) {
      typename Near::Values values;
      for (std::size_t n = 0; n < kValues; ++n) values[n] = points.get(values_[n]);
      points.set(covers_, sheet.coverAt(FieldPoints(points, fields), values));
    }
  }

  MARBLE3D_ENTRY void coverGathered(const Sheet& sheet, int padded) {
    alignas(64) Positions positions;
    alignas(64) Column sources;
    int count = 0;
    for (const Points<float> points : Packs(*batch_, packs_)) {
      const Mask<float> near = nearOf(points);
      // No column is written beyond the pack that has just been read.
      for (Column& column : values_) storeChosen(points.get(column), near, &column[count]);
      for (int axis = 0; axis < 3; ++axis)
        storeChosen(points.get(batch_->position[axis]), near, &positions[axis][count]);
      storeChosen(Pack<float>::counting(points.first()), near, &sources[count]);
      count += std::popcount(near_[points.first() / kWidth<float>]);
    }
    for (Column& column : positions) std::fill(&column[count], column.data() + padded, column[0]);
    coverInPlace(sheet, positions, Batch<float>::bitsOf(0, padded));
    for (int n = count - 1; n >= 0; --n) covers_[static_cast<int>(sources[n])] = covers_[n];
  }

  alignas(64) std::array<Column, kValues> values_;
  Column covers_;
  std::array<std::uint64_t, kBatchSize / kWidth<float>> near_;
  Batch<float>* batch_;
  std::uint64_t packs_ = 0;
  int count_ = 0;
};

/// For veins and cracks.
template <class Step>
class SheetKernel : public StepKernel<Step, float> {
 public:
  using StepKernel<Step, float>::StepKernel;

  MARBLE3D_ENTRY void apply(Batch<float>& batch, Direction /*direction*/) const final {
    const auto& sheet = this->formula();
    SharedFields fields(batch.position, batch.live);
    SheetCovers<Step> covers(batch);
    for (const Points<float> points : Packs(batch, batch.live))
      covers.put(points, sheet.locate(FieldPoints(points, fields)));
    finishRefining(batch);
    covers.run(sheet);
    for (const Points<float> points : Packs(batch, covers.packs()))
      sheet.layCover(points, covers.get(points));
  }
};

class FragmentsKernel : public StepKernel<Fragments, float> {
 public:
  using StepKernel::StepKernel;

  MARBLE3D_ENTRY void apply(Batch<float>& batch, Direction direction) const final {
    const auto& fragments = formula();
    const Packs<float> packs(batch, batch.live);
    if (direction == Direction::forward) {
      for (const Points<float> points : packs)
        points.moveTo(fragments.move(points.position(), direction));
      return;
    }
    PerPack<Formula<Fragments, Floats>::Piece> pieces;
    alignas(64) Positions before;
    SharedFields fields(batch.position, batch.live);
    for (const Points<float> points : packs) {
      pieces.set(points, fragments.pieceAt(FieldPoints(points, fields)));
      points.set(before, pieces[points].before);
    }
    SharedFields fieldsBefore(before, batch.live);
    SheetCovers<Fragments> covers(batch);
    for (const Points<float> points : packs) {
      const auto sites = [&]() HWY_ATTR {
        return FieldPoints(points, fieldsBefore).sample(fragments.walls());
      };
      covers.put(points, fragments.locate(points, pieces[points], sites));
    }
    covers.run(fragments);
    for (const Points<float> points : Packs(batch, covers.packs()))
      fragments.layCover(points, covers.get(points));
    for (const Points<float> points : packs) fragments.stainAndMove(points, pieces[points]);
  }
};

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
