#pragma once

#include "core/base/job.h"
#include "core/base/options.h"
#include "core/base/parallel.h"
#include "core/texture/slice_plane.h"

namespace marble3d {

/// Some rows of a picture, counted from the top.
struct Rows {
  int first = 0;
  int count = 0;

  [[nodiscard]] int end() const { return first + count; }
  bool operator==(const Rows&) const = default;
};

/// How a book-matched picture is made of one leaf and its mirror images. A plain slice is one leaf.
struct Book {
  Eigen::Array2i leaves;
  Eigen::Array2d shape;  ///< Of the whole, in the scene's units.
  PictureSize whole;
  PictureSize leaf;  ///< Across an odd size, two leaves share their last pixel.
  int longestSide;   ///< That the whole may have.

  /// Throws InputError if a side is over `longest` pixels.
  Book(const SlicePlane& plane, const SliceOptions& options, int longest = limits::kSide);

  /// Says so if the pixels are further from square than rounding to whole ones explains.
  void noteSquashing(const Job& job) const;

  /// The rows of the leaf that show in some rows of the whole.
  [[nodiscard]] Rows leafRowsOf(const Rows& rows) const;

  /// Calls `visit` for each pixel in some rows of the whole: with its index among those, its place
  /// in the leaf, and -1 for each way in which it is mirrored.
  template <class Visit>
  void forEachPixel(const Rows& rows, const Visit& visit) const {
    parallelFor(rows.first, rows.end(), [&](int y) {
      for (Eigen::Array2i at(0, y); at.x() < whole.x(); ++at.x()) {
        const Eigen::Array2<bool> isMirrored = at >= leaf.array();
        visit(static_cast<std::size_t>(y - rows.first) * whole.x() + at.x(),
              isMirrored.select(whole.array() - 1 - at, at).eval(),
              (1 - 2 * isMirrored.cast<float>()).eval());
      }
    });
  }
};

}  // namespace marble3d
