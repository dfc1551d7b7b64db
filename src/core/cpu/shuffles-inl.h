// Moving numbers between the lanes of machine vectors.
#if defined(MARBLE3D_SHUFFLES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_SHUFFLES_INL
#undef MARBLE3D_SHUFFLES_INL
#else
#define MARBLE3D_SHUFFLES_INL
#endif

#include "core/cpu/pack-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

using Floats = Pack<float>;
using Floats3 = math::Vec3<Floats>;

/// The lengths of table that a Choice is quick for. A longer one takes longer.
constexpr int kShortTable = kLanes<float> == 16 ? 16 : 4;
constexpr int kLongTable = kLanes<float> >= 8 ? 2 * kShortTable : kShortTable;

/// Each point's entry in tables of up to kEntries numbers, which are read by shuffling.
template <int kEntries>
class Choice {
 public:
  MARBLE3D_OP explicit Choice(const Floats& index) {
    for (int i = 0; i < kVectors<float>; ++i) {
      places_[i] = truncated(index.part[i]);
      if constexpr (kByBytes) {
        places_[i] = hn::Add(hn::Mul(places_[i], hn::Set(Whole(), 0x04040404)),
                             hn::Set(Whole(), 0x03020100));
      }
    }
  }

  [[nodiscard]] MARBLE3D_OP Floats in(const float* table) const {
    Floats result;
    for (int i = 0; i < kVectors<float>; ++i) result.part[i] = pick(table, places_[i]);
    return result;
  }

 private:
  using Whole = hn::RebindToSigned<Tag<float>>;
  static constexpr bool kByBytes = kEntries == 4;

  MARBLE3D_OP static hn::Vec<Tag<float>> pick(const float* table, const hn::Vec<Whole>& places) {
    const Tag<float> tag;
    if constexpr (kByBytes) {
      const auto bytes = hn::BitCast(Whole(), hn::LoadDup128(tag, table));
      return hn::BitCast(tag, hn::TableLookupBytes(bytes, places));
    }
#if HWY_TARGET <= HWY_AVX3
    if constexpr (kEntries > kLanes<float>) return shuffledPair(table, places);
#endif
    return hn::TableLookupLanes(hn::Load(tag, table), hn::IndicesFromVec(tag, places));
  }

  hn::Vec<Whole> places_[kVectors<float>];
};

/// Stores the points for which the mask holds, side by side. It may overwrite a whole pack.
MARBLE3D_OP void storeChosen(const Pack<float>& values, const Mask<float>& mask, float* to) {
  for (int i = 0; i < kVectors<float>; ++i) {
    hn::StoreU(hn::Compress(values.part[i], mask.part[i]), Tag<float>(), to);
    to += hn::CountTrue(Tag<float>(), mask.part[i]);
  }
}

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
