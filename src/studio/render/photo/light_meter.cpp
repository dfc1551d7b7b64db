#include "studio/render/photo/light_meter.h"

#include <algorithm>
#include <numbers>

#include "core/base/parallel.h"

namespace marble3d {
namespace {

/// A panorama as a few hundred lamps.
class Lamps {
 public:
  explicit Lamps(const Panorama& panorama) : lamps_(kColumns * kRows, Eigen::Matrix3d::Zero()) {
    // A small panorama is read between its pixels too.
    const PictureSize size = panorama.size.cwiseMax(4 * PictureSize(kColumns, kRows));
    const auto addRow = [&](int y, int lampRow) {
      for (int x = 0; x < size.x(); ++x) {
        const Eigen::Array2d place = Eigen::Array2d(x + 0.5, y + 0.5) / size.cast<double>().array();
        const Vector direction = Panorama::directionAt(place);
        const double steradians = Panorama::spreadAt(direction) / size.cast<double>().prod();
        lamps_[lampRow * kColumns + x * kColumns / size.x()] +=
            steradians * panorama.at(place).cast<double>().matrix() * direction.transpose();
      }
    };
    parallelFor(0, kRows, [&](int row) {
      for (int y = row * size.y() / kRows; y < (row + 1) * size.y() / kRows; ++y) addRow(y, row);
    });
  }

  /// The radiance of a white matt face, in its brightest channel.
  [[nodiscard]] double onWhite(const Vector& normal) const {
    Vector sum = Vector::Zero();
    for (const Eigen::Matrix3d& lamp : lamps_) sum += (lamp * normal).cwiseMax(0);
    return sum.maxCoeff() / std::numbers::pi;
  }

 private:
  static constexpr int kColumns = 32;
  static constexpr int kRows = 16;

  /// Each row points towards the lamp, and is as long as one channel of it is strong.
  std::vector<Eigen::Matrix3d> lamps_;
};

}  // namespace

double meterLight(const Panorama& panorama, const Mesh& mesh, const Camera& camera) {
  constexpr std::size_t kMostFaces = 4000;
  constexpr double kClippedShare = 0.03;  // Of the mesh's outline, such as its bevels.
  constexpr double kShineThrough = 0.35;  // How much light from behind may pass through stone.
  const Lamps lamps(panorama);
  const Vector toCamera = camera.orientation().col(2);
  std::vector<std::pair<double, double>> faces;  // How bright each is, and how large it looks.
  double outline = 0;
  const std::size_t stride = 1 + mesh.triangles.size() / kMostFaces;
  for (std::size_t n = 0; n < mesh.triangles.size(); n += stride) {
    const Vector area = mesh.areaOf(mesh.triangles[n]);
    const double seen = area.dot(toCamera);
    if (seen == 0) continue;
    // The back of a face shows too, where a mesh is open or is wound the other way.
    const Vector normal = (seen > 0 ? area : -area).normalized();
    faces.emplace_back(std::max(lamps.onWhite(normal), kShineThrough * lamps.onWhite(-normal)),
                       std::abs(seen));
    outline += std::abs(seen);
  }
  std::ranges::sort(faces, std::greater());
  for (double clipped = 0; const auto& [brightness, seen] : faces) {
    if ((clipped += seen) > kClippedShare * outline)
      return brightness > 0 ? -std::log2(brightness) : 0;
  }
  return 0;
}

}  // namespace marble3d
