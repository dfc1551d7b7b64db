#include "core/scene/across.h"

#include <fmt/core.h>

namespace marble3d {

Vector readAcross(Keys& keys, std::string_view name, std::string_view axisKey, const Vector& axis) {
  constexpr double kNothing = 1e-6;
  if (!keys.has(name)) return perpendicular(axis);
  const Vector written = keys.direction(name);
  if (keys.originOf(name) == Keys::Origin::fixed &&
      keys.originOf(axisKey) != Keys::Origin::random &&
      across(written, keys.direction(axisKey)).norm() < kNothing) {
    const std::string fault = fmt::format("'{}' lies along '{}'", name, axisKey);
    // Stored scenes may have this inside a pattern that turns them.
    if (keys.setting().frame.rotation.isIdentity())
      keys.refuseAt(name, fault + "; it must point across it");
    keys.note(name, fault + ", so its default is used");
  }
  const Vector part = across(written, axis);
  return part.norm() < kNothing ? perpendicular(axis) : part.normalized();
}

}  // namespace marble3d
