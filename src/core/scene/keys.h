#pragma once

#include <marble3d/catalog.h>

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/geometry.h"
#include "core/base/random.h"
#include "core/document/yaml_tree.h"
#include "core/scene/random_value.h"
#include "core/scene/report.h"
#include "core/scene/scene_data.h"

namespace marble3d {

/// Where a pattern has put one copy of its steps.
struct CopyFrame {
  Vector origin = Vector::Zero();  ///< The written point that ...
  Vector place = Vector::Zero();   ///< ... lands here, in the steps' units.
  Eigen::Matrix3d rotation = Eigen::Matrix3d::Identity();
  bool isTurnedAtRandom = false;
  std::size_t copy = 0;  ///< Counts copies, for inks that are taken in turn.
};

/// Reads the values of one map, checked and converted to the steps' units. A value that cannot be
/// read throws a Fault. A number or a vector may be a range, {between: [low, high]}.
class Keys {
 public:
  /// What values are read against.
  struct Setting {
    const YamlTree* tree = nullptr;
    Report* report = nullptr;
    Units units{};
    CopyFrame frame{};
    Random random{0};
    double done = 1;        ///< The share of the step that happens before the scene is stopped.
    bool isEnabled = true;  ///< A step that is left out is checked, but gets no notes.
    Random listRandom{0};   ///< What the step's own random numbers were forked from.
    std::vector<steps::Step>* layer = nullptr;  ///< Where its plain steps go,
    std::shared_ptr<const std::vector<steps::Step>>
        masks{};     ///< and any masks that each of them gets.
    int groups = 0;  ///< How many it is inside.
  };

  /// Reports keys that are not in `known`, and required keys that are missing.
  Keys(const Node& map, std::string_view title, std::span<const KeyInfo> known, Setting setting);

  [[nodiscard]] const Setting& setting() const { return setting_; }

  void readWith(const Setting& setting) { setting_ = setting; }

  [[nodiscard]] const KeyInfo& info(std::string_view name) const;

  /// Whether the key was written.
  [[nodiscard]] bool has(std::string_view name) const;

  /// Where a value comes from. A range is random, and so is a default of `random`.
  enum class Origin : std::uint8_t { fallback, fixed, random };
  [[nodiscard]] Origin originOf(std::string_view name) const;
  /// The same for a direction, which a pattern may have turned at random.
  [[nodiscard]] Origin originOfDirection(std::string_view name) const;

  /// The written value, or else the default.
  const Node& node(std::string_view name);
  /// The keys of a value that is a map.
  Keys nested(std::string_view name);
  /// The same for a value that is a map, or a list of maps.
  std::vector<Keys> nestedList(std::string_view name);

  RandomValue draw(std::string_view name);
  RandomValue drawPositive(std::string_view name);
  RandomValue drawLength(std::string_view name);
  std::vector<RandomValue> drawLengths(std::string_view name);

  /// RandomValue::within(), with a note if that cuts a range short. `unit` is that of the draw, as
  /// written.
  [[nodiscard]] std::optional<RandomValue> narrowed(std::string_view name, const RandomValue& draw,
                                                    double least, double most,
                                                    double unit = 1) const;
  [[nodiscard]] RandomValue checkedLength(std::string_view name, const RandomValue& length) const;

  // These take their limits and choices from the key's description.
  double number(std::string_view name);
  /// `most` may lower the limit.
  int count(std::string_view name, std::size_t most = SIZE_MAX);
  std::uint64_t seed(std::string_view name);
  bool flag(std::string_view name);
  const std::string& text(std::string_view name);  ///< It is not empty.
  int choice(std::string_view name) { return choiceAmong(name, info(name).choices); }

  double turns(std::string_view name) { return number(name) / kDegreesPerTurn; }
  double distance(std::string_view name);                                  ///< Of either sign.
  double length(std::string_view name) { return drawLength(name).value; }  ///< Positive.

  Vector triple(std::string_view name);  ///< As written.
  Vector offset(std::string_view name);
  Vector direction(std::string_view name);  ///< Unit. Also takes x, -y, z or random.
  Vector point(std::string_view name);      ///< If left out, the copy's own place.
  std::vector<Vector> points(std::string_view name);

  /// A stream of its own for each label, so that no key disturbs another's numbers.
  [[nodiscard]] Random random(std::string_view label) const { return setting_.random.fork(label); }

  /// Tells the user about a key that was written. Of a pattern's copies, one speaks for all.
  void note(std::string_view name, std::string_view message, bool slight = false) const;

  /// Throws at the key's value, or at the map if the key was not written.
  [[noreturn]] void refuseAt(std::string_view name, std::string_view message,
                             Diagnostic::Kind kind = Diagnostic::Kind::invalidValue) const;
  [[noreturn]] void refuseAt(const Node& node, std::string_view message) const;

  /// A key, and a value for it as YAML.
  using Assignment = std::pair<std::string_view, std::string>;
  /// An error at the key's value, or at the map, which these values would fix.
  [[nodiscard]] Finding findingAt(std::string_view name, Diagnostic::Kind kind,
                                  std::string_view message,
                                  const std::vector<Assignment>& fix = {}) const;

  /// Reports the written keys that nothing has read.
  void finish() const;

  /// In place of finish(), where the keys were not all read: reports the errors that each unread
  /// key has by itself. Inks and steps are left to `checkOther`.
  void checkUnread(const std::function<void(const KeyInfo&)>& checkOther);

 private:
  [[nodiscard]] std::size_t indexOf(std::string_view name) const;
  void adoptUnknown(const Node& key, const Node& value);
  [[nodiscard]] Finding missing(const KeyInfo& key) const;
  [[nodiscard]] Finding withoutEffect(std::size_t index) const;
  void checkValue(const KeyInfo& key, const std::function<void(const KeyInfo&)>& checkOther);
  int choiceAmong(std::string_view name, const std::vector<std::string>& choices);
  [[nodiscard]] bool applies(const KeyInfo& key) const;
  [[nodiscard]] double unitOf(std::string_view name) const;
  RandomValue drawAt(const Node& node, std::string_view name, Random& random) const;
  Vector tripleAt(const Node& node, std::string_view name, Random& random) const;
  [[nodiscard]] Vector placed(const Node& node, std::string_view name, Random random) const;

  struct Entry {
    const Node* key = nullptr;
    const Node* value = nullptr;
    bool read = false;
  };

  const Node* map_;
  std::string_view title_;
  std::span<const KeyInfo> known_;
  std::vector<Entry> entries_;  ///< One for each known key.
  Setting setting_;
};

}  // namespace marble3d
