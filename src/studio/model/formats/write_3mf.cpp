// Closed objects, coloured by 3MF's materials extension.
#include <fmt/format.h>

#include <map>

#include "core/base/decode_text.h"
#include "core/base/fail.h"
#include "core/base/text.h"
#include "core/base/version.h"
#include "io/encoding/png.h"
#include "studio/model/closing.h"
#include "studio/model/formats/writers.h"
#include "studio/model/formats/zip_archive.h"
#include "studio/model/groups.h"
#include "studio/model/placement.h"
#include "studio/model/weld.h"

namespace marble3d {
namespace {

constexpr std::string_view kXmlStart = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
constexpr std::string_view kModelEntry = "3D/3dmodel.model";
constexpr std::string_view kVolumesEntry = "Metadata/Slic3r_PE_model.config";
constexpr std::string_view kTextureEntry = "3D/Textures/marble.png";

/// The ids of the resources.
enum Resource : std::uint8_t { kColors = 1, kTexture, kUvs, kFirstObject };

std::string contentTypes() {
  return fmt::format(
      R"({}<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
<Default Extension="config" ContentType="application/xml"/>
<Default Extension="png" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodeltexture"/>
</Types>
)",
      kXmlStart);
}

std::string relationTo(std::string_view entry, std::string_view kind) {
  return fmt::format(
      R"({}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="{}" Target="/{}" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3d{}"/>
</Relationships>
)",
      kXmlStart, kind, entry, kind);
}

/// A name from a binary file may be in any encoding, or none.
std::string validUtf8Of(std::string_view name) try {
  return decodeText(name, "");
} catch (const InputError&) {
  return percentEncoded(name);
}

/// Safe between the quotes of an XML attribute.
std::string asAttribute(std::string_view name) {
  // lib3mf refuses numbered entities.
  const std::map<char, std::string_view> entities{
      {'<', "&lt;"}, {'>', "&gt;"}, {'&', "&amp;"}, {'"', "&quot;"}};
  std::string text;
  for (const char letter : validUtf8Of(name)) {
    const auto entity = entities.find(letter);
    const bool isControl = static_cast<unsigned char>(letter) < ' ';
    entity == entities.end() ? text += isControl ? ' ' : letter : text += entity->second;
  }
  return text;
}

/// A triangle that is painted whole with this filament, from 0. PrusaSlicer and OrcaSlicer have one
/// code for that, under two names: the filament's number from 1 in the upper two bits of a hex
/// digit, where 3 means that the digit before it says how many more.
std::string slicerPaintOf(int filament) {
  const std::string code =
      filament < 2 ? fmt::format("{:X}", 4 * (filament + 1)) : fmt::format("{:X}C", filament - 2);
  return fmt::format(R"( slic3rpe:mmu_segmentation="{0}" paint_color="{0}")", code);
}

class ThreeMfWriter {
 public:
  ThreeMfWriter(const Model& model, const Material& marble) : model_(&model) {
    for (const Color color : marble.filaments) colors_.emplace(toHex(color), colors_.size());
    for (const Part& part : model.parts) {
      const Mesh& mesh = part.mesh;
      shape_.append({.triangles = mesh.triangles, .positions = mesh.positions});
      shape_.parts.resize(shape_.positions.size(), static_cast<int>(&part - model.parts.data()));
      filaments_.insert(filaments_.end(), part.filaments.begin(), part.filaments.end());
      for (std::size_t n = 0; n < mesh.positions.size() && marble.filaments.empty(); ++n) {
        if (model.isMarble(part) && !mesh.uvs.empty()) {
          paints_.emplace_back(kUvs, uvs_.size());
          uvs_.push_back(flipped(mesh.uvs[n]));
        } else {
          const std::string hex =
              toHex(model.isMarble(part) ? mesh.colors[n] : model.materials[part.material].color);
          paints_.emplace_back(kColors, colors_.emplace(hex, colors_.size()).first->second);
        }
      }
    }
    // A printer has z up, in millimetres.
    const double scale = model.metersPerUnit ? 1 / metersIn(LengthUnit::millimeters) : 1;
    shape_.transform(
        Eigen::Affine3d(scale * rotationToYUp(model.up ? UpAxis::z : UpAxis::y).transpose()));
    number_ = NumberText(shape_.box());
  }

  /// PrusaSlicer's own list of the volumes of objects, once the model is written. Empty if none has
  /// several.
  [[nodiscard]] std::string volumesXml() const {
    return volumes_.empty() ? "" : fmt::format("{}<config>\n{}</config>\n", kXmlStart, volumes_);
  }

  std::string modelXml(const Job& job) {
    const ManifoldMesh solid(shape_);
    if (solid.faultyEdges > 0) {
      refuse(
          "{}: cannot be closed for a printer, since {} edges have no face on one side, or "
          "several; repair it first",
          model_->name, solid.faultyEdges);
    }
    put(R"({}<model unit="millimeter" xml:lang="en-US" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02")"
        R"( xmlns:m="http://schemas.microsoft.com/3dmanufacturing/material/2015/02"{}>)"
        "\n<metadata name=\"Application\">marble3d {}</metadata>\n<resources>\n",
        kXmlStart,
        filaments_.empty() ? "" : R"( xmlns:slic3rpe="http://schemas.slic3r.org/3mf/2017/06")",
        kVersion);
    putPaints();
    std::map<std::size_t, std::vector<Object>> assemblies;
    const Groups objects = trianglesOfObjects(solid);
    for (std::size_t n = 0; n < objects.size(); ++n) {
      const Part& part = model_->parts[n];
      if (!objects[n].empty()) assemblies[part.object.assembly].push_back({&part, objects[n]});
    }
    std::string items;
    bool mayFallApart = false;
    for (const auto& [number, members] : assemblies) {
      const auto isVolume = [](const Object& object) { return object.part->object.isVolume; };
      if (members.size() == 1) {
        putObject(members.front().part->name, members.front().triangles, solid);
      } else if (std::ranges::all_of(members, isVolume)) {
        putAsVolumes(members, solid);
      } else {
        putAsComponents(members, solid);
        mayFallApart = true;
      }
      items += fmt::format("<item objectid=\"{}\"/>\n", nextId_ - 1);
    }
    if (mayFallApart) {
      job.say(
          "the model's objects are the components of one item. PrusaSlicer drops each to the bed "
          "unless you "
          "load them as one object with parts, or use its option 'no-ensure-on-bed'");
    }
    put("</resources>\n<build>\n{}</build>\n</model>\n", items);
    return std::move(text_);
  }

 private:
  struct Object {
    const Part* part;  ///< The object's first part.
    std::span<const std::uint32_t> triangles;
  };

  template <class... Values>
  void put(fmt::format_string<Values...> pattern, Values&&... values) {
    fmt::format_to(std::back_inserter(text_), pattern, std::forward<Values>(values)...);
  }

  /// By the first part of each. Parts that only together close a shell are one object.
  [[nodiscard]] Groups trianglesOfObjects(const ManifoldMesh& solid) const {
    const std::vector<Part>& parts = model_->parts;
    DisjointSets objects(parts.size());
    const auto join = [&](std::uint32_t one, std::uint32_t other) {
      const auto [first, last] = std::minmax({objects.rootOf(one), objects.rootOf(other)});
      objects.join(last, first);
    };
    std::map<std::pair<std::string_view, std::size_t>, std::uint32_t> firsts;
    for (std::uint32_t n = 0; n < parts.size(); ++n)
      join(n, firsts.try_emplace({parts[n].name, parts[n].object.number}, n).first->second);
    std::vector<std::uint32_t> ofTriangles;
    std::vector<std::uint32_t> ofVertices(solid.vertices.size(), kNoIndex);
    for (std::size_t n = 0; n < solid.triangles.size(); ++n) {
      const std::uint32_t part = ofTriangles.emplace_back(shape_.parts[shape_.triangles[n][0]]);
      for (const std::uint32_t vertex : solid.triangles[n]) {
        if (ofVertices[vertex] != kNoIndex) join(part, ofVertices[vertex]);
        ofVertices[vertex] = part;
      }
    }
    for (std::uint32_t& part : ofTriangles) part = objects.rootOf(part);
    return {ofTriangles, parts.size()};
  }

  void putAsComponents(std::span<const Object> members, const ManifoldMesh& solid) {
    std::string components;
    for (const auto& [part, triangles] : members) {
      components += fmt::format("<component objectid=\"{}\"/>\n", nextId_);
      putObject(part->name, triangles, solid);
    }
    put("<object id=\"{}\" name=\"marble\" "
        "type=\"model\">\n<components>\n{}</components>\n</object>\n",
        nextId_++, components);
  }

  /// As one mesh, which PrusaSlicer divides again by ranges of triangles.
  void putAsVolumes(std::span<const Object> members, const ManifoldMesh& solid) {
    const auto naming = [](const char* type, const std::string& name) {
      return fmt::format(R"(<metadata type="{}" key="name" value="{}"/>)", type, asAttribute(name));
    };
    const std::string& name = members.front().part->object.nameOfWhole;
    volumes_ += fmt::format("<object id=\"{}\">{}\n", nextId_, naming("object", name));
    std::vector<std::uint32_t> all;
    for (const auto& [part, triangles] : members) {
      volumes_ += fmt::format("<volume firstid=\"{}\" lastid=\"{}\">{}</volume>\n", all.size(),
                              all.size() + triangles.size() - 1, naming("volume", part->name));
      all.insert(all.end(), triangles.begin(), triangles.end());
    }
    volumes_ += "</object>\n";
    putObject(name, all, solid);
  }

  void putObject(const std::string& name, std::span<const std::uint32_t> chosen,
                 const ManifoldMesh& solid) {
    put("<object id=\"{}\" name=\"{}\" type=\"model\" pid=\"{}\" "
        "pindex=\"0\">\n<mesh>\n<vertices>\n",
        nextId_++, name.empty() ? "marble" : asAttribute(name),
        paints_.empty() ? +kColors : +paints_.front().first);
    std::vector<Triangle> triangles;
    for (const std::uint32_t n : chosen) triangles.push_back(solid.triangles[n]);
    for (const std::uint32_t vertex : takeUsedVertices(triangles)) {
      const Vector& at = shape_.positions[solid.vertices[vertex]];
      put("<vertex x=\"{}\" y=\"{}\" z=\"{}\"/>\n", number_(at.x()), number_(at.y()),
          number_(at.z()));
    }
    put("</vertices>\n<triangles>\n");
    for (std::size_t n = 0; n < chosen.size(); ++n) {
      const auto [v1, v2, v3] = triangles[n];
      put(R"(<triangle v1="{}" v2="{}" v3="{}" )", v1, v2, v3);
      if (paints_.empty()) {
        const int filament = filaments_[chosen[n]];
        put("pid=\"{}\" p1=\"{}\"{}/>\n", +kColors, filament, slicerPaintOf(filament));
        continue;
      }
      const auto [a, b, c] = shape_.triangles[chosen[n]];
      put("pid=\"{}\" p1=\"{}\" p2=\"{}\" p3=\"{}\"/>\n", +paints_[a].first, paints_[a].second,
          paints_[b].second, paints_[c].second);
    }
    put("</triangles>\n</mesh>\n</object>\n");
  }

  void putPaints() {
    if (!colors_.empty()) {
      std::vector<std::string_view> inOrder(colors_.size());
      for (const auto& [hex, index] : colors_) inOrder[index] = hex;
      put("<m:colorgroup id=\"{}\">\n", +kColors);
      for (const std::string_view hex : inOrder) put("<m:color color=\"{}\"/>\n", hex);
      put("</m:colorgroup>\n");
    }
    if (uvs_.empty()) return;
    put("<m:texture2d id=\"{}\" path=\"/{}\" contenttype=\"image/png\" tilestyleu=\"clamp\" "
        "tilestylev=\"clamp\"/>\n",
        +kTexture, kTextureEntry);
    put("<m:texture2dgroup id=\"{}\" texid=\"{}\">\n", +kUvs, +kTexture);
    for (const Uv& uv : uvs_) put("<m:tex2coord u=\"{:.7f}\" v=\"{:.7f}\"/>\n", uv.x(), uv.y());
    put("</m:texture2dgroup>\n");
  }

  const Model* model_;
  Mesh shape_;
  NumberText number_{Box()};
  /// For each vertex, a list and a place in it. It is empty if there are filaments.
  std::vector<std::pair<Resource, std::size_t>> paints_;
  std::vector<int> filaments_;  ///< For each triangle.
  int nextId_ = kFirstObject;
  std::map<std::string, std::size_t> colors_;
  std::vector<Uv> uvs_;
  std::string text_;
  std::string volumes_;
};

}  // namespace

void write3mf(OutputFile& file, const Model& model, const Material& marble, const Job& job) {
  const std::string types = contentTypes();
  const std::string toModel = relationTo(kModelEntry, "model");
  const std::string toTexture = relationTo(kTextureEntry, "texture");
  ThreeMfWriter writer(model, marble);
  const std::string text = writer.modelXml(job);
  const std::string volumes = writer.volumesXml();
  const Binary png = marble.colors ? encodePng(*marble.colors) : Binary();
  std::vector<ZipEntry> entries{{"[Content_Types].xml", bytesOf(types)},
                                {"_rels/.rels", bytesOf(toModel)},
                                {std::string(kModelEntry), bytesOf(text)}};
  if (marble.colors) {
    entries.push_back({"3D/_rels/3dmodel.model.rels", bytesOf(toTexture)});
    entries.push_back({std::string(kTextureEntry), png.bytes()});
  }
  if (!volumes.empty()) entries.push_back({std::string(kVolumesEntry), bytesOf(volumes)});
  writeZip(file, entries);
}

}  // namespace marble3d
