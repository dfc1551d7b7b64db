#include "core/document/yaml_file.h"

#include <algorithm>

#include "core/base/decode_text.h"
#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/document/splice_plan.h"

namespace marble3d {
namespace {

/// The file after the splices, or null unless it then has the expected meaning.
YamlFile::Pointer splicedIfItMeans(const YamlFile& file, Splices splices,
                                   const YamlValue& expected) {
  std::optional<std::string> bytes = spliced(file.bytes(), file.text(), std::move(splices));
  if (!bytes || bytes->size() > limits::kSceneBytes) return nullptr;
  try {
    auto result = std::make_shared<YamlFile>(std::move(*bytes), file.name());
    return result->value().means(expected) ? result : nullptr;
  } catch (const InputError&) {
    return nullptr;
  }
}

/// For one change that could not be spliced in place. Null if nothing works.
YamlFile::Pointer changedBoldly(YamlFile::Pointer file, const Change& change,
                                const YamlValue& expected) {
  const auto attempt = [&](Boldness boldness) {
    return splicedIfItMeans(*file, planSplices(*file, {&change, 1}, expected, boldness), expected);
  };
  for (const auto planWritingOut : {planWritingOutAliases, planWritingOutMerge}) {
    Splices splices = planWritingOut(*file, change);
    if (splices.empty()) continue;
    file = splicedIfItMeans(*file, std::move(splices), file->value());
    if (!file) return nullptr;
    if (YamlFile::Pointer result = attempt(Boldness::inPlace)) return result;
  }
  return attempt(Boldness::rewritesParent);
}

/// Null if a change is refused too.
YamlFile::Pointer changedIfNoCommentIsLost(const YamlFile::Pointer& file,
                                           std::span<const Change> changes) try {
  const auto commentCount = [](const YamlFile& each) {
    return commentsIn(each.text(), each.written(), 0, each.text().size()).size();
  };
  YamlFile::Pointer result = changed(file, changes);
  return commentCount(*result) == commentCount(*file) ? result : nullptr;
} catch (const InputError&) {
  return nullptr;
}

bool startsWith(const YamlValue& root, PathView path, PathView start) {
  return path.size() >= start.size() && root.find(path.first(start.size())) == root.find(start);
}

}  // namespace

YamlFile::YamlFile(std::string bytes, std::string name)
    : bytes_(std::move(bytes)),
      name_(std::move(name)),
      text_(decodeText(bytes_, name_)),
      tree_(text_, name_),
      value_(YamlValue::of(tree_.root())),
      written_(indexSource(text_, tree_)) {}

const Written* YamlFile::findWritten(PathView path) const {
  const YamlValue* value = &value_;
  const Written* written = &written_;
  for (const auto& part : path) {
    const std::optional<std::size_t> index = value->indexOf(part);
    const std::optional<std::size_t> own = index ? written->ownIndexOf(*index) : std::nullopt;
    if (!own) return nullptr;
    value = &value->items[*index];
    written = &written->items[*own];
  }
  return written;
}

YamlFile::Pointer changed(YamlFile::Pointer file, std::span<const Change> changes) {
  YamlValue expected = file->value();
  for (const Change& change : changes) change.applyTo(expected, file->name());
  // Many changes are first tried together, since reading a large file after each one is slow.
  const bool keepsIndices = std::ranges::none_of(changes, [](const Change& change) {
    return change.action != Change::Action::set && std::holds_alternative<int>(change.path.back());
  });
  if (changes.size() <= 1 || keepsIndices) {
    if (auto result = splicedIfItMeans(
            *file, planSplices(*file, changes, expected, Boldness::inPlace), expected))
      return result;
  }
  if (changes.size() > 1)
    return changed(changed(std::move(file), changes.first(changes.size() / 2)),
                   changes.subspan(changes.size() / 2));
  if (auto result = changedBoldly(file, changes.front(), expected)) return result;
  refuse("{}: {} cannot be edited without disturbing the text around it; edit the text by hand",
         file->name(), describePath(changes.front().path));
}

YamlFile::Pointer withItemMoved(const YamlFile::Pointer& file, const ScenePath& from,
                                const ScenePath& to) {
  const YamlValue& root = file->value();
  const YamlValue* item = root.find(from);
  const int* index = to.empty() ? nullptr : std::get_if<int>(&to.back());
  if (item == nullptr || from.empty() || !std::holds_alternative<int>(from.back()) ||
      index == nullptr || *index < 0)
    refuse("{}: cannot move {} to {}; both must be places in a list", file->name(),
           describePath(from), describePath(to));
  const PathView source = PathView(from).first(from.size() - 1);
  const PathView target = PathView(to).first(to.size() - 1);
  if (root.find(source) == root.find(target)) {
    const Change move{
        .action = Change::Action::move, .path = from, .to = static_cast<std::size_t>(*index)};
    return *index == std::get<int>(from.back()) ? file : changed(file, {&move, 1});
  }
  if (startsWith(root, target, from))
    refuse("{}: cannot move {} into itself", file->name(), describePath(from));

  Change insertion{Change::Action::insert, to, *item};
  Change removal{Change::Action::remove, from};
  // The insertion shifts the item that holds the source, if both are in one list.
  if (source.size() > target.size() && root.find(target) != nullptr &&
      startsWith(root, source, target)) {
    if (int* holder = std::get_if<int>(&removal.path[target.size()]);
        holder != nullptr && *holder >= *index)
      ++*holder;
  }
  const auto isBlock = [&](PathView list) {
    return file->findWritten(list) != nullptr && file->findWritten(list)->isBlock();
  };
  if (isBlock(source) && isBlock(target)) {
    insertion.copiesLinesOf = from;
    removal.comments = Comments::allGo;
    if (YamlFile::Pointer moved = changedIfNoCommentIsLost(file, std::array{insertion, removal}))
      return moved;
    insertion.copiesLinesOf.reset();
  }
  removal.comments = Comments::allStay;
  return changed(file, std::array{insertion, removal});
}

}  // namespace marble3d
