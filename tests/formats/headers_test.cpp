// What each file says about its voxels, for colour and for one channel.
#include <vtkPointData.h>

#include <cstring>
#include <nlohmann/json.hpp>

#include "support/testing.h"

namespace marble3d::test {
namespace {

class Headers : public InSandbox {
 protected:
  std::string make(const std::string& file, Words more = {}, const std::string& size = "6x4x3") {
    more.insert(more.begin(), {"volume", "scene.yaml", "-o", file, "--size", size});
    said = box.run(more).err;
    return fs::exists(box / file) ? box.read(file) : "";
  }

  [[nodiscard]] nlohmann::json json(const std::string& file) const {
    return nlohmann::json::parse(box.read(file + ".json"));
  }

  static std::uint32_t wordAt(const std::string& bytes, std::size_t offset) {
    std::uint32_t word = 0;
    std::memcpy(&word, bytes.substr(offset, sizeof word).c_str(), sizeof word);
    return word;
  }

  std::string said;
};

TEST_F(Headers, OfARawFileDescribeItsChannelsInksAndRecipe) {
  make("a.raw", {"--seed", "5", "--precise"});
  const nlohmann::json color = json("a.raw");
  EXPECT_EQ(color["format"], "rgba8");
  EXPECT_EQ(color["color_space"], "srgb");
  EXPECT_EQ(color["tile"], false);
  EXPECT_EQ(color["inks"][1].dump(), R"({"color":"#39424ecc","name":"slate"})");
  EXPECT_EQ(color.value("scene", ""), kLopsided);
  EXPECT_EQ(color["settings"]["seed"], 5);
  EXPECT_EQ(color["settings"]["precise"], true);

  make("i.raw", {"--ink-index"});
  EXPECT_EQ(json("i.raw")["format"], "r8");
  EXPECT_EQ(json("i.raw")["color_space"], "linear");
  EXPECT_EQ(readImage(box / "i.mhd")->GetNumberOfScalarComponents(), 1);
  make("50%.raw");
  EXPECT_THAT(said, HasSubstr("no .mhd"));
  EXPECT_FALSE(fs::exists(box / "50%.mhd"));
}

TEST_F(Headers, OfAPictureSayWhetherItHoldsColour) {
  EXPECT_THAT(make("a.png"), HasSubstr("sRGB"));
  const std::string coverage = make("c.raw", {"--coverage", "gold"}, "6x4x1");
  EXPECT_THAT(make("c.png", {"--coverage", "gold"}, "6x4x1"), Not(HasSubstr("sRGB")));
  const auto image = readImage(box / "c.png");
  EXPECT_EQ(std::string(static_cast<const char*>(image->GetScalarPointer()), 24), coverage);

  box.write("ball.obj", ballObj(4));
  box.run({"bake", "scene.yaml", "ball.obj", "-o", "b.png", "--size", "16"});
  EXPECT_THAT(box.read("b.metallic-roughness.png"), Not(HasSubstr("sRGB")));
}

TEST_F(Headers, ALargePictureSpansSeveralChunks) {
  box.write("scene.yaml", "steps: [grain: {ink: red, size: 0.001, strength: 1}]");
  const std::string raw = make("a.raw", {"--samples", "1"}, "1200x1200x1");
  ASSERT_GT(make("a.png", {"--samples", "1"}, "1200x1200x1").size(), 1U << 21U);
  EXPECT_TRUE(colorsOf(readImage(box / "a.png")) == colorsIn(raw));
}

TEST_F(Headers, OfAnAtlasOrAStackGiveItsLayout) {
  make("a.png", {}, "16x4x16");
  EXPECT_EQ(fmt::format("{}x{}", int(json("a.png")["columns"]), int(json("a.png")["rows"])), "2x8");
  make("u.png", {"--engine", "unreal"}, "16x16x4");
  EXPECT_EQ(json("u.png")["columns"], 4) << "Unreal guesses a square grid";
  EXPECT_EQ(json("u.png")["bounds"]["min"].dump(), "[1.0,0.5,-3.0]");
  make("y.png", {"--engine", "unity"}, "20x20x9");
  EXPECT_THAT(said, HasSubstr("Max Size: 64\n"));
  make("g.png", {"--engine", "godot"});
  EXPECT_THAT(box.read("g.png.import"), HasSubstr("compress/mode=3")) << "an ink is translucent";
  make("s.png", {"--stack"});
  EXPECT_EQ(json("s.png")["first"], "s_0000.png");
}

TEST_F(Headers, OfAKtx2FollowItsChannels) {
  EXPECT_EQ(wordAt(make("a.ktx2"), 104 + 28 + 3 * 16) >> 24U, 0x1FU) << "alpha, and linear";
  const std::string one = make("c.ktx2", {"--coverage", "gold", "--mipmaps"});
  EXPECT_EQ(wordAt(one, 12), 9U);
  for (std::size_t level = 0; level < 3; ++level) EXPECT_EQ(wordAt(one, 80 + 24 * level) % 4, 0U);
}

TEST_F(Headers, Bc1HoldsEachTexelAndWarnsOfWhatItLoses) {
  EXPECT_NE(wordAt(make("a.dds", {"--compress", "bc1"}), 8) & 0x80000U, 0U) << "a linear size";
  EXPECT_THAT(said, AllOf(HasSubstr("multiples of 4"), HasSubstr("one bit of alpha")));
  // Two rows of one colour and two of another: a block's last four bytes each index one row.
  box.write("scene.yaml", "steps: [layers: {inks: [red, blue], thickness: 1}]");
  const std::string rows =
      make("b.dds", {"--compress", "bc1", "--samples", "1"}, "4x4x1").substr(152);
  EXPECT_TRUE(rows[0] == rows[1] && rows[1] != rows[2] && rows[2] == rows[3]);
}

TEST_F(Headers, OfAVtiHoldTheInks) {
  make("a.vti");
  const auto image = readImage(box / "a.vti");
  const double* slate = image->GetFieldData()->GetArray("ink_colors")->GetTuple4(1);
  EXPECT_THAT(std::vector(slate, slate + 4), ElementsAre(0x39, 0x42, 0x4e, 204));

  std::string inks;
  for (int n = 0; n < 300; ++n) inks += fmt::format("i{}: red, ", n);
  box.write("scene.yaml", "inks: {" + inks + "}\nbackground: i299");
  make("i.vti", {"--ink-index"});
  EXPECT_EQ(readImage(box / "i.vti")->GetPointData()->GetScalars()->GetTuple1(0), 299);
}

TEST_F(Headers, OneChannelsMipmapsHoldTheMeanOrTheCommonest) {
  // Along z, three slices of red and then one of white.
  box.write("scene.yaml",
            "inks: {a: red, b: white}\nbackground: b\nsteps: [layers: {axis: z, center: "
            "[0, 0, -1], inks: [a, b], thickness: [1.5, 0.5]}]");
  const auto lastOf = [&](const Words& what, const char* size) {
    Words more{"--mipmaps", "--samples", "1"};
    more.insert(more.end(), what.begin(), what.end());
    return static_cast<std::uint8_t>(make("m.dds", more, size).back());
  };
  EXPECT_EQ(lastOf({"--coverage", "a"}, "1x1x4"), 191);
  EXPECT_EQ(lastOf({"--ink-index"}, "1x1x3"), 0);
}

}  // namespace
}  // namespace marble3d::test
