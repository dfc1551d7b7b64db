#include <fmt/format.h>

#include <set>

#include "base/version.h"
#include "encoding/png.h"
#include "export/surface_files.h"
#include "mesh/weld.h"
#include "models/writers.h"

namespace marble3d {
namespace {

/// OBJ has no quoting, so a name must be one word.
std::string oneWord(std::string name) {
  std::ranges::replace_if(
      name, [](unsigned char byte) { return byte <= ' ' || byte == '#' || byte == '\\'; }, '_');
  if (name.starts_with('-')) name[0] = '_';  // It would be an option of a map.
  return name;
}

Binary grayPngOf(const Picture& picture, std::uint8_t Color::*channel) {
  std::vector<std::uint8_t> values;
  for (const Color color : picture.pixels()) values.push_back(color.*channel);
  return encodePng(values, picture.size(), 1, Transfer::linear);
}

/// A texture of the marble's material.
struct MtlMap {
  std::string ending;             ///< Of its file's name.
  std::vector<std::string> keys;  ///< Each starts a line of the .mtl that names it.
  Binary (*encode)(const Material&);
};

std::vector<MtlMap> mtlMapsFor(const MapList& wanted) {
  std::vector<MtlMap> maps;
  if (wanted.colors) {
    maps.push_back({".albedo.png", {"map_Kd"}, [](const Material& marble) {
                      return encodePng(marble.colors.value());
                    }});
  }
  if (wanted.opacity) {
    maps.push_back({".opacity.png", {"map_d"}, [](const Material& marble) {
                      return grayPngOf(marble.colors.value(), &Color::alpha);
                    }});
  }
  if (wanted.relief) {
    // Blender reads a normal map from map_Bump, and others from norm.
    maps.push_back({".normal.png", {"norm", "map_Bump"}, [](const Material& marble) {
                      return normalPng(marble.relief.value(), marble.engine);
                    }});
    maps.push_back({".height.png", {}, [](const Material& marble) {
                      return heightPng(marble.relief.value());
                    }});
  }
  if (wanted.finishes) {
    maps.push_back({".roughness.png", {"map_Pr"}, [](const Material& marble) {
                      return grayPngOf(marble.finishes.value(), &Color::green);
                    }});
    maps.push_back({".metallic.png", {"map_Pm"}, [](const Material& marble) {
                      return grayPngOf(marble.finishes.value(), &Color::blue);
                    }});
  }
  return maps;
}

class ObjWriter {
 public:
  ObjWriter(const Model& model, FilePlan& files)
      : file_(&files.open(files.output())), files_(&files), model_(&model), number_(model.box()) {
    std::set<std::string> taken;
    for (const PartMaterial& material : model.materials) {
      std::string& name = materialNames_.emplace_back(oneWord(material.nameInOutput()));
      while (name.empty() || !taken.insert(name).second)
        name += fmt::format("_{}", materialNames_.size());
    }
  }

  void write(const Material& marble) {
    OutputFile& library = files_->open(files_->linked(".mtl"));
    const std::string ofMarble = describeMarble(marble);
    std::set<std::size_t> used;
    file_->write(fmt::format("# Written by marble3d {}\nmtllib {}\n", kVersion,
                             library.path().filename().string()));
    const std::string* object = nullptr;
    for (const Part& part : model_->parts) {
      if (object == nullptr || *object != part.name)
        put("o {}\n", part.name.empty() ? "marble" : oneWord(part.name));
      object = &part.name;
      addPart(part);
      if (!used.insert(part.material).second) continue;
      const LinearColor color = toLinear(model_->materials[part.material].color);
      library.write(fmt::format("newmtl {}\n{}\n", materialNames_[part.material],
                                model_->isMarble(part)
                                    ? ofMarble
                                    : fmt::format("Kd {} {} {}\n", color[0], color[1], color[2])));
    }
    file_->write(text_);
  }

 private:
  template <class... Values>
  void put(fmt::format_string<Values...> pattern, Values&&... values) {
    constexpr std::size_t kPiece = 1U << 20U;
    fmt::format_to(std::back_inserter(text_), pattern, std::forward<Values>(values)...);
    if (text_.size() > kPiece) file_->write(std::exchange(text_, {}));
  }

  /// Pr and Pm are the usual extension for PBR. Ns is how Blender reads a roughness.
  std::string describeMarble(const Material& marble) {
    const float roughness = marble.finish[MetallicRoughness::kRoughness];
    std::string lines = fmt::format("Kd 1 1 1\nKs 0.5 0.5 0.5\nNs {:.0f}\nillum 2\nPr {}\nPm {}\n",
                                    1000 * std::pow(1 - roughness, 2), roughness,
                                    marble.finish[MetallicRoughness::kMetallic]);
    for (const MtlMap& map : mtlMapsFor(marble.maps())) {
      const std::filesystem::path image = files_->linked(map.ending);
      files_->open(image).write(map.encode(marble).bytes());
      for (const std::string& key : map.keys)
        lines += fmt::format("{} {}\n", key, image.filename().string());
    }
    return lines;
  }

  /// Seams share their positions, so that the surface stays in one piece.
  void addPart(const Part& part) {
    const Mesh& mesh = part.mesh;
    const std::vector<std::uint32_t> firsts = firstAtSamePlace(mesh, 0);
    std::vector<std::size_t> positions(firsts.size());
    for (std::size_t n = 0; n < firsts.size(); ++n) {
      positions[n] = firsts[n] == n ? ++positions_ : positions[firsts[n]];
      if (firsts[n] != n) continue;
      const Vector& at = mesh.positions[n];
      put("v {} {} {}", number_(at.x()), number_(at.y()), number_(at.z()));
      if (!mesh.colors.empty())
        put(" {:.4g} {:.4g} {:.4g}", mesh.colors[n].red / 255.0, mesh.colors[n].green / 255.0,
            mesh.colors[n].blue / 255.0);
      put("\n");
    }
    for (const Uv& uv : mesh.uvs) put("vt {:.8g} {:.8g}\n", flipped(uv).x(), flipped(uv).y());
    for (const Vector& normal : mesh.normals)
      put("vn {:.5f} {:.5f} {:.5f}\n", normal.x(), normal.y(), normal.z());
    put("usemtl {}\n", materialNames_[part.material]);
    for (const Triangle& triangle : mesh.triangles) {
      put("f");
      for (const std::uint32_t n : triangle) {
        put(" {}/{}/{}", positions[n], mesh.uvs.empty() ? "" : std::to_string(uvs_ + n + 1),
            normals_ + n + 1);
      }
      put("\n");
    }
    uvs_ += mesh.uvs.size();
    normals_ += mesh.normals.size();
  }

  OutputFile* file_;
  FilePlan* files_;
  const Model* model_;
  NumberText number_;
  std::vector<std::string> materialNames_;
  std::string text_;
  std::size_t positions_ = 0;  ///< How many of each have been written.
  std::size_t uvs_ = 0;
  std::size_t normals_ = 0;
};

}  // namespace

void reserveObjSideFiles(const MapList& maps, FilePlan& files) {
  std::vector<std::string> endings{".mtl"};
  for (const MtlMap& map : mtlMapsFor(maps)) endings.push_back(map.ending);
  files.reserveLinked(oneWord(files.output().stem().string()), endings);
}

void writeObj(const Model& model, const Material& marble, FilePlan& files) {
  ObjWriter(model, files).write(marble);
}

}  // namespace marble3d
