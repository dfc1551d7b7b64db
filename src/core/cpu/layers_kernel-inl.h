// A quicker way to run the formula of layers.
#if defined(MARBLE3D_LAYERS_KERNEL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_LAYERS_KERNEL_INL
#undef MARBLE3D_LAYERS_KERNEL_INL
#else
#define MARBLE3D_LAYERS_KERNEL_INL
#endif

#include "core/cpu/field_kernel-inl.h"
#include "core/formulas/layers.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

/// Finding a band is a long chain of steps that each wait for the last. In a loop that does nothing
/// else, the processor overlaps the searches of several packs.
class LayersKernel : public StepKernel<Layers, float> {
 public:
  using StepKernel::StepKernel;

  /// Only backward.
  void apply(Batch<float>& batch, Direction /*direction*/) const final {
    batch.quadSide == 0 ? paintSharp(batch) : paintBlurred(batch);
  }

 private:
  using Cell = Formula<Layers, Floats>::Cell;

  MARBLE3D_ENTRY void paintSharp(Batch<float>& batch) const {
    const Packs<float> packs(batch, batch.live);
    SharedFields fields(batch.position, batch.live);
    PerPack<BandPlace<Floats>> places;
    for (const Points<float> points : packs)
      places.set(points, formula().placeOf(formula().distanceOf(FieldPoints(points, fields))));
    for (const Points<float> points : packs) formula().paintSharp(points, places[points]);
  }

  MARBLE3D_ENTRY void paintBlurred(Batch<float>& batch) const {
    const auto& layers = formula();
    SharedFields fields(batch.position, batch.live);
    PerPack<Cell> cells;
    std::uint64_t narrow = 0;
    std::uint64_t wide = 0;
    for (const Points<float> points : Packs(batch, batch.live)) {
      cells.set(points, layers.cellOf(FieldPoints(points, fields)));
      narrow |= any(cells[points].wide < 1) ? points.bits() : 0;
      wide |= any(cells[points].wide > 0) ? points.bits() : 0;
    }
    finishRefining(batch);

    PerPack<BandPlace<Floats>> places;
    for (const Points<float> points : Packs(batch, narrow))
      places.set(points, layers.placeOf(cells[points].distance));
    for (const Points<float> points : Packs(batch, narrow))
      layers.paintNarrow(points, cells[points], places[points]);

    PerPack<BandPlace<Floats>> upperEnds;
    for (const Points<float> points : Packs(batch, wide)) {
      places.set(points, layers.endOf(cells[points], -1));
      upperEnds.set(points, layers.endOf(cells[points], 1));
    }
    for (const Points<float> points : Packs(batch, wide))
      layers.paintWide(points, cells[points], places[points], upperEnds[points]);
  }
};

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
