#include "core/texture/texture_data.h"

#include <fmt/format.h>

#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/base/options.h"
#include "core/base/random.h"
#include "core/base/text.h"
#include "core/texture/fields.h"
#include "core/texture/resample.h"
#include "core/texture/summary.h"

namespace marble3d {
namespace {

bool changesRecipe(const SceneOptions& options, const Quality& quality) {
  return options.seed || options.method || !options.palette.empty() || options.paletteFile ||
         options.until || quality.samples != 0 || quality.precise;
}

/// Other programs may round the grid as they save it.
bool fillsBounds(const StoredVolume::Header& header, const Bounds& bounds) {
  const Eigen::Array3d slack = 1e-3 * Grid::filling(bounds, header.size).steps.diagonal().array() +
                               1e-12 * bounds.min.array().abs();
  return ((header.bounds.min - bounds.min).array().abs() <= slack).all() &&
         ((header.bounds.max - bounds.max).array().abs() <= slack).all();
}

}  // namespace

TextureData::TextureData(const Scene& scene, const Quality& quality)
    : scene_(scene),
      quality_(quality),
      volumeQuality_(quality),
      files_(SceneData::of(scene).files) {
  checkQuality(quality);
}

TextureData::TextureData(const Sampler& sampler) : TextureData(sampler.scene(), sampler.quality()) {
  sampler_ = sampler;
}

TextureData::TextureData(std::unique_ptr<const StoredVolume> stored, const SceneOptions& options,
                         const Quality& quality)
    : stored_(std::move(stored)),
      isStored_(!changesRecipe(options, quality)),
      quality_(quality),
      files_(stored_->header().files) {
  checkQuality(quality);
  // The voxels are of use even if the recipe is not, so a fault in it waits until it is needed.
  try {
    adoptRecipe(options);
  } catch (const InputError& error) {
    whyNoScene_ = error.what();
    recipeIsDamaged_ = true;
  }
  if (!isStored_ && !scene_) throw InputError(whyNoScene_);
}

void TextureData::adoptRecipe(const SceneOptions& options) {
  const StoredVolume::Header& header = stored_->header();
  if (!header.recipe) {
    whyNoScene_ = name() + ": holds no scene, and this operation needs one; give the scene file";
    return;
  }
  ParsedRecipe recipe = parseRecipe(*header.recipe, name());
  checkQuality(recipe.quality);
  Scene scene = SceneData::read(recipe.source);
  if (!fillsBounds(header, scene.bounds())) {
    // Releases 1.0.0 and 1.1.0 drew ranges in the bounds without the seed.
    recipe.source.hasUnseededBounds = true;
    scene = SceneData::read(recipe.source);
  }
  if (recipe.size != header.size || !fillsBounds(header, scene.bounds())) {
    whyNoScene_ =
        fmt::format("{}: was {} after it was made, so its scene does not describe it", name(),
                    recipe.size != header.size ? "cut or resampled" : "moved or scaled");
    return;
  }
  scene_ = isStored_ ? scene : varied(scene, options);
  std::ranges::copy(SceneData::of(*scene_).files, std::back_inserter(files_));
  quality_.precise = quality_.precise || recipe.quality.precise;
  volumeQuality_ = {quality_.samples != 0 ? quality_.samples : recipe.quality.samples,
                    quality_.precise};
}

const std::string& TextureData::name() const {
  return stored_ ? stored_->header().name : SceneData::of(scene()).source.name;
}

const Scene& TextureData::scene() const {
  if (!scene_) throw InputError(whyNoScene_);
  return *scene_;
}

const Bounds& TextureData::bounds() const {
  return scene_ ? scene_->bounds() : stored_->header().bounds;
}

Sampler TextureData::sampler() const {
  if (const std::lock_guard lock(mutex_); sampler_) return *sampler_;
  // Not under the lock: while this thread waits for TBB's others, it may take a task that asks too.
  const Sampler made(scene(), quality_);
  const std::lock_guard lock(mutex_);
  return sampler_.emplace(made);
}

CompiledScene TextureData::compiled(const Job& job) const {
  CompiledScene compiled = CompiledScene::of(sampler()).within(job);
  noteRemaking(job);
  return compiled;
}

void TextureData::noteRemaking(const Job& job) const {
  if (isStored_) job.say(name() + ": its scene is sampled again, in place of its voxels");
}

std::optional<Voxels> TextureData::readStored(const Job& job) const {
  if (const std::lock_guard lock(mutex_); voxels_) return voxels_;
  // The monitor is never called under the lock, since it may use this texture.
  announceMemory(name(), stored_->header().size.cast<std::size_t>().prod() * 2 * sizeof(Color),
                 job);
  job.stopIfCancelled();
  const std::lock_guard lock(mutex_);
  if (!voxels_) voxels_ = stored_->read();
  return voxels_;
}

Voxels TextureData::voxels(const Job& job) const {
  const std::optional<Voxels> all = stored_->header().hasColors ? readStored(job) : std::nullopt;
  if (!all) {
    refuse("{}: has no colours, which must be an array of UInt8 with 3 or 4 components{}", name(),
           scene_ ? "; to make it again from its scene, set `samples`" : "");
  }
  return *all;
}

ColorSource TextureData::colors(const Job& job, const Variation& variation) const {
  const auto sourceOf = [&](const CompiledScene& made) {
    return ColorSource(variation.isFloat ? made.withFloatInks() : made);
  };
  const bool isReadAgain = variation.seed || variation.until;
  if (!isReadAgain && variation.hide.empty() && !variation.roughness) {
    if (!isStored_ ||
        ((variation.beyondBounds || variation.prefersInks || variation.isFloat) && scene_))
      return sourceOf(compiled(job));
    if (variation.isFloat) noteOnly8Bits(job);
    if (variation.prefersInks)
      job.say(name() + ": has no scene, so light enters only where its voxels are clear");
    if (variation.beyondBounds)
      job.say(name() + ": has no scene, so beyond its bounds its outermost voxels are extended");
    return ColorSource(voxels(job));
  }
  const Scene shown =
      isReadAgain ? varied(scene(), {.seed = variation.seed, .until = variation.until}) : scene();
  std::vector<Ink> inks = shown.inks();
  for (const std::string& hidden : variation.hide) inks.at(inkNamed(shown, hidden)).color.alpha = 0;
  for (Ink& ink : inks)
    ink.roughness =
        std::lerp(variation.roughness.value_or(ink.roughness), ink.roughness, ink.metallic);
  noteRemaking(job);
  return sourceOf(CompiledScene(SceneData::withInks(shown, std::move(inks)), quality_).within(job));
}

Size TextureData::sizeFor(const VolumeOptions& options) const {
  if (!options.size && stored_) return stored_->header().size;
  const std::variant<int, Size> given = options.size.value_or(VolumeOptions::kDefaultSide);
  const int* longest = std::get_if<int>(&given);
  if (longest != nullptr) requireCount("size", *longest, limits::kSide);
  Size size =
      longest != nullptr ? scaledTo(toBox(bounds()).sizes(), *longest) : std::get<Size>(given);
  for (const int side : size) requireCount("size", side, limits::kSide);
  checkVolumeSize(size);
  return size;
}

Volume TextureData::volume(const VolumeOptions& options, const Job& job) const {
  checkArrayOptions(options);
  Volume volume{sizeFor(options), bounds()};
  if (options.part) checkPart(volume.size, *options.part);
  volume.part = options.part;
  if (scene_) {
    volume.tiledAxes = scene_->tiledAxes();
    volume.inks = scene_->inks();
    volume.recipe = recipeOf(*scene_, volumeQuality_, volume.size);
  }
  // At another size, or in float, the recipe gives a better volume than the voxels would.
  const bool isFloat = options.bits == 32;
  if (isStored_ && !asksForFields(options) &&
      (!scene_ || (volume.size == stored_->header().size && !isFloat))) {
    const Voxels all = voxels(job);
    if (const auto& others = stored_->header().otherArrays; !others.empty())
      job.say(fmt::format("{}: only its colours are copied, not {}", name(), listOf(others)));
    volume.arrays = {resampledArray(all, volume.size)};
    if (isFloat) {
      noteOnly8Bits(job);
      volume.arrays = {floatColorArray(volume.arrays.front())};
    }
    volume.fingerprint = [this, all] { return fingerprintOf(&all, volumeQuality_); };
  } else {
    const CompiledScene again = volumeQuality_.samples == quality_.samples
                                    ? CompiledScene::of(sampler()).within(job)
                                    : CompiledScene(scene(), volumeQuality_).within(job);
    volume.arrays = arraysOf(again, volume.size, options);
    volume.fingerprint = [this] { return fingerprintOf(nullptr, volumeQuality_); };
    noteRemaking(job);
  }
  if (options.rgb) {
    volume.arrays.front() = withoutAlpha(volume.arrays.front());
    if (!(scene_ ? areOpaque(volume.inks) : ColorSource(voxels(job)).isOpaque()))
      job.say("`rgb` has no alpha, so the translucent voxels become opaque");
  }
  return volume;
}

void TextureData::noteOnly8Bits(const Job& job) const {
  job.say(name() + ": has no scene, so its voxels are used, and those are read in 8 bits");
}

Volume TextureData::volumeAt(double time, const VolumeOptions& options, const Job& job) const {
  const auto stopped =
      std::make_shared<TextureData>(varied(scene(), {.until = time}), volumeQuality_);
  Volume volume = stopped->volume(options, job);
  volume.fingerprint = [stopped] { return stopped->fingerprint({}); };
  return volume;
}

std::uint64_t TextureData::fingerprint(const Job& job) const {
  if (!isStored_ || !stored_->header().hasColors) return fingerprintOf(nullptr, volumeQuality_);
  const Voxels all = voxels(job);
  return fingerprintOf(&all, volumeQuality_);
}

/// Voxels may have been edited since their recipe made them, so both count.
std::uint64_t TextureData::fingerprintOf(const Voxels* voxels, const Quality& quality) const {
  Random hash(0);
  if (scene_ || voxels == nullptr) {
    const Recipe recipe = recipeOf(scene(), quality, Size::Ones());
    hash = hash.fork(recipe.scene).fork(recipe.settings);
  }
  if (voxels == nullptr) return hash.bits();
  hash = hash.fork(describeSize(voxels->size())).fork(spaced(bounds().min));
  const Bytes bytes = bytesOf(voxels->colors());
  const std::string_view content(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  return hash.fork(spaced(bounds().max)).fork(std::hash<std::string_view>()(content)).bits();
}

std::string TextureData::check(const Job& job) const {
  std::string summary;
  if (stored_) {
    // One of ours may have a single channel, which its recipe explains.
    if (const auto& header = stored_->header(); header.hasColors || !header.recipe) {
      std::ignore = voxels(job);
    } else {
      std::ignore = readStored(job);
    }
    if (recipeIsDamaged_) throw InputError(whyNoScene_);
    summary = summaryOf(stored_->header());
    if (!scene_ && stored_->header().recipe) summary += whyNoScene_ + "\n";
  }
  return scene_ ? summary + summaryOf(*scene_, volumeQuality_) : summary;
}

}  // namespace marble3d
