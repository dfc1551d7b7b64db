#pragma once

#include <marble3d/error.h>
#include <tbb/task_group.h>

namespace marble3d {

/// Runs a TBB algorithm, which is given its context. When a task elsewhere throws, or the caller
/// cancels its group, TBB skips tasks and returns as if all were done. This throws instead, so
/// that nothing goes on with results that were never made.
template <class Algorithm>
void runWhole(const Algorithm& algorithm) {
  tbb::task_group_context context;
  algorithm(context);
  if (context.is_group_execution_cancelled()) throw Cancelled();
}

}  // namespace marble3d
