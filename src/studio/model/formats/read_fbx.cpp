// Assimp cannot pose an FBX: it drops the bind matrices of skins, and how nodes inherit scale.
#include "core/base/fail.h"
#include "core/base/text.h"
#include "studio/model/formats/fbx_pose.h"
#include "studio/model/formats/model_builder.h"
#include "studio/model/formats/readers.h"
#include "studio/model/placement.h"

namespace marble3d {
namespace fbx {
namespace {

/// The numbers of a face's corner in a mesh, of its control point, and of the face.
struct CornerPlace {
  std::size_t corner;
  std::size_t point;
  std::size_t face;
};

/// Normals, UVs or materials, which may be given for corners, points, faces or the whole mesh.
template <int kWidth>
class LayerElement {
 public:
  using Element = Eigen::Vector<double, kWidth>;

  LayerElement(const ObjectGraph& file, const Record& layer, const std::string& name)
      : numbers_(file.numbersOf(layer[name])) {
    const std::string_view mapping = layer["MappingInformationType"].text();
    if (mapping == "ByPolygonVertex") key_ = &CornerPlace::corner;
    if (mapping.starts_with("ByVert") || mapping == "ByControlPoint") key_ = &CornerPlace::point;
    if (mapping == "ByPolygon") key_ = &CornerPlace::face;
    if (layer["ReferenceInformationType"].text().starts_with("Index"))
      indices_ = file.numbersOf(layer[name + "Index"]);
  }

  [[nodiscard]] bool exists() const { return !numbers_.empty(); }

  /// Zero where the file gives nothing.
  [[nodiscard]] Element at(const CornerPlace& place) const {
    const std::size_t key = key_ == nullptr ? 0 : place.*key_;
    if (!indices_.empty() && key >= indices_.size()) return Element::Zero();
    const auto index = indexBelow(indices_.empty() ? static_cast<double>(key) : indices_[key],
                                  numbers_.size() / kWidth);
    return index ? Element(Element::Map(&numbers_[kWidth * *index])) : Element::Zero();
  }

 private:
  std::vector<double> numbers_;
  std::vector<double> indices_;
  std::size_t CornerPlace::*key_ = nullptr;
};

const Record& uvLayerOf(const Record& geometry, int uvSet) {
  for (const Record& layer : geometry.children) {
    if (layer.name == "LayerElementUV" && uvSet-- == 0) return layer;
  }
  return geometry[""];
}

class FbxReader {
 public:
  FbxReader(const std::filesystem::path& file, int uvSet)
      : file_(file), pose_(file_), builder_(file), uvSet_(uvSet) {}

  Model read() && {
    std::set<const Record*> shown;
    for (std::size_t number = 0; const Record* node : pose_.nodes()) {
      builder_.setObject(nameOf(*node), {number++});
      for (const Record* geometry : file_.childrenOf(*node, "Geometry", "Mesh")) {
        if (pose_.toWorld(*node).linear().isZero(0)) continue;
        addMesh(*geometry, *node);
        shown.insert(geometry);
      }
    }
    if (shown.size() < file_.all("Geometry", "Mesh").size()) builder_.model.alsoHas("hidden parts");
    noteTheRest();
    Model model = std::move(builder_).finish();
    applySettings(model);
    return model;
  }

 private:
  void noteTheRest() {
    constexpr std::array<std::array<const char*, 3>, 7> kFeatures{{
        {"Deformer", "Skin", "skins"},
        {"Deformer", "BlendShape", "morph targets"},
        {"AnimationCurve", "", "animations"},
        {"NodeAttribute", "Camera", "cameras"},
        {"NodeAttribute", "Light", "lights"},
        {"Geometry", "Line", "lines and points"},
        {"Geometry", "NurbsSurface", "NURBS surfaces"},
    }};
    Model& model = builder_.model;
    for (const auto& [ofClass, kind, feature] : kFeatures) {
      if (!file_.all(ofClass, kind).empty()) model.alsoHas(feature);
    }
    if (pose_.nodes().size() > 1) model.alsoHas("node hierarchy");
    for (const Record& object : file_.root()["Objects"].children) {
      for (const char* key : {"RelativeFilename", "FileName", "Filename"})
        model.refersTo(object[key].text());
    }
  }

  void setMaterial(const Record* given) {
    PartMaterial& material = builder_.setMaterial(given == nullptr ? "" : nameOf(*given));
    if (given == nullptr) return;
    const Vector diffuse = file_.vector(*given, "DiffuseColor", Vector::Constant(0.8)) *
                           file_.number(*given, "DiffuseFactor", 1);
    material.color = toColor(diffuse.homogeneous().array().min(1).max(0).cast<float>());
    material.hasMaps = material.hasMaps || !file_.childrenOf(*given, "Texture").empty() ||
                       !file_.childrenOf(*given, "LayeredTexture").empty();
  }

  void addMesh(const Record& geometry, const Record& node) {
    const PosedPoints points = pose_.pointsOf(geometry, node);
    for (const std::string& doubt : points.doubts)
      builder_.model.doubts.push_back(fmt::format("in {}, its {}", excerpt(nameOf(node)), doubt));
    if (geometry["LayerElementColor"].exists()) builder_.model.alsoHas("vertex colours");
    const LayerElement<3> normals(file_, geometry["LayerElementNormal"], "Normals");
    const LayerElement<2> uvs(file_, uvLayerOf(geometry, uvSet_), "UV");
    const LayerElement<1> slots(file_, geometry["LayerElementMaterial"], "Materials");
    const Objects materials = file_.childrenOf(node, "Material");
    std::optional<const Record*> current;

    std::vector<Corner> polygon;
    CornerPlace place{};
    for (const double number : file_.numbersOf(geometry["PolygonVertexIndex"])) {
      const bool endsFace = number < 0;  // The last corner of a face has its bits inverted.
      const double point = endsFace ? -number - 1 : number;
      if (!indexBelow(point, points.positions.size()))
        refuse("{}: a face has vertex {}, of only {} vertices", file_.name(), point,
               points.positions.size());
      place.point = static_cast<std::size_t>(point);
      const Eigen::Matrix3d toWorld = points.placementOf(place.point).linear();
      Corner& corner = polygon.emplace_back(Corner{points.positions[place.point]});
      if (!points.isMorphed) corner.normal = toWorld.inverse().transpose() * normals.at(place);
      if (uvs.exists()) corner.uv = flipped(uvs.at(place));
      ++place.corner;
      if (!endsFace) continue;
      const auto slot = indexBelow(slots.at(place).x(), materials.size());
      const Record* material = slot ? materials[*slot] : nullptr;
      if (std::exchange(current, material) != material) setMaterial(material);
      if (toWorld.determinant() < 0) std::reverse(polygon.begin() + 1, polygon.end());
      builder_.add(polygon);
      polygon.clear();
      ++place.face;
    }
    if (!polygon.empty())
      refuse("{}: is damaged: the last face of a mesh has no end", file_.name());
  }

  /// From the file's axes to those with x to the right, y up and z to the front.
  [[nodiscard]] Eigen::Matrix3d axesOf(const Record& settings) const {
    Eigen::Matrix3d axes = Eigen::Matrix3d::Zero();
    int row = 0;
    for (const std::string name : {"CoordAxis", "UpAxis", "FrontAxis"}) {
      const double axis = std::clamp<double>(file_.number(settings, name, row), 0, 2);
      axes(row++, static_cast<int>(axis)) = file_.number(settings, name + "Sign", 1) < 0 ? -1 : 1;
    }
    return axes.determinant() == 0 ? Eigen::Matrix3d::Identity() : axes;
  }

  void applySettings(Model& model) const {
    const Record& settings = file_.root()["GlobalSettings"];
    const double centimeters = file_.number(settings, "UnitScaleFactor", 1);
    model.metersPerUnit = (centimeters > 0 ? centimeters : 1) * metersIn(LengthUnit::centimeters);

    // The model is left with the file's up axis. Only what the file says of its front is done here.
    const Eigen::Matrix3d axes = axesOf(settings);
    int up = 0;
    axes.row(1).cwiseAbs().maxCoeff(&up);
    model.up = static_cast<UpAxis>(up);
    const Eigen::Affine3d facing(rotationToYUp(*model.up).transpose() * axes);
    for (Part& part : model.parts) part.mesh.transform(facing);
  }

  ObjectGraph file_;
  Pose pose_;
  ModelBuilder builder_;
  int uvSet_;
};

}  // namespace
}  // namespace fbx

Model readFbx(const std::filesystem::path& file, int uvSet) {
  return fbx::FbxReader(file, uvSet).read();
}

}  // namespace marble3d
