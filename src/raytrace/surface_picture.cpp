#include "raytrace/surface_picture.h"

#include "raytrace/interior.h"
#include "raytrace/stage.h"
#include "sampling/bricks.h"
#include "sampling/metallic_roughness.h"

namespace marble3d {
namespace {

// Translucency: a share of the colour comes from just below the surface.
constexpr float kFromBelow = 0.22F;
constexpr double kMeanDepth = 0.012;  // On the stage.

/// One ray that met the carving.
struct Glimpse {
  Size pixel;
  Spot spot;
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

float meanOpacity(const Stone& stone) {
  const Region all{Size::Zero(), Size::Constant(6)};
  std::vector<Vector> points;
  for (std::size_t n = 0; n < all.count(); ++n)
    points.push_back(Grid::filling(stone.bounds(), all.size).centerOf(all.cellAt(n)));
  float sum = 0;
  for (const LinearColor& color : stone.colorsAt(points)) sum += color[3];
  return sum / static_cast<float>(points.size());
}

class TilePainter {
 public:
  TilePainter(const Stone& stone, const Stage& stage, int samples)
      : stone_(&stone),
        stage_(&stage),
        inQuads_(samples == 0),
        // Turned, so that no two rays share a row or a column.
        offsets_(samples == 0 ? std::vector<Vector>{{-0.125, -0.375, 0},
                                                    {0.375, -0.125, 0},
                                                    {-0.375, 0.125, 0},
                                                    {0.125, 0.375, 0}}
                              : evenSamples(samples, true)) {}

  void paint(const Region& tile, Picture& picture) const {
    const ShadowMap shadows(*stage_, tile);
    std::vector<LinearColor> sums(tile.count(), LinearColor::Zero());
    std::vector<Glimpse> glimpses;
    std::vector<Glimpse> atRim;
    for (const Size& offset : brickOrder(true)) {
      const Size pixel = tile.first + offset;
      if (!tile.contains(pixel)) continue;
      const std::size_t first = glimpses.size();
      sums[tile.indexOf(pixel)] = castRays(pixel, shadows, glimpses);
      if (glimpses.size() - first == offsets_.size()) continue;
      // Its rays no longer make a quad.
      atRim.insert(atRim.end(), glimpses.begin() + std::ptrdiff_t(first), glimpses.end());
      glimpses.resize(first);
    }
    const double quadSide = inQuads_ ? Shot::kDistance * stage_->shot().pixelSide() / 2 : 0;
    addGlimpses(glimpses, quadSide, tile, sums);
    addGlimpses(atRim, 0, tile, sums);
    for (std::size_t n = 0; n < sums.size(); ++n) {
      const Size pixel = tile.cellAt(n);
      picture.row(pixel.y())[pixel.x()] = toColor(sums[n] / static_cast<float>(offsets_.size()));
    }
  }

 private:
  /// Keeps the rays that meet the carving, and sums what the others see.
  LinearColor castRays(const Size& pixel, const ShadowMap& shadows,
                       std::vector<Glimpse>& glimpses) const {
    const double scatter = scatterAt(pixel);
    LinearColor sum = LinearColor::Zero();
    for (std::size_t n = 0; n < offsets_.size(); ++n) {
      const Ray ray = stage_->rayThrough(pixel.cast<double>() + offsets_[n]);
      const Spot spot = stage_->spotOn(ray);
      const Visibility visible = shadows.at(pixel, spot);
      if (spot.kind == Spot::Kind::carving) {
        glimpses.push_back(
            {pixel, spot, ray.direction, visible,
             (static_cast<double>(n) + scatter) / static_cast<double>(offsets_.size())});
      } else {
        sum += stage_->backdrop(pixel, spot, visible);
      }
    }
    return sum;
  }

  void addGlimpses(const std::vector<Glimpse>& glimpses, double quadSide, const Region& tile,
                   std::vector<LinearColor>& sums) const {
    const Eigen::Affine3d& toScene = stage_->carving().toScene();
    std::vector<Vector> onSurface;
    std::vector<Vector> beneath;
    for (const Glimpse& glimpse : glimpses) {
      const Vector inward = refracted(glimpse.view, glimpse.spot.normal, 1 / kRefraction);
      onSurface.push_back(toScene * glimpse.spot.point);
      beneath.push_back(toScene * (glimpse.spot.point + 2 * kMeanDepth * glimpse.phase * inward));
    }
    const double sideInScene = quadSide * toScene.linear().col(0).norm();
    const std::vector<LinearColor> colors = stone_->colorsAt(onSurface, sideInScene);
    const std::vector<LinearColor> below = stone_->colorsAt(beneath, sideInScene);
    const std::vector<LinearColor> finishes = stone_->finishesAt(onSurface, sideInScene);
    const std::vector<LinearColor> through = seenThrough(glimpses, colors);

    for (std::size_t n = 0; n < glimpses.size(); ++n) {
      const float seep =
          kFromBelow * (1 - finishes[n][Finish::kMetallic]) * std::min(colors[n][3], below[n][3]);
      const LinearColor body = colors[n] + seep * (below[n] - colors[n]);
      sums[tile.indexOf(glimpses[n].pixel)] += lit(glimpses[n], body, finishes[n], through[n]);
    }
  }

  /// What lies behind each glimpse whose surface is not opaque.
  [[nodiscard]] std::vector<LinearColor> seenThrough(const std::vector<Glimpse>& glimpses,
                                                     const std::vector<LinearColor>& colors) const {
    std::vector<LinearColor> seen(glimpses.size(), LinearColor(0, 0, 0, 1));
    std::vector<Passage> passages;
    std::vector<std::size_t> owners;
    for (std::size_t n = 0; n < glimpses.size(); ++n) {
      if (colors[n][3] > 0.995F) continue;
      const Spot& spot = glimpses[n].spot;
      const Ray inside{spot.point - Carving::kClearance * spot.facing,
                       refracted(glimpses[n].view, spot.normal, 1 / kRefraction)};
      const std::optional<Carving::Hit> exit = stage_->carving().wayOut(inside);
      const double length = exit ? exit->distance : 0;
      seen[n] = stage_->beyond(
          {inside.at(length),
           exit ? refracted(inside.direction, exit->normal, kRefraction) : glimpses[n].view});
      passages.push_back({inside, length, glimpses[n].phase});
      owners.push_back(n);
    }
    lookThrough(*stone_, stage_->carving(), stage_->lights(), passages);
    for (std::size_t i = 0; i < passages.size(); ++i) {
      seen[owners[i]].head<3>() *= passages[i].tint;
      seen[owners[i]] = passages[i].met + (1 - passages[i].met[3]) * seen[owners[i]];
    }
    return seen;
  }

  /// A clear polish, by Schlick's approximation, over stone or metal.
  [[nodiscard]] LinearColor lit(const Glimpse& glimpse, const LinearColor& body,
                                const LinearColor& finish, const LinearColor& through) const {
    constexpr float kHeadOn = 0.04F;
    const Lights& lights = stage_->lights();
    const Vector& normal = glimpse.spot.normal;
    const double facing = std::clamp(-glimpse.view.dot(normal), 0.0, 1.0);
    const float roughness = finish[Finish::kRoughness];
    const float polish =
        kHeadOn + (1 - kHeadOn) * (1 - roughness) * static_cast<float>(std::pow(1 - facing, 5));
    const float mirrored =
        lights.reflected(glimpse.view + 2 * facing * normal, roughness) * glimpse.visible.sky;

    const Rgb diffuse = lights.diffuse(normal, glimpse.visible);
    const Rgb onBody = diffuse + finish[Finish::kMetallic] * (0.6F * mirrored - 0.15F * diffuse);
    const Rgb under = body.head<3>() * onBody + (1 - body[3]) * through.head<3>();
    const Rgb light = softenHighlights((1 - polish) * under + polish * mirrored);
    LinearColor seen(light[0], light[1], light[2], 0);
    seen[3] = std::max(1 - (1 - polish) * (1 - body[3]) * (1 - through[3]), seen.maxCoeff());
    return seen;
  }

  const Stone* stone_;
  const Stage* stage_;
  bool inQuads_;
  std::vector<Vector> offsets_;
};

}  // namespace

Picture renderSurface(const Stone& stone, const Carving& carving, const Shot& shot, int samples,
                      const Job& job) {
  const Stage stage(carving, shot, meanOpacity(stone));
  const TilePainter painter(stone, stage, samples);
  Picture picture(shot.size);
  forEachBrick(shot.size, job, [&](const Region& tile) { painter.paint(tile, picture); });
  return picture;
}

}  // namespace marble3d
