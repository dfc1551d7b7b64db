// What can be known of a shader without running it. The Python beside this runs it.
#include <nlohmann/json.hpp>
#include <regex>

#include "core/base/text.h"
#include "core/shader/flows/flow_texture.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

std::size_t countOf(const std::string& text, const std::string& word) {
  std::size_t count = 0;
  for (std::size_t at = 0; (at = text.find(word, at)) != std::string::npos; ++at) ++count;
  return count;
}

class Shader : public InSandbox {
 protected:
  std::string shaderOf(const std::string& scene, const std::string& file = "a.glsl",
                       const ShaderOptions& options = {}) {
    notes.clear();
    writeShader(Sampler(Scene::parse(scene)), box / file, options,
                {.note = [&](const std::string& note) { notes += note + "\n"; }});
    return box.read(file);
  }

  static std::string scatterOf(int count, const std::string& step) {
    return fmt::format("{{scatter: {{count: {}, rotate: true, steps: {}}}}}", count, step);
  }

  static constexpr const char* kGround = "{layers: {inks: [navy, white], axis: x, thickness: 0.2}}";
  static constexpr const char* kStroke = "{stroke: {from: [0, 0, 0], to: [0.2, 0, 0], reach: 0.2}}";

  std::string notes;
};

TEST_F(Shader, OfAnyGallerySceneIsAtMost64KiBInEveryLanguageOr96WithMasks) {
  const std::vector<std::pair<std::string, std::optional<GameEngine>>> targets{
      {"a.glsl", {}},
      {"a.hlsl", {}},
      {"a.wgsl", {}},
      {"a.gdshader", {}},
      {"a.osl", {}},
      {"a.js", {}},
      {"a.html", {}},
      {"a.hlsl", GameEngine::unity},
      {"a.hlsl", GameEngine::unreal}};
  for (const CatalogEntry& scene : builtInScenes()) {
    const SolidTexture texture = SolidTexture::open(scene.name, {.seed = 11});
    const std::string text = readFile(projectFile("scenes/" + scene.name + ".yaml"));
    const std::size_t most = text.find("where:") == std::string::npos ? 64 : 96;
    for (const auto& [file, engine] : targets) {
      writeShader(texture, box / file, {.engine = engine});
      // The module holds two languages, and the code that joins them to three.js.
      const std::size_t kibibytes = file == "a.js" ? 2 * most + 16 : most;
      EXPECT_LE(fs::file_size(box / file), kibibytes * 1024) << scene.name << " " << file;
    }
  }
}

TEST_F(Shader, HasEachInkAsItWasWrittenAndNotInEightBits) {
  const Sampler sampler(
      Scene::parse("inks: {a: {color: [0.5, 0, 1], opacity: 0.001}}\nbackground: a"));
  EXPECT_THAT(shaderSource(sampler, "a.glsl").text, HasSubstr("vec4(0.2140411, 0.0, 1.0, 0.001)"));
}

TEST_F(Shader, HasACommentForEachStepNewestFirst) {
  const std::string text = shaderOf(
      "steps:\n  - drop: {radius: 0.3, ink: red}\n\n  - twist: {axis: x, angle: 40}\n  - " +
          scatterOf(3, kStroke),
      "a.osl");
  EXPECT_THAT(text, HasMatch("Step 3, at line 5: scatter .tool x3.*Step 2, at line "
                             "4: twist.*Step 1, at line 2: drop"));
}

TEST_F(Shader, HasACommentOnEachFunction) {
  const std::regex bare("\n\n(void|float|vec3|uint) marble_(\\w+)");
  for (const CatalogEntry& scene : builtInScenes()) {
    writeShader(SolidTexture::open(scene.name), box / "a.glsl");
    const std::string text = box.read("a.glsl");
    std::smatch found;
    EXPECT_FALSE(std::regex_search(text, found, bare)) << found[2] << " in " << scene.name;
  }
}

TEST_F(Shader, WarnsIfTheSmoothFunctionLoopsMoreThanADriverMayAllow) {
  const std::string scene = R"({tile: true, steps: [{scatter: {count: 6, steps:
                                 {stroke: {from: [0, 0, 0], to: [0.9, 0, 0], reach: 0.3}}}}]})";
  shaderOf(scene, "a.glsl");
  EXPECT_THAT(notes, HasSubstr("may cut short"));
  shaderOf(scene, "a.osl");
  EXPECT_EQ(notes, "");
}

TEST_F(Shader, ForUnityIsGuardedApartFromOtherMarblesAndKeepsOpacity) {
  const auto guardFor = [&](const char* ink) {
    const std::string text =
        shaderOf(fmt::format("steps: [{{drop: {{radius: 0.5, ink: '{}'}}}}]", ink), "a.hlsl",
                 {.engine = GameEngine::unity});
    return std::string(split(text.substr(text.find("#ifndef")), '\n').front());
  };
  EXPECT_NE(guardFor("#ff0000"), guardFor("#ff000080"));
  guardFor("#00ff0040");
  EXPECT_THAT(notes, AllOf(HasSubstr(": #00ff0040"), HasSubstr("Transparent")));
}

TEST_F(Shader, SaysWhenEarlierFlowTexturesAreLeft) {
  for (const auto& [engine, left] : {std::pair(GameEngine::godot, "a.gdshader.tres"),
                                     {GameEngine::unity, "a.hlsl.flow0.asset"}}) {
    const char* file = engine == GameEngine::godot ? "a.gdshader" : "a.hlsl";
    shaderOf(kLopsided, file, {.flowTexture = true, .engine = engine});
    shaderOf(kLopsided, file, {.engine = engine});
    EXPECT_THAT(notes, HasSubstr(left));
  }
}

TEST_F(Shader, OfALongerPatternHasLongerTablesAndTheSameFunctions) {
  const auto functionsFor = [&](int count) {
    const std::string copy = fmt::format("[{{drop: {{radius: 0.1, ink: red}}}}, {}]", kStroke);
    const std::string text = shaderOf(fmt::format("steps: [{}]", scatterOf(count, copy)));
    EXPECT_THAT(text, HasSubstr(fmt::format("i < {}", count)));
    return std::regex_replace(text.substr(text.find("\nvoid ")), std::regex("[0-9]+"), "");
  };
  EXPECT_EQ(functionsFor(5), functionsFor(200));
}

TEST_F(Shader, IsTheSameFromAVolumeAndWithAnyThreads) {
  box.run({"volume", "bouquet", "-o", "a.vti", "--size", "4", "--seed", "4"});
  box.run({"shader", "a.vti", "-o", "a.glsl", "--flow-texture", "--threads", "1"});
  box.run({"shader", "bouquet", "-o", "b.glsl", "--flow-texture", "--seed", "4"});
  EXPECT_TRUE(box.read("a.glsl") == box.read("b.glsl"));
  EXPECT_TRUE(box.read("a.glsl.flow0.raw") == box.read("b.glsl.flow0.raw"));
}

TEST_F(Shader, GivesEveryGlobalNameThePrefix) {
  for (const char* file : {"a.glsl", "a.hlsl", "a.wgsl"}) {
    const std::string text = shaderOf(kLopsided, file, {.name = "jade", .flowTexture = true});
    EXPECT_THAT(std::regex_replace(text, std::regex("//.*"), ""), Not(HasSubstr("marble"))) << file;
  }
}

TEST_F(Shader, RefusesANameThatWouldNotCompile) {
  for (const std::string name : {"", "2nd", "a b", "a__b", "a_", "é", "x(){}", "main", "float3",
                                 "vec4f", "noise", "gl", "gl_x", "p", "t1"})
    EXPECT_THAT(box.attempt({"shader", "agate", "-o", "a.glsl", "--name", name}),
                Fails(2, "--name"))
        << name;
  for (const std::string name : {"Agate", "green_marble2", "stone", "A", "B2", "floorMarble"})
    EXPECT_THAT(box.attempt({"shader", "agate", "-o", "a.glsl", "--name", name}), Fails(0, ""))
        << name;
}

TEST_F(Shader, KeepsInkNamesAsText) {
  const std::string scene =
      R"({inks: {"*/ EVIL \n#define EVIL \\": red, "a b": blue, "a-b": tan, "石": teal, "é": gold},
                                steps: [{drop: {radius: 0.5, ink: "a b"}}]})";
  for (const char* file : {"a.glsl", "a.hlsl", "a.wgsl", "a.gdshader", "a.osl", "a.js"}) {
    const std::string text = shaderOf(scene, file);
    EXPECT_THAT(text, AllOf(Not(HasSubstr("\n#define EVIL")), Not(HasSubstr("*/ EVIL")),
                            Not(HasSubstr("\\\n"))))
        << file;
    EXPECT_TRUE(std::ranges::all_of(text, [](unsigned char byte) { return byte < 128; })) << file;
  }
  EXPECT_THAT(box.read("a.osl"), AllOf(HasSubstr("color Ink_a_b ="), HasSubstr("color Ink_a_b_2 ="),
                                       HasSubstr("color Ink_3 ="), HasSubstr("color Ink_4 =")));
}

TEST_F(Shader, RefusesWhatDoesNotSuitTheFile) {
  const std::vector<std::pair<Words, std::string>> cases{
      {{"a.txt"}, "a shader needs a .glsl, .hlsl, .wgsl, .gdshader, .osl, .js or .html file"},
      {{"a.glsl", "--engine", "unity"}, "Unity needs a .hlsl"},
      {{"a.html", "--engine", "blender"}, "Blender needs a .osl"},
      {{"a.osl", "--flow-texture"}, "leave out --flow-texture"},
      {{"a.glsl", "--samples", "2"}, "--samples"},
      {{"a.glsl", "--precise"}, "--precise"}};
  for (auto [words, message] : cases) {
    words.insert(words.begin(), {"shader", "scene.yaml", "-o"});
    EXPECT_THAT(box.attempt(words), Fails(2, message));
  }
  EXPECT_THAT(box.attempt({"volume", "scene.yaml", "-o", "a.png", "--engine", "blender"}),
              Fails(2, "write a shader"));
  EXPECT_THAT(box.names(), ElementsAre("scene.yaml"));
}

TEST_F(Shader, ForAnEngineTakesItsExtensionAndSaysHowToUseIt) {
  for (const auto& [engine, file] : {std::pair("unity", "a.hlsl"),
                                     {"unreal", "a.hlsl"},
                                     {"godot", "a.gdshader"},
                                     {"three", "a.js"},
                                     {"blender", "a.osl"}}) {
    EXPECT_THAT(box.attempt({"shader", "scene.yaml", "-o", "a", "--engine", engine}),
                Fails(0, file));
    EXPECT_TRUE(fs::remove(box / file));
  }
}

TEST_F(Shader, ForAnEngineSaysWhichVersionItNeeds) {
  for (const auto& [engine, file, least] : {std::tuple("unity", "a.hlsl", "Unity 2020.3 or later"),
                                            {"unreal", "a.hlsl", "Unreal 5.0 or later"},
                                            {"godot", "a.gdshader", "Godot 4.4 or later"},
                                            {"three", "a.js", "r180 or later for WebGPURenderer"},
                                            {"three", "a.glsl", "three.js r152 or later"},
                                            {"blender", "a.osl", "Blender 4.5 or later"}}) {
    EXPECT_THAT(box.attempt({"shader", "scene.yaml", "-o", file, "--engine", engine}),
                Fails(0, least));
  }
}

TEST_F(Shader, ForUnityListsTheInksInTheOrderOfItsParameters) {
  const std::string text =
      shaderOf("{inks: {zinc: gray, amber: gold}, background: zinc, steps: []}", "a.hlsl",
               {.engine = GameEngine::unity});
  EXPECT_THAT(notes, HasMatch("by position.*Ink_zinc.*Ink_amber"));
  EXPECT_THAT(text, HasMatch("float4 Ink_zinc,\n *float4 Ink_amber,"));
}

TEST_F(Shader, OfTooLargeASceneIsRefusedWithTheWayOutAndLosesNothing) {
  box.write("a.glsl", "earlier");
  const auto refusalFor = [&](const std::string& step) {
    return refusalOf([&] { shaderOf(fmt::format("steps: [{}, {}]", kGround, step)); });
  };
  EXPECT_THAT(refusalFor(scatterOf(6000, "{drop: {radius: 0.01, ink: red}}")),
              AllOf(HasSubstr("too large for a shader"), HasSubstr("make a volume"),
                    Not(HasSubstr("flowTexture"))));
  const std::string strokes =
      scatterOf(900, "{stroke: {from: [0, 0, 0], to: [0.01, 0, 0], reach: 0.3}}");
  EXPECT_THAT(refusalFor(strokes), HasSubstr("try `flowTexture`"));
  EXPECT_EQ(box.read("a.glsl"), "earlier");
  EXPECT_LT(
      shaderOf(fmt::format("steps: [{}, {}]", kGround, strokes), "a.glsl", {.flowTexture = true})
          .size(),
      16000U);
}

TEST_F(Shader, IsCancelledWithNothingWritten) {
  EXPECT_THROW(writeShader(SolidTexture::open("agate"), box / "a.glsl", {},
                           {.cancelled = [] { return true; }}),
               Cancelled);
  EXPECT_THAT(box.names(), ElementsAre("scene.yaml"));
}

TEST_F(Shader, ListsItsFlowTexturesAndGivesFinerPaintALargerOne) {
  const auto texelsFor = [&](double thickness) {
    const std::string text = shaderOf(
        fmt::format("steps: [{{layers: {{inks: [navy, white], axis: x, thickness: {}}}}}, {}]",
                    thickness, scatterOf(30, kStroke)),
        "a.glsl", {.flowTexture = true});
    const nlohmann::json texture =
        nlohmann::json::parse(box.read("a.glsl.json")).at("textures").at(0);
    EXPECT_THAT(text, HasSubstr("sampler3D " + texture["uniform"].get<std::string>()));
    EXPECT_THAT(notes, HasMatch("measured error: (99|100)\\."));
    const int texels = Size(texture["size"][0], texture["size"][1], texture["size"][2]).prod();
    EXPECT_EQ(box.read(texture["file"]).size(), 8U * texels);
    return texels;
  };
  EXPECT_GT(texelsFor(0.01), 2 * texelsFor(0.4));
}

TEST_F(Shader, SaysWhichToolsAreNotInAFlowTexture) {
  shaderOf("steps: [{drop: {radius: 0.5, ink: red}}]", "a.glsl", {.flowTexture = true});
  EXPECT_THAT(notes, HasSubstr("needs no flow texture"));
  EXPECT_TRUE(nlohmann::json::parse(box.read("a.glsl.json")).at("textures").empty());

  const std::string runs =
      scatterOf(10, fmt::format("[{{drop: {{radius: 0.1, ink: red}}}}, {}]", kStroke));
  EXPECT_EQ(countOf(shaderOf(fmt::format("steps: [{}]", runs), "a.glsl", {.flowTexture = true}),
                    "uniform highp sampler3D"),
            8U);
  EXPECT_THAT(notes, HasSubstr("of 10 runs of tools, only the longest 8"));

  const std::string finest = "{layers: {inks: [navy, white], axis: x, thickness: 0.0001}}";
  shaderOf(fmt::format("steps: [{}, {}]", finest, scatterOf(30, kStroke)), "a.glsl",
           {.flowTexture = true});
  EXPECT_THAT(notes, HasSubstr("with formulas for the finest"));

  const char* across = "{line: {from: [0, 0, 0], to: [0.6, 0, 0], axis: z, reach: 0.3}}";
  EXPECT_THAT(shaderOf(fmt::format("steps: [{}, {}]", finest, scatterOf(30, across)), "a.glsl",
                       {.flowTexture = true}),
              Not(HasSubstr("sampler3D")));
  EXPECT_THAT(notes, HasSubstr("kept as formulas"));
}

TEST(FlowTexture, FollowsAKnownFieldAsCloselyAsItsFilterAllows) {
  const auto fieldAt = [](const Vector& p) -> Vector {
    return 0.05 * Vector(std::sin(3 * p.y()), std::cos(4 * p.z() + p.x()), std::sin(2 * p.x()));
  };
  for (const auto& [isCubic, most] : {std::pair(false, 1e-3), {true, 4e-5}}) {
    shader::FlowTexture texture{{}, {0.1, 0, 0}, {}, {0.1, 0.11, 0.09}, {30, 28, 32}, isCubic};
    std::vector<Vector> displacements;
    displacements.reserve(texture.size.prod());
    for (int n = 0; n < texture.size.prod(); ++n)
      displacements.push_back(fieldAt(texture.placeOf({n % 30, n / 30 % 28, n / (30 * 28)})));
    texture.store(displacements);
    for (const Vector& point : randomPoints(200))
      EXPECT_LT((texture.undo(point) - point - fieldAt(point)).norm(), most) << isCubic;
  }
}

TEST(Lattice, AWindowHoldsEveryCopyWithinItsDistance) {
  const math::Lattice lattice({{2, 0, 0}, {0.5, 1, 0}, {0, 0, 3}});
  for (const double distance : {0.3, 0.9, 1.6, 2.2}) {
    const math::Lattice::Window window = lattice.windowWithin(distance);
    EXPECT_LE(static_cast<double>(window.shifts.size()), lattice.countWithin(distance));
    for (const Vector& point : randomPoints(50, 4)) {
      const auto [x, y, z] = lattice.nearestShift(math::Vec3<double>(Vector(point - window.lead)));
      const auto isNear = [&](const Vector& place) {
        return [=](const Vector& shift) { return (place - shift).norm() < distance; };
      };
      EXPECT_EQ(std::ranges::count_if(window.shifts, isNear(point - Vector(x, y, z))),
                std::ranges::count_if(lattice.shiftsWithin(10), isNear(point)));
    }
  }
}

}  // namespace
}  // namespace marble3d::test
