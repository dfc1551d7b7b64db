#include "core/scene/report.h"

#include <algorithm>
#include <climits>
#include <span>

#include "core/base/limits.h"
#include "core/base/text.h"

namespace marble3d {
namespace {

/// Adds the way from one node down to another, which may be a key or a value.
bool extendPath(const Node& from, const Node& to, ScenePath& path) {
  if (&from == &to) return true;
  for (std::size_t n = 0; n < from.items.size(); ++n) {
    if (from.isMap()) {
      path.emplace_back(from.keys[n]->name());
    } else {
      path.emplace_back(static_cast<int>(n));
    }
    if ((from.isMap() && from.keys[n] == &to) || extendPath(*from.items[n], to, path)) return true;
    path.pop_back();
  }
  return false;
}

std::string describeEdit(const SceneEdit& edit) {
  std::string key;
  for (const auto& part : edit.path) {
    if (const auto* name = std::get_if<std::string>(&part)) key = *name;
  }
  if (edit.action == SceneEdit::Action::remove) return "remove " + excerpt(key);
  if (edit.action == SceneEdit::Action::rename)
    return fmt::format("rename {} to {}", excerpt(key), excerpt(edit.text));
  const bool isInList = std::holds_alternative<int>(edit.path.back());
  return fmt::format("set {}{} to {}", isInList ? "an item of " : "", excerpt(key), edit.text);
}

/// The one known word that is a single slip of the finger away. Anything further is often a real
/// word with another meaning, as 'disabled' is, and so is another number, as in 'vein2'.
std::optional<std::string> wordMistypedAs(const std::string& typed,
                                          const std::vector<std::string>& known) {
  const auto digitsOf = [](std::string word) {
    std::erase_if(word, [](char letter) { return letter < '0' || letter > '9'; });
    return word;
  };
  std::optional<std::string> meant;
  for (const std::string& word : known) {
    if (std::max(typed.size(), word.size()) < 4 || typed.size() > word.size() + 1 ||
        editDistance(typed, plainSpelling(word)) != 1)
      continue;
    if (meant || digitsOf(typed) != digitsOf(word)) return std::nullopt;
    meant = word;
  }
  return meant;
}

/// An unknown key may be what the keys around it depend on, so their errors may be its fault.
void withholdDoubtfulFixes(std::vector<Diagnostic>& errors) {
  for (const Diagnostic& unknown : errors) {
    if (unknown.kind != Diagnostic::Kind::unknownKey || unknown.fix) continue;
    const std::size_t depth = unknown.path.size() - 1;
    for (Diagnostic& other : errors) {
      const bool dependsOnOthers = other.kind == Diagnostic::Kind::noEffect ||
                                   other.kind == Diagnostic::Kind::tiling ||
                                   other.kind == Diagnostic::Kind::unknownInk;
      if (dependsOnOthers && other.path.size() > depth &&
          std::ranges::equal(std::span(other.path).first(depth),
                             std::span(unknown.path).first(depth)))
        other.fix.reset();
    }
  }
}

}  // namespace

Report::InStep::InStep(Report& report, const Node& step, std::optional<int> index)
    : report_(&report) {
  report.steps_.push_back({&step, index});
}

ScenePath Report::pathTo(const Node& node) const {
  ScenePath path;
  const Node* outer = nullptr;
  for (const auto& [step, index] : steps_) {
    if (outer != nullptr) path.emplace_back(outer->keys.front()->name());
    path.emplace_back("steps");
    if (index) path.emplace_back(*index);
    outer = step;
  }
  extendPath(outer != nullptr ? *outer : tree_->root(), node, path);
  return path;
}

Diagnostic Report::complete(const Finding& finding, Diagnostic::Severity severity) const {
  Diagnostic diagnostic = tree_->describe(finding, severity);
  diagnostic.path = pathTo(*finding.node);
  for (const OpenStep& step : steps_) {
    const Node* name = step.node->keys.empty() ? nullptr : step.node->items.front()->find("name");
    if (name != nullptr) diagnostic.stepName = name->name();
  }
  if (finding.fix.empty()) return diagnostic;
  SceneFix& fix = diagnostic.fix.emplace();
  for (const NodeEdit& edit : finding.fix) {
    fix.edits.push_back({edit.action, pathTo(*edit.node), edit.text});
    if (!edit.newKey.empty()) fix.edits.back().path.emplace_back(edit.newKey);
    fix.summary += (fix.summary.empty() ? "" : ", and ") + describeEdit(fix.edits.back());
  }
  return diagnostic;
}

void Report::error(const Finding& finding) {
  ++faultCount_;
  const bool isMissingKey = finding.kind == Diagnostic::Kind::missingKey;
  const std::tuple place(finding.node->line, finding.node->column,
                         isMissingKey ? finding.message : "");
  if (errors_.contains(place)) return;
  errors_.emplace(place, complete(finding, Diagnostic::Severity::error));
  if (errors_.size() < limits::kErrors) return;
  const Finding tooMany{
      Diagnostic::Kind::limit, finding.node,
      fmt::format("checking stopped here, at the limit of {} errors", limits::kErrors)};
  errors_.emplace(std::tuple(INT_MAX, 0, ""), complete(tooMany, Diagnostic::Severity::error));
  throwErrors();
}

void Report::remark(const Finding& finding, Diagnostic::Severity severity) {
  const std::pair place(finding.node->line, finding.node->column);
  const auto earlier = remarks_.find(place);
  if (earlier == remarks_.end() || severity < earlier->second.severity)
    remarks_.insert_or_assign(place, complete(finding, severity));
}

bool Report::attempt(const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (const Fault& fault) {
    error(fault.finding());
    return false;
  }
}

void Report::throwErrors() const {
  if (errors_.empty()) return;
  std::vector<Diagnostic> all;
  all.reserve(errors_.size());
  for (const auto& [place, error] : errors_) all.push_back(error);
  withholdDoubtfulFixes(all);
  throw SceneError(std::move(all));
}

std::vector<Diagnostic> Report::remarks() const {
  std::vector<Diagnostic> all;
  all.reserve(remarks_.size());
  for (const auto& [place, remark] : remarks_) all.push_back(remark);
  return all;
}

Finding unknownWord(Diagnostic::Kind kind, const Node& word, SceneEdit::Action action,
                    std::string_view complaint, const std::vector<std::string>& known) {
  const std::string spelling = plainSpelling(word.text);
  Finding finding{kind, &word, std::string(complaint) + suggestion(spelling, known)};
  const std::optional<std::string> nearest = wordMistypedAs(spelling, known);
  if (!nearest) return finding;
  const bool isPlain =
      nearest->find_first_not_of("abcdefghijklmnopqrstuvwxyz_") == std::string::npos &&
      nearest != "null";
  finding.fix.push_back(
      {action, &word,
       action == SceneEdit::Action::rename || isPlain ? *nearest : jsonString(*nearest)});
  return finding;
}

}  // namespace marble3d
