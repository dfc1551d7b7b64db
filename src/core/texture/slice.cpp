#include "core/texture/slice.h"

#include <marble3d/slice.h>

#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/base/options.h"
#include "core/base/parallel.h"
#include "core/sampling/bleeding.h"
#include "core/texture/contact_sheet.h"
#include "core/texture/texture_data.h"

namespace marble3d {
namespace {

/// The box around the places where a plane meets the edges of a box, measured along right and up.
Eigen::AlignedBox2d outlineOf(const Box& box, const Vector& point, const Vector& right,
                              const Vector& up) {
  const Vector normal = right.cross(up);
  Eigen::AlignedBox2d outline;
  for (int corner = 0; corner < 8; ++corner) {
    for (int axis = 0; axis < 3; ++axis) {
      if ((corner >> axis & 1) != 0 || normal[axis] == 0) continue;
      Vector offset = box.corner(static_cast<Box::CornerType>(corner)) - point;
      const double along = -offset.dot(normal) / normal[axis];
      if (along < 0 || along > box.sizes()[axis]) continue;
      offset[axis] += along;
      outline.extend(Eigen::Vector2d(offset.dot(right), offset.dot(up)));
    }
  }
  return outline;
}

Grid pixelsOf(const SlicePlane& plane, const PictureSize& size) {
  Grid grid;
  grid.steps << plane.right / size.x(), -plane.up / size.y(), Vector::Zero();
  grid.origin = plane.corner + plane.up + grid.steps.rowwise().sum() / 2;
  return grid;
}

template <class Image>
void clearOutside(const Bounds& bounds, const Grid& grid, Image& picture) {
  const Box box = toBox(bounds);
  parallelFor(0, picture.size().y(), [&](int y) {
    for (int x = 0; x < picture.size().x(); ++x) {
      if (!box.contains(grid.centerOf({x, y, 0}))) picture.row(y)[x].alpha = 0;
    }
  });
}

/// Whether the picture repeats to the right, and upwards.
Axes wrapsOf(const ColorSource& source, const SlicePlane& plane) {
  if (source.compiled() == nullptr || plane.slanting) return {};
  const auto tilesAlong = [&](const Vector& side) {
    Eigen::Index axis = 0;
    side.cwiseAbs().maxCoeff(&axis);
    return source.compiled()->scene().tiledAxes().at(axis);
  };
  return {tilesAlong(plane.right), tilesAlong(plane.up), false};
}

bool isSlanting(const Vector& normal) { return (normal.array() != 0).count() > 1; }

/// Whether the picture's sides are askew to the bounds.
bool isSlanting(const Vector& normal, const std::optional<Vector>& top) {
  return isSlanting(normal) || (top && isSlanting(top->cross(normal)));
}

/// A face of the bounds is a picture, but a slanting plane that only touches them is not.
bool showsBounds(const Bounds& bounds, const Vector& point, const Vector& normal) {
  const Contact contact = contactOf(toBox(bounds), point, normal.stableNormalized());
  return contact == Contact::cuts || (contact == Contact::touches && !isSlanting(normal));
}

/// A scene goes on beyond its bounds, but voxels do not.
SlicePlane planeOf(const SliceOptions& options, const Bounds& bounds, bool isEndless) {
  const Vector& normal = options.normal;
  Vector point = options.point.value_or(options.at.value_or(0) * normal.stableNormalized());
  if (!showsBounds(bounds, point, normal)) {
    if (!options.at && !options.point) {
      point = toBox(bounds).center();
    } else if (!isEndless || isSlanting(normal, options.top)) {
      refuse("the plane misses the bounds; check `at` or `point`");
    }
  }
  SlicePlane plane = SlicePlane::through(bounds, point, normal, options.top);
  plane.right *= options.repeat;
  plane.up *= options.repeat;
  plane.slanting = plane.slanting && options.repeat == 1;
  return plane;
}

/// How a picture is made of one leaf and its mirror images.
struct Book {
  Eigen::Array2i leaves;
  Eigen::Array2d shape;  ///< Of the whole, in the scene's units.
  PictureSize whole;
  PictureSize leaf;  ///< Across an odd size, two leaves share their last pixel.

  Book(const SlicePlane& plane, const SliceOptions& options)
      : leaves(options.bookMatch == BookMatch::none ? 1 : 2,
               options.bookMatch == BookMatch::quad ? 2 : 1),
        shape(Eigen::Array2d(plane.right.norm(), plane.up.norm()) * leaves.cast<double>()),
        whole(pictureSizeOf(options.size, shape)),
        leaf((whole.array() + leaves - 1) / leaves) {}

  /// Says so if the pixels are further from square than rounding to whole ones explains.
  void noteSquashing(const Job& job) const {
    const Eigen::Array2d density = whole.cast<double>().array() / shape;
    const Eigen::Array2d unsquashed = density.maxCoeff() * shape;
    const Eigen::Array2d unstretched = density.minCoeff() * shape;
    if ((unsquashed - whole.cast<double>().array() < 1).all() ||
        (whole.cast<double>().array() - unstretched < 1).all())
      return;
    job.say(
        fmt::format("a `size` of {}x{} squashes the pattern {:.3g}:1. To crop it instead, use a "
                    "`size` of {:.0f} and cut the picture "
                    "down, or give the scene 'bounds' of the picture's shape",
                    whole.x(), whole.y(), density.maxCoeff() / density.minCoeff(),
                    std::min<double>(unsquashed.maxCoeff(), limits::kSide)));
  }

  /// Calls `visit` with the index of each pixel of the whole, its place in the leaf, and -1 for
  /// each way in which it is mirrored.
  template <class Visit>
  void forEachPixel(const Visit& visit) const {
    parallelFor(0, whole.y(), [&](int y) {
      for (Eigen::Array2i at(0, y); at.x() < whole.x(); ++at.x()) {
        const Eigen::Array2<bool> isMirrored = at >= leaf.array();
        visit(static_cast<std::size_t>(y) * whole.x() + at.x(),
              isMirrored.select(whole.array() - 1 - at, at).eval(),
              (1 - 2 * isMirrored.cast<float>()).eval());
      }
    });
  }

  template <class Image>
  [[nodiscard]] Image opened(Image one) const {
    if (leaf == whole) return one;
    Image all(whole);
    forEachPixel([&](std::size_t n, const Eigen::Array2i& at, const Eigen::Array2f& /*signs*/) {
      all.pixels()[n] = one.row(at.y())[at.x()];
    });
    return all;
  }
};

void check(const SliceOptions& options) {
  requireModerate("normal", options.normal);
  if (options.normal.isZero(0)) refuse("`normal` is zero; give it a direction, such as 1,1,0");
  if (options.top) {
    requireModerate("top", *options.top);
    if (options.top->stableNormalized().cross(options.normal.stableNormalized()).isZero(1e-6))
      refuse("`top` is zero or along the plane's normal; give it a direction in the plane");
  }
  if (options.at && options.point) refuse("`at` does not go with `point`; leave one out");
  if (options.at) requireModerate("at", *options.at);
  if (options.point) requireModerate("point", *options.point);
  requireCount("repeat", options.repeat, limits::kRepeats);
  if (options.seeds)
    refuse("`seeds` makes a contact sheet, which has no maps and no float colours; leave it out");
}

template <class Image>
Image drawLeaf(const ColorSource& source, const SlicePlane& plane, const PictureSize& size,
               const Job& job) {
  constexpr int kMostBands = 16;
  constexpr int kLeastRows = 256;
  Image picture(size);
  const Grid grid = pixelsOf(plane, size);
  const VoxelBox all{Size::Zero(), {size.x(), size.y(), 1}};
  const Size bandSize(size.x(), std::max(size.y() / kMostBands, kLeastRows), 1);
  const int bands = blocksOf(all, bandSize).count.y();
  for (int n = 0; n < bands; ++n) {
    const VoxelBox band = blockOf(all, {0, n, 0}, bandSize);
    source.fillPixels(grid, band, plane.slanting,
                      picture.pixels().subspan(indexIn(all, band.first), cellCount(band)));
    job.progress((n + 1.0) / bands);
  }
  if constexpr (std::is_same_v<Image, Picture>) bleedPaint(picture, wrapsOf(source, plane));
  if (plane.slanting) clearOutside(source.bounds(), grid, picture);
  return picture;
}

template <class Image>
Image drawBook(const SolidTexture& texture, const SliceOptions& options, const Job& job) {
  constexpr bool kIsFloat = std::is_same_v<Image, FloatPicture>;
  check(options);
  if (options.maps || options.engine) refuse("`maps` and `engine` are for files; leave them out");
  if (options.repeat > 1) std::ignore = texture.scene();  // Voxels cannot show whether it tiles.
  const TextureData& data = TextureData::of(texture);
  const ColorSource source = kIsFloat && data.hasScene()
                                 ? ColorSource(data.compiled(job).withFloatInks())
                                 : data.colors(job, {.beyondBounds = options.repeat > 1});
  const SlicePlane plane = planeOf(options, source.bounds(), source.compiled() != nullptr);
  const Book book(plane, options);
  requirePictureMemory(book.whole, kIsFloat ? sizeof(FloatColor) : sizeof(Color));
  book.noteSquashing(job);
  return book.opened(drawLeaf<Image>(source, plane, book.leaf, job));
}

Picture drawSeeds(const SolidTexture& texture, SliceOptions options, const Job& job) {
  const int count = std::exchange(options.seeds, std::nullopt).value_or(1);
  requireCount("seeds", count, limits::kSeeds);
  check(options);
  const Scene& scene = texture.scene();
  const Book whole(planeOf(options, scene.bounds(), true), options);
  requirePictureMemory(whole.whole, 2 * sizeof(Color));
  whole.noteSquashing(job);
  const TextureData& data = TextureData::of(texture);
  const ContactSheet sheet{scene.seed(), count, whole.whole, {255, 255, 255}, true};
  return sheet.draw(job, [&](std::uint64_t seed, const PictureSize& size, const Job& part) {
    const ColorSource source = data.colors(part, {.seed = seed});
    const SlicePlane plane = planeOf(options, source.bounds(), true);
    options.size = size;
    const Book book(plane, options);
    return book.opened(drawLeaf<Picture>(source, plane, book.leaf, part));
  });
}

}  // namespace

SlicePlane SlicePlane::through(const Bounds& bounds, const Vector& point, const Vector& normal,
                               const std::optional<Vector>& top) {
  const Box box = toBox(bounds);
  const Vector sides = box.sizes();
  if (!top && !isSlanting(normal)) {
    Eigen::Index axis = 0;
    normal.cwiseAbs().maxCoeff(&axis);
    const int right = axis == 0 ? 1 : 0;
    const int up = axis == 2 ? 1 : 2;
    Vector corner = bounds.min;
    corner[axis] = point[axis];
    return {corner, sides[right] * Vector::Unit(right), sides[up] * Vector::Unit(up)};
  }
  const Vector right = top.value_or(Vector::UnitY()).cross(normal).stableNormalized();
  const Vector up = normal.stableNormalized().cross(right);
  // Along an axis every cut has the same outline, even one beyond the bounds.
  const Vector within =
      isSlanting(normal) ? point : Vector((normal.array() != 0).select(box.center(), point));
  const Eigen::AlignedBox2d outline = outlineOf(box, within, right, up);
  return {point + outline.min().x() * right + outline.min().y() * up, outline.sizes().x() * right,
          outline.sizes().y() * up, isSlanting(normal, top)};
}

PictureSize SlicePlane::sizeFor(const PictureSides& sides) const {
  return pictureSizeOf(sides, {right.norm(), up.norm()});
}

Picture drawSlice(const ColorSource& source, const SlicePlane& plane, const PictureSize& size,
                  const Job& job) {
  return drawLeaf<Picture>(source, plane, size, job);
}

Picture slice(const SolidTexture& texture, const SliceOptions& options, const Monitor& monitor) {
  if (options.seeds && !options.maps && !options.engine)
    return drawSeeds(texture, options, {monitor});
  return drawBook<Picture>(texture, options, {monitor});
}

FloatPicture floatSlice(const SolidTexture& texture, const SliceOptions& options,
                        const Monitor& monitor) {
  return drawBook<FloatPicture>(texture, options, {monitor});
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

Slab cutSlab(const SolidTexture& texture, const SliceOptions& options, const Job& job) {
  constexpr std::size_t kBytesPerPixel = 64;
  check(options);
  const CompiledScene compiled = TextureData::of(texture).compiled(job);
  const SlicePlane plane = planeOf(options, texture.bounds(), true);
  const Book book(plane, options);
  requireMemory("the material", kBytesPerPixel * book.whole.cast<std::size_t>().prod());
  book.noteSquashing(job);
  Picture colors = book.opened(drawSlice(ColorSource(compiled), plane, book.leaf, job.part(0, 2)));

  // A rim of texels beyond the picture gives the true slopes at its edges, so that they tile too.
  const Grid grid = pixelsOf(plane, book.leaf);
  const TexelPlane withRim{grid.origin - 1.5 * grid.steps.rowwise().sum(), grid.steps.col(0),
                           grid.steps.col(1)};
  const SurfaceMaps one = sampleSurface(
      compiled, book.leaf.array() + 2, [&](int, int) { return &withRim; }, job.part(1, 2));
  SurfaceMaps all{book.whole, std::vector<SurfaceTexel>(colors.pixels().size()), one.lowest,
                  one.highest};
  book.forEachPixel([&](std::size_t n, const Eigen::Array2i& at, const Eigen::Array2f& signs) {
    all.texels[n] = one.texels[static_cast<std::size_t>(at.y() + 1) * one.size.x() + at.x() + 1];
    all.texels[n].slope.array() *= signs;
  });
  return {std::move(colors), std::move(all), book.shape.x()};
}

}  // namespace marble3d
