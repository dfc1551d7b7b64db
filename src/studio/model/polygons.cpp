#include "studio/model/polygons.h"

#include "core/base/parallel.h"
#include "studio/model/groups.h"
#include "studio/model/weld.h"

namespace marble3d {
namespace {

/// Edges that bend more than this many degrees stay sharp.
constexpr double kCreaseAngle = 50;

/// Smoothing takes the square of this time. A vertex of more triangles is a cone's tip, and sharp.
constexpr std::size_t kMostSmoothed = 2048;

/// Cuts ears off a polygon, one by one.
class EarClipper {
 public:
  explicit EarClipper(std::span<const Corner> polygon) : polygon_(polygon), left_(polygon.size()) {
    std::iota(left_.begin(), left_.end(), 0);
    for (std::uint32_t n = 2; n < polygon.size(); ++n)
      normal_ += (at(n - 1) - at(0)).cross(at(n) - at(0));
    for (const std::uint32_t n : left_) {
      const auto [before, tip, after] = earAt(n);
      if (turn(before, tip, after) < 0) dents_.push_back(n);
    }
  }

  std::vector<Triangle> triangles() {
    std::vector<Triangle> ears;
    if (dents_.empty()) {
      for (std::uint32_t n = 2; n < left_.size(); ++n) ears.push_back({0, n - 1, n});
      return ears;
    }
    for (std::size_t n = 0; left_.size() >= 3; n %= left_.size()) {
      // A polygon that crosses itself may have no ear, and then any corner must do.
      for (std::size_t tries = 0; tries < left_.size() && !isEar(earAt(n)); ++tries)
        n = (n + 1) % left_.size();
      ears.push_back(earAt(n));
      std::erase(dents_, left_[n]);
      left_.erase(left_.begin() + static_cast<std::ptrdiff_t>(n));
    }
    return ears;
  }

 private:
  [[nodiscard]] const Vector& at(std::uint32_t n) const { return polygon_[n].position; }

  [[nodiscard]] double turn(std::uint32_t a, std::uint32_t b, std::uint32_t c) const {
    return (at(b) - at(a)).cross(at(c) - at(a)).dot(normal_);
  }

  [[nodiscard]] Triangle earAt(std::size_t n) const {
    return {left_[(n + left_.size() - 1) % left_.size()], left_[n], left_[(n + 1) % left_.size()]};
  }

  /// The bridge to a hole has two corners in each place, which do not block each other.
  [[nodiscard]] bool isEar(const Triangle& ear) const {
    const auto blocks = [&](std::uint32_t dent) {
      for (int n = 0; n < 3; ++n) {
        if (at(dent) == at(ear.at(n)) || turn(ear.at(n), ear.at((n + 1) % 3), dent) < 0)
          return false;
      }
      return true;
    };
    return turn(ear[0], ear[1], ear[2]) > 0 && std::ranges::none_of(dents_, blocks);
  }

  std::span<const Corner> polygon_;
  std::vector<std::uint32_t> left_;
  std::vector<std::uint32_t> dents_;
  Vector normal_ = Vector::Zero();
};

/// `together` are the corners in one place.
void fillNormals(Mesh& soup, std::span<const std::uint32_t> together,
                 std::span<const Vector> faceNormals) {
  const double leastCosine = std::cos(radians(kCreaseAngle));
  for (const std::uint32_t corner : together) {
    Vector& normal = soup.normals[corner];
    if (!normal.allFinite() || normal.isZero(0)) {
      const Vector& own = faceNormals[corner / 3];
      normal = together.size() > kMostSmoothed ? own : Vector::Zero();
      for (std::size_t n = 0; together.size() <= kMostSmoothed && n < together.size(); ++n) {
        const Vector& other = faceNormals[together[n] / 3];
        if (own.isZero(0) || own.dot(other) >= leastCosine) normal += other;
      }
    }
    normal = normal.isZero(0) ? Vector::UnitY() : normal.stableNormalized();
  }
}

void findFirstAlike(const Mesh& soup, std::span<const std::uint32_t> together,
                    std::span<std::uint32_t> firsts) {
  for (std::size_t n = 0; n < together.size(); ++n) {
    const std::uint32_t corner = together[n];
    const auto earlier = together.first(std::min(n, kMostSmoothed));
    const auto alike = std::ranges::find_if(earlier, [&](std::uint32_t other) {
      return soup.positions[other] == soup.positions[corner] &&
             (soup.normals[other] - soup.normals[corner]).isZero(1e-5) &&
             (soup.uvs.empty() || soup.uvs[other] == soup.uvs[corner]);
    });
    firsts[corner] = alike == earlier.end() ? corner : firsts[*alike];
  }
}

}  // namespace

bool hasUvs(std::span<const Corner> polygon) {
  return std::ranges::all_of(polygon, [](const Corner& corner) { return corner.uv.allFinite(); });
}

void addPolygon(Mesh& soup, std::span<const Corner> polygon) {
  const bool withUvs = hasUvs(polygon);
  const auto add = [&](const Triangle& triangle) {
    const auto first = static_cast<std::uint32_t>(soup.positions.size());
    soup.triangles.push_back({first, first + 1, first + 2});
    for (const std::uint32_t n : triangle) {
      soup.positions.push_back(polygon[n].position);
      soup.normals.push_back(polygon[n].normal);
      if (withUvs) soup.uvs.push_back(polygon[n].uv);
    }
  };
  if (polygon.size() == 3) return add({0, 1, 2});
  std::ranges::for_each(EarClipper(polygon).triangles(), add);
}

void finishSoup(Mesh& soup) {
  std::vector<Vector> faceNormals;
  faceNormals.reserve(soup.triangles.size());
  for (const Triangle& triangle : soup.triangles)
    faceNormals.push_back(soup.areaOf(triangle).normalized());
  std::vector<std::uint32_t> firsts = firstAtSamePlace(soup, kSeamWidth);
  const Groups places(firsts, firsts.size());
  parallelFor(std::size_t{0}, places.size(), [&](std::size_t place) {
    fillNormals(soup, places[place], faceNormals);
    findFirstAlike(soup, places[place], firsts);
  });
  soup.triangles = renumbered(std::move(soup.triangles), firsts);
  dropUnusedVertices(soup);
}

}  // namespace marble3d
