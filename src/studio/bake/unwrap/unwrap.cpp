#include "studio/bake/unwrap/unwrap.h"

#include "core/base/fail.h"
#include "studio/bake/unwrap/flattening.h"
#include "studio/bake/unwrap/packing.h"
#include "studio/bake/unwrap/segmentation.h"
#include "studio/model/groups.h"

namespace marble3d {
namespace {

/// About what packing achieves. Charts are judged by a texel's size before that is known.
constexpr double kUsualShare = 0.6;

/// Gives each vertex a copy for each chart that it is in. Gives the chart of each copy.
std::vector<std::uint32_t> splitAtSeams(Part& part,
                                        std::span<const std::uint32_t> chartOfTriangles) {
  Mesh& mesh = part.mesh;
  std::vector<std::uint32_t> vertices;
  for (const Triangle& triangle : mesh.triangles)
    vertices.insert(vertices.end(), triangle.begin(), triangle.end());
  const Groups cornersAt(vertices, mesh.positions.size());

  std::vector<std::uint32_t> copied;
  std::vector<std::uint32_t> charts;
  std::vector<std::uint32_t> corners;
  for (std::uint32_t vertex = 0; vertex < cornersAt.size(); ++vertex) {
    corners.assign(cornersAt[vertex].begin(), cornersAt[vertex].end());
    std::ranges::sort(corners, {},
                      [&](std::uint32_t corner) { return chartOfTriangles[corner / 3]; });
    for (const std::uint32_t corner : corners) {
      const std::uint32_t chart = chartOfTriangles[corner / 3];
      if (corner == corners.front() || chart != charts.back()) {
        copied.push_back(vertex);
        charts.push_back(chart);
      }
      mesh.triangles[corner / 3].at(corner % 3) = static_cast<std::uint32_t>(copied.size() - 1);
    }
  }
  mesh.pickVertices(copied);
  if (!part.origins.empty()) {
    for (std::uint32_t& vertex : copied) vertex = part.origins[vertex];
    part.origins = std::move(copied);
  }
  return charts;
}

}  // namespace

UnwrapReport unwrap(std::span<Part* const> parts, const PictureSize& size, const std::string& name,
                    const Job& job) {
  const Mesh whole = joinedShapes(parts);
  const Surface surface(whole);
  const double texels = size.cast<double>().prod();
  std::vector<Patch> patches = findPatches(surface);
  if (surface.area == 0 || patches.empty()) refuse("{}: its faces have no area", name);
  const std::vector<Chart> charts =
      flatten(surface, std::move(patches), std::sqrt(surface.area / (kUsualShare * texels)), job);
  const std::optional<Packing> packing = pack(surface, charts, size, job);
  if (!packing) {
    refuse(
        "{}: unwraps into {} charts, which do not fit in {} x {} texels; make `size` larger, or "
        "use `vertexColors`",
        name, charts.size(), size.x(), size.y());
  }

  std::vector<std::uint32_t> chartOfTriangles(whole.triangles.size(), kNoIndex);
  for (std::uint32_t chart = 0; chart < charts.size(); ++chart) {
    for (const std::uint32_t triangle : charts[chart].triangles) chartOfTriangles[triangle] = chart;
  }
  std::span<const std::uint32_t> left = chartOfTriangles;
  for (Part* part : parts) {
    Mesh& mesh = part->mesh;
    mesh.uvs.clear();
    const std::vector<std::uint32_t> chartOfVertices = splitAtSeams(*part, left);
    left = left.subspan(mesh.triangles.size());
    mesh.uvs.assign(mesh.positions.size(), Uv::Zero());  // For collapsed triangles.
    for (std::size_t n = 0; n < mesh.uvs.size(); ++n) {
      const std::uint32_t chart = chartOfVertices[n];
      if (chart == kNoIndex) continue;
      const Point2 texel = packing->placements[chart] * charts[chart].flat(mesh.positions[n]);
      mesh.uvs[n] = texel.cwiseQuotient(size.cast<double>());
    }
  }
  double longest = 0;
  for (const Chart& chart : charts) longest = std::max(longest, chart.size.x());
  return {charts.size(), surface.area * std::pow(packing->texelsPerUnit, 2) / texels,
          packing->gutter, kUsualShare * longest * longest / surface.area};
}

}  // namespace marble3d
