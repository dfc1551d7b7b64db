#include "core/document/splice_plan.h"

#include <set>

#include "core/base/decode_text.h"
#include "core/base/text.h"
#include "core/document/layout.h"

namespace marble3d {
namespace {

using Action = Change::Action;

YamlStyle styleOf(const YamlFile& file) {
  const Written& root = file.written();
  const bool quotesKeys =
      root.isFlow() && !root.keys.empty() && file.text()[root.keys.front().span.start] == '"';
  return {.isJson = quotesKeys || (root.isFlow() && root.items.empty()),
          .isAscii = encodingOf(file.bytes()) == TextEncoding::windows1252};
}

/// One value, as it is written, as it is, and as it is to be.
struct Spot {
  const Written* parent;
  const Written* written;
  const YamlValue* before;
  const YamlValue* after;
};

class SplicePlanner {
 public:
  SplicePlanner(const YamlFile& file, Boldness boldness, Splices& splices)
      : file_(&file),
        boldness_(boldness),
        style_(styleOf(file)),
        layout_(file.text(), style_, splices) {}

  void plan(const Change& change, const YamlValue& expected) {
    Spot spot{nullptr, &file_->written(), &file_->value(), &expected};
    PathView path = change.path;
    for (; path.size() > 1; path = path.subspan(1)) {
      const std::optional<Spot> inner = descend(spot, path.front());
      if (!inner) break;
      spot = *inner;
    }
    const Written& written = *spot.written;
    const bool isCollection = written.isBlock() || written.isFlow();
    if (boldness_ == Boldness::rewritesParent) {
      if (commentsIn(file_->text(), written, written.span.start, written.span.end).empty())
        rewrite(spot);
    } else if (path.size() > 1 || change.action == Action::set) {
      setItem(spot, path.front());
    } else if (!isCollection) {
      rewrite(spot);
    } else if (change.action == Action::insert) {
      insert(spot, change);
    } else {
      rearrange(spot, change);
    }
  }

 private:
  /// Nothing unless the item is written in this very place, and is still there afterwards.
  static std::optional<Spot> descend(const Spot& spot, const ScenePath::value_type& part) {
    const std::optional<std::size_t> index = spot.before->indexOf(part);
    const std::optional<std::size_t> own = index ? spot.written->ownIndexOf(*index) : std::nullopt;
    const YamlValue* after = spot.after->find({&part, 1});
    if (!own || after == nullptr) return std::nullopt;
    return Spot{spot.written, &spot.written->items[*own], &spot.before->items[*index], after};
  }

  void rewrite(const Spot& spot) { layout_.replace(spot.parent, *spot.written, *spot.after); }

  /// Changes only those scalars that differ, if the old and the new value have one shape.
  void update(const Spot& spot) {
    if (spot.before->means(*spot.after)) return;
    const std::size_t count = spot.before->items.size();
    const bool hasSameShape =
        spot.before->kind == spot.after->kind && spot.before->keys == spot.after->keys &&
        count == spot.after->items.size() && count == spot.written->items.size() && count > 0 &&
        spot.written->ownIndexOf(count - 1);
    if (!hasSameShape) return rewrite(spot);
    for (std::size_t n = 0; n < count; ++n)
      update(
          {spot.written, &spot.written->items[n], &spot.before->items[n], &spot.after->items[n]});
  }

  void setItem(const Spot& spot, const ScenePath::value_type& part) {
    if (const std::optional<Spot> inner = descend(spot, part)) return update(*inner);
    const Written& written = *spot.written;
    const std::optional<std::size_t> index = spot.after->indexOf(part);
    if (!index || !spot.before->isMap()) return rewrite(spot);
    const std::string& key = spot.after->keys[*index];
    const YamlValue& value = spot.after->items[*index];
    if (const YamlValue* old = spot.before->find({&part, 1}); old != nullptr && old->means(value))
      return;
    if (written.form != Written::Form::alias) return layout_.addKey(written, key, value);
    // The map goes on sharing its other keys. A step's one key cannot be merged, since it is
    // replaced.
    if (spot.after->items.size() == 1) return rewrite(spot);
    const std::string alias =
        file_->text().substr(written.span.start, written.span.end - written.span.start);
    layout_.replaceText(written.span, fmt::format("{{<<: {}, {}: {}}}", alias, style_.key(key),
                                                  style_.flow(value)));
  }

  void insert(const Spot& spot, const Change& change) {
    const Written& list = *spot.written;
    const auto index = static_cast<std::size_t>(std::get<int>(change.path.back()));
    const Written* source =
        change.copiesLinesOf ? file_->findWritten(*change.copiesLinesOf) : nullptr;
    if (source != nullptr && list.isBlock()) return layout_.copyLines(*source, list, index);
    const bool isBare = list.items.empty() &&
                        commentsIn(file_->text(), list, list.span.start, list.span.end).empty();
    return isBare ? rewrite(spot) : layout_.insertItem(list, index, change.value);
  }

  /// Removes, renames or moves an item.
  void rearrange(const Spot& spot, const Change& change) {
    const Written& parent = *spot.written;
    const std::optional<std::size_t> index = spot.before->indexOf(change.path.back());
    const std::optional<std::size_t> own = index ? parent.ownIndexOf(*index) : std::nullopt;
    if (!own) return;
    if (change.action == Action::rename)
      return layout_.replaceText(parent.keys[*own].span, style_.key(change.value.text));
    if (change.action == Action::move) return layout_.move(parent, *own, change.to);
    layout_.remove(spot.parent, parent, *own, change.comments);
  }

  const YamlFile* file_;
  Boldness boldness_;
  YamlStyle style_;
  Layout layout_;
};

/// Calls `visit` with a value and with everything inside it.
void forEachWritten(const Written& value, const std::function<void(const Written&)>& visit) {
  visit(value);
  for (const Written& key : value.keys) forEachWritten(key, visit);
  for (const Written& item : value.items) forEachWritten(item, visit);
}

}  // namespace

Splices planSplices(const YamlFile& file, std::span<const Change> changes,
                    const YamlValue& expected, Boldness boldness) {
  Splices splices;
  SplicePlanner planner(file, boldness, splices);
  for (const Change& change : changes) planner.plan(change, expected);
  return splices;
}

Splices planWritingOutAliases(const YamlFile& file, const Change& change) {
  // These are the anchors of the edited value, of all that hold it, and of all inside it. An item
  // that moves may also pass the anchor of an alias inside it.
  std::set<std::size_t> anchors;
  const auto note = [&](const Written& value) {
    if (value.form != Written::Form::alias || change.action == Action::move)
      anchors.insert(value.anchor);
  };
  const PathView path = change.path;
  for (std::size_t depth = 0; depth <= path.size(); ++depth) {
    const Written* holder = file.findWritten(path.first(depth));
    if (holder == nullptr) break;
    note(*holder);
    for (const Written& key : holder->keys) note(key);
    if (depth == path.size() && change.action != Action::insert) forEachWritten(*holder, note);
  }
  Splices splices;
  const YamlStyle style = styleOf(file);
  forEachWritten(file.written(), [&](const Written& value) {
    if (value.form == Written::Form::alias && anchors.contains(value.anchor))
      splices.push_back(
          {value.span, style.flow(YamlValue::of(file.tree().anchored(value.anchor)))});
  });
  return splices;
}

Splices planWritingOutMerge(const YamlFile& file, const Change& change) {
  const PathView path = PathView(change.path).first(change.path.size() - 1);
  const Written* map = file.findWritten(path);
  if (map == nullptr || (change.action != Action::remove && change.action != Action::rename))
    return {};
  const std::size_t merge =
      std::ranges::find(map->keys, true, &Written::isMergeKey) - map->keys.begin();
  if (merge == map->keys.size()) return {};
  // The merged keys come after the map's own.
  YamlValue merged = *file.value().find(path);
  merged.keys.erase(merged.keys.begin(), merged.keys.begin() + std::ssize(map->keys) - 1);
  merged.items.erase(merged.items.begin(), merged.items.begin() + std::ssize(map->keys) - 1);
  Splices splices;
  Layout layout(file.text(), styleOf(file), splices);
  if (merged.keys.empty()) {
    layout.remove(nullptr, *map, merge, Comments::allStay);
  } else {
    layout.replaceEntry(*map, merge, merged);
  }
  return splices;
}

}  // namespace marble3d
