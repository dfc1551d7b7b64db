#include "steps/tool.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "steps/tool.cpp"
#include <hwy/foreach_target.h>

#include "steps/flow_table-inl.h"
#include "steps/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

/// Converts between the scene and the frame of a tool on its way from one end to the other.
class ToolFrame {
 public:
  ToolFrame(const Tool& tool, const Vector& from, const Vector& to)
      : from_(from), halfPath_((to - from) / 2) {
    const Vector z = halfPath_.normalized();
    const bool isLine = tool.shape == ToolShape::line;
    const Vector x = isLine ? tool.axis.cross(z) : perpendicular(z);
    // Nothing depends on the position along a line, and nothing moves that way.
    const Vector y = isLine ? Vector::Zero() : z.cross(x);
    toScene_ = {x * tool.reach, y * tool.reach, z * tool.reach};
    toTool_ = {x / tool.reach, y / tool.reach, z / tool.reach};
  }

  /// Where points are in the frame of the copy whose path has its middle nearest.
  template <class T>
  [[nodiscard]] MARBLE3D_OP Pack3<T> toTool(const Pack3<T>& position, const Lattice& copies) const {
    Pack3<T> offset = position - from_;
    if (copies.repeats()) offset = offset - nearestShift(copies, offset - halfPath_);
    return {dot(offset, toTool_[0]), dot(offset, toTool_[1]), dot(offset, toTool_[2])};
  }

  [[nodiscard]] Vector toTool(const Vector& shift) const {
    return {shift.dot(toTool_[0]), shift.dot(toTool_[1]), shift.dot(toTool_[2])};
  }

  template <class T>
  [[nodiscard]] MARBLE3D_OP Pack3<T> displace(const Pack3<T>& position,
                                              const Pack3<T>& moved) const {
    return position + along(toScene_[0], moved.x) + along(toScene_[1], moved.y) +
           along(toScene_[2], moved.z);
  }

 private:
  Vector from_;
  Vector halfPath_;
  std::array<Vector, 3> toTool_;
  std::array<Vector, 3> toScene_;
};

/// Going backward is the stroke from the end to the start.
class ToolKernel : public FlowKernel<ToolKernel> {
 public:
  ToolKernel(const Tool& tool, const Target& target)
      : tool_(tool),
        cutoff_(target.precise ? Stroke::kPreciseCutoff : Stroke::kCutoff),
        field_(tool.stroke(), tool.method),
        frames_{ToolFrame(tool, tool.from, tool.to), ToolFrame(tool, tool.to, tool.from)},
        table_(target.tables != nullptr ? target.tables->find(tool) : nullptr) {}

  [[nodiscard]] Box region() const final {
    if (tool_.copies.repeats() || tool_.shape == ToolShape::line) return Kernel::region();
    // A table is a cylinder around the path, so its ends reach into the corners.
    const Vector along = (tool_.to - tool_.from).normalized().cwiseAbs();
    const Vector beside = (1 - along.array().square()).max(0).sqrt();
    const double margin = 1.01 * cutoff_ * tool_.reach;
    const Vector extent = margin * along + (margin + tool_.radius) * beside;
    return {tool_.from.cwiseMin(tool_.to) - extent, tool_.from.cwiseMax(tool_.to) + extent};
  }

  template <class T>
  MARBLE3D_OP void run(const Points<T>& points, Direction direction) const {
    const ToolFrame& frame = frames_[static_cast<int>(direction)];
    const Pack3<T> start = frame.toTool(points.position(), tool_.copies);
    const Pack3<T> moved = tool_.copies.repeats() ? followCopies(frame, start) : followOne(start);
    points.moveTo(frame.displace(points.position(), moved));
  }

 private:
  template <class T>
  [[nodiscard]] MARBLE3D_OP Pack3<T> followOne(const Pack3<T>& start) const {
    if constexpr (kIsFloat<T>) {
      if (table_ != nullptr) return followTable(*table_, field_, start);
    }
    return follow(field_, Pack3<T>(start), field_.reaches(start));
  }

  template <class T>
  [[nodiscard]] HWY_NOINLINE Pack3<T> followCopies(const ToolFrame& frame, Pack3<T> start) const {
    thread_local std::vector<Vector> near;
    near.clear();
    Pack3<T> moved(0, 0, 0);
    Pack<T> reached = 0;
    for (const Vector& shiftInScene : *shifts_) {
      const Vector shift = frame.toTool(shiftInScene);
      const Mask<T> reaches = field_.reaches(start - shift);
      if (!any(reaches)) continue;
      near.push_back(shift);
      reached = select(reaches, 1, reached);
      // Copies this far apart do not disturb each other, so their displacements simply add.
      if (table_ != nullptr) moved = selectVector(reaches, moved + followOne(start - shift), moved);
    }
    if (table_ != nullptr) return moved;
    return follow(SummedField<T>(field_, near, start), start, reached > 0);
  }

  template <class T, class Field>
  [[nodiscard]] MARBLE3D_OP Pack3<T> follow(const Field& field, const Pack3<T>& start,
                                            const Mask<T>& reached) const {
    const Pack3<T> still(0, 0, 0);
    if (!any(reached)) return still;
    if (tool_.method == Method::exact) return followExactly(field, start, reached);
    return selectVector(reached, followInSegments(field, start, tool_.method), still);
  }

  Tool tool_;
  double cutoff_;
  OseenField field_;
  std::array<ToolFrame, 2> frames_;
  const FlowTable* table_;
  std::optional<std::vector<Vector>> shifts_ = tool_.shiftsWithin(cutoff_);
};

KernelPointer compileTool(const Tool& tool, const Target& target) {
  return std::make_unique<ToolKernel>(tool, target);
}

void followToolFromNodes(const Stroke& stroke, const NodeValues& z, const NodeValues& q,
                         NodeValues& advance, NodeValues& spread) {
  const OseenField field(stroke, Method::exact);
  for (int first = 0; first < NodeValues::SizeAtCompileTime; first += kWidth<float>) {
    const Pack3<float> start(Pack<float>::load(q.data() + first), 0,
                             Pack<float>::load(z.data() + first));
    const Pack3<float> moved = followExactly(field, start, start.x > 0);
    moved.z.store(advance.data() + first);
    (moved.x / start.x).store(spread.data() + first);
  }
}

void findToolVelocity(const Tool& tool, Batch<double>& batch) {
  const ToolFrame frame(tool, (tool.from + tool.to) / 2, tool.to);
  const OseenField field(tool.stroke(), tool.method);
  for (const Points<double> points : Packs(batch, batch.live)) {
    const Pack3<double> velocity = field(frame.toTool(points.position(), Lattice())).velocity;
    points.moveTo((1 / tool.reach) * frame.displace(Pack3<double>(0, 0, 0), velocity));
  }
}

}  // namespace marble3d::steps::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace marble3d::steps {

HWY_EXPORT(compileTool);
HWY_EXPORT(followToolFromNodes);
HWY_EXPORT(findToolVelocity);

KernelPointer compile(const Tool& tool, const Target& target) {
  return HWY_DYNAMIC_DISPATCH(compileTool)(tool, target);
}

void followNodes(const Stroke& stroke, const NodeValues& z, const NodeValues& q,
                 NodeValues& advance, NodeValues& spread) {
  HWY_DYNAMIC_DISPATCH(followToolFromNodes)(stroke, z, q, advance, spread);
}

void replaceByVelocity(const Tool& tool, Batch<double>& batch) {
  HWY_DYNAMIC_DISPATCH(findToolVelocity)(tool, batch);
}

}  // namespace marble3d::steps
#endif
