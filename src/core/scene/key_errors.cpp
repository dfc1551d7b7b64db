// The members of Keys that report errors and notes.
#include "core/base/text.h"
#include "core/scene/key_types.h"
#include "core/scene/keys.h"
#include "core/scene/reach.h"

namespace marble3d {
namespace {

/// Whether a value bears out the guess that its key is a mistyping of a known one.
bool confirmsGuess(const KeyInfo& meant, const Node& key, const Node& value) {
  using Kind = KeyInfo::Kind;
  // Any value suits a label, and any whole number a seed: 'speed: 3' is not 'seed: 3'.
  if (meant.kind == Kind::text) return false;
  if (meant.kind == Kind::seed) return value.number() && key.text.size() == meant.name.size();
  if (meant.kind == Kind::flag || meant.kind == Kind::axes) return value.flag() || value.isList();
  if (meant.kind == Kind::number || meant.kind == Kind::count)
    return value.number() || value.isMap();
  return true;
}

}  // namespace

/// A misspelt key is then read as the key that was meant, so that one slip gives one error.
void Keys::adoptUnknown(const Node& key, const Node& value) {
  if (plainSpelling(key.text) == "where" && indexOf("enabled") < known_.size()) {
    return setting_.report->error(
        {Diagnostic::Kind::unknownKey, &key,
         fmt::format("'{}' moves older paint, so it takes no 'where'; put it in a 'group' with the "
                     "paint that it should move, and give that group the 'where'",
                     title_)});
  }
  const std::string complaint = fmt::format("unknown key {} in '{}'; ", excerpt(key.text), title_);
  std::vector<std::string> names;
  for (const KeyInfo& known : known_) names.push_back(known.name);
  Finding finding =
      unknownWord(Diagnostic::Kind::unknownKey, key, SceneEdit::Action::rename, complaint, names);
  if (key.text.find(':') != std::string::npos)
    setting_.tree->refuseAt(key, complaint + "put a space after the colon", finding.kind);
  if (!finding.fix.empty()) {
    const KeyInfo& meant = info(finding.fix.front().text);
    if (has(meant.name) || !confirmsGuess(meant, key, value)) finding.fix.clear();
  }
  if (!finding.fix.empty()) entries_[indexOf(finding.fix.front().text)] = {&key, &value};
  setting_.report->error(finding);
}

Finding Keys::missing(const KeyInfo& key) const {
  return {Diagnostic::Kind::missingKey, map_,
          fmt::format("'{}' is missing its '{}'; add it. {}", title_, key.name, key.help)};
}

Finding Keys::withoutEffect(std::size_t index) const {
  const Node& key = *entries_[index].key;
  const std::optional<KeyCondition>& condition = known_[index].appliesIf;
  return {
      Diagnostic::Kind::noEffect,
      &key,
      fmt::format("{} has no effect with the other keys of this '{}'{}; remove it",
                  excerpt(key.text), title_,
                  condition ? ", since it applies only " + key::describeCondition(*condition) : ""),
      {{SceneEdit::Action::remove, &key}}};
}

Finding Keys::findingAt(std::string_view name, Diagnostic::Kind kind, std::string_view message,
                        const std::vector<Assignment>& fix) const {
  Finding finding{kind, has(name) ? entries_[indexOf(name)].value : map_, std::string(message)};
  for (const auto& [key, value] : fix) {
    const Node* written = entries_[indexOf(key)].key;
    finding.fix.push_back({SceneEdit::Action::set, map_, value,
                           written != nullptr ? written->name() : std::string(key)});
  }
  return finding;
}

void Keys::note(std::string_view name, std::string_view message, bool slight) const {
  if (!has(name) || !setting_.isEnabled) return;
  setting_.report->remark(findingAt(name, Diagnostic::Kind::adjusted, message),
                          slight ? Diagnostic::Severity::hint : Diagnostic::Severity::note);
}

void Keys::refuseAt(std::string_view name, std::string_view message, Diagnostic::Kind kind) const {
  setting_.tree->refuse(findingAt(name, kind, message));
}

void Keys::refuseAt(const Node& node, std::string_view message) const {
  setting_.tree->refuseAt(node, message);
}

void Keys::finish() const {
  for (std::size_t n = 0; n < entries_.size(); ++n) {
    if (entries_[n].value != nullptr && !entries_[n].read) setting_.report->error(withoutEffect(n));
  }
}

void Keys::checkUnread(const std::function<void(const KeyInfo&)>& checkOther) {
  for (std::size_t n = 0; n < entries_.size(); ++n) {
    if (entries_[n].value == nullptr || entries_[n].read) continue;
    if (applies(known_[n])) {
      setting_.report->attempt([&] { checkValue(known_[n], checkOther); });
    } else {
      setting_.report->error(withoutEffect(n));
    }
  }
}

void Keys::checkValue(const KeyInfo& key, const std::function<void(const KeyInfo&)>& checkOther) {
  using Kind = KeyInfo::Kind;
  const std::string& name = key.name;
  const bool isLength = key.unit == KeyInfo::Unit::length;
  switch (key.kind) {
    case Kind::number:
      if (key.isPositive) return void(isLength ? drawLength(name) : drawPositive(name));
      return void(isLength ? distance(name) : number(name));
    case Kind::numbers:
      return void(drawLengths(name));
    case Kind::counts:
      return node(name).isList() ? void(triple(name)) : void(count(name));
    case Kind::count:
      return void(count(name));
    case Kind::seed:
      return void(seed(name));
    case Kind::flag:
      return void(flag(name));
    case Kind::choice:
      return void(choice(name));
    case Kind::text:
    case Kind::picture:
      return void(text(name));
    case Kind::point:
    case Kind::offset:
      return void(triple(name));
    case Kind::points:
      return void(points(name));
    case Kind::direction:
      return void(direction(name));
    case Kind::reach:
      return void(drawReach(*this));
    case Kind::map:
    case Kind::maps:
      for (Keys& inner : nestedList(name)) inner.checkUnread([](const KeyInfo&) {});
      return;
    default:
      return checkOther(key);
  }
}

}  // namespace marble3d
