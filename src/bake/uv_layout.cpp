#include "bake/uv_layout.h"

#include <algorithm>
#include <atomic>

#include "base/fail.h"
#include "base/parallel.h"
#include "system/memory.h"

namespace marble3d {
namespace {

using Point2 = Eigen::Vector2d;

constexpr double kGrowth = 1.5;  // In texels.
constexpr int kBandRows = 32;

/// The share of texels that may be claimed twice, with only a message. Unwrappers leave such folds.
constexpr double kToleratedOverlap = 0.001;

constexpr std::string_view kWayOut =
    "unwrap it again into one square with no overlaps, or use `vertexColors` with .glb or .ply";

/// The texels, of those from `first` up to `end`, whose centres lie from `low` to `high`.
std::pair<int, int> texelsBetween(double low, double high, int first, int end) {
  return {static_cast<int>(std::clamp<double>(std::ceil(low - 0.5), first, end)),
          static_cast<int>(std::clamp<double>(std::floor(high + 0.5), first, end))};
}

}  // namespace

/// A triangle as it lies in the texture, in texels.
struct UvLayout::FlatTriangle {
  Eigen::AlignedBox2d box;
  Eigen::Matrix3d sides;  ///< Times (x, y, 1), the distance inside each side.

  explicit FlatTriangle(const std::array<Point2, 3>& corners) {
    for (int n = 0; n < 3; ++n) {
      box.extend(corners.at(n));
      const auto side =
          Eigen::Hyperplane<double, 2>::Through(corners.at(n), corners.at((n + 1) % 3));
      sides.row(n) = side.coeffs() * (side.signedDistance(corners.at((n + 2) % 3)) < 0 ? -1 : 1);
    }
    box.min().array() -= kGrowth;
    box.max().array() += kGrowth;
  }

  /// The first and last x at which a row is within kGrowth of it.
  [[nodiscard]] std::pair<double, double> spanAt(double y) const {
    std::pair span{box.min().x(), box.max().x()};
    for (int n = 0; n < 3; ++n) {
      const double crossing = -(kGrowth + sides(n, 1) * y + sides(n, 2)) / sides(n, 0);
      if (sides(n, 0) > 0) span.first = std::max(span.first, crossing);
      if (sides(n, 0) < 0) span.second = std::min(span.second, crossing);
    }
    return span;
  }
};

class UvLayout::Rasterizer {
 public:
  explicit Rasterizer(UvLayout& layout)
      : layout_(&layout), bands_((layout.size_.y() + kBandRows - 1) / kBandRows) {}

  double area = 0;  ///< Of all the triangles, where the texture has 1.
  bool wraps = false;
  std::atomic<std::size_t> covered = 0;
  std::atomic<std::size_t> overlapped = 0;

  /// False if it is larger than the whole texture.
  bool add(const Mesh& mesh, const Triangle& triangle) {
    constexpr double kSlack = 1e-4;
    Eigen::AlignedBox2d box;
    for (const std::uint32_t corner : triangle) box.extend(mesh.uvs[corner]);
    if (box.sizes().maxCoeff() > 1 + 2 * kSlack) return false;
    const Point2 first = (box.min().array() + kSlack).floor();
    const Point2 last = (box.max().array() - kSlack).floor().max(first.array());
    wraps = wraps || !first.isZero() || !last.isZero();
    double own = 0;
    for (int v = 0; v <= last.y() - first.y(); ++v) {
      for (int u = 0; u <= last.x() - first.x(); ++u)
        own = addCopy(mesh, triangle, first + Point2(u, v));
    }
    area += own;
    return true;
  }

  void draw() {
    parallelFor(0, static_cast<int>(bands_.size()), [&](int band) { drawBand(band); });
  }

 private:
  /// Returns its area.
  double addCopy(const Mesh& mesh, const Triangle& triangle, const Point2& tile) {
    const Point2 size = layout_->size_.cast<double>();
    std::array<Point2, 3> corners;
    for (int n = 0; n < 3; ++n)
      corners.at(n) = (mesh.uvs[triangle.at(n)] - tile).cwiseProduct(size);
    Eigen::Matrix2d flat;
    flat << corners[1] - corners[0], corners[2] - corners[0];
    if (std::abs(flat.determinant()) < 1e-9) return 0;
    const Vector& start = mesh.positions[triangle[0]];
    Eigen::Matrix<double, 3, 2> solid;
    solid << mesh.positions[triangle[1]] - start, mesh.positions[triangle[2]] - start;
    const Eigen::Matrix<double, 3, 2> slopes = solid * flat.inverse();
    layout_->planes_.push_back({start - slopes * corners[0], slopes.col(0), slopes.col(1)});

    const FlatTriangle& added = flats_.emplace_back(corners);
    const auto [top, end] =
        texelsBetween(added.box.min().y(), added.box.max().y(), 0, layout_->size_.y());
    for (int band = top / kBandRows; band * kBandRows < end; ++band) {
      bands_[band].push_back(static_cast<std::int32_t>(flats_.size() - 1));
    }
    return std::abs(flat.determinant()) / 2 / size.prod();
  }

  /// Each texel goes to the triangle that it is deepest inside, or nearest to.
  void drawBand(int band) {
    constexpr double kWellInside = 1e-3;
    const int width = layout_->size_.x();
    const int top = band * kBandRows;
    const int bottom = std::min(top + kBandRows, layout_->size_.y());
    std::vector<double> depths(static_cast<std::size_t>(bottom - top) * width, -kGrowth);
    std::int32_t* owners = &layout_->owners_[static_cast<std::size_t>(top) * width];
    std::fill_n(owners, depths.size(), -1);
    for (const std::int32_t index : bands_[band]) {
      const FlatTriangle& flat = flats_[index];
      const auto [firstRow, endRow] =
          texelsBetween(flat.box.min().y(), flat.box.max().y(), top, bottom);
      for (int y = firstRow; y < endRow; ++y) {
        const auto [low, high] = flat.spanAt(y + 0.5);
        const auto [firstColumn, endColumn] = texelsBetween(low, high, 0, width);
        for (int x = firstColumn; x < endColumn; ++x) {
          const double depth = (flat.sides * Vector(x + 0.5, y + 0.5, 1)).minCoeff();
          const int texel = (y - top) * width + x;
          if (std::min(depth, depths[texel]) > kWellInside && differ(index, owners[texel], x, y))
            ++overlapped;
          if (depth <= depths[texel]) continue;
          depths[texel] = depth;
          owners[texel] = index;
        }
      }
    }
    covered += std::ranges::count_if(depths, [](double depth) { return depth >= 0; });
  }

  /// The two sides of a double-sided face may share their texels.
  [[nodiscard]] bool differ(std::int32_t a, std::int32_t b, int x, int y) const {
    const TexelPlane& first = layout_->planes_[a];
    return (first.at(x, y) - layout_->planes_[b].at(x, y)).norm() > first.perColumn.norm();
  }

  UvLayout* layout_;
  std::vector<FlatTriangle> flats_;
  std::vector<std::vector<std::int32_t>> bands_;
};

UvLayout::UvLayout(const Mesh& mesh, const PictureSize& size, const std::string& name,
                   const Job& job)
    : size_(size), owners_(largeBuffer<std::int32_t>(size.cast<std::size_t>().prod())) {
  Rasterizer rasterizer(*this);
  for (const Triangle& triangle : mesh.triangles) {
    if (!rasterizer.add(mesh, triangle)) {
      refuse(
          "{}: its UVs go outside the range 0 to 1, so that the texture repeats within a face; {}",
          name, kWayOut);
    }
  }
  if (rasterizer.area == 0) refuse("{}: its UVs have no area; {}", name, kWayOut);
  // Drawing many layers would take long, and their area already tells.
  const bool manyLayers = rasterizer.area > 2.01;
  if (!manyLayers) rasterizer.draw();
  const double overlap = static_cast<double>(rasterizer.overlapped) /
                         std::max(1.0, static_cast<double>(rasterizer.covered));
  if (manyLayers || overlap > kToleratedOverlap) {
    refuse("{}: its UVs {}overlap, so one texel would need two colours; {}", name,
           rasterizer.wraps ? "go outside the range 0 to 1 and, once wrapped, " : "", kWayOut);
  }
  if (overlap > 0) {
    job.say(
        fmt::format("{}: its UVs overlap in {} texels, which show only one of their places; to "
                    "mend that, {}",
                    name, rasterizer.overlapped.load(), kWayOut));
  }
  if (rasterizer.wraps) {
    job.say(
        fmt::format("{}: some UVs are outside the range 0 to 1. They are baked wrapped round, so "
                    "set the texture's wrap mode to Repeat; a .glb already has it",
                    name));
  }
}

}  // namespace marble3d
