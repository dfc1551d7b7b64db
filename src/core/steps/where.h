#pragma once

#include <string_view>

namespace marble3d::steps {

/// A mask, inside a Group. It erases the group's older paint outside a shape.
template <class Shape>
struct Where {
  static constexpr std::string_view kName = "where";

  Shape shape;
  bool isInverted = false;  ///< It erases the inside instead.

  void cutShort(double /*share*/) {}
};

}  // namespace marble3d::steps
