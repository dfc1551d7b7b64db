// Quicker ways to run the formula of a tool.
#if defined(MARBLE3D_TOOL_KERNEL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MARBLE3D_TOOL_KERNEL_INL
#undef MARBLE3D_TOOL_KERNEL_INL
#else
#define MARBLE3D_TOOL_KERNEL_INL
#endif

#include "core/cpu/flow_table-inl.h"
#include "core/cpu/kernel-inl.h"
#include "core/formulas/tool.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::simd::HWY_NAMESPACE {

/// Integrates the flow, with only those of the tool's periodic copies that reach each pack.
template <class T>
class ToolKernel : public FormulaKernel<Tool, T> {
 public:
  explicit ToolKernel(const Tool& tool) : FormulaKernel<Tool, T>(tool) {}

  void apply(Batch<T>& batch, Direction direction) const override {
    if (!copies().repeats()) return FormulaKernel<Tool, T>::apply(batch, direction);
    std::vector<Copy> near(this->formula().shifts(direction).size());
    followCopies(batch, direction, near);
  }

 private:
  using Copy = ToolCopy<Pack<T>>;

  [[nodiscard]] const Lattice& copies() const { return this->formula().tool().copies; }

  MARBLE3D_ENTRY void followCopies(Batch<T>& batch, Direction direction,
                                   std::span<Copy> near) const {
    const auto& formula = this->formula();
    const ToolFrame<Pack<T>>& frame = formula.frame(direction);
    for (const Points<T> points : Packs(batch, batch.live)) {
      const Pack3<T> start = frame.toTool(points.position(), copies());
      std::size_t count = 0;
      Pack<T> reached = 0;
      for (const Vector& shift : formula.shifts(direction)) {
        const Mask<T> mask = formula.field().reaches(start - shift);
        if (any(mask)) near[count++] = {shift.cast<T>(), mask};
        reached = select(mask, 1, reached);
      }
      const SummedField<Pack<T>, Copy> field{formula.field(), near.first(count), start};
      points.moveTo(frame.displace(points.position(), formula.follow(field, start, reached > 0)));
    }
  }
};

/// Looks the flow up, in place of integrating it.
class TabulatedToolKernel : public FormulaKernel<Tool, float> {
 public:
  TabulatedToolKernel(const Tool& tool, std::shared_ptr<const FlowTable> table)
      : FormulaKernel(tool), table_(std::move(table)) {}

  MARBLE3D_ENTRY void apply(Batch<float>& batch, Direction direction) const final {
    if (formula().tool().copies.repeats()) return lookUpCopies(batch, direction);
    const Frame& frame = formula().frame(direction);
    TableLookup lookup(*table_, formula().field());
    for (const Points<float> points : Packs(batch, batch.live))
      lookup.put(points, frame.toTool(points.position()));
    displace(batch, frame, lookup);
  }

 private:
  using Frame = ToolFrame<Pack<float>>;

  MARBLE3D_ENTRY static void displace(Batch<float>& batch, const Frame& frame,
                                      TableLookup& lookup) {
    lookup.run(batch);
    for (const Points<float> points : Packs(batch, lookup.reached())) {
      points.moveTo(frame.displace(points.position(), lookup.moved(points)));
    }
  }

  /// Copies that have a table are too far apart to disturb each other, so their displacements add.
  MARBLE3D_ENTRY void lookUpCopies(Batch<float>& batch, Direction direction) const {
    const Frame& frame = formula().frame(direction);
    std::array<Batch<float>::Column, 3> start;
    for (const Points<float> points : Packs(batch, batch.live))
      points.set(start, frame.toTool(points.position(), formula().tool().copies));
    const Box box = grown(boxAround(start, batch.live), 0.01);
    const double radius = formula().field().stroke().radius;
    for (const Vector& shift : formula().shifts(direction)) {
      const Vector nearest = shift.cwiseMax(box.min()).cwiseMin(box.max()) - shift;
      if (nearest.head<2>().norm() - radius > table_->high()[1] || nearest.z() < table_->low()[0] ||
          nearest.z() > table_->high()[0])
        continue;
      TableLookup lookup(*table_, formula().field());
      for (const Points<float> points : Packs(batch, batch.live))
        lookup.put(points, points.get(start) - shift);
      displace(batch, frame, lookup);
    }
  }

  std::shared_ptr<const FlowTable> table_;
};

}  // namespace marble3d::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
