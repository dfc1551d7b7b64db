// Finding the steps that may reach some points.
#if defined(MARBLE3D_SUPPORTS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_SUPPORTS_INL
#undef MARBLE3D_SUPPORTS_INL
#else
#define MARBLE3D_SUPPORTS_INL
#endif

#include "core/cpu/points-inl.h"
#include "core/steps/steps.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

/// The supports of some kernels, laid out to be searched a pack at a time.
class Supports {
 public:
  template <class Kernels>
  explicit Supports(const Kernels& kernels) {
    for (int axis = 0; axis < 3; ++axis) {
      low_[axis].resize(kernels.size() + kWidth<float>, -kEverywhere);
      high_[axis].resize(kernels.size() + kWidth<float>, kEverywhere);
    }
    for (std::size_t n = 0; n < kernels.size(); ++n) {
      const Box support = kernels[n]->support();
      isEverywhere_.push_back(support.contains(everywhere()) ? 1 : 0);
      for (int axis = 0; axis < 3; ++axis) {
        low_[axis][n] = std::nextafter(static_cast<float>(support.min()[axis]), -kEverywhere);
        high_[axis][n] = std::nextafter(static_cast<float>(support.max()[axis]), kEverywhere);
      }
    }
  }

  template <class T>
  [[nodiscard]] bool holdsFirstPoint(std::size_t n, const Batch<T>& batch) const {
    const int point = std::countr_zero(batch.live) * Batch<T>::kPointsPerBit;
    bool holds = true;
    for (int axis = 0; axis < 3; ++axis) {
      const T at = batch.position[axis][point];
      holds = holds && at >= low_[axis][n] && at <= high_[axis][n];
    }
    return holds;
  }

  /// The first of a range that meets a box, or the end of the range.
  [[nodiscard]] std::size_t firstToMeet(const Box& box, const StepRange& range) const {
    // The steps that are most numerous are drops, and those reach everywhere.
    return range.first < range.end && isEverywhere_[range.first] != 0 ? range.first
                                                                      : search(box, range);
  }

 private:
  static constexpr float kEverywhere = std::numeric_limits<float>::max();

  [[nodiscard]] MARBLE3D_ENTRY std::size_t search(const Box& box, const StepRange& range) const {
    for (std::size_t n = range.first; n < range.end; n += kWidth<float>) {
      const auto meets = [&](int axis) HWY_ATTR {
        return (Pack<float>::load(&low_[axis][n]) <= box.max()[axis]) &
               (Pack<float>::load(&high_[axis][n]) >= box.min()[axis]);
      };
      const std::uint64_t met = bitmaskOf(meets(0) & meets(1) & meets(2));
      if (met != 0) return std::min<std::size_t>(n + std::countr_zero(met), range.end);
    }
    return range.end;
  }

  std::vector<std::uint8_t> isEverywhere_;
  std::array<std::vector<float>, 3> low_;
  std::array<std::vector<float>, 3> high_;
};

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
