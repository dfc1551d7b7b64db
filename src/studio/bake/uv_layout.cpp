#include "studio/bake/uv_layout.h"

#include <algorithm>
#include <atomic>

#include "core/base/memory.h"
#include "core/base/parallel.h"

namespace marble3d {
namespace {

constexpr double kGrowth = 1.5;  // In texels.
constexpr int kBandRows = 32;

template <int kSize>
Eigen::Matrix<double, kSize, 2> sidesOf(const std::vector<Eigen::Vector<double, kSize>>& places,
                                        const Triangle& triangle) {
  Eigen::Matrix<double, kSize, 2> sides;
  sides << places[triangle[1]] - places[triangle[0]], places[triangle[2]] - places[triangle[0]];
  return sides;
}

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

  explicit FlatTriangle(const std::array<Uv, 3>& corners) {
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

  std::atomic<std::size_t> covered = 0;
  std::atomic<std::size_t> overlapped = 0;

  void add(const Mesh& mesh, const Triangle& triangle) {
    const Eigen::AlignedBox2d tiles = tilesOf(mesh, triangle);
    for (int v = 0; v <= tiles.sizes().y(); ++v) {
      for (int u = 0; u <= tiles.sizes().x(); ++u) addCopy(mesh, triangle, tiles.min() + Uv(u, v));
    }
  }

  void draw() {
    parallelFor(0, static_cast<int>(bands_.size()), [&](int band) { drawBand(band); });
  }

 private:
  void addCopy(const Mesh& mesh, const Triangle& triangle, const Uv& tile) {
    const Uv size = layout_->size_.cast<double>();
    std::array<Uv, 3> corners;
    for (int n = 0; n < 3; ++n)
      corners.at(n) = (mesh.uvs[triangle.at(n)] - tile).cwiseProduct(size);
    if (std::abs(uvAreaOf(mesh, triangle)) * size.prod() < 1e-9) return;
    const Vector& start = mesh.positions[triangle[0]];
    const Eigen::Matrix<double, 3, 2> slopes =
        slopesOf(mesh, triangle) * size.cwiseInverse().asDiagonal();
    layout_->planes_.push_back({start - slopes * corners[0], slopes.col(0), slopes.col(1)});

    const FlatTriangle& added = flats_.emplace_back(corners);
    const auto [top, end] =
        texelsBetween(added.box.min().y(), added.box.max().y(), 0, layout_->size_.y());
    for (int band = top / kBandRows; band * kBandRows < end; ++band) {
      bands_[band].push_back(static_cast<std::int32_t>(flats_.size() - 1));
    }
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

UvLayout::UvLayout(const Mesh& mesh, const PictureSize& size)
    : size_(size), owners_(largeBuffer<std::int32_t>(size.cast<std::size_t>().prod())) {
  Rasterizer rasterizer(*this);
  for (std::uint32_t n = 0; n < mesh.triangles.size(); ++n) {
    rasterizer.add(mesh, mesh.triangles[n]);
    triangles_.resize(planes_.size(), n);
  }
  rasterizer.draw();
  overlap_ = static_cast<double>(rasterizer.overlapped) /
             std::max(1.0, static_cast<double>(rasterizer.covered));
}

Eigen::AlignedBox2d tilesOf(const Mesh& mesh, const Triangle& triangle) {
  Eigen::AlignedBox2d box;
  for (const std::uint32_t corner : triangle) box.extend(mesh.uvs[corner]);
  const Uv first = (box.min().array() + kUvSlack).floor().min(box.center().array().floor());
  return {first, (box.max().array() - kUvSlack).floor().max(first.array())};
}

double uvAreaOf(const Mesh& mesh, const Triangle& triangle) {
  return sidesOf(mesh.uvs, triangle).determinant() / 2;
}

Eigen::Matrix<double, 3, 2> slopesOf(const Mesh& mesh, const Triangle& triangle) {
  return sidesOf(mesh.positions, triangle) * sidesOf(mesh.uvs, triangle).inverse();
}

}  // namespace marble3d
