#include "core/texture/slice.h"

#include "core/base/fail.h"
#include "core/base/memory.h"
#include "core/sampling/bleeding.h"
#include "core/texture/contact_sheet.h"
#include "core/texture/texture_data.h"

namespace marble3d {
namespace {

/// Pixels are sampled in quads. This gives the place of a window's first pixel in its quad, such
/// that all windows, and the whole slice, have the same quads.
Size placeInQuad(const SlicePlane& plane, const Grid& grid) {
  Size place = Size::Zero();
  for (int axis = 0; plane.anchor && axis < 2; ++axis) {
    const Vector step = grid.steps.col(axis);
    const double pixels = (plane.corner + plane.up - *plane.anchor).dot(step) / step.squaredNorm();
    // A quarter, since a window often starts at a whole pixel or a half, but seldom there.
    place[axis] = std::fmod(std::floor(pixels + 0.25), 2) != 0 ? 1 : 0;
  }
  return place;
}

template <class Image>
Image drawWhole(const SolidTexture& texture, const SliceOptions& options, const Job& job) {
  constexpr bool kIsFloat = std::is_same_v<Image, FloatPicture>;
  const Slicer slicer = Slicer::of(texture, options, kIsFloat, limits::kSide, job);
  const PictureSize& size = slicer.book().whole;
  requirePictureMemory(size, kIsFloat ? sizeof(FloatColor) : sizeof(Color));
  return slicer.colors<Image>({0, size.y()}, job);
}

Picture drawSeeds(const SolidTexture& texture, SliceOptions options, const Job& job) {
  const int count = std::exchange(options.seeds, std::nullopt).value_or(1);
  requireCount("seeds", count, limits::kSeeds);
  checkPlane(options);
  const Scene& scene = texture.scene();
  const Book whole(SlicePlane::of(options, scene.bounds(), true), options);
  requirePictureMemory(whole.whole, 2 * sizeof(Color));
  whole.noteSquashing(job);
  const TextureData& data = TextureData::of(texture);
  const ContactSheet sheet{scene.seed(), count, whole.whole, {255, 255, 255}, true};
  return sheet.draw(job, [&](std::uint64_t seed, const PictureSize& size, const Job& part) {
    const ColorSource source = data.colors(part, {.seed = seed});
    const SlicePlane plane = SlicePlane::of(options, source.bounds(), true);
    options.size = size;
    return Slicer(source, plane, {plane, options}).colors<Picture>({0, size.y()}, part);
  });
}

void refuseFileOptions(const SliceOptions& options) {
  if (options.maps || options.engine) refuse("`maps` and `engine` are for files; leave them out");
  if (options.bits || options.dpi || options.orm || options.materialx)
    refuse("`bits`, `dpi`, `orm` and `materialx` are for a slice's own file; leave them out");
}

}  // namespace

Slicer::Slicer(ColorSource source, SlicePlane plane, Book book)
    : source_(std::move(source)), plane_(std::move(plane)), book_(std::move(book)) {}

Slicer Slicer::of(const SolidTexture& texture, const SliceOptions& options, bool isFloat,
                  int longest, const Job& job) {
  checkPlane(options);
  if (options.seeds)
    refuse(
        "`seeds` makes a contact sheet, which has no maps and only 8-bit colours; leave it out, or "
        "write a plain .png or .tif");
  // Voxels have no maps, and cannot show whether the scene tiles.
  if (options.maps || options.repeat > 1) std::ignore = texture.scene();
  const TextureData& data = TextureData::of(texture);
  const ColorSource source =
      data.colors(job, {.beyondBounds = options.repeat > 1 || (options.window && data.hasScene()),
                        .prefersInks = options.maps,
                        .isFloat = isFloat});
  const SlicePlane plane = SlicePlane::of(options, source.bounds(), source.compiled() != nullptr);
  const Book book(plane, options, longest);
  book.noteSquashing(job);
  return {source, plane, book};
}

bool Slicer::isOpaque() const { return !plane_.isClipped && source_.isOpaque(); }

Axes Slicer::wraps() const {
  if (source_.compiled() == nullptr || plane_.slanting || plane_.anchor) return {};
  const auto tilesAlong = [&](const Vector& side) {
    Eigen::Index axis = 0;
    side.cwiseAbs().maxCoeff(&axis);
    return source_.compiled()->scene().tiledAxes().at(axis);
  };
  return {tilesAlong(plane_.right), tilesAlong(plane_.up), false};
}

bool Slicer::bleeds() const {
  return source_.compiled() == nullptr || hasClearInk(*source_.compiled());
}

std::vector<Rows> Slicer::bands(std::size_t bytesPerPixel) const {
  constexpr std::size_t kMostBytesWhole = 256 * limits::kMebibyte;
  constexpr std::size_t kBandBytes = 64 * limits::kMebibyte;
  constexpr std::size_t kRowsInBlock = 8;
  const PictureSize& size = book_.whole;
  const std::size_t rowBytes = bytesPerPixel * size.x();
  // In one band, paint bleeds to every clear pixel, and the lower leaves of a book cost nothing.
  if ((bleeds() || book_.leaves.y() > 1) && rowBytes * size.y() <= kMostBytesWhole)
    return {{0, size.y()}};
  const auto height = static_cast<int>(
      std::clamp<std::size_t>(kBandBytes / rowBytes / kRowsInBlock, 1, size.y()) * kRowsInBlock);
  std::vector<Rows> bands;
  for (int first = 0; first < size.y(); first += height)
    bands.push_back({first, std::min(height, size.y() - first)});
  return bands;
}

template <class Image>
Image Slicer::drawLeaf(const Rows& rows, const Job& job) const {
  constexpr int kMostParts = 16;
  constexpr int kLeastRows = 256;
  Image picture({book_.leaf.x(), rows.count});
  Grid grid = plane_.pixels(book_.leaf);
  const Size first = placeInQuad(plane_, grid);
  grid.origin = grid.centerOf(-first);
  const VoxelBox all{first + Size(0, rows.first, 0), {book_.leaf.x(), rows.count, 1}};
  const Size partSize(all.count.x(), std::max(rows.count / kMostParts, kLeastRows), 1);
  const int parts = blocksOf(all, partSize).count.y();
  for (int n = 0; n < parts; ++n) {
    const VoxelBox part = blockOf(all, {0, n, 0}, partSize);
    source_.fillPixels(grid, part, plane_.slanting,
                       picture.pixels().subspan(indexIn(all, part.first), cellCount(part)));
    job.progress((n + 1.0) / parts);
  }
  bleedPaint(picture, {wraps()[0], wraps()[1] && rows.count == book_.leaf.y(), false});
  const Box box = toBox(source_.bounds());
  parallelFor(0, plane_.isClipped ? rows.count : 0, [&](int y) {
    for (int x = 0; x < all.count.x(); ++x) {
      if (!box.contains(grid.centerOf(all.first + Size(x, y, 0)))) picture.row(y)[x].alpha = 0;
    }
  });
  return picture;
}

template <class Image>
Image Slicer::colors(const Rows& rows, const Job& job) const {
  Rows drawn = book_.leafRowsOf(rows);
  if (bleeds() && drawn.count < book_.leaf.y())
    drawn = {drawn.first - kBleedDistance, drawn.count + 2 * kBleedDistance};
  auto leaf = drawLeaf<Image>(drawn, job);
  if (drawn == rows && book_.leaf == book_.whole) return leaf;
  Image band({book_.whole.x(), rows.count});
  book_.forEachPixel(rows, [&](std::size_t n, const Eigen::Array2i& at, const auto& /*signs*/) {
    band.pixels()[n] = leaf.row(at.y() - drawn.first)[at.x()];
  });
  return band;
}

template Picture Slicer::colors(const Rows&, const Job&) const;
template FloatPicture Slicer::colors(const Rows&, const Job&) const;

SurfaceMaps Slicer::surface(const Rows& rows, const Job& job) const {
  // A rim of texels beyond the rows gives the true slopes at their edges, so that they tile too.
  const Rows drawn = book_.leafRowsOf(rows);
  const Grid grid = plane_.pixels(book_.leaf);
  const TexelPlane withRim{grid.origin + grid.steps * Vector(-1.5, drawn.first - 1.5, 0),
                           grid.steps.col(0), grid.steps.col(1)};
  const SurfaceMaps leaf = sampleSurface(
      *source_.compiled(), {book_.leaf.x() + 2, drawn.count + 2},
      [&](int, int) { return &withRim; }, job);
  const PictureSize size(book_.whole.x(), rows.count);
  SurfaceMaps band{size, std::vector<SurfaceTexel>(size.cast<std::size_t>().prod()), leaf.lowest,
                   leaf.highest};
  book_.forEachPixel(rows,
                     [&](std::size_t n, const Eigen::Array2i& at, const Eigen::Array2f& signs) {
                       const std::size_t row = at.y() - drawn.first + 1;
                       band.texels[n] = leaf.texels[row * leaf.size.x() + at.x() + 1];
                       band.texels[n].slope.array() *= signs;
                     });
  return band;
}

Picture drawSlice(const ColorSource& source, const SlicePlane& plane, const PictureSize& size,
                  const Job& job) {
  return Slicer(source, plane, {plane, {.size = size}}).colors<Picture>({0, size.y()}, job);
}

Picture slice(const SolidTexture& texture, const SliceOptions& options, const Monitor& monitor) {
  refuseFileOptions(options);
  return options.seeds ? drawSeeds(texture, options, {monitor})
                       : drawWhole<Picture>(texture, options, {monitor});
}

FloatPicture floatSlice(const SolidTexture& texture, const SliceOptions& options,
                        const Monitor& monitor) {
  refuseFileOptions(options);
  return drawWhole<FloatPicture>(texture, options, {monitor});
}

Picture sliceRegion(const Sampler& sampler, const PlaneRegion& region, const PictureSize& size,
                    const Monitor& monitor) {
  requireModerate("corner", region.corner);
  requireModerate("right", region.right);
  requireModerate("up", region.up);
  if (region.right.cross(region.up).isZero(0)) refuse("`right` and `up` must span a plane");
  const SlicePlane plane{region.corner, region.right, region.up};
  const PictureSize checked = plane.sizeFor(size);
  requirePictureMemory(checked);
  const Job job{monitor};
  return drawSlice(ColorSource(CompiledScene::of(sampler).within(job)), plane, checked, job);
}

}  // namespace marble3d
