// Finding each point's row in a sorted table. A table is a std::vector for each of its columns.
#pragma once

#include <bit>
#include <limits>

#include "core/math/number.h"

namespace marble3d::math {

/// Rows past the end of a table that a back end may read, and then ignores.
template <class N>
constexpr std::size_t kTablePadding = [] {
  if constexpr (requires { N::kTablePadding; }) return N::kTablePadding;
  return std::size_t{0};
}();

/// Makes a whole column ready for lookUp().
template <class N>
void padColumn(std::vector<ScalarOf<N>>& column) {
  column.resize(column.size() + kTablePadding<N>);
}

/// Makes a whole, rising column ready for findRow().
template <class N>
void padStarts(std::vector<ScalarOf<N>>& starts) {
  starts.resize(std::bit_ceil(starts.size()) + kTablePadding<N>,
                std::numeric_limits<ScalarOf<N>>::max());
}

/// The last row that starts at or before a value.
template <class N>
MARBLE3D_INLINE N bisect(const std::vector<ScalarOf<N>>& starts, const N& value) {
  N found = 0;
  for (std::size_t stride = (starts.size() - kTablePadding<N>) / 2; stride > 0; stride /= 2) {
    const N next = found + static_cast<ScalarOf<N>>(stride);
    found = select(lookUp(starts, next) <= value, next, found);
  }
  return found;
}

/// The same. A back end may overload this, and give anything that its lookUp() takes.
template <class N>
MARBLE3D_INLINE N findRow(const std::vector<ScalarOf<N>>& starts, const N& value) {
  return part<N>("findRow", [&] { return bisect(starts, value); });
}

template <class N>
using RowOf = decltype(findRow(std::declval<std::vector<ScalarOf<N>>>(), std::declval<N>()));

}  // namespace marble3d::math
