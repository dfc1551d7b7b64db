#include "studio/model/gltf/attributes.h"

namespace marble3d::gltf {
namespace {

/// Other integers, such as the numbers of features, cannot be blended. A middle takes one end's.
Values withMiddles(Values values, const Middles& middles, std::string_view semantic,
                   bool isOffset) {
  if (middles.empty()) return values;
  const bool blends =
      values.isNormalized || values.component == Component::float32 || !semantic.starts_with('_');
  if (blends) values = std::move(values).asFloats();
  const bool isDirection =
      !isOffset && (semantic == "NORMAL" || semantic == "TANGENT") && values.width >= 3;
  for (const auto& [a, b] : middles) {
    const std::size_t first = values.numbers.size();
    for (std::size_t n = 0; n < values.width; ++n) {
      const bool isMean = blends && !(isDirection && n == 3);  // That is a tangent's handedness.
      values.numbers.push_back((values.row(a)[n] + values.row(isMean ? b : a)[n]) / 2);
    }
    if (!isDirection) continue;
    Eigen::Map<Vector> direction(&values.numbers[first]);
    direction = direction.isZero() ? values.vectorAt<3>(a) : direction.normalized();
  }
  return values;
}

/// A middle follows the joints of both its ends, as many of the strongest as there is room for.
void addSkinOfMiddles(std::vector<Values>& joints, std::vector<Values>& weights,
                      const Middles& middles) {
  constexpr std::size_t kWidth = 4;
  std::vector<std::pair<double, double>> pulls;  // A weight and a joint.
  for (const auto& ends : middles) {
    pulls.clear();
    for (std::size_t n = 0; n < 2 * kWidth * joints.size(); ++n) {
      const std::size_t set = n / (2 * kWidth);
      const std::size_t place = kWidth * ends.at(n / kWidth % 2) + n % kWidth;
      const double joint = joints[set].numbers.at(place);
      auto pull = std::ranges::find(pulls, joint, &std::pair<double, double>::second);
      if (pull == pulls.end()) pull = pulls.emplace(pull, 0, joint);
      pull->first += weights[set].numbers.at(place);
    }
    std::ranges::sort(pulls, std::greater());
    pulls.resize(kWidth * joints.size());
    double sum = 0;
    for (const auto& [weight, joint] : pulls) sum += weight;
    for (std::size_t n = 0; n < pulls.size(); ++n) {
      const bool counts = pulls[n].first > 0;
      joints[n / kWidth].numbers.push_back(counts ? pulls[n].second : 0);
      weights[n / kWidth].numbers.push_back(counts ? pulls[n].first / sum : 0);
    }
  }
}

/// Gives the accessors of the skin's attributes.
Json rebuildSkin(const Json& attributes, const Part& part, const File& file, Document& document) {
  std::vector<Values> joints;
  std::vector<Values> weights;
  const auto nameOf = [](const char* kind, std::size_t set) {
    return fmt::format("{}_{}", kind, set);
  };
  while (attributes.contains(nameOf("JOINTS", joints.size())) &&
         attributes.contains(nameOf("WEIGHTS", joints.size()))) {
    weights.push_back(file.floats(attributes[nameOf("WEIGHTS", joints.size())], part.origins, 4));
    joints.push_back(file.floats(attributes[nameOf("JOINTS", joints.size())], part.origins, 4));
    joints.back().component = Component::uint16;
  }
  addSkinOfMiddles(joints, weights, part.middles);
  Json rebuilt = Json::object();
  for (std::size_t set = 0; set < joints.size(); ++set) {
    rebuilt[nameOf("JOINTS", set)] = document.addAttribute(joints[set]);
    rebuilt[nameOf("WEIGHTS", set)] = document.addAttribute(weights[set]);
  }
  return rebuilt;
}

}  // namespace

void rebuildVertices(Json& primitive, const Part& part, const File& file, Document& document) {
  const auto rebuild = [&](Json& attributes, const Json& ready, bool areOffsets) {
    for (const auto& [semantic, accessor] : attributes.items()) {
      accessor = ready.contains(semantic)
                     ? ready[semantic].get<std::size_t>()
                     : document.addAttribute(withMiddles(file.values(accessor, part.origins),
                                                         part.middles, semantic, areOffsets));
    }
  };
  Json& attributes = primitive["attributes"];
  rebuild(attributes, part.middles.empty() ? Json() : rebuildSkin(attributes, part, file, document),
          false);
  for (Json& target : elementsOf(primitive, "targets")) rebuild(target, Json(), true);

  std::vector<Triangle> triangles = part.mesh.triangles;
  if (part.place.isMirrored) reverseWinding(triangles);
  primitive["indices"] = document.addIndices(triangles);
  primitive.erase("mode");
}

}  // namespace marble3d::gltf
