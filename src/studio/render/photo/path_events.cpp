#include "studio/render/photo/path_events.h"

#include <utility>

#include "studio/render/preview/interior.h"

namespace marble3d {
namespace {

/// Balances two ways of finding the same light, by the power heuristic.
float weightAgainst(double density, double otherDensity) {
  return static_cast<float>(density * density / (density * density + otherDensity * otherDensity));
}

/// The share of a lamp's light that a bounce passes on, with multiple importance sampling.
/// `density` is the probability density with which the bounce would find the lamp by itself.
float shareOf(const Environment::Arrival& lamp, double density) {
  return weightAgainst(lamp.density, density) * static_cast<float>(density / lamp.density);
}

/// For each diffuse bounce. Light is most of a photo's noise, and these cost far less than a path.
constexpr int kLampSamples = 6;

struct LampLight {
  Vector direction;
  Rgb light;
};

/// The light that a diffuse surface gets from the lamps. One direction, drawn by its share of that,
/// stands for them all in the test for a shadow.
std::optional<LampLight> lampFor(const Environment& environment, const Vector& normal, double pick,
                                 Random& random) {
  const Environment::Arrival* chosen = nullptr;
  Rgb chosenLight = Rgb::Zero();
  float total = 0;
  for (int n = 0; n < kLampSamples; ++n) {
    const Environment::Arrival* lamp = environment.towardsLamp((n + pick) / kLampSamples);
    if (lamp == nullptr) break;
    const double cosine = lamp->direction.dot(normal);
    if (cosine <= 0) continue;
    const Rgb light =
        lamp->radiance * shareOf(*lamp, optics::diffuseDensity(cosine) / kLampSamples);
    total += light.sum();
    if (random.unit() * total < light.sum()) {
      chosen = lamp;
      chosenLight = light;
    }
  }
  if (chosen == nullptr) return std::nullopt;
  return LampLight{chosen->direction, chosenLight * (total / chosenLight.sum())};
}

/// A ray from a point of the surface, which is kept on one side of that.
Ray leaving(const Vector& point, const Vector& side, const Vector& direction) {
  return {point + RayMesh::kClearance * side,
          direction.dot(side) < 0 ? mirroredIn(side, direction) : direction};
}

optics::Facets facetsAt(const Path& path, double roughness) {
  const Vector toViewer = -path.ray.direction;
  return {path.hit.normal.dot(toViewer) > 0 ? path.hit.normal : path.hit.facing, toViewer,
          roughness};
}

void add(const Path& path, const Rgb& light) {
  path.pixel->light[static_cast<int>(path.layer)][path.half] +=
      path.share * path.walker.weight.head<3>() * light;
}

float toWallOf(const Path& path) {
  return static_cast<float>(path.hit.distance) - path.flight.value().travelled;
}

Rgb reflectanceOf(const Matter& matter, double cosine) {
  return matter.metallic * optics::metalReflectance(matter.color, cosine) +
         (1 - matter.metallic) * static_cast<float>(optics::fresnel(cosine, 1 / kRefraction));
}

void mirror(Path& path, const optics::Facets& facets, const Vector& facet, const Vector& point) {
  const Vector direction = mirroredIn(facet, path.ray.direction);
  path.ray = leaving(point, path.hit.facing, direction);
  path.density =
      facets.isMirror() || direction != path.ray.direction ? 0 : facets.mirrorDensity(direction);
  path.state = Path::State::outside;
}

}  // namespace

std::optional<Path> PathEvents::start(const Size& place, int sample, int samples,
                                      FilmPixel& pixel) const {
  const Random ofPixel = Random(samples).fork(place.x()).fork(place.y());
  Random shift = ofPixel;
  const Eigen::Array2d spread = Eigen::Array2d{shift.unit(), shift.unit()} + sample * kEvenSteps;
  const Eigen::Array2d within =
      samples == 1 ? Eigen::Array2d(0, 0) : Eigen::Array2d(spread - spread.floor() - 0.5);
  Path path{.ray = photo_->set.rayThrough(place.cast<double>() + Vector(within.x(), within.y(), 0)),
            .walker = {.random = ofPixel.fork(sample)},
            .pixel = &pixel,
            .half = sample % 2};
  // These are the steps that fill a cube evenly, as kEvenSteps fill a square.
  const Eigen::Array3d picks = shift.between(Vector::Zero(), Vector::Ones()).array() +
                               sample * Eigen::Array3d(0.8191725134, 0.6710436067, 0.5497004779);
  path.picks = picks - picks.floor();
  path.firstFlight = std::min(
      (static_cast<float>(sample) + path.walker.pick()) / static_cast<float>(samples), 0.999999F);
  if (const auto hit = mesh_->firstHit(path.ray)) {
    ++pixel.onMesh;
    pixel.normal += hit->normal.cast<float>();
    pixel.distance += static_cast<float>(hit->distance);
    path.hit = *hit;
    path.state = Path::State::atSurface;
    return path;
  }
  const RayHit floor = photo_->set.floorOn(path.ray);
  if (!photo_->showsFloor || floor.kind == RayHit::Kind::nothing) return std::nullopt;
  // Its light is smooth, so it needs fewer paths. They stay evenly split between the halves.
  if (sample >= Film::kPathsForFloor && photo_->isDenoised) return std::nullopt;
  ++pixel.onFloor;
  path.layer = Layer::floor;
  path.walker.filter(photo_->environment.onGround().max(1e-20F).inverse());
  path.share = path.walker.weight.maxCoeff();
  path.walker.weight /= path.share;
  diffuse(path, floor.point, floor.normal, floor.normal, true);
  return path;
}

Rgb PathEvents::lightAhead(const Path& path) const {
  const Environment::Arrival arrival = photo_->environment.from(path.ray.direction);
  return arrival.radiance * (path.density > 0 ? weightAgainst(path.density, arrival.density) : 1);
}

double PathEvents::shareOfFloor(const RayHit& floor) const {
  return photo_->floorAlbedo && floor.kind == RayHit::Kind::floor
             ? RenderSet::strengthOfFloor(floor.point)
             : 0;
}

float PathEvents::visibility(const Ray& ray) const {
  return mesh_->blocks(ray) ? 0 : static_cast<float>(1 - shareOfFloor(photo_->set.floorOn(ray)));
}

void PathEvents::travel(Path& path) const {
  if (const auto hit = mesh_->firstHit(path.ray)) {
    path.hit = *hit;
    path.state = State::atSurface;
    return;
  }
  if (path.isFromCamera) path.layer = Layer::gloss;
  const RayHit floor = photo_->set.floorOn(path.ray);
  if (photo_->floorAlbedo && path.walker.random.unit() < shareOfFloor(floor)) {
    path.walker.filter(*photo_->floorAlbedo);
    return diffuse(path, floor.point, floor.normal, floor.normal);
  }
  add(path, lightAhead(path));
  path.state = State::ended;
}

void PathEvents::diffuse(Path& path, const Vector& point, const Vector& normal, const Vector& side,
                         bool lessOpenLight) const {
  const Vector from = point + RayMesh::kClearance * side;
  Random& random = path.walker.random;
  const Eigen::Array3d picks =
      path.picks ? *path.picks : Eigen::Array3d{random.unit(), random.unit(), random.unit()};
  path.picks.reset();
  if (const auto lamp = lampFor(photo_->environment, normal, picks.z(), random)) {
    const float seen = visibility({from, lamp->direction}) - (lessOpenLight ? 1.0F : 0.0F);
    add(path, seen * lamp->light);
  }
  path.ray = {from, optics::diffuseDirection(normal, picks.head<2>(), random)};
  path.density = optics::diffuseDensity(path.ray.direction.dot(normal)) / kLampSamples;
  path.isFromCamera = false;
  path.state = State::outside;
  if (lessOpenLight) add(path, -lightAhead(path));
}

void PathEvents::addHighlight(Path& path, const Matter& matter, const optics::Facets& facets,
                              const Vector& point) const {
  if (facets.isMirror()) return;
  const auto* lamp = photo_->environment.towardsLamp(path.walker.random.unit());
  if (lamp == nullptr || lamp->direction.dot(path.hit.facing) <= 0) return;
  const double density = facets.mirrorDensity(lamp->direction);
  // A polished surface mirrors next to nothing of most of a lamp, which is not worth a ray.
  constexpr float kNegligible = 1e-6F;
  const float share = shareOf(*lamp, density);
  if (share * lamp->radiance.maxCoeff() < kNegligible * photo_->environment.onGround().maxCoeff())
    return;
  const double cosine = (lamp->direction - path.ray.direction).norm() / 2;
  const float seen = visibility(leaving(point, path.hit.facing, lamp->direction));
  add(path, lamp->radiance * reflectanceOf(matter, cosine) * (seen * share));
}

Path& PathEvents::branchOf(const Path& path) {
  Path& branch = branches_.emplace_back(path);
  branch.walker.random = path.walker.random.fork(0);
  return branch;
}

std::optional<Path> PathEvents::takeBranch() {
  if (branches_.empty()) return std::nullopt;
  std::optional<Path> branch = branches_.back();
  branches_.pop_back();
  return branch;
}

void PathEvents::meetSurface(Path& path, const Matter& matter) {
  const Vector point = path.ray.at(path.hit.distance);
  const optics::Facets facets = facetsAt(path, matter.roughness);
  const Vector facet = facets.sample(path.walker.random);
  const double cosine = std::abs(facet.dot(path.ray.direction));
  const Rgb mirrored = reflectanceOf(matter, cosine);
  const float entering =
      (1 - matter.metallic) * static_cast<float>(1 - optics::fresnel(cosine, 1 / kRefraction));
  if (path.bounces == 0) {
    // The pixel's own surface is worth a path each way.
    path.pixel->surfaceColor += matter.color * matter.opacity;
    Path& gloss = branchOf(path);
    gloss.layer = Layer::gloss;
    gloss.isFromCamera = false;
    addHighlight(gloss, matter, facets, point);
    gloss.share = std::max(mirrored.maxCoeff(), 1e-20F);
    gloss.walker.filter(mirrored / gloss.share);
    mirror(gloss, facets, facet, point);
    path.share = entering;
  } else {
    addHighlight(path, matter, facets, point);
    // A faint reflection of the stone is seldom worth a walk.
    const float faintness = std::min(std::sqrt(path.share), 1.0F);
    path.walker.weight *= faintness;
    path.share /= std::max(faintness, 1e-20F);
    const float total = std::max(mirrored.mean() + entering, 1e-20F);
    path.walker.weight *= total;
    if (path.walker.random.unit() * total < mirrored.mean()) {
      path.walker.filter(mirrored / mirrored.mean());
      return mirror(path, facets, facet, point);
    }
  }
  if (entering == 0) path.walker.weight.setZero();
  enter(path, matter, facet, point);
}

void PathEvents::enter(Path& path, const Matter& matter, const Vector& facet, const Vector& point) {
  const Ray inward =
      leaving(point, -path.hit.facing, refracted(path.ray.direction, facet, 1 / kRefraction));
  const bool isScattered = path.walker.random.unit() < photo_->medium.shareAtSurface(matter);
  // A flight must know where the far side is. A walk finds it as it goes.
  const bool flies = !isScattered && fliesThroughScene(path);
  const auto wall = flies ? mesh_->firstHit(inward) : std::nullopt;
  // Where an open mesh has no far side, it has no inside either.
  if (isScattered || (flies ? !wall : !mesh_->blocks(inward))) {
    if (path.isFromCamera) path.pixel->shallowColor += matter.color;
    path.walker.filter(matter.color);
    return diffuse(path, point, path.hit.normal, path.hit.facing);
  }
  path.ray = inward;
  path.state = State::inside;
  path.density = 0;
  path.shells = 1;
  path.isInsideOut = !path.hit.entering;
  path.walker.lastScattering = 0;
  path.roughness = matter.roughness;
  if (wall) beginFlight(path, *wall);
}

void PathEvents::enterFlight(Path& path) {
  if (!fliesThroughScene(path)) {
    path.state = State::walking;
    return;
  }
  path.state = State::outside;
  if (const auto wall = mesh_->firstHit(path.ray)) beginFlight(path, *wall);
}

void PathEvents::beginFlight(Path& path, const RayMesh::Hit& wall) {
  path.hit = wall;
  path.flight.emplace(std::exchange(path.firstFlight, std::nullopt).value_or(path.walker.pick()));
  path.phase = static_cast<float>(path.walker.random.unit());
  path.state = State::inFlight;
  crossEvenMatter(path);
}

void PathEvents::endWalk(Path& path, const Walks::End& end) {
  path.ray = end.ray;
  path.state = State::outside;
  if (!end.wall) return;
  path.hit = *end.wall;
  meetWall(path);
}

float PathEvents::strideOf(const Path& path) const {
  return std::min(photo_->medium.stride(), toWallOf(path));
}

void PathEvents::fly(Path& path, const Matter& matter) {
  cross(path, photo_->medium.cellOf(matter), photo_->medium.stride());
  crossEvenMatter(path);
}

void PathEvents::crossEvenMatter(Path& path) {
  while (path.flight) {
    const auto even = photo_->medium.evenBallAround(path.ray.at(path.flight->travelled));
    if (!even) return;
    cross(path, even->cell, even->radius);
  }
}

void PathEvents::cross(Path& path, const MediumCell& cell, float most) {
  Flight& flight = path.flight.value();
  const float toWall = toWallOf(path);
  flight.cross(cell, std::min(most, toWall), path.walker);
  if (!flight.hasCollided && toWall >= most) return;
  const Flight ended = std::exchange(path.flight, std::nullopt).value();
  if (!ended.hasCollided) return meetWall(path);
  path.ray = {path.ray.at(ended.travelled), photo_->medium.collide(cell, path.walker)};
  path.isFromCamera = false;
  path.state = State::inside;
  --path.bounces;
}

void PathEvents::meetWall(Path& path) {
  const Vector point = path.ray.at(path.hit.distance);
  const Vector inward = path.hit.facing;
  path.state = State::inside;
  if (const int beyond = path.shells + (path.hit.entering != path.isInsideOut ? 1 : -1);
      beyond > 0) {
    path.shells = beyond;
    path.ray = leaving(point, -inward, path.ray.direction);
    return;
  }
  const Vector facet = facetsAt(path, path.roughness).sample(path.walker.random);
  const auto reflectance =
      static_cast<float>(optics::fresnel(std::abs(facet.dot(path.ray.direction)), kRefraction));
  const Ray mirrored = leaving(point, inward, mirroredIn(facet, path.ray.direction));
  if (reflectance < 1 && path.isFromCamera && !std::exchange(path.hasSplitInside, true)) {
    // A lamp that the far wall of glass mirrors is faint but sharp, so it is worth a path too.
    Path& ghost = branchOf(path);
    ghost.ray = mirrored;
    ghost.keep(reflectance);
    path.keep(1 - reflectance);
  } else if (path.walker.random.unit() < reflectance) {
    path.ray = mirrored;
    return;
  }
  // Where the free path is short beside the stone, light comes from every side alike. So it can
  // be sent out towards the lamps.
  if (path.walker.lastScattering > kDenseScattering && !photo_->isPrecise)
    return diffuse(path, point, -path.hit.normal, -inward);
  path.ray = leaving(point, -inward, refracted(path.ray.direction, facet, kRefraction));
  path.state = State::outside;
}

}  // namespace marble3d
