// Layouts, level sizes and offsets against the specifications. tests/readers/ has the other
// readers.
#include <zstd.h>

#include <cstring>
#include <nlohmann/json.hpp>

#include "core/base/color.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

template <class Number = std::uint32_t>
Number numberAt(const std::string& file, std::size_t offset) {
  Number number = 0;
  std::memcpy(&number, &file.at(offset + sizeof number - 1) + 1 - sizeof number, sizeof number);
  return number;
}

class Textures : public InSandbox {
 protected:
  static constexpr std::array<std::size_t, 5> kLevelVoxels{21 * 10 * 6, 10 * 5 * 3, 5 * 2, 2, 1};

  [[nodiscard]] std::string make(const std::string& file, Words more = {}) const {
    more.insert(more.begin(), {"volume", "scene.yaml", "-o", file, "--size", "21x10x6"});
    box.run(more);
    return box.read(file);
  }

  std::string raw = make("a.raw");
  std::vector<Color> voxels = colorsIn(raw);
};

TEST_F(Textures, DdsFollowsItsSpecification) {
  EXPECT_TRUE(make("a.dds").substr(148) == raw);
  const std::string dds = make("a.dds", {"--mipmaps"});
  EXPECT_EQ(dds.substr(0, 4) + dds.substr(84, 4), "DDS DX10");
  const std::map<std::size_t, std::uint32_t> fields{
      {4, 124}, {8, 0x82100F},   {12, 10},        {16, 21},  {20, 84}, {24, 6},  {28, 5}, {76, 32},
      {80, 4},  {108, 0x401008}, {112, 0x200000}, {128, 29}, {132, 4}, {140, 1}, {144, 0}};
  for (const auto& [offset, value] : fields)
    EXPECT_EQ(numberAt(dds, offset), value) << "at " << offset;
  EXPECT_EQ(dds.size(), 148 + 4 * (1260U + 150 + 10 + 2 + 1));

  const std::string bc1 = make("b.dds", {"--mipmaps", "--compress", "bc1"});
  EXPECT_EQ(numberAt(bc1, 128), 72U);
  EXPECT_EQ(bc1.size(), 148 + 8 * (6U * 3 * 6 + 3 * 2 * 3 + 2 + 1 + 1));
}

TEST_F(Textures, Ktx2FollowsItsSpecification) {
  const std::string dds = make("a.dds", {"--mipmaps"});
  for (const bool zstd : {false, true}) {
    const std::string ktx = make("a.ktx2", {"--mipmaps", "--compress", zstd ? "zstd" : "none"});
    EXPECT_EQ(ktx.substr(0, 12), "\xABKTX 20\xBB\r\n\x1A\n");
    const std::map<std::size_t, std::uint32_t> fields{
        {12, 43}, {16, 1},   {20, 21},  {24, 10},           {28, 6},
        {32, 0},  {36, 1},   {40, 5},   {44, zstd ? 2 : 0}, {48, 200},
        {52, 92}, {56, 292}, {200, 92}, {212, 0x020101}};
    for (const auto& [offset, value] : fields)
      EXPECT_EQ(numberAt(ktx, offset), value) << "at " << offset;
    EXPECT_EQ(ktx.substr(292, 24), std::string("\x13\0\0\0KTXorientation\0ruo\0\0", 24));
    std::size_t end = ktx.size();
    std::size_t inDds = 148;
    for (std::size_t level = 0; level < 5; ++level) {
      const auto offset = numberAt<std::uint64_t>(ktx, 80 + 24 * level);
      const auto length = numberAt<std::uint64_t>(ktx, 88 + 24 * level);
      std::string bytes(numberAt<std::uint64_t>(ktx, 96 + 24 * level), 0);
      EXPECT_EQ(offset + length, end) << "the smallest level comes first, with no gaps";
      EXPECT_TRUE(zstd || offset % 4 == 0);
      ASSERT_EQ(bytes.size(), 4 * kLevelVoxels.at(level));
      if (zstd) ZSTD_decompress(bytes.data(), bytes.size(), &ktx[offset], length);
      EXPECT_TRUE((zstd ? bytes : ktx.substr(offset, length)) == dds.substr(inDds, bytes.size()));
      end = offset;
      inDds += bytes.size();
    }
    EXPECT_EQ(end, 292 + numberAt(ktx, 60));
  }
}

TEST_F(Textures, EveryMipmapLevelKeepsTheMeanLightEvenAtOddSizes) {
  const auto meanOf = [](const std::vector<Color>& colors) {
    LinearColor sum = LinearColor::Zero();
    for (const Color color : colors) sum += toLinear(color);
    return toColor(sum / static_cast<float>(colors.size()));
  };
  const std::string dds = make("a.dds", {"--mipmaps"});
  std::size_t offset = 148;
  for (const std::size_t count : kLevelVoxels) {
    EXPECT_LE(difference(meanOf(colorsIn(dds.substr(offset, 4 * count))), meanOf(voxels)), 1);
    offset += 4 * count;
  }
}

TEST_F(Textures, MipmapsWeighByAlphaAndTileAsTheirVolumeDoes) {
  const auto secondLevel = [&](const std::string& scene, const char* size, std::size_t count) {
    box.write("m.yaml", scene);
    box.run({"volume", "m.yaml", "-o", "m.dds", "--size", size, "--samples", "1", "--mipmaps"});
    return colorsIn(box.read("m.dds").substr(148 + 8 * 4 * count, 4 * count));
  };
  EXPECT_LE(difference(
                secondLevel("steps: [layers: {inks: [red, '#00ff0000'], thickness: 1}]", "2", 1)[0],
                {255, 0, 0, 128}),
            1);
  // Moving a tiling scene by two voxels moves level 1 round by one.
  const std::string tiling =
      "tile: true\nsteps: [{drop: {center: [0.8, 0, 0], radius: 0.7, ink: red}}";
  std::vector<Color> rolled = secondLevel(tiling + "]", "8", 64);
  for (auto row = rolled.begin(); row != rolled.end(); row += 4) std::rotate(row, row + 3, row + 4);
  EXPECT_TRUE(secondLevel(tiling + ", {shift: {by: [0.5, 0, 0]}}]", "8", 64) == rolled);
}

TEST_F(Textures, AtlasesAndStacksHoldEachSliceInItsPlace) {
  for (const std::string engine : {"", "godot", "unity", "unreal"}) {
    ASSERT_FALSE(make("a.png", engine.empty() ? Words() : Words{"--engine", engine}).empty());
    const int columns = nlohmann::json::parse(box.read("a.png.json"))["columns"];
    const std::vector<Color> atlas = colorsOf(readImage(box / "a.png"));
    ASSERT_EQ(atlas.size(), voxels.size()) << "no cell may be spare";
    const int height = engine == "unreal" ? 6 : 10;
    for (int n = 0; n < 1260; ++n) {
      Size at(n % 21, n / 21 % 10, n / 210);
      if (engine == "unity") at = {20 - at.x(), 9 - at.y(), at.z()};
      if (engine == "unreal") std::swap(at.y(), at.z());
      ASSERT_EQ(
          atlas[((at.z() / columns * height + at.y()) * columns + at.z() % columns) * 21 + at.x()],
          voxels[n])
          << engine;
    }
  }
  EXPECT_THAT(box.read("a.png.import"), AllOf(HasSubstr("importer=\"3d_texture\""),
                                              HasSubstr("slices/horizontal=2\nslices/vertical=3")));
  box.run({"volume", "scene.yaml", "-o", "s.png", "--size", "21x10x6", "--stack"});
  EXPECT_TRUE(colorsOf(readImage(box / "s_0004.png")) == colorsIn(raw.substr(4 * 840, 840)));
}

TEST_F(Textures, NothingOfAnEarlierExportPassesForPartOfTheNew) {
  const auto stack = [&](const char* size) {
    return box.attempt({"volume", "carrara", "-o", "s.png", "--stack", "--size", size});
  };
  ASSERT_THAT(stack("8"), Fails(0, ""));
  ASSERT_THAT(stack("4"), Fails(0, ""));
  EXPECT_EQ(
      std::ranges::count_if(box.names(), [](const auto& name) { return name.starts_with("s_"); }),
      4);
  box.write("s_0004.png", "someone else's");
  EXPECT_THAT(stack("4"), Fails(2, "s_0004.png"));
  EXPECT_EQ(box.read("s_0004.png"), "someone else's");

  box.run({"volume", "carrara", "-o", "g.png", "--size", "4", "--engine", "godot"});
  EXPECT_THAT(box.run({"volume", "carrara", "-o", "g.png", "--size", "9"}).err,
              HasSubstr("g.png.import is from earlier"));
}

TEST_F(Textures, TheAdviceFitsTheVolume) {
  box.write("slab.yaml", "bounds: {min: [-2, -1, -0.5], max: [2, 1, 0.5]}\ntile: [x, y]");
  const auto advice = [&](const std::string& engine, Words more = {}) {
    more.insert(more.begin(), {"volume", "slab.yaml", "-o", "a", "--engine", engine});
    if (std::ranges::count(more, "--size") == 0) more.insert(more.end(), {"--size", "16"});
    return box.run(more).err;
  };
  EXPECT_THAT(advice("unity"), AllOf(HasSubstr("float3(4, 2, 1)"), HasSubstr("Mipmaps: on"),
                                     HasSubstr("U Repeat, V Repeat, W Clamp")));
  EXPECT_THAT(advice("unreal"), HasSubstr("float3(4, 1, 2)"));
  EXPECT_EQ(nlohmann::json::parse(box.read("a.png.json"))["tiled_axes"].dump(),
            "[true,false,true]");
  EXPECT_THAT(advice("three"), AllOf(HasSubstr("vec3(4, 2, 1)"), HasSubstr("wrapT = THREE.Repeat"),
                                     HasSubstr("wrapR = THREE.Clamp")));
  for (const auto& [engine, off] : {std::pair("unity", "Mipmaps: off"),
                                    {"unreal", "NoMipmaps"},
                                    {"godot", "Generate: off"},
                                    {"three", "generateMipmaps = false"}}) {
    EXPECT_THAT(advice(engine, {"--ink-index"}), HasSubstr(off));
  }
  for (const auto& [size, mipmaps] :
       {std::pair("16x16x31", true), {"16x16x32", false}, {"4x32x32", true}}) {
    EXPECT_THAT(advice("godot", {"--size", size}),
                AllOf(HasSubstr("vec3(4, 2, 1)"),
                      HasSubstr(mipmaps ? "filter_linear_mipmap," : "filter_linear,")));
    EXPECT_THAT(box.read("a.png.import"), HasSubstr(fmt::format("mipmaps/generate={}", mipmaps)));
  }
}

TEST_F(Textures, OneChannelHoldsTheInkOrItsCoverage) {
  const std::vector<Color> centers = colorsIn(make("b.raw", {"--samples", "1"}));
  const std::string index = make("i.raw", {"--ink-index"});
  const std::string coverage = make("c.dds", {"--coverage", "Gold", "--samples", "1"});
  const Scene scene = Scene::parse(kLopsided);
  ASSERT_EQ(index.size(), centers.size());
  EXPECT_EQ(numberAt(coverage, 128), 61U);
  for (std::size_t n = 0; n < index.size(); ++n) {
    EXPECT_EQ(scene.inks().at(index[n]).color, centers[n]);
    EXPECT_EQ(coverage.at(148 + n), index[n] == 2 ? '\xFF' : 0);
  }
  // An index is never averaged into that of some other ink.
  box.write("scene.yaml", "inks: {a: red, b: green, c: blue}\nsteps: [layers: {inks: [a, c]}]");
  EXPECT_THAT(make("i.dds", {"--ink-index", "--mipmaps"}).substr(148), Each(testing::AnyOf(0, 2)));
}

TEST_F(Textures, WhatDoesNotFitIsRefusedWithSizesThatDo) {
  EXPECT_THAT(box.attempt({"volume", "carrara", "-o", "x.png", "--size", "257"}),
              Fails(2, "256x256x256 or 258x258x258"));
  EXPECT_THAT(
      box.attempt({"volume", "carrara", "-o", "x.png", "--size", "600", "--engine", "unreal"}),
      Fails(2, "--size 512x512x512"));
  EXPECT_THAT(
      box.attempt({"volume", "carrara", "-o", "x.dds", "--size", "2x600x2", "--engine", "unreal"}),
      Fails(0, "Unreal"));
  EXPECT_THAT(box.attempt({"volume", "carrara", "-o", "x.ktx2", "--engine", "unity"}),
              Fails(2, ".png"));
  EXPECT_THAT(box.attempt({"volume", "carrara", "-o", "x.raw", "--mipmaps"}),
              Fails(2, ".dds or .ktx2"));
}

}  // namespace
}  // namespace marble3d::test
