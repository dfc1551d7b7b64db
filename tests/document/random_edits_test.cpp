// Random edits of randomly laid out YAML, against the same edits of a JSON tree. yaml-cpp's own
// tree says what the edited bytes mean.
#include <yaml-cpp/yaml.h>

#include <nlohmann/json.hpp>
#include <regex>

#include "core/base/decode_text.h"
#include "core/base/random.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

using Tree = nlohmann::json;

Tree treeOf(const YAML::Node& node) {
  if (node.IsScalar()) return node.Scalar();
  Tree tree = node.IsMap() ? Tree::object() : node.IsSequence() ? Tree::array() : Tree();
  for (const auto& entry : node) {
    if (node.IsSequence()) {
      tree.push_back(treeOf(entry));
    } else if (entry.first.Scalar() != "<<") {
      tree[entry.first.Scalar()] = treeOf(entry.second);
    }
  }
  if (!node.IsMap() || !node["<<"]) return tree;
  Tree merged = treeOf(node["<<"]);
  merged.update(tree);
  return merged;
}

/// Writes YAML in every style that scenes are found in. Each comment is "# cN" with its own N.
class RandomYaml {
 public:
  explicit RandomYaml(Random& random) : random_(&random) {}

  std::string document() {
    return (chance(3) ? "# c0\n" : "") + block(true, "", 3).substr(1) + (chance(4) ? "" : "\n");
  }

  std::string flow(int depth, const std::string& indent = "", bool mayShare = false) {
    if (mayShare && anchors_ > 0 && chance(12)) return fmt::format("*a{}", pick(anchors_));
    if (depth <= 0 || chance(2)) return scalar();
    const bool isMap = chance(2);
    const bool hasLines = mayShare && chance(4);
    std::string text = isMap ? "{" : "[";
    for (std::uint64_t n = 0, count = pick(4); n < count; ++n) {
      text += hasLines ? "\n  " + indent : n > 0 && !chance(5) ? " " : "";
      if (isMap && n == 0 && mayShare && anchors_ > 0 && chance(4)) {
        text += fmt::format("<<: *a{}", pick(anchors_));
      } else {
        text += isMap ? fmt::format("k{}: ", n) : "";
        text += flow(depth - 1, indent + "  ", mayShare);
      }
      text += n + 1 < count || (hasLines && chance(2)) ? "," : "";
      text += hasLines ? comment(" ") : "";
    }
    text += (hasLines ? "\n " + indent : "") + (isMap ? "}" : "]");
    return isMap && mayShare && chance(4) ? fmt::format("&a{} {}", anchors_++, text) : text;
  }

 private:
  std::uint64_t pick(std::uint64_t count) { return random_->bits() % count; }
  bool chance(std::uint64_t oneIn) { return pick(oneIn) == 0; }
  std::string comment(const std::string& before) {
    return chance(3) ? fmt::format("{}# c{}", before, ++comments_) : "";
  }

  std::string scalar() {
    constexpr std::array kScalars{"1",       "-0.5",           "red",  "two words", "\"#fff\"",
                                  "'it''s'", R"("a, \"b\"]")", "café", "~",         "''"};
    return kScalars.at(pick(kScalars.size()));
  }

  /// It starts with a line ending.
  std::string block(bool isMap, const std::string& indent, int depth) {
    std::string text;
    for (std::uint64_t n = 0, count = 1 + pick(4); n < count; ++n) {
      text += chance(8) ? "\n" : "";
      text += comment("\n" + indent);
      text += "\n" + indent + (isMap ? fmt::format("k{}:", n) : "-");
      if (depth == 0 || chance(2)) {
        text += chance(12) ? "" : " " + flow(2, indent + " ", true);
        text += comment("  ");
        continue;
      }
      const bool holdsMap = chance(2);
      const std::string inner = indent + (isMap && !holdsMap && chance(3) ? ""
                                          : isMap && chance(3)            ? "    "
                                                                          : "  ");
      const std::string remark = isMap ? comment(" ") : "";
      const std::string lines = block(holdsMap, inner, depth - 1);
      const bool sharesLine =
          !isMap &&
          std::string_view("k-").find(lines.at(inner.size() + 1)) != std::string_view::npos &&
          lines[1] != '\n';
      text += sharesLine ? lines.substr(inner.size()) : remark + lines;
    }
    return text;
  }

  Random* random_;
  int comments_ = 0;
  std::uint64_t anchors_ = 0;
};

struct Place {
  ScenePath path;
  Tree::json_pointer pointer;
};

void listPlaces(const Tree& tree, const Place& place, std::vector<Place>& places) {
  places.push_back(place);
  if (!tree.is_structured()) return;
  for (const auto& item : tree.items()) {
    Place inner{place.path, place.pointer / item.key()};
    inner.path.push_back(tree.is_array() ? ScenePath::value_type(std::stoi(item.key()))
                                         : item.key());
    listPlaces(item.value(), inner, places);
  }
}

std::multiset<std::string> commentsOf(const std::string& text) {
  static const std::regex comment(R"(# c\d+)");
  return {std::sregex_token_iterator(text.begin(), text.end(), comment),
          std::sregex_token_iterator()};
}

/// Makes the same random edits to a document and to a tree.
class RandomEditor {
 public:
  RandomEditor(Random& random, Document& document, Tree& tree)
      : random_(&random), document_(&document), tree_(&tree) {}

  /// Says whether every comment must have survived.
  bool edit() {
    std::vector<Place> places;
    listPlaces(*tree_, {{}, Tree::json_pointer()}, places);
    const Place place = places[pick(places.size())];
    Tree& chosen = (*tree_)[place.pointer];
    const std::string value = RandomYaml(*random_).flow(2);
    const std::uint64_t action = pick(4);
    if (place.path.empty() || (action == 0 && chosen.is_structured()))
      return add(place, chosen, value);
    const int* index = std::get_if<int>(&place.path.back());
    if (action == 1 && index != nullptr) return move(place, *index, places);
    if (action == 2) {
      document_->remove(place.path);
      *tree_ = tree_->patch({{{"op", "remove"}, {"path", place.pointer.to_string()}}});
      return false;
    }
    document_->set(place.path, value);
    return !std::exchange(chosen, treeOf(YAML::Load(value))).is_structured();
  }

 private:
  std::uint64_t pick(std::uint64_t count) { return random_->bits() % count; }

  bool add(Place place, Tree& parent, const std::string& value) {
    if (parent.is_array()) {
      const auto index = static_cast<int>(pick(parent.size() + 1));
      place.path.emplace_back(index);
      document_->insert(place.path, value);
      parent.insert(parent.begin() + index, treeOf(YAML::Load(value)));
    } else {
      const std::string key = fmt::format("n{}", random_->bits());
      place.path.emplace_back(key);
      document_->set(place.path, value);
      parent[key] = treeOf(YAML::Load(value));
    }
    return true;
  }

  bool move(const Place& item, int index, std::vector<Place> lists) {
    const Tree::json_pointer source = item.pointer.parent_pointer();
    const bool staysInList = pick(2) == 0;
    std::erase_if(lists, [&](const Place& list) {
      return !(*tree_)[list.pointer].is_array() || (staysInList && list.pointer != source) ||
             (list.pointer.to_string() + "/").starts_with(item.pointer.to_string() + "/");
    });
    Place target = lists[pick(lists.size())];
    // A JSON array's own storage stays where it is while the elements around it shift.
    auto& from = (*tree_)[source].get_ref<Tree::array_t&>();
    auto& to = (*tree_)[target.pointer].get_ref<Tree::array_t&>();
    Tree moved = std::move(from[index]);
    from.erase(from.begin() + index);
    const auto place = static_cast<int>(pick(to.size() + 1));
    to.insert(to.begin() + place, std::move(moved));
    target.path.emplace_back(place);
    document_->move(item.path, target.path);
    return true;
  }

  Random* random_;
  Document* document_;
  Tree* tree_;
};

void editRandomDocument(int seed) {
  Random random(seed);
  const bool hasCrLf = seed % 2 == 1;
  const TextEncoding encoding = seed % 3 == 2 ? TextEncoding::utf16be : TextEncoding::utf8;
  const auto encoded = [&](const std::string& text) {
    return *encodeText(
        "\uFEFF" + (hasCrLf ? std::regex_replace(text, std::regex("\n"), "\r\n") : text), encoding);
  };
  const std::string text = "z: 0\n" + RandomYaml(random).document();
  Document document = Document::parse(encoded(text));
  Tree tree = treeOf(YAML::Load(text));
  for (int edit = 0; edit < 8 && document.text().find('\n') != std::string::npos; ++edit) {
    const std::string before = document.text();
    SCOPED_TRACE(fmt::format("seed {}, edit {} of\n{}", seed, edit, before));
    bool keepsComments = false;
    ASSERT_NO_THROW(keepsComments = RandomEditor(random, document, tree).edit());
    ASSERT_EQ(treeOf(YAML::Load(document.text())), tree) << document.text();
    ASSERT_EQ(document.bytes(), encoded(document.text()));
    ASSERT_TRUE(!keepsComments || commentsOf(document.text()) == commentsOf(before))
        << document.text();
  }
}

TEST(RandomEdits, MeanWhatWasAskedAndKeepCommentsEncodingAndLineEndings) {
  const char* more = std::getenv("MARBLE3D_EDIT_SEEDS");
  const testing::TestResult& result =
      *testing::UnitTest::GetInstance()->current_test_info()->result();
  for (int seed = 0;
       seed < (more != nullptr ? std::stoi(more) : 150) && result.total_part_count() < 5; ++seed)
    editRandomDocument(seed);
}

}  // namespace
}  // namespace marble3d::test
