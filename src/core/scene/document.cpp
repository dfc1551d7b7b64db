#include <marble3d/document.h>

#include <algorithm>
#include <set>

#include "core/base/decode_text.h"
#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/document/yaml_file.h"
#include "core/scene/scene_data.h"
#include "core/scene/step_identity.h"

namespace marble3d {
namespace {

void requireUtf8(std::string_view text) {
  if (encodingOf(fmt::format("  {}", text)) != TextEncoding::utf8)
    refuse("the keys and values of an edit must be UTF-8");
}

Change changeOf(const SceneEdit& edit) {
  requireUtf8(edit.text);
  requireUtf8(describePath(edit.path));
  if (edit.action == SceneEdit::Action::remove) return {Change::Action::remove, edit.path};
  if (edit.action == SceneEdit::Action::rename)
    return {Change::Action::rename, edit.path, {.text = edit.text}};
  return {Change::Action::set, edit.path, YamlValue::parse(edit.text)};
}

/// The errors whose fixes can be made together. A renamed key would break the paths of the others.
std::vector<Diagnostic> fixableTogether(std::vector<Diagnostic> errors) {
  std::erase_if(errors, [](const Diagnostic& error) { return !error.fix; });
  const auto renamedAt = [](const Diagnostic& error) {
    const SceneEdit& edit = error.fix->edits.front();
    return edit.action == SceneEdit::Action::rename ? edit.path.size() : 0;
  };
  // Inner keys are renamed before the keys that lead to them.
  std::ranges::stable_sort(errors, std::greater(), renamedAt);
  if (!errors.empty() && renamedAt(errors.front()) > 0)
    std::erase_if(errors, [&](const Diagnostic& error) { return renamedAt(error) == 0; });
  return errors;
}

}  // namespace

Document::Document(std::string bytes, std::string name, std::optional<std::filesystem::path> file,
                   FileResolver resolver)
    : file_(std::move(file)), resolver_(std::move(resolver)) {
  requireAtMost(bytes, limits::kSceneBytes, name);
  yaml_ = std::make_shared<YamlFile>(std::move(bytes), std::move(name));
}

Document Document::load(const std::filesystem::path& fileOrName, FileResolver resolver) {
  SavedScene saved = loadSavedScene(fileOrName, SceneFiles(resolver));
  return {std::move(saved.bytes), std::move(saved.name), std::move(saved.file),
          std::move(resolver)};
}

Document Document::parse(std::string_view bytes, FileResolver resolver) {
  return {std::string(bytes), "scene", std::nullopt, std::move(resolver)};
}

std::string Document::quote(std::string_view text) { return jsonString(text); }

const std::string& Document::bytes() const { return yaml_->bytes(); }
const std::string& Document::text() const { return yaml_->text(); }

std::optional<std::string> Document::get(const ScenePath& path) const {
  const YamlValue* value = yaml_->value().find(path);
  return value != nullptr ? std::optional(YamlStyle().flow(*value)) : std::nullopt;
}

std::optional<std::string> Document::scalar(const ScenePath& path) const {
  const YamlValue* value = yaml_->value().find(path);
  return value != nullptr && value->kind == Node::Kind::scalar ? std::optional(value->text)
                                                               : std::nullopt;
}

std::vector<std::string> Document::keys(const ScenePath& path) const {
  const YamlValue* value = yaml_->value().find(path);
  return value != nullptr ? value->keys : std::vector<std::string>();
}

int Document::size(const ScenePath& path) const {
  const YamlValue* value = yaml_->value().find(path);
  return value != nullptr ? static_cast<int>(value->items.size()) : 0;
}

void Document::set(const ScenePath& path, std::string_view yaml) {
  apply({{SceneEdit::Action::set, path, std::string(yaml)}});
}

void Document::insert(const ScenePath& path, std::string_view yaml) {
  Change change = changeOf({SceneEdit::Action::set, path, std::string(yaml)});
  change.action = Change::Action::insert;
  yaml_ = changed(yaml_, {&change, 1});
}

void Document::move(const ScenePath& from, const ScenePath& to) {
  requireUtf8(describePath(to));
  yaml_ = withItemMoved(yaml_, from, to);
}

void Document::remove(const ScenePath& path) { apply({{SceneEdit::Action::remove, path}}); }

void Document::apply(const std::vector<SceneEdit>& edits) {
  std::vector<Change> changes;
  changes.reserve(edits.size());
  for (const SceneEdit& edit : edits) changes.push_back(changeOf(edit));
  if (!changes.empty()) yaml_ = changed(yaml_, changes);
}

int Document::pin() {
  std::vector<UnpinnedStep> steps = findUnpinnedSteps(yaml_->tree().root());
  // Later steps go first. One that shares an earlier step's keys then has an id of its own by the
  // time the earlier step gets one, and can go on sharing the rest.
  std::ranges::stable_sort(steps, std::greater(),
                           [](const UnpinnedStep& step) { return std::get<int>(step.keys[1]); });
  std::vector<SceneEdit> edits;
  for (UnpinnedStep& step : steps) {
    step.keys.emplace_back("id");
    edits.push_back({SceneEdit::Action::set, std::move(step.keys), quote(step.id)});
  }
  apply(edits);
  return static_cast<int>(edits.size());
}

Scene Document::scene(const SceneOptions& options) const {
  SceneOptions own = options;
  if (!own.resolver) own.resolver = resolver_;
  return SceneData::read(SavedScene{bytes(), yaml_->name(), file_}, own);
}

std::vector<Diagnostic> Document::check(const SceneOptions& options) const {
  try {
    return scene(options).diagnostics();
  } catch (const SceneError& error) {
    return error.diagnostics();
  }
}

std::vector<Diagnostic> Document::fix(const SceneOptions& options) {
  // One fix may bring another error to light, and a check stops at a hundred errors.
  constexpr int kMostRounds = 100;
  Document draft = *this;
  std::vector<Diagnostic> fixed;
  std::set<std::size_t> seen{std::hash<std::string>()(bytes())};
  for (int round = 0; round < kMostRounds; ++round) {
    const std::vector<Diagnostic> errors = fixableTogether(draft.check(options));
    std::vector<SceneEdit> edits;
    for (const Diagnostic& error : errors)
      edits.insert(edits.end(), error.fix->edits.begin(), error.fix->edits.end());
    Document next = draft;
    next.apply(edits);
    if (!seen.insert(std::hash<std::string>()(next.bytes())).second) break;
    draft = next;
    fixed.insert(fixed.end(), errors.begin(), errors.end());
  }
  *this = draft;
  return fixed;
}

}  // namespace marble3d
