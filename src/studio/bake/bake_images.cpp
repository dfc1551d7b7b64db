#include <fmt/format.h>

#include <map>
#include <set>

#include "core/base/fail.h"
#include "core/base/text.h"
#include "io/images/surface_files.h"
#include "studio/bake/baking.h"
#include "studio/bake/surface_colors.h"
#include "studio/bake/uv_check.h"
#include "studio/model/weld.h"

namespace marble3d {
namespace {

constexpr std::string_view kWriteAModel =
    "Write a .glb or .obj, which gets new UVs or `vertexColors`";

/// The triangles of each image, by what its name has before the extension.
using Sheets = std::map<std::string, std::vector<Triangle>>;

/// The triangle's UDIM tile, numbered from 1001 in rows of ten, or std::nullopt if the triangle is
/// not within one tile.
std::optional<int> udimOf(const Mesh& mesh, const Triangle& triangle) {
  const Eigen::AlignedBox2d tiles = tilesOf(mesh, triangle);
  const Uv tile(tiles.min().x(), -tiles.min().y());
  if (!tiles.sizes().isZero() || tile.minCoeff() < 0 || tile.x() > 9 || tile.y() > 99)
    return std::nullopt;
  return 1001 + static_cast<int>(tile.x() + 10 * tile.y());
}

/// Each can be part of a file's name, and differs from the others in more than its letter case.
std::vector<std::string> labelsOf(const std::vector<PartMaterial>& materials) {
  constexpr std::size_t kLongest = 64;
  std::vector<std::string> labels;
  std::set<std::string> taken{""};
  for (const PartMaterial& material : materials) {
    std::string label = material.name.size() > kLongest ? "" : material.name;
    std::ranges::replace_if(
        label, [](unsigned char byte) { return byte < 128 && std::isalnum(byte) == 0; }, '_');
    while (!taken.insert(lowercase(label)).second) label += fmt::format("_{}", labels.size());
    labels.push_back(label);
  }
  return labels;
}

class ImageBaker {
 public:
  explicit ImageBaker(Baking& work)
      : work_(&work),
        parts_(work.model.marbleParts()),
        whole_(work.inScene(parts_)),
        size_(work.textureSize()) {}

  void bake(FilePlan& files) const {
    const UvCheck asOne(whole_, size_);
    if (asOne.fault.empty()) {
      if (asOne.wraps) {
        work_->job.say(
            fmt::format("{}: some UVs are outside the range 0 to 1. They are baked wrapped round, "
                        "so set the texture's wrap mode to Repeat",
                        work_->model.name));
      }
      reserve(files.output(), files);
      return write(asOne, files.output(), files, work_->job);
    }
    std::string fault = asOne.fault;
    for (const auto& [byMaterial, byTile] : {std::pair(false, true), {true, false}, {true, true}}) {
      const Sheets sheets = sheetsBy(byMaterial, byTile);
      if (sheets.size() < 2) continue;
      const std::string firstFault = firstFaultIn(sheets);
      if (firstFault.empty()) return writeAll(sheets, files);
      if (byMaterial) fault = firstFault;
    }
    refuse("{}: {}. {}; or choose other `materials` or another `uvSet`", work_->model.name, fault,
           kWriteAModel);
  }

 private:
  /// None if they are to be by tile, and the UVs are not laid out in tiles.
  [[nodiscard]] Sheets sheetsBy(bool byMaterial, bool byTile) const {
    const std::vector<std::string> labels = labelsOf(work_->model.materials);
    Sheets sheets;
    std::set<int> tiles;
    for (const Triangle& triangle : whole_.triangles) {
      std::string ending =
          byMaterial ? fmt::format(".{}", labels[parts_[whole_.parts[triangle[0]]]->material]) : "";
      if (byTile) {
        const std::optional<int> tile = udimOf(whole_, triangle);
        if (!tile) return {};
        tiles.insert(*tile);
        ending += fmt::format(".{}", *tile);
      }
      sheets[ending].push_back(triangle);
    }
    return tiles.size() == 1 ? Sheets() : sheets;
  }

  [[nodiscard]] UvCheck check(std::vector<Triangle> triangles) const {
    Mesh some;
    for (const std::uint32_t vertex : renumberUsed(triangles, whole_.positions.size())) {
      some.positions.push_back(whole_.positions[vertex]);
      some.uvs.push_back(whole_.uvs[vertex]);
    }
    some.triangles = std::move(triangles);
    return {some, size_};
  }

  [[nodiscard]] std::string firstFaultIn(const Sheets& sheets) const {
    for (const auto& [ending, triangles] : sheets) {
      work_->job.stopIfCancelled();
      const std::string fault = check(triangles).fault;
      if (!fault.empty()) return fmt::format("in {}, {}", excerpt(ending.substr(1)), fault);
    }
    return "";
  }

  void writeAll(const Sheets& sheets, FilePlan& files) const {
    const auto imageOf = [file = files.output()](const std::string& ending) {
      return std::filesystem::path(file).replace_extension(
          pathFromUtf8(ending + utf8Of(file.extension())));
    };
    for (const auto& sheet : sheets) reserve(imageOf(sheet.first), files);
    std::vector<std::string> names;
    for (const auto& [ending, triangles] : sheets) {
      write(check(triangles), imageOf(ending), files, work_->job.part(names.size(), sheets.size()));
      names.push_back(utf8Of(imageOf(ending)));
    }
    work_->job.say(
        fmt::format("{}: each of its materials or UDIM tiles needs an image of its own: {}",
                    work_->model.name, fmt::join(names, ", ")));
  }

  void reserve(const std::filesystem::path& image, FilePlan& files) const {
    files.reserve(image);
    reserveMaps(bakedFinishMaps(*work_), image, files);
    if (hasRelief(work_->compiled.scene())) reserveMaps(reliefMaps(), image, files);
    if (work_->options.translucency) reserveMaps({MapKind::translucency}, image, files);
  }

  void write(const UvCheck& uvs, const std::filesystem::path& image, FilePlan& files,
             const Job& job) const {
    uvs.sayDrawbacks(work_->model.name, job);
    const UvLayout& layout = uvs.layout.value();
    const double split = work_->options.translucency ? 0.7 : 1;
    work_->format.isDeep()
        ? write(bakeFloatTextures(work_->compiled, layout, job.between(0, split)), image, files)
        : write(bakeTextures(work_->compiled, layout, job.between(0, split)), image, files);
    if (!work_->options.translucency) return;
    writeTranslucencyMap(*work_, bakeTranslucency(work_->compiled, layout, job.between(split, 1)),
                         image, files);
  }

  template <class Textures>
  void write(const Textures& marble, const std::filesystem::path& image, FilePlan& files) const {
    writeImage(files.open(image), work_->format, marble.colors.value(),
               image == files.output() ? "" : sideFileMark(image, files.output()));
    writeFinishMap(*work_, marble.finishes, image, files);
    if (!marble.relief) return;
    writeMaps(reliefMaps(), *marble.relief, image, work_->format, work_->options.engine, files);
    work_->sayRelief(*marble.relief);
  }

  const Baking* work_;
  std::vector<Part*> parts_;
  Mesh whole_;
  PictureSize size_;
};

}  // namespace

void bakeImages(Baking& work, FilePlan& files) {
  if (const std::string missing = work.missingUvs(); !missing.empty())
    refuse("{}: {}. {}", work.model.name, missing, kWriteAModel);
  ImageBaker(work).bake(files);
}

}  // namespace marble3d
