// A wavefront path tracer. Each path runs until it must know the matter at a point, and then all
// that are waiting go through the sampler together.

#include "photo/paths.h"

#include "photo/optics.h"
#include "raytrace/interior.h"
#include "sampling/bricks.h"

namespace marble3d {
namespace {

struct Path {
  enum class State : std::uint8_t { outside, atSurface, inside, inFlight, walking, ended };

  State state = State::outside;
  Ray ray;
  Walker walker{};
  float share = 1;  ///< Of its pixel's sample. Roulette looks only at the walker's weight.
  FilmPixel* pixel = nullptr;
  Layer layer = Layer::body;
  int half = 0;
  int bounces = 0;
  /// For its first diffuse bounce: a lamp and a direction, spread evenly over a pixel's paths.
  std::optional<Eigen::Array3d> picks{};
  std::optional<float> firstFlight{};  ///< The same for how far it first goes in.
  /// Of its last direction, if the lamps were also aimed at from there. Otherwise 0.
  double density = 0;
  bool isFromCamera = true;  ///< It has not been scattered or mirrored, so it sees all the detail.

  RayMesh::Hit hit{};  ///< The surface that it waits at, or the end of its flight.
  // Only inside.
  int shells = 0;            ///< How many of the mesh's overlapping parts it is in.
  bool isInsideOut = false;  ///< The mesh's faces are.
  float roughness = 0;       ///< Of the surface where it came in.
  std::optional<Flight> flight{};
  float phase = 0;  ///< Where in each stride it looks at the matter.
  std::optional<Walk> walk{};
};

/// Balances two ways of finding the same light, by the power heuristic.
float weightAgainst(double density, double otherDensity) {
  return static_cast<float>(density * density / (density * density + otherDensity * otherDensity));
}

Vector mirroredIn(const Vector& normal, const Vector& direction) {
  return direction - 2 * direction.dot(normal) * normal;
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

class PathTracer {
 public:
  PathTracer(const PhotoSet& photo, const Job& job)
      : photo_(&photo), mesh_(&photo.set.mesh()), job_(&job) {}

  void start(const Size& place, int sample, int samples, FilmPixel& pixel) {
    const Random ofPixel = Random(samples).fork(place.x()).fork(place.y());
    Random shift = ofPixel;
    const Eigen::Array2d spread = Eigen::Array2d{shift.unit(), shift.unit()} + sample * kEvenSteps;
    const Eigen::Array2d within =
        samples == 1 ? Eigen::Array2d(0, 0) : Eigen::Array2d(spread - spread.floor() - 0.5);
    Path path{
        .ray = photo_->set.rayThrough(place.cast<double>() + Vector(within.x(), within.y(), 0)),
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
      return resume(path);
    }
    const RayHit floor = photo_->set.floorOn(path.ray);
    if (!photo_->showsFloor || floor.kind == RayHit::Kind::nothing) return;
    // Its light is smooth, so it needs fewer paths. They stay evenly split between the halves.
    if (sample >= Film::kPathsForFloor && photo_->isDenoised) return;
    ++pixel.onFloor;
    path.layer = Layer::floor;
    path.walker.filter(photo_->environment.onGround().max(1e-20F).inverse());
    path.share = path.walker.weight.maxCoeff();
    path.walker.weight /= path.share;
    diffuse(path, floor.point, floor.normal, floor.normal, true);
    resume(path);
  }

  void finish() {
    while (!atSurface_.empty() || !inFlight_.empty() || !walking_.empty()) {
      job_->stopIfCancelled();
      serve(atSurface_, MatterSampler::Place::surface, &PathTracer::meetSurface);
      serve(inFlight_, MatterSampler::Place::inside, &PathTracer::fly);
      if (atSurface_.empty() && inFlight_.empty()) walkAll();
    }
  }

 private:
  using State = Path::State;

  void serve(std::vector<Path>& queue, MatterSampler::Place place,
             void (PathTracer::*meet)(Path&, const Matter&)) {
    served_.clear();
    std::swap(served_, queue);
    std::vector<Vector> points(served_.size());
    std::ranges::transform(served_, points.begin(), [&](const Path& path) {
      return path.ray.at(path.flight ? path.flight->travelled + path.phase * strideOf(path)
                                     : path.hit.distance);
    });
    const std::vector<Matter> found = photo_->sampler.at(std::move(points), place);
    for (std::size_t n = 0; n < served_.size(); ++n) {
      (this->*meet)(served_[n], found[n]);
      resume(served_[n]);
    }
  }

  /// A few walks at a time take turns.
  void walkAll() {
    constexpr std::size_t kTogether = 12;
    served_.clear();
    std::swap(served_, walking_);
    std::vector<Path*> turns;
    for (std::size_t begun = 0; begun < served_.size() || !turns.empty();) {
      while (turns.size() < kTogether && begun < served_.size()) turns.push_back(&served_[begun++]);
      for (std::size_t n = turns.size(); n-- > 0;) {
        Path& path = *turns[n];
        if (photo_->medium.advance(path.walk.value(), path.walker)) continue;
        endWalk(path);
        if (path.state == State::inside && goesOn(path)) {
          enterFlight(path);
          continue;
        }
        resume(path);
        turns.erase(turns.begin() + static_cast<std::ptrdiff_t>(n));
      }
    }
  }

  void endWalk(Path& path) const {
    const Walk& walk = path.walk.value();
    path.ray = walk.ray();
    path.state = State::outside;
    if (!walk.wall) return;
    path.hit = *walk.wall;
    meetWall(path);
  }

  static bool goesOn(Path& path) {
    // Light can be caught for ever in a perfect solid, but hardly any from outside is.
    constexpr int kMostBounces = 1000;
    if (++path.bounces > kMostBounces || !path.walker.survives()) path.state = State::ended;
    return path.state != State::ended;
  }

  /// Goes on until it ends, or must wait.
  void resume(Path& path) {
    while ((path.state == State::outside || path.state == State::inside) && goesOn(path))
      path.state == State::outside ? travel(path) : enterFlight(path);
    if (path.state == State::walking) return walking_.push_back(path);
    if (path.state == State::atSurface) return atSurface_.push_back(path);
    if (path.state == State::inFlight) return inFlight_.push_back(path);
    if (path.layer == Layer::body && path.walker.collisions > 0)
      path.pixel->shallowColor +=
          path.walker.shallowColors /
          static_cast<float>(std::min(path.walker.collisions, Walker::kShallowCollisions));
  }

  static void add(const Path& path, const Rgb& light) {
    path.pixel->light[static_cast<int>(path.layer)][path.half] +=
        path.share * path.walker.weight.head<3>() * light;
  }

  [[nodiscard]] Rgb lightAhead(const Path& path) const {
    const Environment::Arrival arrival = photo_->environment.from(path.ray.direction);
    return arrival.radiance * (path.density > 0 ? weightAgainst(path.density, arrival.density) : 1);
  }

  /// The floor fades into the panorama, which has its colour.
  [[nodiscard]] double shareOfFloor(const RayHit& floor) const {
    return photo_->floorAlbedo && floor.kind == RayHit::Kind::floor
               ? RenderSet::strengthOfFloor(floor.point)
               : 0;
  }

  [[nodiscard]] float visibility(const Ray& ray) const {
    return mesh_->blocks(ray) ? 0 : static_cast<float>(1 - shareOfFloor(photo_->set.floorOn(ray)));
  }

  void travel(Path& path) const {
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

  /// Sends the path out in any direction. With `lessOpenLight`, it counts only what the mesh
  /// changes.
  void diffuse(Path& path, const Vector& point, const Vector& normal, const Vector& side,
               bool lessOpenLight = false) const {
    const Vector from = point + RayMesh::kClearance * side;
    Random& random = path.walker.random;
    const Eigen::Array3d picks =
        path.picks ? *path.picks : Eigen::Array3d{random.unit(), random.unit(), random.unit()};
    path.picks.reset();
    if (const auto lamp = photo_->environment.towardsLamp(picks.z(), random)) {
      if (const double density = optics::diffuseDensity(lamp->direction.dot(normal)); density > 0) {
        const float seen = visibility({from, lamp->direction}) - (lessOpenLight ? 1.0F : 0.0F);
        add(path, lamp->radiance * (seen * weightAgainst(lamp->density, density) *
                                    static_cast<float>(density / lamp->density)));
      }
    }
    path.ray = {from, optics::diffuseDirection(normal, picks.head<2>(), random)};
    path.density = optics::diffuseDensity(path.ray.direction.dot(normal));
    path.isFromCamera = false;
    path.state = State::outside;
    if (lessOpenLight) add(path, -lightAhead(path));
  }

  static Rgb reflectanceOf(const Matter& matter, double cosine) {
    return matter.metallic * optics::metalReflectance(matter.color, cosine) +
           (1 - matter.metallic) * static_cast<float>(optics::fresnel(cosine, 1 / kRefraction));
  }

  void addHighlight(Path& path, const Matter& matter, const optics::Facets& facets,
                    const Vector& point) const {
    if (facets.isMirror()) return;
    const auto lamp =
        photo_->environment.towardsLamp(path.walker.random.unit(), path.walker.random);
    if (!lamp || lamp->direction.dot(path.hit.facing) <= 0) return;
    const double density = facets.mirrorDensity(lamp->direction);
    const double cosine = (lamp->direction - path.ray.direction).norm() / 2;
    const float seen = visibility(leaving(point, path.hit.facing, lamp->direction));
    add(path, lamp->radiance * reflectanceOf(matter, cosine) *
                  (seen * weightAgainst(lamp->density, density) *
                   static_cast<float>(density / lamp->density)));
  }

  static void mirror(Path& path, const optics::Facets& facets, const Vector& facet,
                     const Vector& point) {
    const Vector direction = mirroredIn(facet, path.ray.direction);
    path.ray = leaving(point, path.hit.facing, direction);
    path.density =
        facets.isMirror() || direction != path.ray.direction ? 0 : facets.mirrorDensity(direction);
    path.state = State::outside;
  }

  /// From outside.
  void meetSurface(Path& path, const Matter& matter) {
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
      Path gloss = path;
      gloss.walker.random = path.walker.random.fork(0);
      gloss.layer = Layer::gloss;
      gloss.isFromCamera = false;
      addHighlight(gloss, matter, facets, point);
      gloss.share = std::max(mirrored.maxCoeff(), 1e-20F);
      gloss.walker.filter(mirrored / gloss.share);
      mirror(gloss, facets, facet, point);
      resume(gloss);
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

  void enter(Path& path, const Matter& matter, const Vector& facet, const Vector& point) const {
    const Ray inward =
        leaving(point, -path.hit.facing, refracted(path.ray.direction, facet, 1 / kRefraction));
    // Where an open mesh has no far side, it has no inside either.
    if (path.walker.random.unit() < photo_->medium.shareAtSurface(matter) ||
        !mesh_->blocks(inward)) {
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
  }

  void enterFlight(Path& path) const {
    if (!path.isFromCamera && !photo_->isPrecise) {
      path.walk = photo_->medium.startWalk(path.ray, path.walker);
      path.state = State::walking;
      return;
    }
    const auto wall = mesh_->firstHit(path.ray);
    if (!wall) {
      path.state = State::outside;
      return;
    }
    path.hit = *wall;
    path.flight.emplace(std::exchange(path.firstFlight, std::nullopt).value_or(path.walker.pick()));
    path.phase = static_cast<float>(path.walker.random.unit());
    path.state = State::inFlight;
  }

  [[nodiscard]] float strideOf(const Path& path) const {
    return std::min(photo_->medium.stride(),
                    static_cast<float>(path.hit.distance) - path.flight.value().travelled);
  }

  void fly(Path& path, const Matter& matter) {
    Flight& flight = path.flight.value();
    const MediumCell cell = photo_->medium.cellOf(matter);
    const float stride = strideOf(path);
    flight.cross(cell, stride, path.walker);
    if (flight.hasCollided) {
      path.ray = {path.ray.at(flight.travelled), photo_->medium.collide(cell, path.walker)};
      path.isFromCamera = false;
      path.state = State::inside;
      --path.bounces;
    } else if (stride < photo_->medium.stride()) {
      meetWall(path);
    } else {
      return;
    }
    path.flight.reset();
  }

  /// From inside.
  void meetWall(Path& path) const {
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
    if (path.walker.random.unit() <
        optics::fresnel(std::abs(facet.dot(path.ray.direction)), kRefraction)) {
      path.ray = leaving(point, inward, mirroredIn(facet, path.ray.direction));
      return;
    }
    // Where the free path is short beside the stone, light comes from every side alike. So it can
    // be sent out towards the lamps.
    constexpr float kDense = 20;  // Collisions in the set's radius.
    if (path.walker.lastScattering > kDense && !photo_->isPrecise)
      return diffuse(path, point, -path.hit.normal, -inward);
    path.ray = leaving(point, -inward, refracted(path.ray.direction, facet, kRefraction));
    path.state = State::outside;
  }

  const PhotoSet* photo_;
  const RayMesh* mesh_;
  const Job* job_;
  std::vector<Path> atSurface_;
  std::vector<Path> inFlight_;
  std::vector<Path> walking_;
  std::vector<Path> served_;
};

}  // namespace

void exposeTile(const PhotoSet& photo, const Region& tile, Film& film, const Job& job) {
  // A pixel's paths go together, since the sampler is fastest on points that are close.
  const std::size_t pixelsAtOnce = std::max((photo.isPrecise ? 32768 : 2048) / film.paths, 1);
  PathTracer tracer(photo, job);
  for (std::size_t started = 0; const Size& offset : brickOrder(true)) {
    const Size place = tile.first + offset;
    if (!tile.contains(place)) continue;
    for (int sample = 0; sample < film.paths; ++sample)
      tracer.start(place, sample, film.paths, film.pixels[film.indexOf(place.x(), place.y())]);
    if (++started % pixelsAtOnce == 0) tracer.finish();
  }
  tracer.finish();
}

}  // namespace marble3d
