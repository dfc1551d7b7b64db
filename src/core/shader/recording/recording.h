// What formulas did, before functions that differ only in their constants are merged.
#pragma once

#include <unordered_map>

#include "core/shader/recording/code.h"

namespace marble3d::tracing {

/// One recorded call.
struct Instance {
  int shape = 0;
  std::vector<Vector> constants;  ///< In the order of the shape's code.
  /// For each call in the shape's code, the instances that are called: one for each loop iteration.
  std::vector<std::vector<int>> callees;
  bool takesDerivative = false;  ///< Then neighbouring pixels must all make the call.
};

struct Recording {
  /// This program's functions are shapes: code whose constants are left open. A call's `link` is a
  /// shape, and a `repeat` whose `link` is kRolled has no count yet.
  Program shapes;
  std::vector<Instance> instances;

  static constexpr int kRolled = 1;

  /// Adds a function whose calls have instances for links, and gives its own instance. Calls that
  /// recur in a row become a loop, which ends early, if it may, once it brings the variable `guard`
  /// to zero.
  int add(Function function, std::string_view guard);

 private:
  std::unordered_map<std::string, int> shapesByKey_;
};

/// Makes one function of each shape. A constant that differs between its instances becomes a
/// parameter, and one that differs between the turns of a loop becomes a column of a table.
Program link(const Recording& recording);

}  // namespace marble3d::tracing
