#pragma once

#include <marble3d/error.h>
#include <tbb/parallel_for.h>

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

/// tbb::parallel_for, run whole.
template <class... Arguments>
void parallelFor(const Arguments&... arguments) {
  runWhole([&](tbb::task_group_context& context) { tbb::parallel_for(arguments..., context); });
}

}  // namespace marble3d
