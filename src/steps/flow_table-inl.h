// Looks a pack of points up in a FlowTable.
#if defined(MARBLE3D_FLOW_TABLE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_FLOW_TABLE_INL
#undef MARBLE3D_FLOW_TABLE_INL
#else
#define MARBLE3D_FLOW_TABLE_INL
#endif

#include <bit>

#include "steps/flow_table.h"
#include "steps/oseen-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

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

MARBLE3D_OP Mask<float> isBetween(const std::array<float, 2>& low, const std::array<float, 2>& high,
                                  const Pack<float>& z, const Pack<float>& beside) {
  return (z >= low[0]) & (z < high[0]) & (beside >= low[1]) & (beside < high[1]);
}

/// The displacement of points in the tool's frame.
///
/// Gathering coefficients for each point would cost more than integrating. But neighbours mostly
/// share a patch, so take the patch of any point that is left, and do all the points in it.
MARBLE3D_OP Pack3<float> followTable(const FlowTable& table, const OseenField& field,
                                     const Pack3<float>& start) {
  const Pack<float>& z = start.z;
  const Pack<float> beside = sqrt(start.x * start.x + start.y * start.y) - field.stroke().radius;
  std::array<float, kWidth<float>> zOfPoint;
  std::array<float, kWidth<float>> besideOfPoint;
  z.store(zOfPoint.data());
  beside.store(besideOfPoint.data());

  Pack<float> advance = 0;
  Pack<float> spread = 0;
  constexpr float kUnfitted = std::numeric_limits<float>::max();
  bool allFitted = true;
  for (std::uint64_t left = toBits(isBetween(table.low(), table.high(), z, beside)); left != 0;) {
    const int point = std::countr_zero(left);
    const FlowTable::Patch& patch = table.patchAt(zOfPoint[point], besideOfPoint[point]);
    const Mask<float> inside = isBetween(patch.low, patch.high, z, beside);
    left &= ~toBits(inside);

    const Pack<float> u = z * patch.scale[0] + patch.shift[0];
    const Pack<float> v = beside * patch.scale[1] + patch.shift[1];
    if (patch.fit == FlowTable::Fit::highDegree) {
      constexpr int kDegree = FlowTable::kHighDegree;
      advance = select(inside, evaluatePatch<kDegree>(patch.advance.data(), u, v), advance);
      spread = select(inside, evaluatePatch<kDegree>(patch.spread.data(), u, v), spread);
    } else if (patch.fit == FlowTable::Fit::lowDegree) {
      constexpr int kDegree = FlowTable::kLowDegree;
      advance = select(inside, evaluatePatch<kDegree>(patch.advance.data(), u, v), advance);
      spread = select(inside, evaluatePatch<kDegree>(patch.spread.data(), u, v), spread);
    } else if (patch.fit == FlowTable::Fit::none) {
      advance = select(inside, kUnfitted, advance);
      allFitted = false;
    }
  }
  const Pack3<float> moved(spread * start.x, spread * start.y, advance);
  if (allFitted) return moved;
  const Mask<float> unfitted = equal(advance, kUnfitted);
  return selectVector(unfitted, followExactly(field, Pack3<float>(start), unfitted), moved);
}

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
