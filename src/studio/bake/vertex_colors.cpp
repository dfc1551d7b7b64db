#include "studio/bake/vertex_colors.h"

#include "core/base/main_colors.h"
#include "core/base/parallel.h"
#include "core/sampling/antialiasing.h"
#include "core/sampling/points.h"
#include "studio/model/bleed_colors.h"
#include "studio/model/subdivide.h"

namespace marble3d {
namespace {

/// In 8-bit sRGB levels. A triangle is fine enough if its colours are this close to the marble's
/// everywhere.
constexpr int kToleratedCodes = 2;

/// As a spacing, it gives one probe, in the middle of the longest side.
constexpr double kUnbounded = std::numeric_limits<double>::max();

class VertexPainter {
 public:
  VertexPainter(const CompiledScene& compiled, const Eigen::Affine3d& toScene, double edge,
                std::span<const Color> palette)
      : compiled_(&compiled), toScene_(toScene), spacing_(0.6 * edge), palette_(palette) {
    const int samples = palette.empty() && edge > 0 ? compiled.quality().samples : 1;
    offsets_ = evenSamples(samples == 0 ? 2 : samples, true);
    if (samples == 0)
      quadSide_ = spacing_ / 2 * toScene.linear().col(0).norm() / compiled.data().units.halfSide;
  }

  /// Colours the vertices that have no colour yet.
  void paintNewVertices(Mesh& mesh) const {
    const std::size_t painted = mesh.colors.size();
    mesh.colors.resize(mesh.positions.size());
    const auto paint = [&](std::size_t first, std::size_t end) {
      const std::size_t start = painted + first;
      sample(
          end - first,
          [&](std::size_t n) {
            return std::pair(mesh.positions[start + n], mesh.normals[start + n]);
          },
          [&](std::size_t n, Color color) { mesh.colors[start + n] = color; });
    };
    parallelRuns(mesh.positions.size() - painted, paint, kBatchSize);
  }

  /// Most triangles give themselves away at a few points, so only the others are looked at closely.
  void keepCoarse(Mesh& mesh, std::vector<std::uint32_t>& triangles) const {
    paintNewVertices(mesh);
    std::vector<std::uint8_t> isCoarse(triangles.size());
    const std::size_t grain = std::clamp<std::size_t>(triangles.size() / 256, 1, 256);
    const auto judge = [&](std::size_t first) {
      for (const double spacing : {kUnbounded, 12 * spacing_, 4 * spacing_, 1.25 * spacing_}) {
        std::vector<Probe> probes;
        for (std::size_t n = first; n < std::min(first + grain, triangles.size()); ++n) {
          if (isCoarse[n] == 0) addProbes(mesh, mesh.triangles[triangles[n]], spacing, n, probes);
        }
        sample(
            probes.size(),
            [&](std::size_t n) { return std::pair(probes[n].position, probes[n].normal); },
            [&](std::size_t n, Color color) {
              if (differ(color, probes[n].blended)) isCoarse[probes[n].owner] = 1;
            });
      }
    };
    parallelFor(std::size_t{0}, triangles.size(), grain, judge);
    std::size_t kept = 0;
    for (std::size_t n = 0; n < triangles.size(); ++n) {
      if (isCoarse[n] != 0) triangles[kept++] = triangles[n];
    }
    triangles.resize(kept);
  }

 private:
  struct Probe {
    Vector position;
    Vector normal;
    Color blended;  ///< From the corners.
    std::size_t owner;
  };

  static bool differ(Color a, Color b) {
    return Eigen::Array4i(a.red - b.red, a.green - b.green, a.blue - b.blue, a.alpha - b.alpha)
               .abs()
               .maxCoeff() > kToleratedCodes;
  }

  /// In rows along the longest side.
  static void addProbes(const Mesh& mesh, Triangle corners, double spacing, std::size_t owner,
                        std::vector<Probe>& probes) {
    const auto lengthFrom = [&](int n) {
      return (mesh.positions[corners.at(n)] - mesh.positions[corners.at((n + 1) % 3)]).norm();
    };
    const int longest =
        std::max({0, 1, 2}, [&](int a, int b) { return lengthFrom(a) < lengthFrom(b); });
    std::rotate(corners.begin(), corners.begin() + longest, corners.end());
    const Vector area = mesh.areaOf(corners);
    const Vector normal = area.isZero(0) ? mesh.normals[corners[0]] : area.normalized();
    const double base = lengthFrom(0);
    const int rows = std::max(1, static_cast<int>(std::ceil(2 * area.norm() / base / spacing)));
    if (spacing != kUnbounded && rows == 1 && base <= 2 * spacing) return;  // As the first look.
    const std::array colors{toLinear(mesh.colors[corners[0]]), toLinear(mesh.colors[corners[1]]),
                            toLinear(mesh.colors[corners[2]])};
    for (int row = 0; row < rows; ++row) {
      const double width = 1 - static_cast<double>(row) / rows;
      const int columns = std::max(2, static_cast<int>(std::ceil(width * base / spacing)));
      for (int column = row == 0 ? 1 : 0; column <= (row == 0 ? columns - 1 : columns); ++column) {
        const Vector weights(width * (columns - column) / columns, width * column / columns,
                             1 - width);
        Vector position = Vector::Zero();
        LinearColor blended = LinearColor::Zero();
        for (int n = 0; n < 3; ++n) {
          position += weights[n] * mesh.positions[corners.at(n)];
          blended += static_cast<float>(weights[n]) * colors.at(n);
        }
        probes.push_back({position, normal, toColor(blended), owner});
      }
    }
  }

  /// On this thread. `locate(n)` gives a position and a normal.
  template <class Locate, class Store>
  void sample(std::size_t count, const Locate& locate, const Store& store) const {
    const Units& units = compiled_->data().units;
    std::vector<Color> colors(count);
    supersample(
        *compiled_, count, offsets_.size(), quadSide_,
        [&](std::size_t n, const auto& put) {
          const auto [center, normal] = locate(n);
          const Vector u = spacing_ * perpendicular(normal);
          const Vector v = normal.cross(u);
          for (const Vector& offset : offsets_)
            put(toBatch(units, toScene_ * (center + offset.x() * u + offset.y() * v)));
        },
        [&](std::size_t n, const LinearColor& sum) {
          colors[n] = toColor(sum / static_cast<float>(offsets_.size()));
        });
    const std::vector<int> nearest =
        palette_.empty() ? std::vector<int>() : nearestColors(colors, palette_);
    for (std::size_t n = 0; n < count; ++n)
      store(n, palette_.empty() ? colors[n] : palette_[nearest[n]]);
  }

  const CompiledScene* compiled_;
  Eigen::Affine3d toScene_;
  double spacing_;  ///< Between vertices, once edges have been halved to fit.
  std::span<const Color> palette_;
  double quadSide_ = 0;
  std::vector<Vector> offsets_;
};

}  // namespace

void bakeVertexColors(const CompiledScene& compiled, Model& model, const Eigen::Affine3d& toScene,
                      double edge, Splitting splitting, std::span<const Color> palette,
                      const Job& job) {
  const VertexPainter painter(compiled, toScene, edge, palette);
  const KeepCoarse keepCoarse = [&](Part& part, std::vector<std::uint32_t>& triangles) {
    if (!model.isMarble(part)) return triangles.clear();
    if (splitting == Splitting::whereNeeded) painter.keepCoarse(part.mesh, triangles);
  };
  subdivide(model.gltf ? model.marbleParts() : model.allParts(), edge, keepCoarse, job);
  for (Part* part : model.marbleParts()) {
    painter.paintNewVertices(part->mesh);
    bleedColors(part->mesh);
  }
  job.progress(1);
}

std::vector<Color> pointColors(const CompiledScene& compiled, const Eigen::Affine3d& toScene,
                               std::span<const Vector> points) {
  Mesh cloud{.positions = {points.begin(), points.end()},
             .normals = std::vector<Vector>(points.size(), Vector::UnitZ())};
  VertexPainter(compiled, toScene, 0, {}).paintNewVertices(cloud);
  return std::move(cloud.colors);
}

}  // namespace marble3d
