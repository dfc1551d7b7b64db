#include "cli/input.h"

#include <algorithm>

#include "base/fail.h"
#include "base/limits.h"
#include "cli/console.h"
#include "scene/palette.h"

namespace marble3d::cli {
namespace {

constexpr std::array<Option, 5> kRecipeOptions{{
    {"--samples", "N",
     "Samples along each axis of a voxel or pixel; 1 is the centre alone [edges are smoothed "
     "adaptively]"},
    {"--seed", "N", "Picks another variation of the scene"},
    {"--method", "M", "Sets every tool's method: exact, euler or symmetric"},
    {"--palette", "P",
     "Recolours the inks from a built-in palette, or a .hex, .gpl, .pal, .txt, .ase or .png file"},
    {"--precise", "", "Double precision, converged flows and no shortcuts"},
}};

}  // namespace

Options withSceneOptions(const Options& own) {
  Options options{
      {"SCENE", "", "A scene file, a name from 'marble3d list', or a .vti or .pvti", true}};
  options.insert(options.end(), own.begin(), own.end());
  options.insert(options.end(), kRecipeOptions.begin(), kRecipeOptions.end());

  return options;
}

Input::Input(const Arguments& arguments, bool silent)
    : arguments_(&arguments), job_(consoleJob(silent || arguments.has("--quiet"))) {
  for (const char* mesh : {"MESH", "--shape"}) {
    if (arguments.has(mesh)) job_.inputs.emplace_back(arguments.text(mesh));
  }
  const std::filesystem::path path = arguments.text("SCENE");
  if (isVolumeFile(path)) {
    job_.inputs.push_back(path);
    file_.emplace(path);
    readRecipeOfFile();
    return;
  }
  SceneOptions options;
  applyOptions(options);
  scene_ = Scene::load(path, options);
  std::ranges::copy(SceneData::of(*scene_).files, std::back_inserter(job_.inputs));
  for (const auto& [place, note] : SceneData::of(*scene_).notes) {
    if (!note.slight) job_.say(note.text);
  }
}

void Input::applyOptions(SceneOptions& options) {
  const Arguments& arguments = *arguments_;
  if (arguments.has("--seed")) options.seed = arguments.seed("--seed");
  if (arguments.has("--method")) {
    options.method = static_cast<Method>(arguments.choice("--method", methodNames()));
  }
  if (arguments.has("--palette")) {
    options.palette = loadPalette(job_.inputs.emplace_back(arguments.text("--palette")));
  }
  quality_.samples = arguments.whole("--samples", quality_.samples, 1, limits::kSamples);
  quality_.precise = quality_.precise || arguments.has("--precise");
}

/// The voxels are of use even if the recipe is not, so a fault in it waits until it is needed.
void Input::readRecipeOfFile() {
  const std::string& name = arguments_->text("SCENE");
  try {
    if (!file_->recipe())
      refuse("{}: holds no scene, and this needs one; give the scene file", name);
    Remake remake = readRecipe(*file_->recipe(), name);
    if (remake.size != file_->points()) {
      refuse("{}: was cut or resampled after it was made, so its scene does not describe it", name);
    }
    quality_ = remake.quality;
    applyOptions(remake.source.options);
    scene_ = SceneData::read(std::move(remake.source));
  } catch (const InputError& error) {
    if (!isStored()) throw;
    whyNoScene_ = error.what();
  }
}

bool Input::isStored() const {
  return file_ && std::ranges::none_of(kRecipeOptions, [&](const Option& option) {
           return arguments_->has(option.name);
         });
}

Marble Input::marbleForPoints() const {
  if (arguments_->has("--samples") && quality_.samples > 1) {
    refuse(
        "--samples is for voxels and pixels, but this command takes single points; leave it out");
  }
  return marble();
}

const Scene& Input::scene() const {
  if (!scene_) throw InputError(whyNoScene_);
  return *scene_;
}

}  // namespace marble3d::cli
