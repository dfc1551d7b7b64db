#include "core/base/limits.h"
#include "core/base/text.h"
#include "studio/model/formats/model_builder.h"
#include "studio/model/formats/readers.h"
#include "studio/model/formats/xml.h"
#include "studio/model/formats/zip_archive.h"

namespace marble3d {
namespace {

/// Bambu Studio keeps these as objects of the type "other", and PrusaSlicer as ranges of triangles.
constexpr const char* kHelpers = "a slicer's modifiers, supports and negative volumes";
constexpr const char* kPrusaVolumes = "Metadata/Slic3r_PE_model.config";
/// Bambu Studio and OrcaSlicer keep the names of objects and their parts here.
constexpr const char* kBambuSettings = "Metadata/model_settings.config";

/// From a slicer's <metadata key="…" value="…"/>.
std::string_view settingOf(pugi::xml_node owner, const char* key) {
  return xml::attribute(owner.find_child_by_attribute("key", key), "value");
}

/// The last that is not empty.
std::string_view lastName(std::initializer_list<std::string_view> names) {
  std::string_view last;
  for (const std::string_view name : names) last = name.empty() ? last : name;
  return last;
}

class ThreeMfReader {
 public:
  explicit ThreeMfReader(const std::filesystem::path& file) : zip_(file), builder_(file) {}

  Model read() && {
    if (zip_.has(kPrusaVolumes)) prusaVolumes_ = xml::parse(zip_.read(kPrusaVolumes), name());
    if (zip_.has(kBambuSettings)) bambuSettings_ = xml::parse(zip_.read(kBambuSettings), name());
    std::string root;
    const pugi::xml_document relations = xml::parse(zip_.read("_rels/.rels"), name());
    for (const pugi::xml_node relation : relations.document_element()) {
      if (xml::attribute(relation, "Type").ends_with("/3dmodel"))
        root = xml::attribute(relation, "Target");
    }
    const pugi::xml_node model = sheetAt(root).document.document_element();
    const std::map<std::string_view, double> units{
        {"", 1e-3},       {"micron", 1e-6}, {"millimeter", 1e-3}, {"centimeter", 1e-2},
        {"inch", 0.0254}, {"foot", 0.3048}, {"meter", 1}};
    const auto unit = units.find(xml::attribute(model, "unit"));
    if (unit == units.end())
      refuse("{}: has the unknown unit {}", name(), excerpt(xml::attribute(model, "unit")));
    builder_.model.metersPerUnit = unit->second;
    builder_.model.up = UpAxis::z;
    for (const pugi::xml_node item : xml::children(xml::child(model, "build"), "item")) {
      itemSettings_ = bambuSettings_.document_element().find_child_by_attribute(
          "object", "id", item.attribute("objectid").value());
      addUse(item, root, Eigen::Affine3d::Identity(), settingOf(itemSettings_, "name"), 0);
      ++place_.assembly;
    }
    return std::move(builder_).finish();
  }

 private:
  /// One of the XML files in the archive.
  struct Sheet {
    pugi::xml_document document;
    std::map<std::string_view, pugi::xml_node> resources{};
    std::map<std::string_view, std::vector<pugi::xml_node>> baseMaterials{};
  };

  [[nodiscard]] const std::string& name() const { return builder_.model.name; }

  const Sheet& sheetAt(const std::string& path) {
    if (const auto found = sheets_.find(path); found != sheets_.end()) return found->second;
    Sheet& sheet = sheets_[path] = {xml::parse(zip_.read(path), name())};
    const pugi::xml_node model = sheet.document.document_element();
    for (const std::string_view prefix :
         wordsOf(xml::attribute(model, "requiredextensions"), " ")) {
      const std::string_view space =
          model.attribute(fmt::format("xmlns:{}", prefix).c_str()).value();
      if (space.find("/production/") == std::string_view::npos &&
          space.find("/material/") == std::string_view::npos)
        refuse("{}: needs the extension {}, which marble3d cannot read; export it as a plain mesh",
               name(), space);
    }
    for (const pugi::xml_node resource : xml::child(model, "resources")) {
      sheet.resources[xml::attribute(resource, "id")] = resource;
      sheet.baseMaterials[xml::attribute(resource, "id")] = xml::children(resource, "base");
    }
    return sheet;
  }

  [[nodiscard]] double numberOf(std::string_view text) const {
    const std::optional<double> number = parseNumber(text);
    if (!number) refuse("{}: has {} in place of a number", name(), excerpt(text));
    return *number;
  }

  [[nodiscard]] Eigen::Affine3d transformOf(pugi::xml_node use) const {
    Eigen::Affine3d transform = Eigen::Affine3d::Identity();
    const std::vector<std::string_view> words =
        wordsOf(xml::attribute(use, "transform"), " \t\r\n");
    if (!words.empty() && words.size() != 12)
      refuse("{}: has a transform of {} numbers, not 12", name(), words.size());
    for (int n = 0; n < std::ssize(words); ++n) transform(n % 3, n / 3) = numberOf(words[n]);
    return transform;
  }

  /// An item of the build, or a component of an object.
  void addUse(pugi::xml_node use, std::string path, Eigen::Affine3d placed, std::string_view label,
              int depth) {
    if (depth > limits::kNesting || ++uses_ > limits::kValues)
      refuse("{}: its components are nested too deeply, or contain each other in a circle", name());
    if (!xml::attribute(use, "path").empty()) path = xml::attribute(use, "path");
    const Sheet& sheet = sheetAt(path);
    const auto found = sheet.resources.find(xml::attribute(use, "objectid"));
    if (found == sheet.resources.end())
      refuse("{}: has no object {}", name(), excerpt(xml::attribute(use, "objectid")));
    const pugi::xml_node object = found->second;
    if (xml::attribute(object, "type") == "other") return builder_.model.alsoHas(kHelpers);
    const pugi::xml_node settings =
        itemSettings_.find_child_by_attribute("part", "id", object.attribute("id").value());
    label = lastName({label, settingOf(settings, "name"), xml::attribute(object, "name")});
    placed = placed * transformOf(use);
    addMesh(object, sheet, placed, label);
    for (const pugi::xml_node component :
         xml::children(xml::child(object, "components"), "component"))
      addUse(component, path, placed, label, depth + 1);
  }

  /// Some of an object's triangles.
  struct Volume {
    std::string_view name;
    std::vector<pugi::xml_node> triangles{};
  };

  /// The parts that PrusaSlicer has divided an object into, without its helpers, and then the rest.
  std::vector<Volume> volumesOf(pugi::xml_node object, std::string_view label) {
    std::vector<pugi::xml_node> rest =
        xml::children(xml::child(xml::child(object, "mesh"), "triangles"), "triangle");
    const pugi::xml_node settings = prusaVolumes_.document_element().find_child_by_attribute(
        "object", "id", object.attribute("id").value());
    label = lastName({label, settingOf(settings, "name")});
    std::vector<Volume> volumes;
    for (const pugi::xml_node stated : settings.children("volume")) {
      Volume volume{lastName({label, settingOf(stated, "name")})};
      for (std::size_t n = stated.attribute("firstid").as_uint();
           n <= stated.attribute("lastid").as_uint() && n < rest.size(); ++n) {
        if (!rest[n].empty()) volume.triangles.push_back(std::exchange(rest[n], {}));
      }
      const bool isSolid = settingOf(stated, "modifier") != "1" &&
                           lastName({"ModelPart", settingOf(stated, "volume_type")}) == "ModelPart";
      isSolid ? volumes.push_back(std::move(volume)) : builder_.model.alsoHas(kHelpers);
    }
    place_.isVolume = volumes.size() > 1;
    place_.nameOfWhole = label;
    if (volumes.size() == 1) volumes.front().name = lastName({volumes.front().name, label});
    std::erase(rest, pugi::xml_node());
    volumes.push_back({label, std::move(rest)});
    return volumes;
  }

  void addMesh(pugi::xml_node object, const Sheet& sheet, const Eigen::Affine3d& placed,
               std::string_view label) {
    const pugi::xml_node mesh = xml::child(object, "mesh");
    if (!xml::child(mesh, "beamlattice").empty()) builder_.model.alsoHas("beams");
    std::vector<Vector> positions;
    for (const pugi::xml_node vertex : xml::children(xml::child(mesh, "vertices"), "vertex")) {
      const auto along = [&](const char* axis) { return numberOf(xml::attribute(vertex, axis)); };
      positions.push_back(placed * Vector(along("x"), along("y"), along("z")));
    }
    const bool isMirrored = placed.linear().determinant() < 0;
    const auto addTriangle = [&](pugi::xml_node triangle) {
      const auto corner = [&](const char* key) {
        const double index = numberOf(xml::attribute(triangle, key));
        if (!(index >= 0 && index < static_cast<double>(positions.size())))
          refuse("{}: a triangle has vertex {}, of only {} vertices", name(), index,
                 positions.size());
        return Corner{positions[static_cast<std::size_t>(index)]};
      };
      const bool hasOwn = !xml::attribute(triangle, "p1").empty();
      setMaterial(
          sheet,
          xml::attribute(hasOwn && !xml::attribute(triangle, "pid").empty() ? triangle : object,
                         "pid"),
          hasOwn ? xml::attribute(triangle, "p1") : xml::attribute(object, "pindex"));
      builder_.add(std::array{corner("v1"), corner(isMirrored ? "v3" : "v2"),
                              corner(isMirrored ? "v2" : "v3")});
    };
    for (const Volume& volume : volumesOf(object, label)) {
      ++place_.number;
      builder_.setObject(volume.name, place_);
      std::ranges::for_each(volume.triangles, addTriangle);
    }
  }

  /// Colours and textures give way to the marble, and only base materials tell parts apart.
  void setMaterial(const Sheet& sheet, std::string_view group, std::string_view index) {
    const auto bases = sheet.baseMaterials.find(group);
    const double number = index.empty() ? 0 : numberOf(index);
    const bool isBase = bases != sheet.baseMaterials.end() && number >= 0 &&
                        number < static_cast<double>(bases->second.size());
    const pugi::xml_node base =
        isBase ? bases->second[static_cast<std::size_t>(number)] : pugi::xml_node();
    PartMaterial& material = builder_.setMaterial(xml::attribute(base, "name"));
    if (!isBase) return;
    material.color =
        parseColor(xml::attribute(base, "displaycolor").substr(0, 7)).value_or(material.color);
  }

  ZipReader zip_;
  ModelBuilder builder_;
  std::map<std::string, Sheet> sheets_;
  pugi::xml_document prusaVolumes_;
  pugi::xml_document bambuSettings_;
  pugi::xml_node itemSettings_;  ///< The settings of the build item that is being read.
  ObjectPlace place_;
  std::size_t uses_ = 0;
};

}  // namespace

Model read3mf(const std::filesystem::path& file) { return ThreeMfReader(file).read(); }

}  // namespace marble3d
