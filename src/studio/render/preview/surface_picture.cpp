#include "studio/render/preview/surface_picture.h"

#include "core/sampling/bricks.h"
#include "core/sampling/metallic_roughness.h"
#include "studio/render/preview/floor_shadow.h"
#include "studio/render/preview/interior.h"
#include "studio/render/preview/render_set.h"

namespace marble3d {
namespace {

// Translucency: a share of the colour comes from just below the surface.
constexpr float kFromBelow = 0.22F;
constexpr double kMeanDepth = 0.012;  // On the set.

/// One ray that met the mesh.
struct PrimaryHit {
  Size pixel;
  RayHit hit;
  Vector view;  ///< Away from the camera.
  Visibility visible;
  double phase;  ///< From 0 to 1, spread evenly over a pixel's rays.
};

/// Leaves all but the brightest light as it is, so that inks keep their colours.
Rgb softenHighlights(const Rgb& light) {
  constexpr float kKnee = 0.85F;
  const Rgb over = (light - kKnee).max(0);
  return light.min(kKnee) + over * (1 - kKnee) / (over + (1 - kKnee));
}

float meanOpacity(const ColorSource& source) {
  const VoxelBox all{Size::Zero(), Size::Constant(6)};
  std::vector<Vector> points;
  for (std::size_t n = 0; n < cellCount(all); ++n)
    points.push_back(Grid::filling(source.bounds(), all.count).centerOf(cellAt(all, n)));
  float sum = 0;
  for (const LinearColor& color : source.colorsAt(points)) sum += color[3];
  return sum / static_cast<float>(points.size());
}

class TilePainter {
 public:
  TilePainter(const ColorSource& source, const RenderSet& set, int samples, const Job& job)
      : source_(&source),
        set_(&set),
        floorShadow_(set, job),
        inQuads_(samples == 0),
        // Turned, so that no two rays share a row or a column.
        offsets_(samples == 0 ? std::vector<Vector>{{-0.125, -0.375, 0},
                                                    {0.375, -0.125, 0},
                                                    {-0.375, 0.125, 0},
                                                    {0.125, 0.375, 0}}
                              : evenSamples(samples, true)) {}

  void paint(const VoxelBox& tile, EncodedCells pixels) const {
    const VisibilityCache shadows(*set_, tile);
    std::vector<LinearColor> sums(cellCount(tile), LinearColor::Zero());
    std::vector<PrimaryHit> primaries;
    std::vector<PrimaryHit> atRim;
    for (const Size& offset : brickOrder(true)) {
      const Size pixel = tile.first + offset;
      if (!isInBox(tile, pixel)) continue;
      const std::size_t first = primaries.size();
      sums[indexIn(tile, pixel)] = castRays(pixel, shadows, primaries);
      if (primaries.size() - first == offsets_.size()) continue;
      // Its rays no longer make a quad.
      atRim.insert(atRim.end(), primaries.begin() + std::ptrdiff_t(first), primaries.end());
      primaries.resize(first);
    }
    const double quadSide = inQuads_ ? Camera::kDistance * set_->camera().pixelSide() / 2 : 0;
    shadeHits(primaries, quadSide, tile, sums);
    shadeHits(atRim, 0, tile, sums);
    for (std::size_t n = 0; n < sums.size(); ++n) {
      const Size pixel = cellAt(tile, n);
      pixels.set(std::ptrdiff_t{pixel.y()} * set_->camera().size.x() + pixel.x(),
                 sums[n] / static_cast<float>(offsets_.size()));
    }
  }

 private:
  /// Keeps the rays that meet the mesh, and sums what the others see.
  LinearColor castRays(const Size& pixel, const VisibilityCache& shadows,
                       std::vector<PrimaryHit>& primaries) const {
    const double scatter = scatterAt(pixel);
    LinearColor sum = LinearColor::Zero();
    for (std::size_t n = 0; n < offsets_.size(); ++n) {
      const Ray ray = set_->rayThrough(pixel.cast<double>() + offsets_[n]);
      const RayHit hit = set_->firstHit(ray);
      if (hit.kind == RayHit::Kind::mesh) {
        primaries.push_back(
            {pixel, hit, ray.direction, shadows.at(pixel, hit),
             (static_cast<double>(n) + scatter) / static_cast<double>(offsets_.size())});
      } else {
        sum += set_->backdrop(pixel, hit, Rgb::Constant(floorShadow_.at(pixel)));
      }
    }
    return sum;
  }

  void shadeHits(const std::vector<PrimaryHit>& primaries, double quadSide, const VoxelBox& tile,
                 std::vector<LinearColor>& sums) const {
    const Eigen::Affine3d& toScene = set_->mesh().toScene();
    std::vector<Vector> onSurface;
    std::vector<Vector> beneath;
    for (const PrimaryHit& primary : primaries) {
      const Vector inward = refracted(primary.view, primary.hit.normal, 1 / kRefraction);
      onSurface.push_back(toScene * primary.hit.point);
      beneath.push_back(toScene * (primary.hit.point + 2 * kMeanDepth * primary.phase * inward));
    }
    const double sideInScene = quadSide * toScene.linear().col(0).norm();
    const std::vector<LinearColor> colors = source_->colorsAt(onSurface, sideInScene);
    const std::vector<LinearColor> below = source_->colorsAt(beneath, sideInScene);
    const std::vector<LinearColor> finishes = source_->finishesAt(onSurface, sideInScene);
    const std::vector<LinearColor> through = seenThrough(primaries, colors);

    for (std::size_t n = 0; n < primaries.size(); ++n) {
      const float seep = kFromBelow * (1 - finishes[n][MetallicRoughness::kMetallic]) *
                         std::min(colors[n][3], below[n][3]);
      const LinearColor body = colors[n] + seep * (below[n] - colors[n]);
      sums[indexIn(tile, primaries[n].pixel)] += lit(primaries[n], body, finishes[n], through[n]);
    }
  }

  /// What lies behind each hit whose surface is not opaque.
  [[nodiscard]] std::vector<LinearColor> seenThrough(const std::vector<PrimaryHit>& primaries,
                                                     const std::vector<LinearColor>& colors) const {
    std::vector<LinearColor> seen(primaries.size(), LinearColor(0, 0, 0, 1));
    std::vector<InteriorRay> rays;
    std::vector<std::size_t> owners;
    for (std::size_t n = 0; n < primaries.size(); ++n) {
      if (colors[n][3] > 0.995F) continue;
      const RayHit& hit = primaries[n].hit;
      const Ray inside{hit.point - RayMesh::kClearance * hit.facing,
                       refracted(primaries[n].view, hit.normal, 1 / kRefraction)};
      const std::optional<RayMesh::Hit> exit = set_->mesh().wayOut(inside);
      const double length = exit ? exit->distance : 0;
      seen[n] = set_->beyond(
          {inside.at(length),
           exit ? refracted(inside.direction, exit->normal, kRefraction) : primaries[n].view});
      rays.push_back({inside, length, primaries[n].phase});
      owners.push_back(n);
    }
    lookThrough(*source_, set_->mesh(), set_->lights(), rays);
    for (std::size_t i = 0; i < rays.size(); ++i) {
      seen[owners[i]].head<3>() *= rays[i].tint;
      seen[owners[i]] = rays[i].met + (1 - rays[i].met[3]) * seen[owners[i]];
    }
    return seen;
  }

  /// A clear polish, by Schlick's approximation, over stone or metal.
  [[nodiscard]] LinearColor lit(const PrimaryHit& primary, const LinearColor& body,
                                const LinearColor& finish, const LinearColor& through) const {
    constexpr float kHeadOn = 0.04F;
    const Lights& lights = set_->lights();
    const Vector& normal = primary.hit.normal;
    const double facing = std::clamp(-primary.view.dot(normal), 0.0, 1.0);
    const float roughness = finish[MetallicRoughness::kRoughness];
    const float polish =
        kHeadOn + (1 - kHeadOn) * (1 - roughness) * static_cast<float>(std::pow(1 - facing, 5));
    const float mirrored =
        lights.reflected(primary.view + 2 * facing * normal, roughness) * primary.visible.sky;

    const Rgb diffuse = lights.diffuse(normal, primary.visible);
    const Rgb onBody =
        diffuse + finish[MetallicRoughness::kMetallic] * (0.6F * mirrored - 0.15F * diffuse);
    const Rgb under = body.head<3>() * onBody + (1 - body[3]) * through.head<3>();
    const Rgb light = softenHighlights((1 - polish) * under + polish * mirrored);
    LinearColor seen(light[0], light[1], light[2], 0);
    seen[3] = std::max(1 - (1 - polish) * (1 - body[3]) * (1 - through[3]), seen.maxCoeff());
    return seen;
  }

  const ColorSource* source_;
  const RenderSet* set_;
  FloorShadow floorShadow_;
  bool inQuads_;
  std::vector<Vector> offsets_;
};

}  // namespace

void renderSurface(const ColorSource& source, const RayMesh& mesh, const Camera& camera,
                   int samples, EncodedCells pixels, const Job& job) {
  const RenderSet set(mesh, camera, meanOpacity(source));
  const TilePainter painter(source, set, samples, job);
  forEachBrick(camera.size, job, [&](const VoxelBox& tile) { painter.paint(tile, pixels); });
}

}  // namespace marble3d
