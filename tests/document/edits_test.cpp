// The exact text that each kind of edit leaves.
#include "support/testing.h"

namespace marble3d::test {
namespace {

std::string edited(std::string_view text, const std::function<void(Document&)>& edit) {
  Document document = Document::parse(text);
  edit(document);
  return document.bytes();
}

std::string afterSet(std::string_view text, const ScenePath& path, std::string_view value) {
  return edited(text, [&](Document& document) { document.set(path, value); });
}

std::string afterInsert(std::string_view text, const ScenePath& path, std::string_view value) {
  return edited(text, [&](Document& document) { document.insert(path, value); });
}

std::string afterRemove(std::string_view text, const ScenePath& path) {
  return edited(text, [&](Document& document) { document.remove(path); });
}

std::string afterMove(std::string_view text, const ScenePath& from, const ScenePath& to) {
  return edited(text, [&](Document& document) { document.move(from, to); });
}

TEST(DocumentSet, ChangesOnlyTheValue) {
  EXPECT_EQ(afterSet("seed:   3   # mine\n", {"seed"}, "41"), "seed:   41   # mine\n");
  EXPECT_EQ(afterSet("a: [ 1,2 ,  3 ]", {"a"}, "[1, 5, 3]"), "a: [ 1,5 ,  3 ]");
  EXPECT_EQ(afterSet("a: 'it''s' # x", {"a"}, "'#fff'"), "a: \"#fff\" # x");
  EXPECT_EQ(afterSet("a:\nb: 1", {"a"}, "2"), "a: 2\nb: 1");
  EXPECT_EQ(afterSet("[{a}]", {0, "a", "b"}, "2"), "[{a: {b: 2}}]");
  EXPECT_EQ(afterSet("a: {Centre: 1}", {"a", "center"}, "2"), "a: {Centre: 2}");
  EXPECT_EQ(afterSet("é:\u00A0“x”\nb:\n\t- 1\n\t- 2", {"b", 1}, "3"),
            "é:\u00A0“x”\nb:\n\t- 1\n\t- 3");
  EXPECT_EQ(afterSet("a: # why\n  b: 1\nc: 2", {"a"}, "5"), "a: 5 # why\nc: 2");
}

TEST(DocumentSet, AddsAKeyInTheLayoutOfItsMap) {
  EXPECT_EQ(afterSet("a: {b: 1} # x", {"a", "c"}, "2"), "a: {b: 1, c: 2} # x");
  EXPECT_EQ(afterSet("- b: 1 # x\n- 2", {0, "c"}, "2"), "- b: 1 # x\n  c: 2\n- 2");
  EXPECT_EQ(afterSet("a: {\n  b: 1 # x\n}", {"a", "c"}, "2"), "a: {\n  b: 1, # x\n  c: 2\n}");
  EXPECT_EQ(afterSet("seed: 1\n", {"inks", "rust"}, "red"), "seed: 1\ninks: {rust: red}\n");
  EXPECT_EQ(afterSet("# Empty.", {"seed"}, "1"), "# Empty.\nseed: 1\n");
  EXPECT_EQ(afterSet(R"({"seed": 1})", {"inks"}, "{a: [1, .5, x]}"),
            R"({"seed": 1, "inks": {"a": [1, ".5", "x"]}})");
}

TEST(DocumentSet, KeepsTheEncodingAndTheLineEndings) {
  using namespace std::string_literals;
  EXPECT_EQ(afterSet("\xEF\xBB\xBF"
                     "a: 1\r\nb: 2\n",
                     {"c"}, "3"),
            "\xEF\xBB\xBF"
            "a: 1\r\nb: 2\r\nc: 3\n");
  EXPECT_EQ(afterSet("\xFF\xFE"
                     "a\0:\0 \0"
                     "1\0"s,
                     {"a"}, "é"),
            "\xFF\xFE"
            "a\0:\0 \0\"\0\xE9\0\"\0"s);
  EXPECT_EQ(afterSet("a: 1 # caf\xE9", {"a"}, "墨"), "a: \"\\u58a8\" # caf\xE9");
}

TEST(DocumentSet, ChangesOnlyOneUseOfASharedValue) {
  const std::string text = "a: &s {x: 1, y: 2}\nb: *s\nc: &t 5\nd: *t\n";
  EXPECT_EQ(afterSet(text, {"b", "x"}, "3"),
            "a: &s {x: 1, y: 2}\nb: {<<: *s, x: 3}\nc: &t 5\nd: *t\n");
  EXPECT_EQ(afterSet(text, {"a", "x"}, "3"),
            "a: &s {x: 3, y: 2}\nb: {x: 1, y: 2}\nc: &t 5\nd: *t\n");
  EXPECT_EQ(afterRemove(text, {"c"}), "a: &s {x: 1, y: 2}\nb: *s\nd: 5\n");
}

TEST(DocumentSet, KeepsAUsersTextAsText) {
  for (const std::string text : {"a: b", "x, y]", "# no", "*s", "null", "line\nsteps: []", "\"",
                                 "“a”", "a\u00A0b", "- a", ""}) {
    Document document = Document::parse("steps: [shift: {by: [0, 0, 1]}]");
    document.set({"steps", 0, "shift", "name"}, Document::quote(text));
    document.set({"inks", text}, "red");
    EXPECT_EQ(document.scalar({"steps", 0, "shift", "name"}), text);
    EXPECT_THAT(document.keys({"inks"}), ElementsAre(text));
  }
}

TEST(DocumentInsert, WritesAStepAsItsNeighboursAreWritten) {
  const std::string text = "steps:\n  # About a.\n  - a: {} # Yes.\n";
  EXPECT_EQ(afterInsert(text, {"steps", 0}, "b: {x: 1}"),
            "steps:\n  - b: {x: 1}\n  # About a.\n  - a: {} # Yes.\n");
  EXPECT_EQ(afterInsert(text, {"steps", 1}, "b:\n  x: 1"), text + "  - b: {x: 1}\n");
  EXPECT_EQ(afterInsert("steps: [] # None.\n", {"steps", 0}, "b: {}"),
            "steps: # None.\n  - b: {}\n");
  EXPECT_EQ(afterInsert("seed: 1\n", {"steps", 0}, "b: {}"), "seed: 1\nsteps:\n  - b: {}\n");
  EXPECT_EQ(afterInsert("a: [1, 2]", {"a", 1}, "5"), "a: [1, 5, 2]");
}

TEST(DocumentRemove, TakesTheEntryAndItsOwnLinesOnly) {
  EXPECT_EQ(afterRemove("s:\n  # Above.\n  - a # Beside.\n  - b\n", {"s", 0}),
            "s:\n  # Above.\n  - b\n");
  EXPECT_EQ(afterRemove("s: # Why.\n  - a\nt: 1", {"s", 0}), "s: [] # Why.\nt: 1");
  EXPECT_EQ(afterRemove("- a: 1\n  b: 2", {0, "a"}), "- b: 2");
  EXPECT_EQ(afterRemove("{a: 1, b: 2, c: 3}", {"b"}), "{a: 1, c: 3}");
  EXPECT_EQ(afterRemove("{a: 1, b: 2}", {"b"}), "{a: 1}");
  EXPECT_EQ(afterRemove("[\n  1, # One.\n  2\n]", {1}), "[\n  1 # One.\n]");
}

TEST(DocumentMove, TakesAStepsCommentsAlong) {
  EXPECT_EQ(afterMove("s:\n  # A.\n  - a # a\n  - b\n  - c", {"s", 0}, {"s", 2}),
            "s:\n  - b\n  - c\n  # A.\n  - a # a");
  EXPECT_EQ(afterMove("[\n 1, # One.\n 2 # Two.\n]", {1}, {0}), "[\n 2, # Two.\n 1 # One.\n]");
  EXPECT_EQ(afterMove("s:\n  # A.\n  - a # a\n  - p:\n      s:\n        - b\n", {"s", 0},
                      {"s", 1, "p", "s", 1}),
            "s:\n  - p:\n      s:\n        - b\n        # A.\n        - a # a\n");
  EXPECT_EQ(afterMove("s:\n  - a # a\n  - p: [b]\n", {"s", 0}, {"s", 1, "p", 0}),
            "s:\n  # a\n  - p: [a, b]\n");
}

TEST(Document, RefusesAnImpossibleEditAndChangesNothing) {
  const std::string text = "seed: 1\nsteps: [a: {steps: []}]\n";
  Document document = Document::parse(text);
  EXPECT_THAT(refusalOf([&] { document.set({"seed", "x"}, "1"); }), HasSubstr("seed is not a map"));
  EXPECT_THAT(refusalOf([&] { document.set({"steps", 1}, "1"); }), HasSubstr("no steps[1]"));
  EXPECT_THAT(refusalOf([&] { document.set({"seed"}, "#fff"); }), HasSubstr("quotes"));
  EXPECT_THAT(refusalOf([&] { document.set({"seed"}, "[a"); }), HasSubstr("not valid YAML"));
  EXPECT_THAT(refusalOf([&] { document.set({"\xFF"}, "1"); }), HasSubstr("UTF-8"));
  EXPECT_THAT(refusalOf([&] { document.insert({"steps", 2}, "1"); }), HasSubstr("cannot insert"));
  EXPECT_THAT(refusalOf([&] {
                document.move({"steps", 0}, {"steps", 0, "a", "steps", 0});
              }),
              HasSubstr("into itself"));
  EXPECT_THAT(
      refusalOf([&] {
        document.apply({{.path = {"seed"}, .text = "2"}, {SceneEdit::Action::remove, {"x"}}});
      }),
      HasSubstr("no x"));
  EXPECT_EQ(document.bytes(), text);
}

TEST(Document, ReadsItsFilesThroughTheResolver) {
  const std::map<fs::path, std::string> files{
      {"art/a.yaml", "palette: p.hex\nsteps: [layers: {inks: palette}]"},
      {"art/p.hex", "102030\n"},
      {"q.hex", "a0b0c0\n"}};
  const FileResolver resolver = [&](const fs::path& file) {
    return files.contains(file) ? std::optional(files.at(file)) : std::nullopt;
  };
  Document document = Document::load("art/a.yaml", resolver);
  EXPECT_EQ(toHex(document.scene().inks().back().color), "#102030");
  EXPECT_EQ(toHex(Scene::load("art/a.yaml", {.paletteFile = "q.hex", .resolver = resolver})
                      .inks()
                      .back()
                      .color),
            "#a0b0c0");
  // This file is on the disk, but the resolver does not have it.
  document.set({"palette"}, Document::quote(utf8Of(projectFile("data/palettes/ebru.hex"))));
  EXPECT_EQ(document.check().at(0).kind, Diagnostic::Kind::file);
}

TEST(InsertedGroup, HasABlockListIntoWhichStepsMoveWithTheirComments) {
  Document document = Document::parse("steps:\n  # Mine.\n  - shift: {by: [1, 0, 0]}\n");
  document.insert({"steps", 1}, "group: {steps: [turn: {angle: 5}]}");
  document.move({"steps", 0}, {"steps", 1, "group", "steps", 1});
  EXPECT_EQ(document.text(),
            "steps:\n  - group:\n      steps:\n        - turn: {angle: 5}\n        # Mine.\n       "
            " - shift: {by: [1, 0, 0]}\n");
}

}  // namespace
}  // namespace marble3d::test
