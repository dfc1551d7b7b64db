// The processor's number type (see math/number.h): a few machine vectors that act as one number.
// Only this file, table_row-inl.h and shuffles-inl.h call Highway's operations.
//
// Like every -inl.h file, it is compiled once for each instruction set: hence the toggling guard.
#if defined(MARBLE3D_PACK_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_PACK_INL
#undef MARBLE3D_PACK_INL
#else
#define MARBLE3D_PACK_INL
#endif

#include <hwy/highway.h>

#include <hwy/contrib/math/math-inl.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <numbers>
#include <type_traits>
#include <vector>

#undef MARBLE3D_OP
#undef MARBLE3D_ENTRY
#undef MARBLE3D_UNROLL
#undef MARBLE3D_EACH
// A formula is compiled for no instruction set, so these cannot be inlined into it. Both are
// inlined into an entry, which is compiled for one.
#define MARBLE3D_OP HWY_ATTR inline
#if HWY_TARGET == HWY_SCALAR
// Here each machine vector is one number. Left as loops, the operations run as fast as they do
// unrolled, and compile in a third of the time.
#define MARBLE3D_ENTRY HWY_NOINLINE
#define MARBLE3D_UNROLL _Pragma("GCC unroll 1")
#else
#define MARBLE3D_ENTRY HWY_ATTR HWY_NOINLINE HWY_FLATTEN
#define MARBLE3D_UNROLL _Pragma("GCC unroll 8")
#endif
// Returns a Result whose i-th machine vector is the expression.
#define MARBLE3D_EACH(Result, ...)                                                      \
  Result result;                                                                        \
  MARBLE3D_UNROLL for (int i = 0; i < kVectors<T>; ++i) result.part[i] = (__VA_ARGS__); \
  return result

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class T>
using Tag = hn::ScalableTag<T>;

template <class T>
constexpr int kLanes = static_cast<int>(hn::MaxLanes(Tag<T>()));

/// Machine vectors in flight. Two hide much of each other's latency, and more would spill.
template <class T>
constexpr int kVectors = std::max(2, 8 / kLanes<T>);

template <class T>
constexpr int kWidth = kLanes<T>* kVectors<T>;

template <class T>
constexpr bool kIsFloat = std::is_same_v<T, float>;

/// Drops the fraction, within the range of an int. Highway's also saturates beyond that, for five
/// instructions in place of one.
MARBLE3D_OP auto truncated(const hn::Vec<Tag<float>>& x) {
  using Whole = hn::RebindToSigned<Tag<float>>;
#if HWY_TARGET <= HWY_AVX3
  return hn::Vec<Whole>{_mm512_cvttps_epi32(x.raw)};
#elif HWY_TARGET == HWY_AVX2
  return hn::Vec<Whole>{_mm256_cvttps_epi32(x.raw)};
#elif HWY_TARGET == HWY_SSE4
  return hn::Vec<Whole>{_mm_cvttps_epi32(x.raw)};
#else
  return hn::ConvertTo(Whole(), x);
#endif
}

MARBLE3D_OP auto truncated(const hn::Vec<Tag<double>>& x) {
  return hn::ConvertTo(hn::RebindToSigned<Tag<double>>(), x);
}

/// Numbers past the end of a table that may be read.
constexpr std::size_t kPadding = 64;

#if HWY_TARGET <= HWY_AVX3
/// table[places % 32]. Debian's Highway is too old to have TwoTablesLookupLanes.
MARBLE3D_OP hn::Vec512<float> shuffledPair(const float* table,
                                           const hn::Vec512<std::int32_t>& places) {
  return {_mm512_permutex2var_ps(_mm512_loadu_ps(table), places.raw, _mm512_loadu_ps(table + 16))};
}
#endif

/// table[places], for a table with padding.
template <class T, class Places>
MARBLE3D_OP hn::Vec<Tag<T>> gathered(const std::vector<T>& table, const Places& places) {
#if HWY_TARGET <= HWY_AVX3
  // Shuffling each 32 numbers of a short table takes a fraction of the time of one gather.
  if constexpr (kIsFloat<T>) {
    constexpr std::size_t kMostShuffled = 256;
    if (const std::size_t rows = table.size() - kPadding; rows <= kMostShuffled) {
      const auto pairAt = [&](std::size_t row)
                              HWY_ATTR { return shuffledPair(&table[row], places); };
      auto found = pairAt(0);
      for (std::size_t row = 32; row < rows; row += 32) {
        const auto isPast =
            hn::Gt(places, hn::Set(hn::DFromV<Places>(), static_cast<int>(row) - 1));
        found = hn::IfThenElse(hn::RebindMask(Tag<T>(), isPast), pairAt(row), found);
      }
      return found;
    }
  }
#endif
  return hn::GatherIndex(Tag<T>(), table.data(), places);
}

template <class T>
struct Pack;

/// A truth value for each point.
template <class T>
struct Mask {
  hn::Mask<Tag<T>> part[kVectors<T>];

  // On ARM, GCC would give the implicit one no target, and then fail to inline Highway's into it.
  MARBLE3D_OP Mask() {}  // NOLINT(modernize-use-equals-default)

  /// The opposite of bitmaskOf().
  static MARBLE3D_OP Mask ofBits(std::uint64_t bits) {
    Mask mask;
    for (int i = 0; i < kVectors<T>; ++i, bits >>= kLanes<T>) {
      const std::uint8_t bytes[8] = {static_cast<std::uint8_t>(bits),
                                     static_cast<std::uint8_t>(bits >> 8U)};
      mask.part[i] = hn::LoadMaskBits(Tag<T>(), bytes);
    }
    return mask;
  }

  friend MARBLE3D_OP Mask operator&(const Mask& a, const Mask& b) {
    MARBLE3D_EACH(Mask, hn::And(a.part[i], b.part[i]));
  }
  friend MARBLE3D_OP Pack<T> select(const Mask& mask, const Pack<T>& yes, const Pack<T>& no) {
    MARBLE3D_EACH(Pack<T>, hn::IfThenElse(mask.part[i], yes.part[i], no.part[i]));
  }
  friend MARBLE3D_OP bool any(const Mask& mask) {
    auto merged = mask.part[0];
    for (int i = 1; i < kVectors<T>; ++i) merged = hn::Or(merged, mask.part[i]);
    return !hn::AllFalse(Tag<T>(), merged);
  }
  /// Bit n is the value at point n.
  friend MARBLE3D_OP std::uint64_t bitmaskOf(const Mask& mask) {
    std::uint64_t bits = 0;
    for (int i = 0; i < kVectors<T>; ++i) {
      std::uint8_t bytes[8] = {};
      hn::StoreMaskBits(Tag<T>(), mask.part[i], bytes);
      bits |= (bytes[0] | std::uint64_t{bytes[1]} << 8U) << (i * kLanes<T>);
    }
    return bits;
  }
};

/// A number for each point.
template <class T>
struct Pack {
  using Scalar = T;
  static constexpr std::size_t kTablePadding = kPadding;

  hn::Vec<Tag<T>> part[kVectors<T>];

  Pack() = default;

  template <class Number>
  requires std::is_arithmetic_v<Number> MARBLE3D_OP Pack(Number value) {
    for (auto& vector : part) vector = hn::Set(Tag<T>(), static_cast<T>(value));
  }

  template <class Body>
  MARBLE3D_ENTRY static auto call(const Body& body) {
    return body();
  }

  /// Point n is first + n.
  static MARBLE3D_OP Pack counting(int first) {
    MARBLE3D_EACH(Pack, hn::Iota(Tag<T>(), static_cast<T>(first + i * kLanes<T>)));
  }
  static MARBLE3D_OP Pack load(const T* from) {
    MARBLE3D_EACH(Pack, hn::LoadU(Tag<T>(), from + i * kLanes<T>));
  }
  /// Point n is from[n % 4].
  static MARBLE3D_OP Pack loadQuad(const T* from) {
    MARBLE3D_EACH(Pack, hn::LoadDup128(Tag<T>(), from + i * kLanes<T> % 4));
  }
  /// Point n is from[(first + n) ^ kFlip].
  template <int kFlip>
  static MARBLE3D_OP Pack loadFlipped(const T* from, int first) {
    const hn::RebindToSigned<Tag<T>> whole;
    const auto order = hn::IndicesFromVec(
        Tag<T>(), hn::Xor(hn::Iota(whole, 0), hn::Set(whole, kFlip % kLanes<T>)));
    const auto vector = [&](int i) HWY_ATTR {
      const auto lanes = hn::LoadU(Tag<T>(), from + ((first + i * kLanes<T>)^(kFlip & -kLanes<T>)));
      return kFlip % kLanes<T> == 0 ? lanes : hn::TableLookupLanes(lanes, order);
    };
    MARBLE3D_EACH(Pack, vector(i));
  }
  MARBLE3D_OP void store(T* to) const {
    for (int i = 0; i < kVectors<T>; ++i) hn::StoreU(part[i], Tag<T>(), to + i * kLanes<T>);
  }

  friend MARBLE3D_OP Pack operator+(const Pack& a, const Pack& b) {
    MARBLE3D_EACH(Pack, hn::Add(a.part[i], b.part[i]));
  }
  friend MARBLE3D_OP Pack operator-(const Pack& a, const Pack& b) {
    MARBLE3D_EACH(Pack, hn::Sub(a.part[i], b.part[i]));
  }
  friend MARBLE3D_OP Pack operator*(const Pack& a, const Pack& b) {
    MARBLE3D_EACH(Pack, hn::Mul(a.part[i], b.part[i]));
  }
  /// a · b + c. In a sum of two products, Clang may fuse a different one in each machine vector.
  friend MARBLE3D_OP Pack mulAdd(const Pack& a, const Pack& b, const Pack& c) {
    MARBLE3D_EACH(Pack, hn::MulAdd(a.part[i], b.part[i], c.part[i]));
  }
  friend MARBLE3D_OP Pack operator/(const Pack& a, const Pack& b) {
    MARBLE3D_EACH(Pack, hn::Div(a.part[i], b.part[i]));
  }
  friend MARBLE3D_OP Pack operator-(const Pack& a) { MARBLE3D_EACH(Pack, hn::Neg(a.part[i])); }

  friend MARBLE3D_OP Mask<T> operator<(const Pack& a, const Pack& b) {
    MARBLE3D_EACH(Mask<T>, hn::Lt(a.part[i], b.part[i]));
  }
  friend MARBLE3D_OP Mask<T> operator<=(const Pack& a, const Pack& b) {
    MARBLE3D_EACH(Mask<T>, hn::Le(a.part[i], b.part[i]));
  }
  friend MARBLE3D_OP Mask<T> operator>(const Pack& a, const Pack& b) { return b < a; }
  friend MARBLE3D_OP Mask<T> operator>=(const Pack& a, const Pack& b) { return b <= a; }
  friend MARBLE3D_OP Mask<T> equal(const Pack& a, const Pack& b) {
    MARBLE3D_EACH(Mask<T>, hn::Eq(a.part[i], b.part[i]));
  }

  friend MARBLE3D_OP Pack min(const Pack& a, const Pack& b) {
    MARBLE3D_EACH(Pack, hn::Min(a.part[i], b.part[i]));
  }
  friend MARBLE3D_OP Pack max(const Pack& a, const Pack& b) {
    MARBLE3D_EACH(Pack, hn::Max(a.part[i], b.part[i]));
  }
  friend MARBLE3D_OP Pack abs(const Pack& a) { MARBLE3D_EACH(Pack, hn::Abs(a.part[i])); }
  friend MARBLE3D_OP Pack round(const Pack& a) { MARBLE3D_EACH(Pack, hn::Round(a.part[i])); }
  friend MARBLE3D_OP Pack floor(const Pack& a) { MARBLE3D_EACH(Pack, hn::Floor(a.part[i])); }
  /// a - round(a).
  friend MARBLE3D_OP Pack lessNearestWhole(const Pack& a) {
#if HWY_TARGET <= HWY_AVX3
    if constexpr (kIsFloat<T>) {
      MARBLE3D_EACH(Pack, hn::Vec<Tag<T>>{_mm512_reduce_ps(a.part[i].raw, _MM_FROUND_NO_EXC)});
    }
#endif
    return a - round(a);
  }
  friend MARBLE3D_OP Pack sqrt(const Pack& a) { MARBLE3D_EACH(Pack, hn::Sqrt(a.part[i])); }

  friend MARBLE3D_OP Pack lookUp(const std::vector<T>& table, const Pack& index) {
    MARBLE3D_EACH(Pack, gathered(table, truncated(index.part[i])));
  }

  /// Gives each point the sum of the four in its row, which is the same to the bit for all four.
  friend MARBLE3D_OP Pack sumOverQuads(const Pack& a) {
#if HWY_TARGET != HWY_SCALAR
    if constexpr (kIsFloat<T>) {
      Pack pairs;
      for (int i = 0; i < kVectors<T>; ++i)
        pairs.part[i] = hn::Add(a.part[i], hn::Shuffle2301(a.part[i]));
      MARBLE3D_EACH(Pack, hn::Add(pairs.part[i], hn::Shuffle1032(pairs.part[i])));
    }
#endif
    std::array<T, kWidth<T>> lanes;
    a.store(lanes.data());
    for (T* quad = lanes.data(); quad < lanes.data() + kWidth<T>; quad += 4)
      std::fill_n(quad, 4, (quad[0] + quad[1]) + (quad[2] + quad[3]));
    return load(lanes.data());
  }

  friend MARBLE3D_OP T sumOf(const Pack& a) {
    auto sum = a.part[0];
    for (int i = 1; i < kVectors<T>; ++i) sum = hn::Add(sum, a.part[i]);
    return hn::GetLane(hn::SumOfLanes(Tag<T>(), sum));
  }
  friend MARBLE3D_OP T leastOf(const Pack& a) {
    auto least = a.part[0];
    for (int i = 1; i < kVectors<T>; ++i) least = hn::Min(least, a.part[i]);
    return hn::GetLane(hn::MinOfLanes(Tag<T>(), least));
  }
};

/// A 32-bit word for each point, for hashing.
template <class T>
struct Bits {
  using WordTag = hn::Rebind<std::uint32_t, Tag<T>>;
  using SignedTag = hn::Rebind<std::int32_t, Tag<T>>;

  hn::Vec<WordTag> part[kVectors<T>];

  Bits() = default;
  MARBLE3D_OP Bits(std::uint32_t value) {
    for (auto& vector : part) vector = hn::Set(WordTag(), value);
  }

  // The same bits, seen as the other type. For float only.
  static MARBLE3D_OP Bits patternOf(const Pack<T>& a) {
    MARBLE3D_EACH(Bits, hn::BitCast(WordTag(), a.part[i]));
  }
  [[nodiscard]] MARBLE3D_OP Pack<T> asFloat() const {
    MARBLE3D_EACH(Pack<T>, hn::BitCast(Tag<T>(), part[i]));
  }

  static MARBLE3D_OP Bits load(const std::uint32_t* from) {
    MARBLE3D_EACH(Bits, hn::LoadU(WordTag(), from + i * kLanes<T>));
  }
  MARBLE3D_OP void store(std::uint32_t* to) const {
    for (int i = 0; i < kVectors<T>; ++i) hn::StoreU(part[i], WordTag(), to + i * kLanes<T>);
  }

  /// For float only.
  friend MARBLE3D_OP Mask<T> equal(const Bits& a, const Bits& b) {
    MARBLE3D_EACH(Mask<T>, hn::RebindMask(Tag<T>(), hn::Eq(a.part[i], b.part[i])));
  }
  friend MARBLE3D_OP Bits operator+(const Bits& a, const Bits& b) {
    MARBLE3D_EACH(Bits, hn::Add(a.part[i], b.part[i]));
  }
  friend MARBLE3D_OP Bits operator*(const Bits& a, const Bits& b) {
    MARBLE3D_EACH(Bits, hn::Mul(a.part[i], b.part[i]));
  }
  friend MARBLE3D_OP Bits operator^(const Bits& a, const Bits& b) {
    MARBLE3D_EACH(Bits, hn::Xor(a.part[i], b.part[i]));
  }
  friend MARBLE3D_OP Bits operator&(const Bits& a, const Bits& b) {
    MARBLE3D_EACH(Bits, hn::And(a.part[i], b.part[i]));
  }
  friend MARBLE3D_OP Bits operator>>(const Bits& a, int count) {
    MARBLE3D_EACH(Bits, hn::ShiftRightSame(a.part[i], count));
  }
  friend MARBLE3D_OP Bits operator<<(const Bits& a, int count) {
    MARBLE3D_EACH(Bits, hn::ShiftLeftSame(a.part[i], count));
  }
};

/// Drops the fraction.
template <class T>
MARBLE3D_OP Bits<T> toBits(const Pack<T>& a) {
  const typename Bits<T>::WordTag word;
  if constexpr (kIsFloat<T>) {
    MARBLE3D_EACH(Bits<T>, hn::BitCast(word, truncated(a.part[i])));
  } else {
    const typename Bits<T>::SignedTag whole;
    MARBLE3D_EACH(Bits<T>, hn::BitCast(word, hn::DemoteTo(whole, a.part[i])));
  }
}

template <class T>
MARBLE3D_OP Pack<T> toNumber(const Bits<T>& bits) {
  const typename Bits<T>::SignedTag whole;
  if constexpr (kIsFloat<T>) {
    MARBLE3D_EACH(Pack<T>, hn::ConvertTo(Tag<T>(), hn::BitCast(whole, bits.part[i])));
  } else {
    MARBLE3D_EACH(Pack<T>, hn::PromoteTo(Tag<T>(), hn::BitCast(whole, bits.part[i])));
  }
}

/// Highway's functions, good to a few units in the last place. functions-inl.h builds on them.
namespace library {

template <class T>
MARBLE3D_OP Pack<T> exp(const Pack<T>& x) {
  MARBLE3D_EACH(Pack<T>, hn::CallExp(Tag<T>(), x.part[i]));
}
template <class T>
MARBLE3D_OP Pack<T> log(const Pack<T>& x) {
  MARBLE3D_EACH(Pack<T>, hn::CallLog(Tag<T>(), x.part[i]));
}
template <class T>
MARBLE3D_OP Pack<T> sin(const Pack<T>& x) {
  MARBLE3D_EACH(Pack<T>, hn::CallSin(Tag<T>(), x.part[i]));
}
template <class T>
MARBLE3D_OP Pack<T> roughInverseSqrt(const Pack<T>& x) {
  MARBLE3D_EACH(Pack<T>, hn::ApproximateReciprocalSqrt(x.part[i]));
}

}  // namespace library

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
