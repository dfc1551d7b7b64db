#include "mesh/closing.h"

#include <map>
#include <set>

#include "base/fail.h"
#include "mesh/groups.h"
#include "mesh/polygons.h"
#include "mesh/weld.h"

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

/// Turns the shells that are inside out, unless they may be hollows in another. Gives how many
/// triangles that was, and adds up the volume.
std::size_t windOutwards(Model& model, double& volume) {
  const Mesh all = joinedShapes(model.allParts());
  const Adjacency::Shells shells = Adjacency(all, 0).shells();
  std::vector<double> volumes(shells.count);
  std::vector<Box> boxes(shells.count);
  const Vector center = all.box().center();
  for (std::size_t n = 0; n < all.triangles.size(); ++n) {
    const Triangle& triangle = all.triangles[n];
    volumes[shells.ofTriangles[n]] +=
        all.areaOf(triangle).dot(all.positions[triangle[0]] - center) / 3;
    for (const std::uint32_t corner : triangle)
      boxes[shells.ofTriangles[n]].extend(all.positions[corner]);
  }
  const auto largest =
      std::ranges::max_element(volumes, {}, [](double own) { return std::abs(own); }) -
      volumes.begin();
  volume = std::abs(volumes[largest]);
  std::size_t turned = 0;
  forEachTriangle(model, [&](Triangle& triangle, std::size_t n) {
    const std::uint32_t shell = shells.ofTriangles[n];
    if (volumes[boxes[largest].contains(boxes[shell]) ? largest : shell] >= 0) return;
    reverse(triangle);
    ++turned;
  });
  return turned;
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
  std::erase_if(model.parts, [](const Part& part) { return part.mesh.triangles.empty(); });
  if (model.parts.empty()) refuse("{}: its faces have no area", model.name);
}

void closeShells(Model& model, const Job& job) {
  for (Part& part : model.parts) part.mesh.uvs.clear();  // Caps would have none.
  closeSeams(model);
  const std::size_t strays = windAlike(model);
  const std::size_t holes = capHoles(model);
  double volume = 0;
  const std::size_t inverted = windOutwards(model, volume);
  if (volume < 1e-9 * std::pow(model.box().diagonal().norm(), 3))
    refuse("{}: is a sheet with no volume, so it cannot be printed; give it a thickness",
           model.name);
  if (holes > 0) job.say(fmt::format("{}: had {} holes, which are now capped", model.name, holes));
  if (strays + inverted > 0)
    job.say(fmt::format("{}: had faces that looked inwards, which are now turned", model.name));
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
