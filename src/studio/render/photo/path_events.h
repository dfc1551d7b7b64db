// What happens to a path at each thing that it meets.
#pragma once

#include "studio/render/photo/environment.h"
#include "studio/render/photo/film.h"
#include "studio/render/photo/optics.h"
#include "studio/render/photo/walks.h"
#include "studio/render/preview/render_set.h"

namespace marble3d {

/// Past so many collisions in the set's radius, light has lost its direction when it comes out.
constexpr float kDenseScattering = 20;

/// All that a path may meet.
struct PhotoSet {
  const RenderSet& set;
  const Environment& environment;
  const MatterSampler& sampler;
  const Medium& medium;
  bool showsFloor = false;           ///< The camera sees shadows on it.
  std::optional<Rgb> floorAlbedo{};  ///< Without one, the stone neither sees it nor is lit by it.
  /// Every collision is in the scene itself, and light leaves the stone by its true direction.
  bool isPrecise = false;
  bool isDenoised = false;
};

struct Path {
  enum class State : std::uint8_t { outside, atSurface, inside, inFlight, walking, ended };

  State state = State::outside;
  Ray ray;
  Walker walker{};
  /// The path's share of its pixel's sample. Russian roulette uses only the walker's weight.
  float share = 1;
  FilmPixel* pixel = nullptr;
  Layer layer = Layer::body;
  int half = 0;
  int bounces = 0;
  /// For its first diffuse bounce: a lamp and a direction, spread evenly over a pixel's paths.
  std::optional<Eigen::Array3d> picks{};
  /// Picks the length of the first flight into the stone, spread evenly over a pixel's paths.
  std::optional<float> firstFlight{};
  float shareOfGuide = 1;  ///< The path's share of the pixel's shallow colour.
  /// The probability density of the path's last direction, if the lamps were also sampled from that
  /// point. Otherwise 0.
  double density = 0;
  bool isFromCamera = true;  ///< It has not been scattered or mirrored, so it sees all the detail.

  RayMesh::Hit hit{};  ///< The surface that it waits at, or the end of its flight.
  // Only inside.
  int shells = 0;            ///< How many of the mesh's overlapping parts it is in.
  bool isInsideOut = false;  ///< Whether the mesh's faces point inwards.
  float roughness = 0;       ///< The roughness of the surface where the path entered.
  std::optional<Flight> flight{};
  float phase = 0;  ///< Where in each stride it looks at the matter.
  bool hasSplitInside = false;

  /// Another path takes the rest.
  void keep(float part) {
    share *= part;
    shareOfGuide *= part;
  }
};

/// Each takes a path from one state to the next.
class PathEvents {
 public:
  explicit PathEvents(const PhotoSet& photo) : photo_(&photo), mesh_(&photo.set.mesh()) {}

  /// One of a pixel's paths, unless it meets nothing.
  std::optional<Path> start(const Size& place, int sample, int samples, FilmPixel& pixel) const;
  /// Through the air, to whatever is next.
  void travel(Path& path) const;
  /// Handles a path that hits the surface from outside.
  void meetSurface(Path& path, const Matter& matter);
  /// Begins a flight through the scene, or else a walk among its voxels.
  void enterFlight(Path& path);
  [[nodiscard]] float strideOf(const Path& path) const;
  /// One stride of a flight through the scene itself.
  void fly(Path& path, const Matter& matter);
  void endWalk(Path& path, const Walks::End& end);

  /// Where a path has gone both ways, the one that was mirrored.
  std::optional<Path> takeBranch();

 private:
  using State = Path::State;

  [[nodiscard]] Rgb lightAhead(const Path& path) const;
  /// The floor fades into the panorama, which has its colour.
  [[nodiscard]] double shareOfFloor(const RayHit& floor) const;
  [[nodiscard]] float visibility(const Ray& ray) const;
  /// Sends the path out in any direction. With `lessOpenLight`, it counts only what the mesh
  /// changes.
  void diffuse(Path& path, const Vector& point, const Vector& normal, const Vector& side,
               bool lessOpenLight = false) const;
  void addHighlight(Path& path, const Matter& matter, const optics::Facets& facets,
                    const Vector& point) const;
  void enter(Path& path, const Matter& matter, const Vector& facet, const Vector& point);
  /// Otherwise it walks among the voxels.
  [[nodiscard]] bool fliesThroughScene(const Path& path) const {
    return path.isFromCamera || photo_->isPrecise;
  }
  void beginFlight(Path& path, const RayMesh::Hit& wall);
  /// Goes on with its flight by up to `most`, to a collision or the wall.
  void cross(Path& path, const MediumCell& cell, float most);
  void crossEvenMatter(Path& path);
  /// Handles a path that hits the surface from inside.
  void meetWall(Path& path);
  Path& branchOf(const Path& path);

  const PhotoSet* photo_;
  const RayMesh* mesh_;
  std::vector<Path> branches_;
};

}  // namespace marble3d
