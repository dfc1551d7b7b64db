#include "core/texture/book.h"

#include <fmt/core.h>

namespace marble3d {

Book::Book(const SlicePlane& plane, const SliceOptions& options, int longest)
    : leaves(options.bookMatch == BookMatch::none ? 1 : 2,
             options.bookMatch == BookMatch::quad ? 2 : 1),
      shape(Eigen::Array2d(plane.right.norm(), plane.up.norm()) * leaves.cast<double>()),
      whole(pictureSizeOf(options.size, shape, longest)),
      leaf((whole.array() + leaves - 1) / leaves),
      longestSide(longest) {}

void Book::noteSquashing(const Job& job) const {
  const Eigen::Array2d density = whole.cast<double>().array() / shape;
  const Eigen::Array2d unsquashed = density.maxCoeff() * shape;
  const Eigen::Array2d unstretched = density.minCoeff() * shape;
  if ((unsquashed - whole.cast<double>().array() < 1).all() ||
      (whole.cast<double>().array() - unstretched < 1).all())
    return;
  job.say(
      fmt::format("a `size` of {}x{} squashes the pattern {:.3g}:1. To crop it instead, use a "
                  "`size` of {:.0f} and cut the picture down, or give a "
                  "`window` of the picture's shape",
                  whole.x(), whole.y(), density.maxCoeff() / density.minCoeff(),
                  std::min<double>(unsquashed.maxCoeff(), longestSide)));
}

Rows Book::leafRowsOf(const Rows& rows) const {
  if (leaves.y() == 1) return rows;
  const int first = std::min(rows.first, whole.y() - rows.end());
  return {first, std::min({rows.end(), whole.y() - rows.first, leaf.y()}) - first};
}

}  // namespace marble3d
