#pragma once

#include <functional>
#include <map>
#include <tuple>

#include "core/document/yaml_tree.h"

namespace marble3d {

/// Gathers the errors and notes of one scene, so that all of them can be given at once.
class Report {
 public:
  explicit Report(const YamlTree& tree) : tree_(&tree) {}

  /// While one of these lives, findings lie in this step. It must be inside the step before it.
  class InStep {
   public:
    /// `index` is the step's place in its list. It is nothing for a pattern's only step.
    InStep(Report& report, const Node& step, std::optional<int> index);
    InStep(const InStep&) = delete;
    InStep& operator=(const InStep&) = delete;
    ~InStep() { report_->steps_.pop_back(); }

   private:
    Report* report_;
  };

  /// Each place keeps its first error. At too many errors, this throws as throwErrors() does.
  void error(const Finding& finding);

  /// Each place keeps its first note, or else its first hint.
  void remark(const Finding& finding, Diagnostic::Severity severity);

  /// Runs the work, and records any Fault that it throws. Says whether it ran to its end.
  bool attempt(const std::function<void()>& work);

  /// Counts errors that were found again at the same place too.
  [[nodiscard]] std::size_t faultCount() const { return faultCount_; }

  /// Throws a SceneError if there are any errors.
  void throwErrors() const;

  /// The notes and hints, in the order of the text.
  [[nodiscard]] std::vector<Diagnostic> remarks() const;

 private:
  struct OpenStep {
    const Node* node;
    std::optional<int> index;
  };

  [[nodiscard]] Diagnostic complete(const Finding& finding, Diagnostic::Severity severity) const;
  [[nodiscard]] ScenePath pathTo(const Node& node) const;

  const YamlTree* tree_;
  std::vector<OpenStep> steps_;
  /// By line and column and, since a map may lack several keys, by the message for a missing key.
  std::map<std::tuple<int, int, std::string>, Diagnostic> errors_;
  std::map<std::pair<int, int>, Diagnostic> remarks_;
  std::size_t faultCount_ = 0;
};

/// The finding for a word that is none of the known ones. If it is plainly a mistyping of one, the
/// fix takes that one. `complaint` is followed by a suggestion.
Finding unknownWord(Diagnostic::Kind kind, const Node& word, SceneEdit::Action action,
                    std::string_view complaint, const std::vector<std::string>& known);

}  // namespace marble3d
