#include "studio/model/closing.h"

#include <map>
#include <set>

#include "core/base/fail.h"
#include "core/base/text.h"
#include "studio/model/groups.h"
#include "studio/model/polygons.h"
#include "studio/model/weld.h"

namespace marble3d {
namespace {

/// A hole with more corners gets a fan, since cutting ears can take the cube of their number.
constexpr std::size_t kMostEars = 2000;

/// Calls `change(triangle, index)` on the triangles of all the parts, in order.
template <class Change>
void forEachTriangle(Model& model, const Change& change) {
  std::size_t index = 0;
  for (Part& part : model.parts) {
    for (Triangle& triangle : part.mesh.triangles) change(triangle, index++);
  }
}

void reverse(Triangle& triangle) { std::swap(triangle[1], triangle[2]); }

/// Gives how many triangles were turned.
std::size_t windAlike(Model& model) {
  const std::vector<bool> isReversed =
      Adjacency(joinedShapes(model.allParts()), 0).shells().isReversed;
  forEachTriangle(model, [&](Triangle& triangle, std::size_t n) {
    if (isReversed[n]) reverse(triangle);
  });
  return std::ranges::count(isReversed, true);
}

void addCap(Mesh& mesh, std::vector<Corner> rim) {
  std::ranges::reverse(rim);
  Corner middle{Vector::Zero()};
  Vector normal = Vector::Zero();
  for (const Corner& corner : rim) middle.position += corner.position / rim.size();
  for (std::size_t n = 0; n < rim.size(); ++n)
    normal += (rim[n].position - middle.position)
                  .cross(rim[(n + 1) % rim.size()].position - middle.position);
  const bool isFlat = std::ranges::all_of(rim, [&](const Corner& corner) {
    return std::abs((corner.position - middle.position).dot(normal.normalized())) <
           1e-3 * std::sqrt(normal.norm());
  });
  Mesh cap;
  if (rim.size() == 3 || (isFlat && rim.size() <= kMostEars)) {
    addPolygon(cap, rim);
  } else {
    for (std::size_t n = 0; n < rim.size(); ++n)
      addPolygon(cap, std::array{middle, rim[n], rim[(n + 1) % rim.size()]});
  }
  finishSoup(cap);
  mesh.append(cap);
}

/// Gives how many there were.
std::size_t capHoles(Model& model) {
  const Mesh all = joinedShapes(model.allParts());
  const Adjacency adjacency(all, 0);
  std::multimap<std::uint32_t, std::uint32_t> open;  // Sides, by where they start.
  for (std::uint32_t side = 0; side < adjacency.twins.size(); ++side) {
    if (adjacency.twins[side] == kNoIndex) open.emplace(adjacency.startOf(side), side);
  }
  std::size_t holes = 0;
  while (!open.empty()) {
    // A walk along open sides has gone round a hole whenever it comes back to a vertex.
    std::vector<std::uint32_t> walk;
    std::map<std::uint32_t, std::size_t> visited;
    for (auto step = open.begin(); step != open.end();) {
      const std::uint32_t side = step->second;
      visited[step->first] = walk.size();
      walk.push_back(step->first);
      open.erase(step);
      if (const auto back = visited.find(adjacency.endOf(side)); back != visited.end()) {
        std::vector<Corner> rim;
        const std::size_t first = back->second;
        for (const std::uint32_t vertex : std::span(walk).subspan(first)) {
          rim.push_back({all.positions[vertex]});
          visited.erase(vertex);
        }
        walk.resize(first);
        if (rim.size() >= 3) addCap(model.parts[all.parts[all.triangles[side / 3][0]]].mesh, rim);
        ++holes;
      }
      step = open.find(adjacency.endOf(side));
    }
  }
  return holes;
}

/// The closed shells of a model.
class Solids {
 public:
  explicit Solids(Model& model)
      : all_(joinedShapes(model.allParts())),
        shells_(Adjacency(all_, 0).shells()),
        triangles_(shells_.ofTriangles, shells_.count) {
    for (std::uint32_t shell = 0; shell < shells_.count; ++shell) {
      Box& box = boxes_.emplace_back();
      double& volume = volumes_.emplace_back();
      for (const std::uint32_t n : triangles_[shell]) {
        const Triangle& triangle = all_.triangles[n];
        volume += all_.areaOf(triangle).dot(all_.positions[triangle[0]] - pointOf(shell)) / 3;
        for (const std::uint32_t corner : triangle) box.extend(all_.positions[corner]);
      }
    }
  }

  [[nodiscard]] bool isOfSheet(std::size_t triangle) const {
    const std::uint32_t shell = shells_.ofTriangles[triangle];
    return std::abs(volumes_[shell]) <= 1e-8 * std::pow(boxes_[shell].diagonal().norm(), 3);
  }

  /// For each triangle. A shell within another is a hollow or an inlay, as its winding says, and
  /// turns only when that one does.
  [[nodiscard]] std::vector<bool> areInsideOut() const {
    std::vector<std::uint32_t> order(shells_.count);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, std::greater(),
                      [&](std::uint32_t shell) { return std::abs(volumes_[shell]); });
    std::vector<bool> turns(shells_.count);
    bool anyTurns = false;
    for (auto shell = order.begin(); shell != order.end(); ++shell) {
      if (volumes_[*shell] >= 0 && !anyTurns) continue;
      const auto outer = std::find_if(order.begin(), shell,
                                      [&](std::uint32_t other) { return holds(other, *shell); });
      turns[*shell] = outer == shell ? volumes_[*shell] < 0 : turns[*outer];
      anyTurns = anyTurns || turns[*shell];
    }
    std::vector<bool> ofTriangles;
    for (const std::uint32_t shell : shells_.ofTriangles) ofTriangles.push_back(turns[shell]);
    return ofTriangles;
  }

  /// The part of each hollow, and that of the smallest shell around it.
  [[nodiscard]] std::vector<std::pair<int, int>> partsOfHollows() const {
    std::vector<std::pair<int, int>> pairs;
    for (std::uint32_t hollow = 0; hollow < shells_.count; ++hollow) {
      std::optional<std::uint32_t> around;
      for (std::uint32_t shell = 0; shell < shells_.count && volumes_[hollow] < 0; ++shell) {
        const bool isTighter = !around || volumes_[shell] < volumes_[*around];
        if (volumes_[shell] > 0 && isTighter && holds(shell, hollow)) around = shell;
      }
      if (around) pairs.emplace_back(partOf(hollow), partOf(*around));
    }
    return pairs;
  }

 private:
  [[nodiscard]] int partOf(std::uint32_t shell) const {
    return all_.parts[all_.triangles[triangles_[shell].front()][0]];
  }

  [[nodiscard]] Vector pointOf(std::uint32_t shell) const {
    return all_.centroidOf(all_.triangles[triangles_[shell].front()]);
  }

  /// Seen from a point inside it, a shell covers the full solid angle. The solid angles are by Van
  /// Oosterom and Strackee.
  [[nodiscard]] bool holds(std::uint32_t outer, std::uint32_t inner) const {
    if (!boxes_[outer].contains(boxes_[inner])) return false;
    const Vector eye = pointOf(inner);
    double halfAngles = 0;
    for (const std::uint32_t n : triangles_[outer]) {
      const auto towards = [&](int corner) {
        return (all_.positions[all_.triangles[n].at(corner)] - eye).normalized();
      };
      const auto [a, b, c] = std::array{towards(0), towards(1), towards(2)};
      halfAngles += std::atan2(a.dot(b.cross(c)), 1 + a.dot(b) + b.dot(c) + c.dot(a));
    }
    return std::abs(halfAngles) > kRadiansPerTurn / 2;
  }

  Mesh all_;
  Adjacency::Shells shells_;
  Groups triangles_;
  std::vector<double> volumes_;  ///< Negative for a shell that looks inwards.
  std::vector<Box> boxes_;
};

/// A hollow that was an object of its own would be printed as a solid.
void joinHollowsToTheirObjects(Model& model) {
  if (model.parts.size() == 1) return;
  for (const auto& [hollow, around] : Solids(model).partsOfHollows()) {
    model.parts[hollow].name = model.parts[around].name;
    model.parts[hollow].object = model.parts[around].object;
  }
}

void dropEmptyParts(Model& model) {
  std::erase_if(model.parts, [](const Part& part) { return part.mesh.triangles.empty(); });
}

}  // namespace

void closeSeams(Model& model) {
  const Mesh all = joinedShapes(model.allParts());
  const std::vector<std::uint32_t> firsts = firstAtSamePlace(all, kSeamWidth);
  std::span<const std::uint32_t> left = firsts;
  for (Part& part : model.parts) {
    Mesh& mesh = part.mesh;
    for (std::size_t n = 0; n < mesh.positions.size(); ++n)
      mesh.positions[n] = all.positions[left[n]];
    std::erase_if(mesh.triangles, [&](const Triangle& triangle) {
      return isCollapsed({left[triangle[0]], left[triangle[1]], left[triangle[2]]});
    });
    left = left.subspan(mesh.positions.size());
  }
  dropEmptyParts(model);
  if (model.parts.empty()) refuse("{}: its faces have no area", model.name);
}

void closeShells(Model& model, const Job& job) {
  for (Part& part : model.parts) part.mesh.uvs.clear();  // Caps would have none.
  closeSeams(model);
  const std::size_t strays = windAlike(model);
  const std::size_t holes = capHoles(model);
  const Solids solids(model);
  const std::vector<bool> areInsideOut = solids.areInsideOut();
  std::size_t inverted = 0;
  std::size_t flat = 0;
  forEachTriangle(model, [&](Triangle& triangle, std::size_t n) {
    if (solids.isOfSheet(n)) {
      triangle = {};
      ++flat;
    } else if (areInsideOut[n]) {
      reverse(triangle);
      ++inverted;
    }
  });
  for (Part& part : model.parts) std::erase(part.mesh.triangles, Triangle{});
  dropEmptyParts(model);
  if (model.parts.empty())
    refuse("{}: is a sheet with no volume, so it cannot be printed; give it a thickness",
           model.name);
  joinHollowsToTheirObjects(model);
  if (flat > 0)
    job.say(fmt::format("{}: had sheets with no volume, which are left out", model.name));
  if (holes > 0) job.say(fmt::format("{}: capped {}", model.name, counted(holes, "hole")));
  if (strays + inverted > 0)
    job.say(fmt::format("{}: had faces that pointed inwards, which are now turned outwards",
                        model.name));
}

ManifoldMesh::ManifoldMesh(const Mesh& mesh) : triangles(mesh.triangles.size()) {
  Adjacency adjacency(mesh, 0);
  do {
    numberCorners(adjacency);
  } while (partDoubleEdges(adjacency));
}

/// The corners of a fan of neighbours are one vertex.
void ManifoldMesh::numberCorners(const Adjacency& adjacency) {
  vertices.clear();
  const auto sides = static_cast<std::uint32_t>(adjacency.twins.size());
  DisjointSets corners(sides);
  for (std::uint32_t side = 0; side < sides; ++side) {
    const std::uint32_t twin = adjacency.twins[side];
    if (twin != kNoIndex && adjacency.startOf(side) == adjacency.endOf(twin))
      corners.join(side, Adjacency::next(twin));
  }
  std::vector<std::uint32_t> numbers(sides, kNoIndex);
  for (std::uint32_t corner = 0; corner < sides; ++corner) {
    std::uint32_t& number = numbers[corners.rootOf(corner)];
    if (number == kNoIndex) {
      number = static_cast<std::uint32_t>(vertices.size());
      vertices.push_back(adjacency.startOf(corner));
    }
    triangles[corner / 3].at(corner % 3) = number;
  }
}

/// Where two pairs of triangles have one edge, swapping their partners cuts the fan at each end in
/// two. False if there was no such edge.
bool ManifoldMesh::partDoubleEdges(Adjacency& adjacency) {
  using Edge = std::pair<std::uint32_t, std::uint32_t>;
  using Side = std::pair<Edge, std::uint32_t>;
  std::vector<Side> sides;
  for (const auto& [a, b, c] : triangles) {
    for (const Edge& edge : {Edge(a, b), Edge(b, c), Edge(c, a)})
      sides.emplace_back(edge, sides.size());
  }
  std::ranges::sort(sides);
  std::vector<std::uint32_t>& twins = adjacency.twins;
  faultyEdges = 0;
  for (std::uint32_t side = 0; side < twins.size(); ++side) {
    if (twins[side] == kNoIndex || adjacency.startOf(side) != adjacency.endOf(twins[side]))
      ++faultyEdges;
  }
  std::set<std::uint32_t> cut;
  for (std::size_t n = 1; n < sides.size() && faultyEdges == 0; ++n) {
    const auto& [edge, side] = sides[n];
    if (edge != sides[n - 1].first || cut.contains(edge.first) || cut.contains(edge.second))
      continue;
    cut.insert({edge.first, edge.second});
    const std::uint32_t other = sides[n - 1].second;
    std::swap(twins[side], twins[other]);
    twins[twins[side]] = side;
    twins[twins[other]] = other;
  }
  return !cut.empty();
}

}  // namespace marble3d
