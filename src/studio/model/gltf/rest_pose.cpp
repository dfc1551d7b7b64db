#include "studio/model/gltf/rest_pose.h"

#include <numeric>

namespace marble3d::gltf {
namespace {

Eigen::Affine3d transformOf(const Json& node) {
  if (node.contains("matrix")) {
    Eigen::Affine3d matrix(Eigen::Matrix4d(node["matrix"].get<std::array<double, 16>>().data()));
    matrix.makeAffine();
    return matrix;
  }
  const Vector translation(node.value("translation", std::array{0.0, 0.0, 0.0}).data());
  const Eigen::Quaterniond rotation(node.value("rotation", std::array{0.0, 0.0, 0.0, 1.0}).data());
  const Vector scale(node.value("scale", std::array{1.0, 1.0, 1.0}).data());
  return Eigen::Translation3d(translation) * rotation.normalized() * scale.asDiagonal();
}

bool isSkinned(const tinygltf::Node& node, const tinygltf::Primitive& primitive) {
  return node.skin >= 0 && primitive.attributes.contains("JOINTS_0") &&
         primitive.attributes.contains("WEIGHTS_0");
}

}  // namespace

RestPose::RestPose(const File& file)
    : file_(&file), toWorld_(file.model.nodes.size()), isShown_(toWorld_.size()) {
  const tinygltf::Model& model = file.model;
  std::vector<int> parents(model.nodes.size(), -1);
  for (int node = 0; node < std::ssize(parents); ++node) {
    for (const int child : model.nodes[node].children) {
      if (file.at(parents, child, "node") >= 0)
        refuse("{}: node {} has two parents", file.name, child);
      parents[child] = node;
    }
  }
  std::vector<bool> isInScene(parents.size());
  if (!model.scenes.empty()) {
    for (const int root : file.at(model.scenes, std::max(model.defaultScene, 0), "scene").nodes) {
      std::ignore = file.at(parents, root, "node");
      isInScene[root] = true;
    }
  }

  std::vector<int> order;
  for (int node = 0; node < std::ssize(parents); ++node) {
    if (parents[node] < 0) order.push_back(node);
  }
  for (std::size_t n = 0; n < order.size(); ++n) {
    const int node = order[n];
    const int parent = parents[node];
    Eigen::Affine3d local = transformOf(file.json["nodes"][node]);
    const bool isHidden = local.linear().isZero(0);
    if (isHidden) local.linear().setIdentity();
    toWorld_[node] = parent < 0 ? local : toWorld_[parent] * local;
    const bool isVisible =
        lookUp(file.json["nodes"][node], "extensions", "KHR_node_visibility", "visible") != false;
    isShown_[node] =
        !isHidden && isVisible && (isInScene[node] || (parent >= 0 && isShown_[parent]));
    for (const int child : model.nodes[node].children) order.push_back(child);
  }
  if (order.size() < parents.size()) refuse("{}: a node is its own ancestor", file.name);
}

std::vector<Eigen::Affine3d> RestPose::placementsOf(std::size_t node) const {
  const tinygltf::Node& own = file_->model.nodes[node];
  const auto hasJoints = [&](const tinygltf::Primitive& primitive) {
    return isSkinned(own, primitive);
  };
  if (std::ranges::any_of(file_->at(file_->model.meshes, own.mesh, "mesh").primitives, hasJoints))
    return {Eigen::Affine3d::Identity()};
  std::vector<Eigen::Affine3d> placements;
  for (const Json& instance : instancesOf(*file_, node))
    placements.push_back(toWorld_[node] * transformOf(instance));
  if (placements.empty()) placements.push_back(toWorld_[node]);
  return placements;
}

std::vector<Vector> RestPose::morphed(const tinygltf::Node& node,
                                      const tinygltf::Primitive& primitive,
                                      const std::string& semantic,
                                      std::span<const std::uint32_t> rows) const {
  if (!primitive.attributes.contains(semantic)) return {};
  std::vector<Vector> vectors(rows.size(), Vector::Zero());
  const auto add = [&](int accessor, double weight) {
    const Values values = file_->floats(accessor, rows, 3);
    for (std::size_t n = 0; n < rows.size(); ++n) vectors[n] += weight * values.vectorAt<3>(n);
  };
  add(primitive.attributes.at(semantic), 1);
  const std::vector<double>& weights =
      node.weights.empty() ? file_->model.meshes[node.mesh].weights : node.weights;
  for (std::size_t n = 0; n < std::min(weights.size(), primitive.targets.size()); ++n) {
    if (weights[n] != 0 && primitive.targets[n].contains(semantic))
      add(primitive.targets[n].at(semantic), weights[n]);
  }
  return vectors;
}

void RestPose::applySkin(const tinygltf::Node& node, const tinygltf::Primitive& primitive,
                         std::span<const std::uint32_t> rows, Mesh& mesh) const {
  const tinygltf::Skin& skin = file_->at(file_->model.skins, node.skin, "skin");
  std::vector<Eigen::Matrix4d> ofJoints;
  for (const int joint : skin.joints)
    ofJoints.push_back(file_->at(toWorld_, joint, "node").matrix());
  if (skin.inverseBindMatrices >= 0) {
    std::vector<std::uint32_t> all(ofJoints.size());
    std::iota(all.begin(), all.end(), 0);
    const Values inverses = file_->floats(skin.inverseBindMatrices, all, 16);
    for (const std::uint32_t n : all) ofJoints[n] *= Eigen::Matrix4d(inverses.row(n).data());
  }

  std::vector<std::pair<Values, Values>> sets;
  for (int set = 0; primitive.attributes.contains(fmt::format("JOINTS_{}", set)) &&
                    primitive.attributes.contains(fmt::format("WEIGHTS_{}", set));
       ++set) {
    sets.emplace_back(
        file_->floats(primitive.attributes.at(fmt::format("JOINTS_{}", set)), rows, 4),
        file_->floats(primitive.attributes.at(fmt::format("WEIGHTS_{}", set)), rows, 4));
  }
  for (std::size_t vertex = 0; vertex < rows.size(); ++vertex) {
    Eigen::Matrix4d sum = Eigen::Matrix4d::Zero();
    for (const auto& [joints, weights] : sets) {
      for (std::size_t n = 4 * vertex; n < 4 * vertex + 4; ++n) {
        if (weights.numbers[n] != 0)
          sum += weights.numbers[n] *
                 file_->at(ofJoints, static_cast<int>(joints.numbers[n]), "joint");
      }
    }
    // The last element is the sum of the weights, which should be one.
    const Eigen::Affine3d blend(sum(3, 3) > 0 ? Eigen::Matrix4d(sum / sum(3, 3))
                                              : file_->at(ofJoints, 0, "joint"));
    mesh.positions[vertex] = blend * mesh.positions[vertex];
    if (!mesh.normals.empty()) mesh.normals[vertex] = blend.linear() * mesh.normals[vertex];
  }
}

Mesh RestPose::vertices(std::size_t node, const tinygltf::Primitive& primitive,
                        std::span<const std::uint32_t> rows) const {
  const tinygltf::Node& own = file_->model.nodes[node];
  Mesh mesh{.positions = morphed(own, primitive, "POSITION", rows),
            .normals = morphed(own, primitive, "NORMAL", rows)};
  if (isSkinned(own, primitive)) applySkin(own, primitive, rows, mesh);
  return mesh;
}

std::vector<Json> instancesOf(const File& file, std::size_t node) {
  std::vector<Json> instances;
  const Json& attributes =
      lookUp(file.json["nodes"][node], "extensions", kInstancing, "attributes");
  for (const auto& [semantic, key] :
       {std::pair("TRANSLATION", "translation"), {"ROTATION", "rotation"}, {"SCALE", "scale"}}) {
    if (!attributes.contains(semantic)) continue;
    const Values values = file.values(attributes[semantic]).asFloats();
    instances.resize(std::max(instances.size(), values.count()), Json::object());
    for (std::size_t n = 0; n < values.count(); ++n) {
      Eigen::VectorXd numbers =
          Eigen::VectorXd::Map(values.row(n).data(), std::ssize(values.row(n)));
      if (values.width == 4) numbers.normalize();
      instances[n][key] = std::vector(numbers.begin(), numbers.end());
    }
  }
  return instances;
}

}  // namespace marble3d::gltf
