// Scenes and palettes as people really save them.
#include "core/scene/palette.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
    text.replace(at, from.size(), to);
  return text;
}

/// Of text whose only letter beyond ASCII is é.
std::string latin1(const std::string& text) { return replaced(text, "é", "\xE9"); }

std::string utf16(const std::string& text, bool bigEndian) {
  std::string wide;
  for (const char letter : latin1(text))
    wide += bigEndian ? std::string{'\0', letter} : std::string{letter, '\0'};
  return (bigEndian ? "\xFE\xFF" : "\xFF\xFE") + wide;
}

Words savedVariously(const std::string& text) {
  return {"\xEF\xBB\xBF" + text,
          utf16(text, false),
          utf16(text, true),
          latin1(text),
          replaced(text, "\n", "\r\n"),
          replaced(text, "\n", "\r"),
          "\n\n" + replaced(text, "\n", "  \n\n")};
}

TEST(TypedScenes, KeepNoBreakSpacesInsideQuotes) {
  const Scene scene = Scene::parse(
      "inks:\n\u00A0 \"a\u00A0b\": red\n  a b: blue\n  'it''s\u00A0c':\u00A0green\n"
      "background: a b\nsteps: [spot: {radius: 0.5, ink: \"a\u00A0b\"}, spot: {radius: 0.1, ink: "
      "it's c}]");
  Words names;
  for (const Ink& ink : scene.inks()) names.push_back(ink.name);
  EXPECT_THAT(names, ElementsAre("a\u00A0b", "a b", "it's\u00A0c"));
  std::vector<int> inks;
  for (const Sample& sample : Marble(scene).sample(Points{{0.3, 0, 0}, {0.9, 0, 0}, {0, 0, 0}}))
    inks.push_back(sample.ink);
  EXPECT_THAT(inks, ElementsAre(0, 1, 2));

  const Sandbox box;
  box.write("a\u00A0b.hex", "123456");
  box.write("a b.hex", "654321");
  box.write("s.yaml", "palette: \"a\u00A0b.hex\"\nsteps: [drop: {radius: 1, ink: palette}]");
  EXPECT_THAT(box.run({"check", "s.yaml"}).out, HasSubstr("#123456"));
}

TEST(TypedScenes, GiveWhatTheCleanOneDoes) {
  const std::string clean = R"(inks:
  café au lait:
    color: "#ffcc00"
steps:
  - scatter:
      count: 5
      center: [0, 0, 0]
      radius: 0.5
      steps: {drop: {radius: 0.3, ink: café au lait}}
)";
  Words variants = savedVariously(clean);
  for (const auto& [from, to] :
       std::vector<std::pair<std::string, std::string>>{{"center", "Centre"},
                                                        {"color", "COLOUR"},
                                                        {"drop", "Drop"},
                                                        {"ink: café", "ink: CAFÉ"},
                                                        {"#ffcc00", "#FC0"},
                                                        {"0.5", "5E-1"},
                                                        {"0.5", "0,5"},
                                                        {"\"#ffcc00\"", "“#ffcc00”"},
                                                        {"\"#ffcc00\"", "[255, 204, 0]"},
                                                        {"\"#ffcc00\"", "[1, 0.8, 0]"},
                                                        {"count: 5", "count:\u00A05"}}) {
    variants.push_back(replaced(clean, from, to));
  }
  variants.push_back(replaced(replaced(replaced(clean, "\n      ", "\n\t\t"), "\n    ", "\n\t\t"),
                              "\n  ", "\n\t"));
  const auto voxels = [](const std::string& text) {
    return voxelsOf(Marble(Scene::parse(text)), {12, 12, 12});
  };
  ASSERT_GT(std::ranges::count(voxels(clean), Color{255, 204, 0}), 20);
  for (const std::string& variant : variants) {
    EXPECT_EQ(Scene::parse(variant).inks()[0].name, "café au lait");
    EXPECT_TRUE(voxels(variant) == voxels(clean)) << variant;
  }
}

TEST(TypedScenes, MayMentionColoursInCommentsAndNames) {
  for (const char* text :
       {"# colours: #264653, #2a9d8f\nbackground: red", "background: red\nsteps: #add, then stir\n",
        "inks: {\"a: #fff, b\": red, 'it''s: #000]': red}\nbackground: red\n---\n",
        "palette: [\n  red,  #ff0000\n  # was: #00ff00,\n  blue]\nbackground: red",
        "background: !!str red\nsteps:\n\t- shift:\n        by: [0, 0, 1]"}) {
    EXPECT_EQ(Marble(Scene::parse(text)).sample(Points{{0, 0, 0}})[0].color, (Color{255, 0, 0}))
        << text;
  }
}

TEST(TypedScenes, AreRefusedWhereAGuessCouldChangeThem) {
  const std::vector<std::array<std::string, 3>> cases{
      {"seed: 1\n---\n---\nseed: 2", "scene:4:1:", "second document"},
      {"{seed: 1}, {seed: 2}", "scene:1:10:", "end of the scene"},
      {"palette: [\n  red,\n  #00ff00,\n  blue]", "scene:3:3:", "quote it"},
      {"palette: [red,#00ff00,\n  blue]", "scene:1:15:", "quote it"},
      {"steps: [turn: {angle: !radians 1.5}]", "scene:1:23:", "'!radians'"},
      {"background: [0,5, 0, 1]", "scene:1:16:", "decimal comma"},
      {"background: [0.8, 0.5, 1.2]", "scene:1:13:", "two scales"},
      {"steps: [stir: {radius: [1,5, 2,5], angle: 9, reach: 1}]", "scene:1:27:", "decimal comma"},
      {"inks: {1: red, 2: tan, 3: blue}\nsteps: [layers: {inks: [1, 2, 3]}]",
       "scene:2:24:", "inks or a colour"},
      {"steps:\n    - scatter:\n        count: 2\n        steps:\n        - shift: {by: [1, 0, "
       "0]}\n"
       "\t- shift: {by: [0, 1, 0]}",
       "scene:6:1:", "width of a tab"}};
  for (const auto& [text, place, cause] : cases) {
    EXPECT_THAT(refusalOf(text), AllOf(StartsWith(place), HasSubstr(cause))) << text;
  }
}

TEST(Palettes, AreReadFromGimpAndHexFiles) {
  const Sandbox box;
  for (const char* clean :
       {"GIMP Palette\nName: Café\nColumns: 2\n#\n255   0  16\tRouge café\n  0 128 255\n",
        "; café\nFF0010\n#0080ff\n"}) {
    for (const std::string& variant : savedVariously(clean)) {
      box.write("my colours.GPL", variant);
      EXPECT_THAT(loadPalette(box / "my colours.GPL"),
                  ElementsAre(Color{255, 0, 16}, Color{0, 128, 255}));
    }
  }
  EXPECT_THAT(refusalOf([] { parsePalette("ff0000\nff00zz\n", "p.hex"); }), StartsWith("p.hex:2:"));
  EXPECT_THAT(refusalOf([] { parsePalette("GIMP Palette\n300 0 0\n", "p.gpl"); }),
              StartsWith("p.gpl:2:"));
  EXPECT_THAT(refusalOf([] { loadPalette("ebry"); }), HasSubstr("did you mean 'ebru'?"));
}

TEST(Palettes, RecolourByLightnessAndKeepOpacity) {
  const Scene scene = Scene::parse(
      "inks: {pale: white, dark: {color: black, opacity: 0.2}}\nbackground: pale\n"
      "steps: [spot: {radius: 1, ink: dark}]",
      {.palette = {{250, 240, 0}, {0, 0, 90}}});
  EXPECT_EQ(scene.inks()[0].color, (Color{250, 240, 0}));
  EXPECT_EQ(scene.inks()[1].color, (Color{0, 0, 90, 51}));
}

TEST(Palettes, GiveNoColourToAnInkThatIsNeverSeen) {
  const std::vector<Color> ocean = loadPalette("ocean");
  for (const char* text :
       {"palette: ocean\nsteps: [layers: {inks: palette}]",
        "palette: ocean\nsteps: [{spot: {radius: 1, ink: black}}, {layers: {inks: palette}}]",
        "palette: ocean\ninks: {spare: red}\nbackground: transparent\n"
        "steps: [concentric: {radius: 1, inks: palette}]"}) {
    for (const Sample& sample :
         Marble(Scene::parse(text, {.palette = ocean})).sample(randomPoints(200))) {
      const Color own = Scene::parse(text).inks()[sample.ink].color;
      ASSERT_TRUE(sample.color == own || own.alpha == 0) << text;
    }
  }
  // Through a gap the background does show, so it takes the lightest colour.
  const Scene gaps =
      Scene::parse("steps: [layers: {inks: [black, gray, none]}]", {.palette = ocean});
  EXPECT_NE(gaps.inks()[2].color, gaps.inks()[0].color);
}

}  // namespace
}  // namespace marble3d::test
