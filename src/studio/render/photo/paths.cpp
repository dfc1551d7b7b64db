// A wavefront path tracer. Each path runs until it must know the matter at a point, and then all
// that are waiting go through the sampler together.

#include "studio/render/photo/paths.h"

#include "core/sampling/bricks.h"

namespace marble3d {
namespace {

constexpr int kPathsAtOnce = 4096;

class PathTracer {
 public:
  PathTracer(const PhotoSet& photo, const Job& job)
      : photo_(&photo), events_(photo), walks_(photo.medium), job_(&job) {
    for (std::vector<Path>* queue : {&atSurface_, &inFlight_, &walking_, &served_})
      queue->reserve(kPathsAtOnce);
  }

  void start(const Size& place, int sample, int samples, FilmPixel& pixel) {
    if (std::optional<Path> path = events_.start(place, sample, samples, pixel)) resume(*path);
  }

  void finish() {
    while (!atSurface_.empty() || !inFlight_.empty() || !walking_.empty()) {
      job_->stopIfCancelled();
      serve(atSurface_, MatterSampler::Place::surface);
      serve(inFlight_, MatterSampler::Place::inside);
      if (atSurface_.empty() && inFlight_.empty()) walkAll();
    }
  }

 private:
  using State = Path::State;

  void serve(std::vector<Path>& queue, MatterSampler::Place place) {
    served_.clear();
    std::swap(served_, queue);
    std::vector<Vector> points(served_.size());
    std::ranges::transform(served_, points.begin(), [&](const Path& path) {
      return path.ray.at(path.flight ? path.flight->travelled + path.phase * events_.strideOf(path)
                                     : path.hit.distance);
    });
    const std::vector<Matter> found = photo_->sampler.at(std::move(points), place);
    for (std::size_t n = 0; n < served_.size(); ++n) {
      place == MatterSampler::Place::inside ? events_.fly(served_[n], found[n])
                                            : events_.meetSurface(served_[n], found[n]);
      resume(served_[n]);
      while (std::optional<Path> branch = events_.takeBranch()) resume(*branch);
    }
  }

  void walkAll() {
    served_.clear();
    std::swap(served_, walking_);
    const auto begin = [&](std::size_t n) { walks_.add(n, served_[n].ray, served_[n].walker); };
    for (std::size_t begun = 0; begun < served_.size() || walks_.count() > 0;) {
      while (walks_.count() < Walks::kMost && begun < served_.size()) begin(begun++);
      for (const Walks::End& end : walks_.advance()) {
        Path& path = served_[end.name];
        events_.endWalk(path, end);
        const bool isMirrored = path.state == State::inside && goesOn(path);
        isMirrored ? begin(end.name) : resume(path);
      }
    }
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
      path.state == State::outside ? events_.travel(path) : events_.enterFlight(path);
    if (path.state == State::walking) return walking_.push_back(path);
    if (path.state == State::atSurface) return atSurface_.push_back(path);
    if (path.state == State::inFlight) return inFlight_.push_back(path);
    if (path.layer == Layer::body && path.walker.shallowCollisions > 0)
      path.pixel->shallowColor += path.walker.shallowColors * path.shareOfGuide /
                                  static_cast<float>(path.walker.shallowCollisions);
  }

  const PhotoSet* photo_;
  PathEvents events_;
  Walks walks_;
  const Job* job_;
  std::vector<Path> atSurface_;
  std::vector<Path> inFlight_;
  std::vector<Path> walking_;
  std::vector<Path> served_;
};

}  // namespace

void exposeTile(const PhotoSet& photo, const VoxelBox& tile, Film& film, const Job& job) {
  // A pixel's paths go together, since the sampler is fastest on points that are close.
  const std::size_t pixelsAtOnce =
      std::max((photo.isPrecise ? 8 : 1) * kPathsAtOnce / film.paths, 1);
  PathTracer tracer(photo, job);
  for (std::size_t started = 0; const Size& offset : brickOrder(true)) {
    const Size place = tile.first + offset;
    if (!isInBox(tile, place)) continue;
    for (int sample = 0; sample < film.paths; ++sample)
      tracer.start(place, sample, film.paths, film.pixels[film.indexOf(place.x(), place.y())]);
    if (++started % pixelsAtOnce == 0) tracer.finish();
  }
  tracer.finish();
}

}  // namespace marble3d
