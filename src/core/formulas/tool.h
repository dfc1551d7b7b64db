#pragma once

#include <array>
#include <vector>

#include "core/formulas/formula.h"
#include "core/formulas/oseen.h"
#include "core/steps/tool.h"

namespace marble3d::steps {

/// Converts between the scene and the frame of a tool on its way from one end to the other.
template <class N>
class ToolFrame {
 public:
  ToolFrame(const Tool& tool, const Vector& from, const Vector& to)
      : middle_((from + to) / 2), from_(from.cast<T>()) {
    const Vector z = (to - from).normalized();
    const bool isLine = tool.shape == ToolShape::line;
    const Vector x = isLine ? tool.axis.cross(z) : perpendicular(z);
    // Nothing depends on the position along a line, and nothing moves that way.
    const std::array<Vector, 3> axes{x, isLine ? Vector::Zero() : z.cross(x), z};
    for (int n = 0; n < 3; ++n) {
      shiftToTool_[n] = axes[n] / tool.reach;
      toTool_[n] = shiftToTool_[n].template cast<T>();
      toScene_[n] = (axes[n] * tool.reach).template cast<T>();
    }
  }

  [[nodiscard]] MARBLE3D_INLINE Vec3<N> toTool(const Vec3<N>& position) const {
    const Vec3<N> offset = position - from_;
    return {dot(offset, toTool_[0]), dot(offset, toTool_[1]), dot(offset, toTool_[2])};
  }

  /// In the frame of the copy whose path has its middle nearest, once `lead` is added to that.
  [[nodiscard]] MARBLE3D_INLINE Vec3<N> toTool(const Vec3<N>& position, const Lattice& copies,
                                               const Vector& lead = Vector::Zero()) const {
    if (!copies.repeats()) return toTool(position);
    return toTool(position - copies.nearestShift(position - Vector(middle_ + lead)));
  }

  [[nodiscard]] Vector shiftToTool(const Vector& shift) const {
    return {shift.dot(shiftToTool_[0]), shift.dot(shiftToTool_[1]), shift.dot(shiftToTool_[2])};
  }

  /// Adds a displacement in the tool's frame to a position in the scene.
  [[nodiscard]] MARBLE3D_INLINE Vec3<N> displace(const Vec3<N>& position,
                                                 const Vec3<N>& moved) const {
    return position + along(toScene_[0], moved.x) + along(toScene_[1], moved.y) +
           along(toScene_[2], moved.z);
  }

 private:
  using T = ScalarOf<N>;  // Converting from double for each use would take time.

  Vector middle_;
  std::array<Vector, 3> shiftToTool_;
  Eigen::Vector3<T> from_;
  std::array<Eigen::Vector3<T>, 3> toTool_;
  std::array<Eigen::Vector3<T>, 3> toScene_;
};

/// Going backward is the stroke from the end to the start.
template <class N>
class Formula<Tool, N> {
 public:
  explicit Formula(const Tool& tool) : tool_(tool) {
    for (const Vector& shift : tool.copies.shiftsWithin(tool.extent(kToolCutoff<N>))) {
      for (int way = 0; way < 2; ++way) shifts_[way].push_back(frames_[way].shiftToTool(shift));
    }
  }

  [[nodiscard]] const Tool& tool() const { return tool_; }

  [[nodiscard]] const OseenField& field() const { return field_; }
  [[nodiscard]] const ToolFrame<N>& frame(Direction direction) const {
    return frames_[static_cast<int>(direction)];
  }

  /// From the nearest copy to all that may reach a point, in the tool's frame.
  [[nodiscard]] const std::vector<Vector>& shifts(Direction direction) const {
    return shifts_[static_cast<int>(direction)];
  }

  [[nodiscard]] Box support() const {
    if (tool_.copies.repeats() || tool_.shape == ToolShape::line) return everywhere();
    // A cylinder around the path, since that is what a table of the flow covers.
    const Vector lengthwise = (tool_.to - tool_.from).normalized().cwiseAbs();
    const Vector beside = (1 - lengthwise.array().square()).max(0).sqrt();
    const double margin = 1.01 * kToolCutoff<N> * tool_.reach;
    const Vector extent = margin * lengthwise + (margin + tool_.radius) * beside;
    return {tool_.from.cwiseMin(tool_.to) - extent, tool_.from.cwiseMax(tool_.to) + extent};
  }

  [[nodiscard]] MARBLE3D_INLINE Vec3<N> move(const Vec3<N>& position, Direction direction) const {
    const ToolFrame<N>& own = frame(direction);
    if (!tool_.copies.repeats()) {
      const Vec3<N> start = own.toTool(position);
      return own.displace(position, follow(field_, start, field_.reaches(start)));
    }
    Lattice::Window window = tool_.copies.windowWithin(tool_.extent(kToolCutoff<N>));
    for (Vector& shift : window.shifts) shift = own.shiftToTool(shift);
    const Vec3<N> start = own.toTool(position, tool_.copies, window.lead);
    const bool addUp = !kIsPrecise<N> && tool_.isLoneExactStroke();
    return own.displace(
        position, addUp ? followEach(start, window.shifts) : followCopies(start, window.shifts));
  }

  /// The displacement by a field, in the tool's frame.
  template <class Field>
  [[nodiscard]] MARBLE3D_INLINE Vec3<N> follow(const Field& field, const Vec3<N>& start,
                                               const MaskOf<N>& reached) const {
    Vec3<N> moved(0, 0, 0);
    ifAny(reached, [&] {
      moved = tool_.method == Method::exact
                  ? followExactly(field, start, reached)
                  : selectVector(reached, followInSegments(field, start, tool_.method), moved);
    });
    return moved;
  }

 private:
  /// The displacement by the copies at these shifts.
  [[nodiscard]] MARBLE3D_INLINE Vec3<N> followCopies(const Vec3<N>& start,
                                                     std::span<const Vector> shifts) const {
    N reached = 0;
    for (const Vector& shift : shifts)
      part<N>("copyReaches", [&] { reached = select(field_.reaches(start - shift), 1, reached); });
    return follow(SummedField<N>{field_, shifts, start}, start, reached > 0);
  }

  /// Copies that are too far apart to disturb each other have displacements that add.
  [[nodiscard]] MARBLE3D_INLINE Vec3<N> followEach(const Vec3<N>& start,
                                                   std::span<const Vector> shifts) const {
    Vec3<N> moved(0, 0, 0);
    for (const Vector& shift : shifts) {
      part<N>("addCopy", [&] {
        const Vec3<N> own = start - shift;
        moved = moved + follow(field_, own, field_.reaches(own));
      });
    }
    return moved;
  }

  Tool tool_;
  OseenField field_{tool_.stroke(), tool_.method};
  std::array<ToolFrame<N>, 2> frames_{
      {{tool_, tool_.from, tool_.to}, {tool_, tool_.to, tool_.from}}};
  std::array<std::vector<Vector>, 2> shifts_;
};

}  // namespace marble3d::steps
