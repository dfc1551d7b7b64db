#include <map>
#include <set>
#include <sstream>

#include "core/base/limits.h"
#include "core/base/text.h"
#include "io/host/input_file.h"
#include "studio/model/formats/assimp_scene.h"
#include "studio/model/formats/readers.h"
#include "studio/model/formats/xml.h"

namespace marble3d {
namespace {

/// Counts the triangles that a COLLADA scene shows, by the file's own numbers.
class ColladaCounter {
 public:
  ColladaCounter(pugi::xml_node root, std::string name) : name_(std::move(name)) { index(root); }

  /// Counts the triangles in a scene, a node, or anything that a scene or node instances.
  std::size_t trianglesIn(pugi::xml_node node, int depth = 0) {
    constexpr int kDeepest = 1000;
    if (depth > kDeepest || ++visits_ > limits::kTriangles)
      refuse("{}: its nodes are nested too deeply, or contain each other in a circle", name_);
    const std::string_view kind = xml::localName(node.name());
    if (kind == "mesh") return trianglesOfMesh(node);
    if (kind == "skin" || kind == "morph") return trianglesIn(target(node, "source"), depth + 1);
    if (kind == "instance_visual_scene" || kind == "instance_node" || kind == "instance_geometry" ||
        kind == "instance_controller")
      return trianglesIn(target(node, "url"), depth + 1);
    std::size_t count = 0;
    for (const pugi::xml_node child : node) count += trianglesIn(child, depth + 1);
    requireTriangles(count, name_);
    return count;
  }

 private:
  void index(pugi::xml_node root) {
    for (const pugi::xpath_node found : root.select_nodes("//*[@id]")) {
      const std::string_view kind = xml::localName(found.node().name());
      if (kind == "geometry" || kind == "controller" || kind == "node" || kind == "visual_scene")
        byId_.emplace(std::pair(kind == "node", xml::attribute(found.node(), "id")), found.node());
    }
  }

  /// Exporters often give a node the id of its geometry.
  [[nodiscard]] pugi::xml_node target(pugi::xml_node node, std::string_view key) const {
    const std::string_view url = xml::attribute(node, key);
    if (url.find('#') != 0 && url.find('#') != std::string_view::npos)
      refuse("{}: a part of it is in another file, {}; export it as one", name_, excerpt(url));
    const auto found =
        byId_.find({xml::localName(node.name()) == "instance_node", url.substr(url.find('#') + 1)});
    return found == byId_.end() ? pugi::xml_node() : found->second;
  }

  [[nodiscard]] std::size_t trianglesOfMesh(pugi::xml_node mesh) const {
    const auto wordsIn = [](pugi::xml_node node) { return wordsOf(node.child_value(), " \t\r\n"); };
    const auto inPolygon = [](double corners) {
      return corners > 2 && corners < limits::kTriangles ? static_cast<std::size_t>(corners) - 2
                                                         : 0;
    };
    std::size_t count = 0;
    for (const pugi::xml_node faces : mesh) {
      const std::string_view kind = xml::localName(faces.name());
      std::size_t stride = 1;
      for (const pugi::xml_node input : xml::children(faces, "input"))
        stride = std::max<std::size_t>(stride, input.attribute("offset").as_uint() + 1);
      if (kind == "triangles") count += faces.attribute("count").as_uint();
      for (const std::string_view corners : wordsIn(xml::child(faces, "vcount")))
        count += inPolygon(parseNumber(corners).value_or(0));
      if (kind != "polygons" && kind != "trifans" && kind != "tristrips") continue;
      if (!xml::child(faces, "ph").empty())
        refuse("{}: has polygons with holes, which Assimp cannot read; export it as triangles",
               name_);
      for (const pugi::xml_node list : xml::children(faces, "p"))
        count += inPolygon(static_cast<double>(wordsIn(list).size()) / static_cast<double>(stride));
    }
    return count;
  }

  std::string name_;
  std::map<std::pair<bool, std::string_view>, pugi::xml_node> byId_;
  std::size_t visits_ = 0;
};

/// A skin names its joints by a `sid` within its own skeleton, but Assimp takes the first in the
/// whole scene. So the names are made unique, and then each skin is given those of its own joints.
void separateSkeletons(pugi::xml_node root) {
  std::map<std::string, pugi::xml_node> byUrl;
  std::map<pugi::xml_node, std::string> oldSids;
  std::set<std::string> seen;
  for (const pugi::xpath_node found : root.select_nodes("//node | //controller")) {
    pugi::xml_node node = found.node();
    byUrl.emplace(fmt::format("#{}", xml::attribute(node, "id")), node);
    const std::string& sid = oldSids[node] = xml::attribute(node, "sid");
    if (!sid.empty() && !seen.insert(sid).second)
      node.attribute("sid") = fmt::format("{}-{}", sid, oldSids.size()).c_str();
  }
  for (const pugi::xpath_node use : root.select_nodes("//instance_controller")) {
    std::map<std::string_view, std::string_view> sids;
    for (const pugi::xml_node skeleton : use.node().children("skeleton")) {
      for (const pugi::xpath_node joint :
           byUrl[skeleton.child_value()].select_nodes("descendant-or-self::node"))
        sids.emplace(oldSids[joint.node()], xml::attribute(joint.node(), "sid"));
    }
    for (const pugi::xpath_node list :
         byUrl[use.node().attribute("url").value()].select_nodes("skin/source/Name_array")) {
      std::vector<std::string_view> names = wordsOf(list.node().child_value(), " \t\r\n");
      for (std::string_view& name : names) name = sids.contains(name) ? sids[name] : name;
      list.node().text() = spaced(names).c_str();
    }
  }
}

/// Blender, at least from 2.80 on, binds a skin in the space of its armature, which holds its node.
SkinSpace skinSpaceOf(pugi::xml_node asset) {
  const std::string_view tool =
      xml::child(xml::child(asset, "contributor"), "authoring_tool").child_value();
  return tool.starts_with("Blender ") && tool >= "Blender 2.8" ? SkinSpace::node : SkinSpace::world;
}

}  // namespace

Model readCollada(const std::filesystem::path& file, int uvSet) {
  const pugi::xml_document document = xml::parse(readBytes(file, limits::kMeshBytes), utf8Of(file));
  pugi::xml_node root = document.document_element();
  const std::size_t stated =
      ColladaCounter(root, utf8Of(file)).trianglesIn(xml::child(root, "scene"));
  // Assimp fails on UTF-16, on spaces before some numbers, and on many a sound animation.
  const bool isAnimated = !xml::child(root, "library_animations").first_child().empty();
  while (root.remove_child("library_animations") || root.remove_child("library_animation_clips")) {
  }
  separateSkeletons(root);
  std::ostringstream plain;
  root.print(plain, "", pugi::format_raw);
  const pugi::xml_node asset = xml::child(root, "asset");
  Model model = AssimpScene(file, plain.view()).toModel(uvSet, skinSpaceOf(asset));
  for (const pugi::xpath_node image :
       root.select_nodes("//image/init_from | //image/init_from/ref"))
    model.refersTo(image.node().child_value());
  if (isAnimated) model.alsoHas("animations");
  std::size_t read = 0;
  for (const Part& part : model.parts) read += part.mesh.triangles.size();
  if (read < stated && std::ranges::count(model.rest, "hidden parts") == 0)
    refuse("{}: has {} triangles, but Assimp read only {}; export it as glTF", utf8Of(file), stated,
           read);

  const std::string_view up = xml::child(asset, "up_axis").child_value();
  model.up = up == "X_UP" ? UpAxis::x : up == "Z_UP" ? UpAxis::z : UpAxis::y;
  std::string meters(xml::attribute(xml::child(asset, "unit"), "meter"));
  std::ranges::replace(meters, ',', '.');
  model.metersPerUnit = meters.empty() ? 1 : parseNumber(meters).value_or(0);
  if (!(model.metersPerUnit > 0))
    refuse("{}: its unit is {} metres, which is not a positive number", utf8Of(file),
           excerpt(meters));
  return model;
}

}  // namespace marble3d
