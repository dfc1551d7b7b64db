#include <fmt/format.h>
#include <marble3d/scene.h>

#include <array>

#include "core/base/color.h"
#include "core/base/decode_text.h"
#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/options.h"
#include "core/base/text.h"
#include "core/scene/expansion.h"
#include "core/scene/palette.h"
#include "core/scene/recolor.h"
#include "core/scene/step_identity.h"
#include "core/scene/vocabulary.h"

namespace marble3d {
namespace {

constexpr int kNewestVersion = 1;

/// Checked before any other key, since a newer scene may have keys that are unknown here.
void checkVersion(const YamlTree& tree) {
  const Node* version = tree.root().find("version");
  if (version != nullptr && version->number() != kNewestVersion) {
    tree.refuseAt(*version, fmt::format("this release reads scene version {}, not {}; a later "
                                        "version needs a newer marble3d",
                                        kNewestVersion, excerpt(version->text)));
  }
}

Bounds readBounds(Keys& scene) {
  Keys keys = scene.nested("bounds");
  Bounds bounds{keys.triple("min"), keys.triple("max")};
  const Vector sides = bounds.max - bounds.min;
  if (sides.minCoeff() <= 0) keys.refuseAt("max", "'max' must be above 'min' along every axis");
  if (sides.minCoeff() < std::max(sides.maxCoeff() / limits::kLength, 1 / limits::kNumber)) {
    keys.refuseAt("max", "the bounds are too thin; make the shortest side longer");
  }
  return bounds;
}

Axes readTiledAxes(Keys& keys) {
  const Node& node = keys.node("tile");
  const auto axisOf = [](const Node& item) {
    const std::string name = plainSpelling(item.text);
    return name.size() == 1 ? std::string_view("xyz").find(name) : std::string_view::npos;
  };
  Axes axes{};
  if (!node.isList()) {
    // A lone 'y' is YAML 1.1's "yes" as well as an axis.
    if (node.isScalar() && node.text.find_first_not_of("xyzXYZ, ") == std::string::npos) {
      keys.refuseAt(node, "'tile' takes true, false or a list of axes, as in [x, y]");
    }
    axes.fill(keys.flag("tile"));
  }
  for (const Node* item : node.items) {
    const std::size_t axis = axisOf(*item);
    if (axis >= axes.size() || std::exchange(axes.at(axis), true)) {
      keys.refuseAt(*item, "'tile' names each of x, y and z at most once, as in [x, y]");
    }
  }
  return axes;
}

std::vector<Color> readOwnPalette(Keys& keys, SceneData& scene) {
  if (!keys.has("palette")) return {};
  const Node& node = keys.node("palette");
  if (scene.source.ownPalette) return *scene.source.ownPalette;
  std::vector<Color> colors;
  for (const Node* item : node.items)
    colors.push_back(readColor(*keys.setting().tree, *item).rounded);
  if (node.isList() && !colors.empty()) return colors;
  if (!node.isScalar()) keys.refuseAt(node, "'palette' takes a name, a file or a list of colours");
  const SceneFiles files = scene.reader();
  std::filesystem::path file = scene.source.folder / pathFromUtf8(node.name());
  try {
    // A no-break space may be a slip for the plain one in the file's name.
    if (node.name() != node.text && !files.exists(file))
      file = scene.source.folder / pathFromUtf8(node.text);
    return loadPalette(scene.files.emplace_back(file), files);
  } catch (const InputError& error) {
    keys.refuseAt("palette", error.what(), Diagnostic::Kind::file);
  }
}

/// Reads the keys before the inks. Where one has an error, a harmless value stands in for it.
Keys readSettings(SceneData& scene, Keys::Setting& setting) {
  Report& report = *setting.report;
  const Node& root = setting.tree->root();
  Keys unseeded(root, "scene", sceneKeys(), setting);
  report.attempt([&] { scene.seed = unseeded.seed("seed"); });
  scene.seed = scene.source.options.seed.value_or(scene.seed);
  setting.random = Random(scene.seed);
  Keys keys(root, "scene", sceneKeys(), setting);
  const bool hasBounds = report.attempt(
      [&] { scene.bounds = readBounds(scene.source.hasUnseededBounds ? unseeded : keys); });
  report.attempt([&] { scene.tiledAxes = readTiledAxes(keys); });
  if (!hasBounds) scene.tiledAxes = {};
  if (!report.attempt([&] { scene.source.ownPalette = readOwnPalette(keys, scene); }))
    scene.source.ownPalette = std::vector<Color>(1);
  setting.units = scene.units = Units::of(scene.bounds);
  setting.frame.origin = scene.units.center;
  return keys;
}

void recolorInks(SceneData& scene, const std::vector<bool>& seen) {
  recolor(scene.inks, seen, scene.source.options.palette);
  for (const int ink : scene.pictureInks) scene.inks[ink].color = {255, 255, 255};
  for (std::size_t n = 0; n < scene.inks.size(); ++n) {
    const float alpha = scene.floatColors[n].alpha;
    scene.floatColors[n] = toFloatColor(scene.inks[n].color);
    scene.floatColors[n].alpha = alpha;
  }
}

void hintAtUnpinnedSteps(const YamlTree& tree, SceneData& scene) {
  const std::vector<UnpinnedStep> unpinned = findUnpinnedSteps(tree.root());
  if (unpinned.empty()) return;
  const std::string message = fmt::format(
      "{} no 'id', so editing such a step gives it new random numbers",
      unpinned.size() == 1
          ? "this random step has"
          : fmt::format("{} random steps, of which this is one, have", unpinned.size()));
  scene.diagnostics.push_back(tree.describe(
      {Diagnostic::Kind::unpinned, unpinned.front().step, message}, Diagnostic::Severity::hint));
  scene.diagnostics.back().path = unpinned.front().keys;
}

/// An error after which nothing more can be read is thrown as a Fault.
void readRoot(SceneData& scene, const YamlTree& tree, Report& report) {
  if (!tree.root().isMap())
    tree.refuseAt(tree.root(), "this is not a scene, which has keys such as 'inks' and 'steps'",
                  Diagnostic::Kind::syntax);
  checkVersion(tree);
  Keys::Setting setting{&tree, &report};
  Keys keys = readSettings(scene, setting);
  InkTable inks(setting, *scene.source.ownPalette, keys);
  inks.declare(keys.node("inks"));
  report.attempt([&] { scene.background = inks.find(keys.node("background")); });
  Expansion expansion(scene, inks);
  expansion.expandAll(keys.node("steps"), setting);
  report.throwErrors();

  scene.diagnostics = report.remarks();
  hintAtUnpinnedSteps(tree, scene);
  scene.inks = inks.inks();
  scene.floatColors = inks.floatColors();
  if (!scene.source.options.palette.empty()) recolorInks(scene, expansion.seenInks());
}

/// The scene's source must already be there.
void fill(SceneData& scene, const YamlTree& tree) {
  Report report(tree);
  if (!report.attempt([&] { readRoot(scene, tree, report); })) report.throwErrors();
}

/// Where tabs and spaces mix, the width of a tab may decide which pattern a step belongs to.
void refuseAmbiguousTabs(const SceneSource& source, const YamlTree& asRead) {
  const std::optional<int> line = findMixedIndentation(source.text);
  if (!line) return;
  for (const int tabWidth : {2, 8}) {
    try {
      const YamlTree other(source.text, source.name, tabWidth);
      if (other.root().fingerprint == asRead.root().fingerprint) continue;
      SceneData trial;
      trial.source = source;
      fill(trial, other);
    } catch (const InputError&) {
      continue;  // So that is not how it was meant.
    }
    throw SceneError(
        {{.kind = Diagnostic::Kind::syntax,
          .file = source.name,
          .line = *line,
          .column = 1,
          .message =
              "what this means depends on the width of a tab; indent with spaces throughout"}});
  }
}

}  // namespace

std::string describeTiling(const Axes& axes) {
  std::vector<char> names;
  for (std::size_t axis = 0; axis < axes.size(); ++axis) {
    if (axes.at(axis)) names.push_back("xyz"[axis]);
  }
  if (names.empty()) return "false";
  return names.size() == axes.size() ? "true" : fmt::format("[{}]", fmt::join(names, ", "));
}

Scene SceneData::read(SceneSource source, std::vector<std::filesystem::path> files,
                      FileContents contents) {
  const auto scene = std::make_shared<SceneData>();
  scene->source = std::move(source);
  scene->files = std::move(files);
  *scene->contents = std::move(contents);
  SceneOptions& options = scene->source.options;
  if (const auto file = std::exchange(options.paletteFile, std::nullopt)) {
    if (!options.palette.empty()) refuse("`palette` does not go with `paletteFile`; leave one out");
    options.palette = loadPalette(scene->files.emplace_back(*file), scene->reader());
  }
  if (options.until) requireNotNegative("until", *options.until);
  const YamlTree tree(scene->source.text, scene->source.name);
  fill(*scene, tree);
  refuseAmbiguousTabs(scene->source, tree);
  if (options.until > scene->stepCount) {
    scene->diagnostics.insert(
        scene->diagnostics.begin(),
        {.severity = Diagnostic::Severity::note,
         .kind = Diagnostic::Kind::adjusted,
         .file = scene->source.name,
         .message = fmt::format("is finished after {}, before time {}",
                                counted(scene->stepCount, "step"), *options.until)});
  }
  if (options.until >= scene->stepCount) options.until.reset();
  options.resolver = {};  // The source now holds all that the files gave.
  scene->source.pictures.isComplete = true;
  return Scene(scene);
}

Scene SceneData::read(const SavedScene& saved, const SceneOptions& options) {
  requireAtMost(saved.bytes, limits::kSceneBytes, saved.name);
  SceneSource source{decodeText(saved.bytes, saved.name), saved.name, options};
  if (!saved.file) return read(std::move(source));
  source.folder = saved.file->parent_path();
  return read(std::move(source), {*saved.file}, {{*saved.file, saved.bytes}});
}

int inkNamed(const Scene& scene, std::string_view name) {
  std::vector<std::string> names;
  for (const Ink& ink : scene.inks()) names.push_back(ink.name);
  // A no-break space in a name is hard to type, so a plain one will do.
  for (const bool isExact : {true, false}) {
    const auto spelling = [&](std::string_view word) {
      return plainSpelling(isExact ? word : PlainText(word, 1).text());
    };
    const auto found = std::ranges::find(names, spelling(name), spelling);
    if (found != names.end()) return static_cast<int>(found - names.begin());
  }
  refuse("{}: there is no ink {}; {}", SceneData::of(scene).source.name, excerpt(name),
         suggestion(name, names));
}

Scene SceneData::withInks(const Scene& scene, std::vector<Ink> inks) {
  const auto changed = std::make_shared<SceneData>(of(scene));
  for (std::size_t n = 0; n < inks.size(); ++n) {
    if (inks[n].color != changed->inks.at(n).color)
      changed->floatColors[n] = toFloatColor(inks[n].color);
  }
  changed->inks = std::move(inks);
  return Scene(changed);
}

void replaceGiven(SceneOptions& options, const SceneOptions& given) {
  if (given.seed) options.seed = given.seed;
  if (given.method) options.method = given.method;
  if (given.paletteFile || !given.palette.empty()) options.palette = given.palette;
  options.paletteFile = given.paletteFile;
  if (given.until) options.until = given.until;
  options.resolver = given.resolver;
}

Scene varied(const Scene& scene, const SceneOptions& given) {
  SceneSource source = SceneData::of(scene).source;
  replaceGiven(source.options, given);
  return SceneData::read(std::move(source), SceneData::of(scene).files);
}

double timeOf(const Scene& scene) {
  return SceneData::of(scene).source.options.until.value_or(scene.stepCount());
}

std::string byThen(const Scene& scene) {
  return timeOf(scene) < scene.stepCount() ? fmt::format(" by time {}", timeOf(scene)) : "";
}

Scene::Scene(std::shared_ptr<const SceneData> data) : data_(std::move(data)) {}

Scene Scene::load(const std::filesystem::path& fileOrName, const SceneOptions& options) {
  return SceneData::read(loadSavedScene(fileOrName, SceneFiles(options.resolver)), options);
}

Scene Scene::parse(std::string_view text, const SceneOptions& options) {
  return SceneData::read(SavedScene{std::string(text), "scene"}, options);
}

const Bounds& Scene::bounds() const { return data_->bounds; }
bool Scene::tiles() const { return tiledAxes() == Axes{true, true, true}; }
const Axes& Scene::tiledAxes() const { return data_->tiledAxes; }
std::uint64_t Scene::seed() const { return data_->seed; }
int Scene::stepCount() const { return data_->stepCount; }
const std::vector<Ink>& Scene::inks() const { return data_->inks; }

const std::vector<FloatColor>& Scene::floatColors() const { return data_->floatColors; }

const FileContents& Scene::files() const { return *data_->contents; }

std::vector<std::string> Scene::notes() const {
  std::vector<std::string> texts;
  for (const Diagnostic& note : diagnostics()) {
    if (note.severity == Diagnostic::Severity::note) texts.push_back(note.text());
  }
  return texts;
}

const std::vector<Diagnostic>& Scene::diagnostics() const { return data_->diagnostics; }

Size Scene::sizeFor(int longestSide) const {
  if (longestSide < 1) refuse("a size must be at least 1, not {}", longestSide);
  return scaledTo(toBox(bounds()).sizes(), longestSide);
}

}  // namespace marble3d
