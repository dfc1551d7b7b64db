#include "steps/tool.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "steps/tool.cpp"
#include <hwy/foreach_target.h>

#include <tuple>

#include "simd/flow_table-inl.h"
#include "simd/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace marble3d::steps::HWY_NAMESPACE {

/// Converts between the scene and the frame of a tool on its way from one end to the other.
class ToolFrame {
 public:
  ToolFrame(const Tool& tool, const Vector& from, const Vector& to) : middle_((from + to) / 2) {
    const Vector z = (to - from).normalized();
    const bool isLine = tool.shape == ToolShape::line;
    const Vector x = isLine ? tool.axis.cross(z) : perpendicular(z);
    // Nothing depends on the position along a line, and nothing moves that way.
    const Vector y = isLine ? Vector::Zero() : z.cross(x);
    const std::array axes{x, y, z};
    bases_ = {Basis<float>(from, axes, tool.reach), Basis<double>(from, axes, tool.reach)};
  }

  template <class T>
  [[nodiscard]] MARBLE3D_OP Pack3<T> toTool(const Pack3<T>& position) const {
    const auto& [from, toTool, toScene] = std::get<Basis<T>>(bases_);
    const Pack3<T> offset = position - from;
    return {dot(offset, toTool[0]), dot(offset, toTool[1]), dot(offset, toTool[2])};
  }

  /// In the frame of the copy whose path has its middle nearest.
  template <class T>
  [[nodiscard]] MARBLE3D_OP Pack3<T> toTool(const Pack3<T>& position, const Lattice& copies) const {
    return toTool(copies.repeats() ? position - nearestShift(copies, position - middle_)
                                   : position);
  }

  [[nodiscard]] Vector toTool(const Vector& shift) const {
    const auto& toTool = std::get<Basis<double>>(bases_).toTool;
    return {shift.dot(toTool[0]), shift.dot(toTool[1]), shift.dot(toTool[2])};
  }

  template <class T>
  [[nodiscard]] MARBLE3D_OP Pack3<T> displace(const Pack3<T>& position,
                                              const Pack3<T>& moved) const {
    const auto& toScene = std::get<Basis<T>>(bases_).toScene;
    return position + along(toScene[0], moved.x) + along(toScene[1], moved.y) +
           along(toScene[2], moved.z);
  }

 private:
  /// Held in both precisions, since converting for each pack takes time.
  template <class T>
  struct Basis {
    Eigen::Vector3<T> from;
    std::array<Eigen::Vector3<T>, 3> toTool;
    std::array<Eigen::Vector3<T>, 3> toScene;

    Basis() = default;
    Basis(const Vector& start, const std::array<Vector, 3>& axes, double reach)
        : from(start.cast<T>()) {
      for (int n = 0; n < 3; ++n) {
        toTool[n] = (axes[n] / reach).cast<T>();
        toScene[n] = (axes[n] * reach).cast<T>();
      }
    }
  };

  Vector middle_;
  std::tuple<Basis<float>, Basis<double>> bases_;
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

  using FlowKernel::apply;
  void apply(Batch<float>& batch, Direction direction) const final {
    if (table_ == nullptr) return FlowKernel::apply(batch, direction);
    const ToolFrame& frame = frames_[static_cast<int>(direction)];
    if (tool_.copies.repeats()) return lookUpCopies(batch, frame);
    TableLookup lookup(*table_, field_);
    for (const Points<float> points : Packs(batch, batch.live))
      lookup.put(points, frame.toTool(points.position()));
    displace(batch, frame, lookup);
  }

  template <class T>
  MARBLE3D_OP void run(const Points<T>& points, Direction direction) const {
    const ToolFrame& frame = frames_[static_cast<int>(direction)];
    const Pack3<T> start = frame.toTool(points.position(), tool_.copies);
    const Pack3<T> moved = tool_.copies.repeats() ? followCopies(frame, start)
                                                  : follow(field_, start, field_.reaches(start));
    points.moveTo(frame.displace(points.position(), moved));
  }

 private:
  static void displace(Batch<float>& batch, const ToolFrame& frame, TableLookup& lookup) {
    lookup.run(batch);
    for (const Points<float> points : Packs(batch, lookup.reached())) {
      points.moveTo(frame.displace(points.position(), lookup.moved(points)));
    }
  }

  /// Copies that have a table are too far apart to disturb each other, so their displacements add.
  void lookUpCopies(Batch<float>& batch, const ToolFrame& frame) const {
    std::array<Batch<float>::Column, 3> start;
    for (const Points<float> points : Packs(batch, batch.live))
      points.set(start, frame.toTool(points.position(), tool_.copies));
    const Box box = grown(boxAround(batch, start), 0.01);
    const double radius = field_.stroke().radius;
    for (const Vector& shiftInScene : shifts_) {
      const Vector shift = frame.toTool(shiftInScene);
      const Vector nearest = shift.cwiseMax(box.min()).cwiseMin(box.max()) - shift;
      if (nearest.head<2>().norm() - radius > table_->high()[1] || nearest.z() < table_->low()[0] ||
          nearest.z() > table_->high()[0])
        continue;
      TableLookup lookup(*table_, field_);
      for (const Points<float> points : Packs(batch, batch.live))
        lookup.put(points, points.get(start) - shift);
      displace(batch, frame, lookup);
    }
  }

  template <class T>
  [[nodiscard]] HWY_NOINLINE Pack3<T> followCopies(const ToolFrame& frame, Pack3<T> start) const {
    thread_local std::vector<Vector> near;
    near.clear();
    Pack<T> reached = 0;
    for (const Vector& shiftInScene : shifts_) {
      const Vector shift = frame.toTool(shiftInScene);
      const Mask<T> reaches = field_.reaches(start - shift);
      if (any(reaches)) near.push_back(shift);
      reached = select(reaches, 1, reached);
    }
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
  std::vector<Vector> shifts_ = tool_.copies.shiftsWithin(tool_.extent(cutoff_));
};

KernelPointer compileTool(const Tool& tool, const Target& target) {
  return std::make_unique<ToolKernel>(tool, target);
}

void followToolFromNodes(const Stroke& stroke, const NodeValues& z, const NodeValues& q,
                         NodeValues& advance, NodeValues& spread) {
  const OseenField field(stroke, Method::exact);
  for (int first = 0; first < NodeValues::SizeAtCompileTime; first += kWidth<float>) {
    followInPlane(field, z.data() + first, q.data() + first, advance.data() + first,
                  spread.data() + first);
  }
}

void findToolVelocity(const Tool& tool, Batch<double>& batch) {
  const ToolFrame frame(tool, (tool.from + tool.to) / 2, tool.to);
  const OseenField field(tool.stroke(), tool.method);
  for (const Points<double> points : Packs(batch, batch.live)) {
    const Pack3<double> velocity = field(frame.toTool(points.position())).velocity;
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
