#pragma once

#include "core/sampling/surface_maps.h"
#include "core/texture/book.h"
#include "core/texture/color_source.h"

namespace marble3d {

Picture drawSlice(const ColorSource& source, const SlicePlane& plane, const PictureSize& size,
                  const Job& job = {});

/// A slice that is ready to be drawn, whole or in bands of rows.
class Slicer {
 public:
  Slicer(ColorSource source, SlicePlane plane, Book book);

  /// The slice that the options ask for, with no side over `longest` pixels. Throws InputError.
  static Slicer of(const SolidTexture& texture, const SliceOptions& options, bool isFloat,
                   int longest, const Job& job);

  [[nodiscard]] const Book& book() const { return book_; }
  /// False if any pixel might be clear.
  [[nodiscard]] bool isOpaque() const;

  /// Bands that cover the picture, each small enough to draw in a bounded amount of memory. A
  /// pixel's colour does not depend on its band, unless it is clear and far from paint.
  [[nodiscard]] std::vector<Rows> bands(std::size_t bytesPerPixel) const;

  /// An Image is a Picture or a FloatPicture.
  template <class Image>
  [[nodiscard]] Image colors(const Rows& rows, const Job& job) const;

  /// It needs a scene.
  [[nodiscard]] SurfaceMaps surface(const Rows& rows, const Job& job) const;

 private:
  /// Whether the leaf repeats to the right, and upwards.
  [[nodiscard]] Axes wraps() const;
  [[nodiscard]] bool bleeds() const;
  template <class Image>
  [[nodiscard]] Image drawLeaf(const Rows& rows, const Job& job) const;

  ColorSource source_;
  SlicePlane plane_;
  Book book_;
};

}  // namespace marble3d
