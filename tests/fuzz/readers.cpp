#include "readers.h"

#include <marble3d/core.h>
#include <marble3d/files.h>

#include <random>
#include <stdexcept>

#include "core/base/decode_text.h"
#include "core/base/random.h"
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
  const Sampler marble(scene);
  const std::vector<Vector> points{scene.bounds().min,
                                   (scene.bounds().min + scene.bounds().max) / 2};
  for (const Sample& sample : marble.sample(points)) {
    if (!sample.origin.allFinite()) throw std::logic_error("a point came from nowhere");
  }
  for (const Vector& point : marble.forward(points)) {
    if (!point.allFinite()) throw std::logic_error("a point went nowhere");
  }
}

/// A path to a random value.
ScenePath randomPathIn(const Document& document, Random& random) {
  ScenePath path;
  while (document.size(path) > 0 && (path.empty() || random.bits() % 4 != 0)) {
    const auto index = static_cast<int>(random.bits() % document.size(path));
    const std::vector<std::string> keys = document.keys(path);
    path.push_back(keys.empty() ? ScenePath::value_type(index) : keys[index]);
  }
  return path;
}

/// An edit may be refused, but then it must change nothing.
void editAtRandom(Document& document, Random& random) {
  const std::string before = document.bytes();
  const ScenePath path = randomPathIn(document, random);
  const ScenePath other = randomPathIn(document, random);
  const std::string value = document.get(other).value();
  const std::uint64_t action = random.bits() % 4;
  try {
    if (action == 0) document.set(path, value);
    if (action == 1) document.insert(path, value);
    if (action == 2) document.move(path, other);
    if (action == 3) document.remove(path);
  } catch (const InputError&) {
    if (document.bytes() != before) throw std::logic_error("a refused edit changed the text");
    return;
  }
  if (action < 2 && (document.size(path) != Document::parse(value).size({}) || !document.get(path)))
    throw std::logic_error("a value did not arrive");
}

/// Where a small scene carries a point. Nothing for a scene that has errors, or is large.
std::optional<Vector> probeOf(const Document& document) try {
  const Scene scene = document.scene();
  if (SceneData::of(scene).steps.size() > 6) return std::nullopt;
  const Sample sample = Sampler(scene).sample(std::vector<Vector>{scene.bounds().min}).front();
  return sample.origin + Vector(sample.color.red, sample.color.green, sample.color.blue);
} catch (const InputError&) {
  return std::nullopt;
}

void editDocument(std::string_view bytes) {
  Document document = Document::parse(bytes);
  Random random = Random(0).fork(bytes);
  for (int n = 0; n < 3; ++n) editAtRandom(document, random);
  const std::optional<Vector> look = probeOf(document);
  Document pinned = document;
  pinned.pin();
  if (pinned.pin() != 0 || (look && probeOf(pinned) != look))
    throw std::logic_error("pinning changed the scene, or left a step out");
  if (!look) document.fix();
}

/// For the readers that take a file's name.
class ScratchFile {
 public:
  ScratchFile(std::string_view extension, std::string_view bytes)
      : path_(std::filesystem::temp_directory_path() /
              fmt::format("marble3d-fuzz-{}.{}", std::random_device()(), extension)) {
    OutputFiles files;
    OutputFile& file = files.create(path_);
    extension == "3mf" ? writeArchive(file, bytes) : file.write(bytes);
    files.commit();
  }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile() {
    std::error_code ignored;
    std::filesystem::remove(path_, ignored);
  }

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
  if (reader == "document") return editDocument(bytes);
  if (reader == "palette") return void(parsePalette(bytes, "palette"));
  if (reader == "points") return void(parsePoints(decodeText(bytes, "points"), "points"));
  if (reader == "recipe") {
    const Recipe recipe{"palette: mine.gpl\nsteps: [drop: {radius: 1, ink: palette}]",
                        std::string(bytes)};
    const ParsedRecipe remake = parseRecipe(recipe, "recipe");
    return void(Sampler(SceneData::read(remake.source), remake.quality));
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
