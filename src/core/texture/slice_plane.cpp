#include "core/texture/slice_plane.h"

#include "core/base/fail.h"
#include "core/base/geometry.h"
#include "core/base/options.h"

namespace marble3d {
namespace {

/// The box around the places where a plane meets the edges of a box, measured along right and up.
Eigen::AlignedBox2d outlineOf(const Box& box, const Vector& point, const Vector& right,
                              const Vector& up) {
  const Vector normal = right.cross(up);
  Eigen::AlignedBox2d outline;
  for (int corner = 0; corner < 8; ++corner) {
    for (int axis = 0; axis < 3; ++axis) {
      if ((corner >> axis & 1) != 0 || normal[axis] == 0) continue;
      Vector offset = box.corner(static_cast<Box::CornerType>(corner)) - point;
      const double along = -offset.dot(normal) / normal[axis];
      if (along < 0 || along > box.sizes()[axis]) continue;
      offset[axis] += along;
      outline.extend(Eigen::Vector2d(offset.dot(right), offset.dot(up)));
    }
  }
  return outline;
}

bool isSlanting(const Vector& normal) { return (normal.array() != 0).count() > 1; }

/// Whether the picture's sides are askew to the bounds.
bool isSlanting(const Vector& normal, const std::optional<Vector>& top) {
  return isSlanting(normal) || (top && isSlanting(top->cross(normal)));
}

/// A face of the bounds is a picture, but a slanting plane that only touches them is not.
bool showsBounds(const Bounds& bounds, const Vector& point, const Vector& normal) {
  const Contact contact = contactOf(toBox(bounds), point, normal.stableNormalized());
  return contact == Contact::cuts || (contact == Contact::touches && !isSlanting(normal));
}

/// The unit vectors along a picture's right and up.
std::pair<Vector, Vector> pictureAxesOf(const Vector& normal, const std::optional<Vector>& top) {
  if (!top && !isSlanting(normal)) {
    return {Vector::Unit(normal.x() != 0 ? 1 : 0), Vector::Unit(normal.z() != 0 ? 1 : 2)};
  }
  const Vector right = top.value_or(Vector::UnitY()).cross(normal).stableNormalized();
  return {right, normal.stableNormalized().cross(right)};
}

SlicePlane windowOn(const Bounds& bounds, const Vector& point, const SliceOptions& options,
                    const SliceWindow& window) {
  const auto [right, up] = pictureAxesOf(options.normal, options.top);
  const Vector foot = point - point.dot(right) * right - point.dot(up) * up;
  SlicePlane plane{foot + window.left * right + window.bottom * up,
                   (window.right - window.left) * right, (window.top - window.bottom) * up,
                   isSlanting(options.normal, options.top)};
  plane.anchor = foot;
  if (!isSlanting(options.normal) || showsBounds(bounds, point, options.normal)) {
    const SlicePlane whole = SlicePlane::through(bounds, point, options.normal, options.top);
    plane.anchor = whole.corner + whole.up;
  }
  return plane;
}

void checkWindow(const SliceWindow& window) {
  for (const double side : {window.left, window.right, window.bottom, window.top})
    requireModerate("window", side);
  if (std::min(window.right - window.left, window.top - window.bottom) < 1 / limits::kNumber) {
    refuse(
        "`window` must be left, right, bottom and top, with right above left and top above "
        "bottom, not {:g},{:g},{:g},{:g}",
        window.left, window.right, window.bottom, window.top);
  }
}

}  // namespace

SlicePlane SlicePlane::through(const Bounds& bounds, const Vector& point, const Vector& normal,
                               const std::optional<Vector>& top) {
  const Box box = toBox(bounds);
  const auto [right, up] = pictureAxesOf(normal, top);
  if (!top && !isSlanting(normal)) {
    return {(normal.array() != 0).select(point, bounds.min), box.sizes().cwiseProduct(right),
            box.sizes().cwiseProduct(up)};
  }
  // Along an axis every cut has the same outline, even one beyond the bounds.
  const Vector within =
      isSlanting(normal) ? point : Vector((normal.array() != 0).select(box.center(), point));
  const Eigen::AlignedBox2d outline = outlineOf(box, within, right, up);
  return {point + outline.min().x() * right + outline.min().y() * up, outline.sizes().x() * right,
          outline.sizes().y() * up, isSlanting(normal, top), isSlanting(normal, top)};
}

SlicePlane SlicePlane::of(const SliceOptions& options, const Bounds& bounds, bool isEndless) {
  const Vector& normal = options.normal;
  Vector point = options.point.value_or(options.at.value_or(0) * normal.stableNormalized());
  if (!showsBounds(bounds, point, normal)) {
    if (!options.at && !options.point) {
      point = toBox(bounds).center();
    } else if (!isEndless || (isSlanting(normal, options.top) && !options.window)) {
      refuse("the plane misses the bounds; check `at` or `point`");
    }
  }
  if (options.window) {
    SlicePlane plane = windowOn(bounds, point, options, *options.window);
    plane.isClipped = !isEndless;
    return plane;
  }
  SlicePlane plane = through(bounds, point, normal, options.top);
  plane.right *= options.repeat;
  plane.up *= options.repeat;
  plane.isClipped = plane.slanting = plane.slanting && options.repeat == 1;
  return plane;
}

PictureSize SlicePlane::sizeFor(const PictureSides& sides) const {
  return pictureSizeOf(sides, {right.norm(), up.norm()});
}

Grid SlicePlane::pixels(const PictureSize& size) const {
  Grid grid;
  grid.steps << right / size.x(), -up / size.y(), Vector::Zero();
  grid.origin = corner + up + grid.steps.rowwise().sum() / 2;
  return grid;
}

void checkPlane(const SliceOptions& options) {
  requireModerate("normal", options.normal);
  if (options.normal.isZero(0)) refuse("`normal` is zero; give it a direction, such as 1,1,0");
  if (options.top) {
    requireModerate("top", *options.top);
    if (options.top->stableNormalized().cross(options.normal.stableNormalized()).isZero(1e-6))
      refuse("`top` is zero or along the plane's normal; give it a direction in the plane");
  }
  if (options.at && options.point) refuse("`at` does not go with `point`; leave one out");
  if (options.at) requireModerate("at", *options.at);
  if (options.point) requireModerate("point", *options.point);
  requireCount("repeat", options.repeat, limits::kRepeats);
  if (options.window) checkWindow(*options.window);
  if (options.window && options.repeat > 1)
    refuse("`repeat` does not go with `window`; make the window larger instead");
}

}  // namespace marble3d
