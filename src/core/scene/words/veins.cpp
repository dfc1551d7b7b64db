// One vein, just where it is wanted.
#include "core/formulas/waves.h"
#include "core/scene/masks.h"
#include "core/scene/random_waves.h"
#include "core/scene/sheet_keys.h"
#include "core/scene/swept_path.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

using steps::PlanePoint;

constexpr std::size_t kMostBranches = 64;

/// Half of the vein's width at each point of its path.
std::vector<double> readHalves(Keys& keys, const SweptPath& path) {
  std::vector<double> halves;
  for (const RandomValue& width : keys.drawLengths("width"))
    halves.push_back(path.fitted("width", width) / 2);
  if (halves.size() == 1) halves.resize(path.points().size(), halves.front());
  if (halves.size() != path.points().size())
    keys.refuseAt("width", "give one width, or one for each point of 'path'");
  return halves;
}

Polyline tapered(const Polyline& line, double taper) {
  constexpr double kTaperedShare = 0.35;  // Of the length, at each end.
  constexpr double kThinnest = 0.06;      // So that the vein still passes through its end points.
  const double length = lengthOf(line);
  if (taper == 0 || length == 0) return line;
  Polyline fine = subdivided(line, length / 12);
  double covered = 0;
  for (std::size_t n = 0; n < fine.size(); ++n) {
    if (n > 0) covered += (fine[n].place - fine[n - 1].place).norm();
    const double fromEnd =
        math::saturate(std::min(covered, length - covered) / (kTaperedShare * length));
    fine[n].half *= 1 - taper * (1 - kThinnest) * math::square(1 - fromEnd);
  }
  return fine;
}

/// A finer vein that leaves another at an acute angle, this share of the way along it. `side` is 1
/// for the left and -1 for the right.
Polyline branchOf(const Polyline& parent, double share, double side, Random& random) {
  constexpr int kPieces = 6;
  const double parentLength = lengthOf(parent);
  double ahead = share * parentLength;
  std::size_t end = 1;
  for (; end + 1 < parent.size(); ++end) {
    const double piece = (parent[end].place - parent[end - 1].place).norm();
    if (piece >= ahead) break;
    ahead -= piece;
  }
  const PlanePoint chord = parent[end].place - parent[end - 1].place;
  const double along = math::saturate(ahead / (chord.norm() + math::kTiny));
  const double half =
      std::lerp(parent[end - 1].half, parent[end].half, along) * random.between(0.25, 0.55);
  const double length = parentLength * random.between(0.18, 0.42);
  const double angle = side * radians(random.between(18, 38));
  const double curl = random.between(-0.5, 0.9);
  // Most forks open the same way, as they do in a crack that has run.
  const bool isBackward = random.unit() < 0.25;
  const double heading = std::atan2(chord.y(), chord.x()) + (isBackward ? std::numbers::pi : 0);

  Polyline branch{{parent[end - 1].place + along * chord, half}};
  for (int piece = 1; piece <= kPieces; ++piece) {
    const double t = static_cast<double>(piece) / kPieces;
    const double way = heading + angle * (1 + curl * (t - 0.3));
    branch.push_back(
        {branch.back().place + length / kPieces * PlanePoint(std::cos(way), std::sin(way)),
         half * std::max((1 - t) * (1 - 0.3 * t), 0.02)});
  }
  return branch;
}

/// The trunk, and then its branches. More branches leave the earlier ones as they were.
std::vector<Polyline> withBranches(Polyline trunk, int count, const Random& streams) {
  constexpr std::size_t kFirstToFork = 3;
  std::vector<Polyline> lines{std::move(trunk)};
  Random layout = streams.fork("layout");
  double place = layout.unit();
  double side = layout.unit() < 0.5 ? 1 : -1;
  for (int n = 0; n < count; ++n) {
    Random random = streams.fork(n);
    // Steps of the golden ratio spread any number of forks evenly.
    place = std::fmod(place + std::numbers::phi, 1);
    side = -side;
    const bool forksAgain = lines.size() > kFirstToFork && random.unit() < 0.4;
    const Polyline& parent = lines[forksAgain ? 1 + random.bits() % (lines.size() - 1) : 0];
    lines.push_back(
        branchOf(parent, std::lerp(0.1, forksAgain ? 0.55 : 0.85, place), side, random));
  }
  return lines;
}

/// Waves across the axis, which leave the vein in one piece however strong they are.
steps::Waves readWander(Keys& keys, const Tiling& tiling, const SweptPath& path, double scale) {
  const double wander = keys.number("wander");
  if (wander == 0) return {};
  const Turbulence turbulence{.wavelength = 1.1 * scale,
                              .octaves = 6,
                              .shears = 3,
                              .strength = 0.11 * wander / (1 + 0.6 * wander),
                              .roughness = 1.05,
                              .axis = path.axis(),
                              .variesAlongAxis = true};
  return turbulence.waves(tiling, keys.random("wander"));
}

/// Waves hide the corners between a curve's straight pieces, so fewer pieces will do.
double slackUnder(const steps::Waves& wander) {
  return wander.waves.empty() ? 0 : 0.15 * wander.waves.front().amplitude.norm();
}

/// Measures all that is random from a point of the vein, so that it moves with the vein.
void anchor(steps::Vein& vein, const Vector& point) {
  for (steps::Wave& wave : vein.wander.waves) wave.phase -= wave.frequency.dot(point);
  for (math::Cells* cells : {&vein.sheet.widthNoise, &vein.sheet.strengthNoise})
    cells->phase -= cells->frequency.cwiseProduct(point);
}

void expandVein(Keys& keys, Expansion& scene) {
  const Tiling& tiling = scene.tiling();
  const int ink = scene.ink(keys, "ink");
  const SweptPath path(keys, scene);
  const std::vector<double> halves = readHalves(keys, path);
  steps::Vein vein;
  vein.sheet = readSheet(keys, tiling, ink, 2 * std::ranges::max(halves));
  if (vein.sheet.halo > 0)
    vein.sheet.haloWidth = path.fitted("halo_width", keys.drawLength("halo_width"));
  vein.haloSide = std::array{0, 1, -1}.at(keys.choice("halo_side"));
  const double scale = vein.sheet.widthNoise.size();
  vein.wander = readWander(keys, tiling, path, scale);
  anchor(vein, path.points().front());

  // The curve goes through the points from which the waves carry it to the written ones.
  const steps::Formula<steps::Waves, double> wander(vein.wander);
  for (const Vector& point : path.points()) {
    const auto [x, y, z] = wander.move(point, steps::Direction::backward);
    vein.knots.emplace_back(x, y, z);
  }
  vein.knotRadius = 0.3 * scale;
  vein.copies = tiling.ofPoint();
  const Polyline trunk = path.through(vein.knots, halves, slackUnder(vein.wander));
  vein.curves = path.curvesOf(withBranches(tapered(trunk, keys.number("taper")),
                                           keys.count("branches"), keys.random("branches")));
  scene.add(keys, std::move(vein));
}

std::vector<KeyInfo> veinKeys() {
  using namespace key;
  KeyInfo branches = count(kMostBranches, "branches", "0",
                           "The number of finer veins that fork off this one, at acute angles.");
  branches.min = 0;
  return joined(
      {withSheetKeys(
           {of(Kind::points, "path", kRequired,
               "The points that the vein passes through, in a smooth curve, for every seed."),
            ink(),
            direction("axis", "z", "The direction along which the curve is swept into a sheet."),
            lengths("width", "0.015",
                    "The vein's width, or a list with one width for each point of `path`."),
            fraction("taper", "0",
                     "How much the vein thins towards its ends. 1 draws them to points."),
            branches,
            between(0, 10, "wander", "0.3",
                    "How far the vein strays from the smooth curve, between its points and along "
                    "`axis`. 0 is smooth, and 1 is jagged."),
            length("scale", "0.6",
                   "The distance over which the vein bends, and its width and opacity change."),
            length("halo_width", "0.12",
                   "How far the halo's stain spreads from the edge of the vein.")}),
       {choice({"both", "left", "right"}, "halo_side", "both",
               "The side that the halo stains, as you walk along `path` with `axis` pointing up at "
               "you. The other side stays sharp."),
        whereKey()}});
}

}  // namespace

Words veinWords() {
  return {

      {{"vein", "Paints one vein through given points, with branches. In 3D the vein is a sheet.",
        "{path: [[-0.9, -0.5, 0], [0, 0.1, 0], [0.9, 0.4, 0]], ink: firebrick, width: 0.08, taper: "
        "0.8, branches: 4, halo: 0.4}",
        veinKeys()},
       expandVein,
       alwaysRandom},
  };
}

}  // namespace marble3d
