#include "studio/render/photo/photo.h"

#include "core/base/fail.h"
#include "core/base/memory.h"
#include "core/base/parallel.h"
#include "core/sampling/bricks.h"
#include "studio/render/photo/denoise.h"
#include "studio/render/photo/light_meter.h"
#include "studio/render/photo/paths.h"
#include "studio/render/preview/floor_shadow.h"

namespace marble3d {
namespace {

constexpr double kMostStops = 40;

bool isLitBy(Light light, const RenderOptions& options) {
  const auto given = options.light.value_or(Light::studio);
  return std::holds_alternative<Light>(given) && std::get<Light>(given) == light;
}

/// A clear background leaves the stone in the usual room.
Rgb groundOf(const RenderOptions& options) {
  const Color usual =
      isLitBy(Light::back, options) ? RenderOptions::kDarkBackground : RenderOptions().background;
  const Color color = options.background.alpha > 0 ? options.background : usual;
  return toLinear(Color{color.red, color.green, color.blue}).head<3>();
}

/// Scattered light shows nothing finer than two pixels, nor than half of a free path. Time and
/// memory set limits too.
double voxelSideFor(const RayMesh& mesh, const Camera& camera, double freePath) {
  constexpr double kFewestVoxels = 2e6;
  constexpr double kMostVoxels = 16e6;
  const Vector sides = mesh.mesh().box().sizes();
  const auto sideFor = [&](double voxels) {
    // A flat mesh has a few layers all the same.
    return std::max(std::cbrt(sides.prod() / voxels), sides.maxCoeff() / std::sqrt(voxels / 8));
  };
  return std::clamp(std::max(2 * Camera::kDistance * camera.pixelSide(), freePath / 2),
                    sideFor(kMostVoxels), sideFor(kFewestVoxels));
}

/// For each pixel of a denoised photo. Where light spreads well over a pixel, but not as far as in
/// glass, there is less fine detail to resolve.
int pathsFor(const Camera& camera, double freePath) {
  const double pixel = Camera::kDistance * camera.pixelSide();
  return freePath > 1.5 * pixel && freePath < 1 / kDenseScattering ? 24 : 32;
}

std::vector<Rgb> meansOf(const Film& film, Layer layer) {
  std::vector<Rgb> means(film.pixels.size());
  std::ranges::transform(film.pixels, means.begin(),
                         [&](const FilmPixel& pixel) { return pixel.meanOf(layer); });
  return means;
}

/// The share of the mesh's outline that is brighter than white by more than noise would make it.
double clippedShareOf(const Film& film, std::span<const Rgb> stone) {
  constexpr float kPastWhite = 1.05F;
  double outline = 0;
  double clipped = 0;
  for (std::size_t n = 0; n < stone.size(); ++n) {
    outline += film.pixels[n].onMesh;
    if (stone[n].maxCoeff() > kPastWhite) clipped += film.pixels[n].onMesh;
  }
  return clipped / std::max(outline, 1.0);
}

}  // namespace

PhotoStudio::Lighting PhotoStudio::lightOf(const RenderOptions& options, const Camera& camera,
                                           const Mesh& mesh) {
  const auto light = options.light.value_or(Light::studio);
  const auto* file = std::get_if<std::filesystem::path>(&light);
  if (file == nullptr) return {panoramaOf(std::get<Light>(light), camera, groundOf(options))};
  Panorama panorama = readPanorama(*file);
  if (!options.autoExposure || options.exposure != 0) return {std::move(panorama)};
  const double stops = std::clamp(meterLight(panorama, mesh, camera), -kMostStops, kMostStops);
  for (Rgb& pixel : panorama.pixels) pixel *= static_cast<float>(std::exp2(stops));
  return {std::move(panorama), stops};
}

PhotoStudio::PhotoStudio(const RenderOptions& options, const Camera& camera, const Mesh& mesh)
    : PhotoStudio(options, camera, lightOf(options, camera, mesh)) {}

PhotoStudio::PhotoStudio(const RenderOptions& options, const Camera& camera, Lighting lighting)
    : environment_(std::move(lighting.panorama)),
      showsFloor_(!isLitBy(Light::uniform, options) && !isLitBy(Light::back, options)),
      exposure_(static_cast<float>(std::exp2(options.exposure))),
      meteredStops_(lighting.meteredStops) {
  if (!(std::abs(options.exposure) <= kMostStops))
    refuse("`exposure` must be within the limit of {} stops, not {:g}", kMostStops,
           options.exposure);
  // A panorama has a ground of its own, and a view from below has none.
  if (isLitBy(Light::studio, options) && camera.orientation()(1, 2) >= 0)
    floorAlbedo_ = (groundOf(options) / environment_.onGround()).min(1);
}

/// Under a panorama the background is no real floor, and takes only a grey shadow.
Rgb PhotoStudio::shadowOf(const Rgb& gained) const {
  if (floorAlbedo_) return -gained;
  const Rgb& open = environment_.onGround();
  return Rgb::Constant(std::max(-(gained * open).sum() / std::max(open.sum(), 1e-20F), 0.0F));
}

void PhotoStudio::reportExposure(double clippedShare, const Job& job) {
  constexpr double kHeavyClipping = 0.05;
  if (const std::optional<double> stops = std::exchange(meteredStops_, std::nullopt))
    job.say(fmt::format("the light was metered at {:.2f} stops; `exposure` overrides that",
                        std::round(100 * *stops) / 100 + 0.0));
  if (clippedShare > kHeavyClipping && !std::exchange(hasReportedClipping_, true)) {
    job.say(fmt::format("{:.0f}% of the stone is overexposed, and clipped; use a lower `exposure`",
                        100 * clippedShare));
  }
}

void PhotoStudio::take(const ColorSource& source, const RayMesh& mesh, const Camera& camera,
                       const Quality& quality, EncodedCells pixels, const Job& job) {
  constexpr std::size_t kBytesPerPixel = 300;
  requireMemory("the photo", kBytesPerPixel * camera.size.cast<std::size_t>().prod());
  const RenderSet set(mesh, camera, 1);
  const MatterSampler sampler(source, mesh.toScene());
  // Where every ink is opaque, no light goes in.
  const bool needsVoxels = !quality.precise && sampler.longestFreePath() > 0;
  const double filled = needsVoxels ? 0.08 : 0;
  const Medium medium(sampler, mesh, voxelSideFor(mesh, camera, sampler.usualFreePath()),
                      needsVoxels, job.between(0, filled));

  const bool isDenoised = quality.samples == 0;
  Film film{camera.size, isDenoised ? pathsFor(camera, sampler.usualFreePath())
                                    : quality.samples * quality.samples};
  const PhotoSet photo{set,         environment_, sampler,         medium,
                       showsFloor_, floorAlbedo_, quality.precise, isDenoised};
  forEachBrick(camera.size, job.between(filled, 0.97),
               [&](const VoxelBox& tile) { exposeTile(photo, tile, film, job); });

  if (showsFloor_ && isDenoised) {
    const FloorShadow rough(set, job);
    const VoxelBox all{Size::Zero(), {camera.size.x(), camera.size.y(), 1}};
    for (std::size_t n = 0; n < cellCount(all); ++n)
      film.pixels[n].roughShadow = rough.at(cellAt(all, n));
  }
  const auto meanLight = [&](Layer layer) {
    return isDenoised ? denoised(film, layer, job) : meansOf(film, layer);
  };
  std::vector<Rgb> stone = meanLight(Layer::body);
  std::ranges::transform(
      stone, meanLight(Layer::gloss), stone.begin(),
      [&](const Rgb& body, const Rgb& gloss) -> Rgb { return exposure_ * (body + gloss); });
  const std::vector<Rgb> floor = meanLight(Layer::floor);
  parallelFor(0, camera.size.y(), [&](int y) {
    for (int x = 0; x < camera.size.x(); ++x) {
      const std::size_t n = film.indexOf(x, y);
      const Rgb shown = stone[n].max(0).min(pixels.ceiling());
      const float onMesh =
          static_cast<float>(film.pixels[n].onMesh) / static_cast<float>(film.paths);
      const LinearColor behind =
          set.backdrop({x, y, 0}, set.floorOn(set.rayThrough(Vector(x, y, 0))), shadowOf(floor[n]));
      pixels.set(static_cast<std::ptrdiff_t>(n),
                 onMesh * LinearColor(shown[0], shown[1], shown[2], 1) + (1 - onMesh) * behind);
    }
  });
  reportExposure(pixels.ceiling() > 1 ? 0 : clippedShareOf(film, stone), job);
  job.progress(1);
}

}  // namespace marble3d
