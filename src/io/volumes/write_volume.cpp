#include <marble3d/volume.h>

#include "core/base/fail.h"
#include "core/base/options.h"
#include "core/base/text.h"
#include "core/texture/texture_data.h"
#include "io/volumes/game_engines.h"

namespace marble3d {
namespace {

void checkOptionsFit(const std::filesystem::path& file, const VolumeOptions& options,
                     const EngineProfile* engine) {
  const auto onlyFor = [&](bool asked, std::string_view what,
                           const std::vector<std::string>& takers) {
    if (asked) requireExtension(file, what, takers);
  };
  const std::vector<std::string> vtk{".vti", ".pvti"};
  onlyFor(true, "a volume", {".vti", ".pvti", ".raw", ".png", ".dds", ".ktx2"});
  onlyFor(options.compression == Compression::zlib, "`compression` zlib", vtk);
  onlyFor(options.compression == Compression::bc1, "`compression` bc1", {".dds"});
  onlyFor(options.compression == Compression::zstd, "`compression` zstd", {".ktx2"});
  onlyFor(options.mipmaps, "`mipmaps`", {".dds", ".ktx2"});
  onlyFor(options.stack, "`stack`", {".png"});
  onlyFor(options.paraview, "`paraview`", vtk);
  onlyFor(options.fields, "`fields`", vtk);
  onlyFor(options.velocity.has_value(), "`velocity`", vtk);
  onlyFor(options.part.has_value(), "`part`", {".vti"});
  onlyFor(options.resume, "`resume`", {".pvti"});
  const MpiRanks& ranks = options.ranks;
  onlyFor(ranks.count > 1, "a job of several processes", {".pvti"});
  if (ranks.rank < 0 || ranks.rank >= ranks.count || (ranks.count > 1 && !ranks.barrier))
    refuse("`ranks` needs a rank below its count and, for more than one, a barrier");
  if (engine == nullptr) return;
  onlyFor(true, titleOf(engine->engine), engine->extensions);
  if (options.stack) refuse("{} takes an atlas; leave out `stack`", titleOf(engine->engine));
}

}  // namespace

void writeVolume(const SolidTexture& texture, const std::filesystem::path& file,
                 const VolumeOptions& options, const Monitor& monitor) {
  const EngineProfile* engine = options.engine ? &profileOf(*options.engine) : nullptr;
  const std::filesystem::path named = engine != nullptr && !file.has_extension()
                                          ? withSuffix(file, engine->extensions.front())
                                          : file;
  checkOptionsFit(named, options, engine);
  const TextureData& data = TextureData::of(texture);
  const Job job = data.jobFor(monitor);
  Export work{data.volume(options, job), named, options, engine, job};
  if (work.volume.arrays.front().type != VoxelArray::Type::uint8)
    requireExtension(named, "an index of more than 256 inks", {".vti", ".pvti"});
  if (engine != nullptr) fitToEngine(work);

  const std::string extension = extensionOf(named);
  if (extension == ".vti") writeVti(work);
  if (extension == ".pvti") writePvti(work);
  if (extension == ".raw") writeRaw(work);
  if (extension == ".png") options.stack ? writeStack(work) : writeAtlas(work);
  if (extension == ".dds") writeDds(work);
  if (extension == ".ktx2") writeKtx2(work);
  if (engine != nullptr) job.say(engine->importSteps(work));
}

}  // namespace marble3d
