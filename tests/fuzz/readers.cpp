#include "readers.h"

#include <marble3d/marble3d.h>

#include <unistd.h>

#include <stdexcept>

#include "core/base/decode_text.h"
#include "core/base/text.h"
#include "core/scene/palette.h"
#include "core/texture/recipe.h"
#include "io/files/points_csv.h"
#include "studio/model/formats/read_model.h"
#include "studio/model/formats/zip_archive.h"
#include "studio/render/photo/panorama.h"

namespace marble3d::test {
namespace {

void sampleIfSmall(const Scene& scene) {
  if (SceneData::of(scene).steps.size() > 6) return;
  const Marble marble(scene);
  const std::vector<Vector> points{scene.bounds().min,
                                   (scene.bounds().min + scene.bounds().max) / 2};
  for (const Sample& sample : marble.sample(points)) {
    if (!sample.origin.allFinite()) throw std::logic_error("a point came from nowhere");
  }
  for (const Vector& point : marble.forward(points)) {
    if (!point.allFinite()) throw std::logic_error("a point went nowhere");
  }
}

/// For the readers that take a file's name.
class ScratchFile {
 public:
  ScratchFile(std::string_view extension, std::string_view bytes)
      : path_(std::filesystem::temp_directory_path() /
              fmt::format("marble3d-fuzz-{}.{}", getpid(), extension)) {
    OutputFiles files;
    OutputFile& file = files.create(path_);
    extension == "3mf" ? writeArchive(file, bytes) : file.write(bytes);
    files.commit();
  }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile() { unlink(path_.c_str()); }

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  /// Checksums would stop nearly every change to an archive. So the bytes are its entries, with a
  /// form feed between them.
  static void writeArchive(OutputFile& file, std::string_view bytes) {
    constexpr std::array kNames{"_rels/.rels", "a.model", "b.model",
                                "Metadata/Slic3r_PE_model.config",
                                "Metadata/model_settings.config"};
    std::vector<ZipEntry> entries;
    for (const std::string_view entry : split(bytes, '\f')) {
      if (entries.size() < kNames.size())
        entries.push_back({kNames.at(entries.size()), bytesOf(entry)});
    }
    writeZip(file, entries);
  }

  std::filesystem::path path_;
};

void requireSound(const Mesh& mesh) {
  for (const Triangle& triangle : mesh.triangles) {
    for (const std::uint32_t corner : triangle) {
      if (!mesh.positions.at(corner).allFinite() ||
          !(std::abs(mesh.normals.at(corner).norm() - 1) < 1e-6) ||
          (!mesh.uvs.empty() && !mesh.uvs.at(corner).allFinite()))
        throw std::logic_error("a vertex has no place, direction or UV");
    }
  }
}

void requireSound(const Panorama& panorama) {
  for (const Rgb& pixel : panorama.pixels) {
    if (!pixel.allFinite() || (pixel < 0).any()) throw std::logic_error("a pixel is no light");
  }
}

void readAndUse(std::string_view reader, std::string_view bytes) {
  if (reader == "scene") return sampleIfSmall(Scene::parse(bytes));
  if (reader == "palette") return void(parsePalette(bytes, "palette"));
  if (reader == "points") return void(parsePoints(decodeText(bytes, "points"), "points"));
  if (reader == "recipe") {
    const Recipe recipe{"palette: mine.gpl\nsteps: [drop: {radius: 1, ink: palette}]",
                        std::string(bytes)};
    const ParsedRecipe remake = parseRecipe(recipe, "recipe");
    return void(Marble(SceneData::read(remake.source), remake.quality));
  }
  if (reader == "hdr") return requireSound(readPanorama(ScratchFile(reader, bytes).path()));
  if (std::ranges::count(std::array{"obj", "ply", "stl", "3mf", "fbx"}, reader) > 0)
    return requireSound(flattened(readModel(ScratchFile(reader, bytes).path(), {})));
  throw std::invalid_argument("there is no such reader");
}

}  // namespace

bool feed(std::string_view reader, std::string_view bytes) {
  try {
    readAndUse(reader, bytes);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace marble3d::test
