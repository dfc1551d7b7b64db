#include <fmt/format.h>

#include <set>

#include "core/base/text.h"
#include "core/base/version.h"
#include "studio/model/formats/mtl_material.h"
#include "studio/model/formats/writers.h"
#include "studio/model/weld.h"

namespace marble3d {
namespace {

/// OBJ has no quoting, so a name must be one word.
std::string oneWord(std::string name) {
  std::ranges::replace_if(
      name, [](unsigned char byte) { return byte <= ' ' || byte == '#' || byte == '\\'; }, '_');
  if (name.starts_with('-')) name[0] = '_';  // It would be an option of a map.
  return name;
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
    const std::string ofMarble = writeMarbleMaterial(marble, *files_);
    std::set<std::size_t> used;
    file_->write(fmt::format("# Written by marble3d {}\nmtllib {}\n", kVersion,
                             utf8Of(library.path().filename())));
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
  files.reserveLinked(oneWord(utf8Of(files.output().stem())), mtlEndings(maps));
}

void writeObj(const Model& model, const Material& marble, FilePlan& files) {
  ObjWriter(model, files).write(marble);
}

}  // namespace marble3d
