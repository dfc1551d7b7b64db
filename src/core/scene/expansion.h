#pragma once

#include <map>
#include <set>

#include "core/scene/ink_table.h"
#include "core/scene/tiling.h"
#include "core/scene/time_span.h"

namespace marble3d {

struct Word;

/// Turns a scene's words into plain steps. In a scene that is stopped part way, later words are
/// still checked and still name their inks, so that no ink's index or colour changes with time.
class Expansion {
 public:
  /// The scene's bounds, seed and options must already be there.
  Expansion(SceneData& scene, InkTable& inks);

  /// Expands the scene's own list of steps.
  void expandAll(const Node& list, const Keys::Setting& setting);

  /// Expands one copy of a pattern's 'steps'.
  void expandCopy(Keys& pattern, const CopyFrame& frame, Random random, const TimeSpan& when);

  /// Expands a group's 'steps', and gives their plain steps.
  std::vector<steps::Step> expandLayer(Keys& group);

  /// A word of several plain steps says when each happens.
  void add(const Keys& keys, steps::Step step, const TimeSpan& when = {});
  /// Records a tool as it was written, for those who ask for the scene's Nth. Tools in a group do
  /// not move the scene's fluid, and are not counted.
  void remember(const Keys& keys, steps::Tool tool, const TimeSpan& when);
  void remember(const Keys& keys, steps::SteadyFlow flow);
  /// Says that the finished scene will not repeat along this axis.
  void stopTilingAlong(int axis);

  /// Counts parts of steps against the limit, before they are made.
  void spend(const Keys& keys, std::size_t parts);

  /// The ink for this copy of a step.
  int ink(Keys& keys, std::string_view name, bool gaps = false);
  const std::vector<int>& inks(Keys& keys, std::string_view name, bool gaps = false);

  /// The picture in the key 'file'.
  const math::Texels& picture(Keys& keys, bool asStencil);
  /// The ink that such a picture counts as, if it paints its own colours.
  int inkOfPicture(Keys& keys);

  /// Says that the step about to be added hides all that went before it, unless it is masked or in
  /// a group.
  void coverAll(const Keys& keys);

  /// For each ink, whether it may show: it is not all under later paint, or unused.
  [[nodiscard]] std::vector<bool> seenInks() const;

  [[nodiscard]] const Tiling& tiling() const { return tiling_; }
  [[nodiscard]] const SceneOptions& options() const { return scene_->source.options; }

  [[nodiscard]] std::uint64_t seed() const { return scene_->seed; }

  /// The bounds in the steps' units.
  [[nodiscard]] Box box() const;

 private:
  struct InkList {
    std::vector<int> inks;
    std::size_t lastStep = 0;  ///< That used it.
  };

  /// Reports the step's errors, and does not throw them. `index` is as for Report::InStep.
  void expand(const Node& step, std::optional<int> index, const Keys::Setting& setting,
              std::uint64_t identity);
  /// Expands the 'steps' of a pattern's copy or of a group, which share the time of their owner.
  void expandInner(Keys& owner, Keys::Setting setting,
                   const std::vector<std::uint64_t>& identities);
  /// Expands a word, with its own masks and those of the patterns around it.
  void expandMasked(const Word& word, Keys& keys);
  /// For a step that has an error, or is left out.
  void checkUnread(const Word& word, Keys& keys);

  SceneData* scene_;
  InkTable* inks_;
  Tiling tiling_;
  std::size_t added_ = 0;  ///< Plain steps, with those that come too late to happen.
  std::size_t spent_ = 0;
  std::size_t visited_ = 0;  ///< Steps inside the copies of patterns.
  std::set<const Node*> leftOut_;
  std::set<const Node*> failed_;  ///< Steps with errors, which a pattern's later copies skip.
  std::map<const Node*, std::vector<std::uint64_t>> patternIdentities_;
  std::map<const Node*, std::vector<std::uint64_t>> groupIdentities_;
  /// Each list is read once, however many copies a pattern makes. An alias may use it both with
  /// gaps and without.
  std::map<std::pair<const Node*, bool>, InkList> inkLists_;
  /// By the value of 'file', since a data: URI is too long to compare for each copy of a pattern.
  std::map<std::pair<const Node*, bool>, const math::Texels*> pictures_;
  std::map<const math::Texels*, int> pictureInks_;
  std::optional<std::size_t> firstSeenStep_;  ///< Without one, the background shows.
};

}  // namespace marble3d
