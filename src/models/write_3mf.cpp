// One closed object, coloured by 3MF's materials extension.
#include <fmt/format.h>

#include <map>

#include "base/fail.h"
#include "base/version.h"
#include "encoding/png.h"
#include "mesh/closing.h"
#include "mesh/placement.h"
#include "models/writers.h"
#include "models/zip_archive.h"

namespace marble3d {
namespace {

constexpr std::string_view kXmlStart = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
constexpr std::string_view kModelEntry = "3D/3dmodel.model";
constexpr std::string_view kTextureEntry = "3D/Textures/marble.png";

/// The ids of the resources.
enum Resource : std::uint8_t { kColors = 1, kTexture, kUvs, kObject };

std::string contentTypes() {
  return fmt::format(
      R"({}<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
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

class ThreeMfWriter {
 public:
  explicit ThreeMfWriter(const Model& model) {
    for (const Part& part : model.parts) {
      const Mesh& mesh = part.mesh;
      shape_.append({.triangles = mesh.triangles, .positions = mesh.positions});
      shape_.parts.resize(shape_.positions.size(), static_cast<int>(&part - model.parts.data()));
      for (std::size_t n = 0; n < mesh.positions.size(); ++n) {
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
  }

  std::string modelXml(const std::string& name) && {
    const ManifoldMesh solid(shape_);
    if (solid.faultyEdges > 0) {
      refuse(
          "{}: cannot be closed for a printer, since {} edges have no face on one side, or "
          "several; repair it first",
          name, solid.faultyEdges);
    }
    put(R"({}<model unit="millimeter" xml:lang="en-US" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02")"
        R"( xmlns:m="http://schemas.microsoft.com/3dmanufacturing/material/2015/02">)"
        "\n<metadata name=\"Application\">marble3d {}</metadata>\n<resources>\n",
        kXmlStart, kVersion);
    putPaints();
    put("<object id=\"{}\" name=\"marble\" type=\"model\" pid=\"{}\" "
        "pindex=\"0\">\n<mesh>\n<vertices>\n",
        +kObject, +paints_.front().first);
    const NumberText number(shape_.box());
    for (const std::uint32_t vertex : solid.vertices) {
      const Vector& at = shape_.positions[vertex];
      put("<vertex x=\"{}\" y=\"{}\" z=\"{}\"/>\n", number(at.x()), number(at.y()), number(at.z()));
    }
    put("</vertices>\n<triangles>\n");
    for (std::size_t n = 0; n < solid.triangles.size(); ++n) {
      const auto [v1, v2, v3] = solid.triangles[n];
      const auto [a, b, c] = shape_.triangles[n];
      put("<triangle v1=\"{}\" v2=\"{}\" v3=\"{}\" pid=\"{}\" p1=\"{}\" p2=\"{}\" p3=\"{}\"/>\n",
          v1, v2, v3, +paints_[a].first, paints_[a].second, paints_[b].second, paints_[c].second);
    }
    put("</triangles>\n</mesh>\n</object>\n</resources>\n<build>\n<item "
        "objectid=\"{}\"/>\n</build>\n</model>\n",
        +kObject);
    return std::move(text_);
  }

 private:
  template <class... Values>
  void put(fmt::format_string<Values...> pattern, Values&&... values) {
    fmt::format_to(std::back_inserter(text_), pattern, std::forward<Values>(values)...);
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

  Mesh shape_;
  std::vector<std::pair<Resource, std::size_t>>
      paints_;  ///< For each vertex, a list and a place in it.
  std::map<std::string, std::size_t> colors_;
  std::vector<Uv> uvs_;
  std::string text_;
};

}  // namespace

void write3mf(OutputFile& file, const Model& model, const Material& marble) {
  const std::string types = contentTypes();
  const std::string toModel = relationTo(kModelEntry, "model");
  const std::string toTexture = relationTo(kTextureEntry, "texture");
  const std::string text = ThreeMfWriter(model).modelXml(model.name);
  const Binary png = marble.colors ? encodePng(*marble.colors) : Binary();
  std::vector<ZipEntry> entries{{"[Content_Types].xml", bytesOf(types)},
                                {"_rels/.rels", bytesOf(toModel)},
                                {std::string(kModelEntry), bytesOf(text)}};
  if (marble.colors) {
    entries.push_back({"3D/_rels/3dmodel.model.rels", bytesOf(toTexture)});
    entries.push_back({std::string(kTextureEntry), png.bytes()});
  }
  writeZip(file, entries);
}

}  // namespace marble3d
