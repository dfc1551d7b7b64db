#include "export/write_volume.h"

#include <algorithm>

#include "base/fail.h"
#include "base/text.h"
#include "export/game_engines.h"
#include "volume/recipe.h"

namespace marble3d {
namespace {

void checkOptionsFit(const Export& work) {
  const std::string extension = extensionOf(work.file);
  const auto onlyFor = [&](bool asked, std::string_view what,
                           const std::vector<std::string>& takers) {
    if (asked && std::ranges::count(takers, extension) == 0) {
      refuse("{}: {} needs a {} file", work.file.string(), what, listOf(takers));
    }
  };
  const VolumeOptions& options = work.options;
  onlyFor(true, "a volume", {".vti", ".pvti", ".raw", ".png", ".dds", ".ktx2"});
  onlyFor(options.compression == Compression::bc1, "--compress bc1", {".dds"});
  onlyFor(options.compression == Compression::zstd, "--compress zstd", {".ktx2"});
  onlyFor(options.mipmaps, "--mipmaps", {".dds", ".ktx2"});
  onlyFor(options.stack, "--stack", {".png"});
  onlyFor(options.paraview, "--paraview", {".vti", ".pvti"});
  onlyFor(options.resume, "--resume", {".pvti"});
  onlyFor(options.ranks.size > 1, "a job of several processes", {".pvti"});
  onlyFor(work.volume.arrays.size() > 1, "a volume with fields", {".vti", ".pvti"});
  onlyFor(work.volume.arrays.front().type != VoxelArray::Type::uint8,
          "an index of more than 256 inks", {".vti", ".pvti"});
  if (options.engine == nullptr) return;
  onlyFor(true, options.engine->title, options.engine->extensions);
  if (options.stack) refuse("{} takes an atlas; leave out --stack", options.engine->title);
}

}  // namespace

void writeVolume(Export work) {
  const GameEngine* engine = work.options.engine;
  if (engine != nullptr && !work.file.has_extension()) work.file += engine->extensions.front();
  checkOptionsFit(work);
  if (engine != nullptr) fitToEngine(work);

  const std::string extension = extensionOf(work.file);
  if (extension == ".vti") writeVti(work);
  if (extension == ".pvti") writePvti(work);
  if (extension == ".raw") writeRaw(work);
  if (extension == ".png") work.options.stack ? writeStack(work) : writeAtlas(work);
  if (extension == ".dds") writeDds(work);
  if (extension == ".ktx2") writeKtx2(work);
  if (engine != nullptr) work.job.say(engine->importSteps(work));
}

void Marble::write(const std::filesystem::path& file, const Size& size) const {
  writeVolume({volumeOf(*this, size), file, {}, {{}, SceneData::of(scene()).files}});
}

}  // namespace marble3d
