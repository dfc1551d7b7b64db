#include <marble3d/volume.h>

#include "core/base/fail.h"
#include "core/base/options.h"
#include "core/base/text.h"
#include "core/texture/texture_data.h"
#include "io/volumes/block_compression.h"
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
  onlyFor(true, "a volume", {".vti", ".pvti", ".raw", ".png", ".dds", ".ktx2", ".vdb"});
  onlyFor(options.compression == Compression::zlib, "`compression` zlib",
          {".vti", ".pvti", ".vdb"});
  if (const auto blocks = blockCompressionOf(options))
    onlyFor(true, fmt::format("`compression` {}", wordFor(*blocks)), {".dds", ".ktx2"});
  onlyFor(options.bits == 32, "`bits` 32", {".vti", ".pvti", ".raw", ".vdb"});
  onlyFor(options.bits == 16, "`bits` 16", {".vdb"});
  onlyFor(options.rgb, "`rgb`", {".vti", ".pvti", ".raw", ".png"});
  onlyFor(options.rows || options.columns, "`rows` or `columns`", {".png"});
  if (options.stack && (options.rows || options.columns))
    refuse("`rows` and `columns` are for an atlas, not a `stack`; leave them out");
  if (extensionOf(file) == ".vdb") checkVdbOptions(options);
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
  if (options.rgb || options.bits == 32)
    refuse("`engine` is for 8-bit RGBA; leave out `{}`", options.rgb ? "rgb" : "bits");
}

/// One for each array, since a texture file holds only one. The first has the output's name.
std::vector<Export> texturesOf(const Export& work) {
  std::vector<Export> textures;
  for (const VoxelArray& array : work.volume.arrays) {
    Export own = work;
    own.volume.arrays = {array};
    own.job = work.job.part(textures.size(), work.volume.arrays.size());
    own.isMap = !textures.empty();
    if (own.isMap) {
      own.file = sideFileOfKind(work.file, array.name);
      if (blockCompressionOf(own.options)) own.options.compression = Compression::bc4;
    }
    if (own.engine != nullptr) fitToEngine(own);
    textures.push_back(std::move(own));
  }
  return textures;
}

void writeTextures(const Export& work) {
  const std::string extension = extensionOf(work.file);
  const auto write = extension == ".raw"    ? writeRaw
                     : extension == ".dds"  ? writeDds
                     : extension == ".ktx2" ? writeKtx2
                     : work.options.stack   ? writeStack
                                            : writeAtlas;
  const std::vector<Export> textures = texturesOf(work);
  FilePlan files(work.file, work.job);
  for (const Export& texture : textures) {
    if (!work.options.stack) files.reserve(texture.file);
  }
  for (const Export& texture : textures) write(texture, files);
  files.commit();
  if (work.engine == nullptr) return;
  work.job.say(work.engine->importSteps(textures.front()));
  if (textures.size() > 1)
    work.job.say(
        "the roughness and metallic volumes each have one linear channel, so import them without "
        "sRGB");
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
  const std::string extension = extensionOf(named);
  VolumeOptions sampled = options;
  if (extension == ".vdb") sampled.bits = 32;
  const Export work{data.volume(sampled, job), named, options, engine, job};
  if (work.volume.arrays.front().type == VoxelArray::Type::uint16)
    requireExtension(named, "an index of more than 256 inks", {".vti", ".pvti"});
  (extension == ".vti"    ? writeVti
   : extension == ".pvti" ? writePvti
   : extension == ".vdb"  ? writeVdb
                          : writeTextures)(work);
}

}  // namespace marble3d
