// Colour that is never rounded to 8 bits.
#include <marble3d/slice.h>

#include <set>

#include "core/base/color.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

using testing::FloatNear;

FloatColor colorOfBackground(const std::string& ink) {
  const Sampler sampler(Scene::parse("inks: {a: " + ink + "}\nbackground: a"));
  return sampler.floatColors(std::vector{Vector(0, 0, 0)}).front();
}

TEST(FloatColor, KeepsAFaintOpacityAndAColourBetweenLevels) {
  EXPECT_FLOAT_EQ(colorOfBackground("{color: red, opacity: 0.001}").alpha, 0.001F);
  // 0.5 lies between the levels 127 and 128. This is its value in the sRGB standard's formula.
  EXPECT_THAT(colorOfBackground("[0.5, 0, 0]").red, FloatNear(0.214041F, 1e-6F));
}

TEST(FloatColor, OfClearInkHasNoAlphaAtAllAndKeepsItsHue) {
  EXPECT_EQ(colorOfBackground("{color: red, opacity: 0}"), (FloatColor{1, 0, 0, 0}));
}

TEST(FloatColor, MixesByStrengthInLinearLight) {
  const Sampler sampler(
      Scene::parse("background: black\nsteps: [layers: {inks: [white], strength: 0.0001}]"));
  std::vector<FloatColor> voxels(8);
  sampler.fillFloat(voxels, {4, 4, 4}, {{1, 1, 1}, {2, 2, 2}});
  for (const FloatColor& voxel : voxels) EXPECT_THAT(voxel.green, FloatNear(1e-4F, 1e-8F));
}

TEST(FloatColor, RoundsToTheVoxelsAndPixelsOfEightBits) {
  const Sampler sampler(Scene::parse(kLopsided));
  const auto expectAlike = [](std::span<const FloatColor> floats, std::span<const Color> bytes) {
    ASSERT_EQ(floats.size(), bytes.size());
    for (std::size_t n = 0; n < floats.size(); ++n) {
      ASSERT_NEAR(255 * encodeSrgb(floats[n].red), bytes[n].red, 0.65) << n;
      ASSERT_NEAR(255 * encodeSrgb(floats[n].blue), bytes[n].blue, 0.65) << n;
    }
  };
  const Size size(13, 9, 11);
  std::vector<FloatColor> floats(size.prod());
  std::vector<Color> bytes(size.prod());
  sampler.fillFloat(floats, size, {Size::Zero(), size});
  sampler.fill(bytes, size);
  expectAlike(floats, bytes);
  const SliceOptions options{.size = 75, .bookMatch = BookMatch::pair};
  expectAlike(floatSlice(sampler, options).pixels(), slice(sampler, options).pixels());
}

TEST(FloatColor, OfAQuietSliceHasFarMoreLevelsThanEightBits) {
  const Sampler sampler(Scene::parse("steps: [clouds: {ink: gray, strength: 0.02}]"));
  const FloatPicture picture = floatSlice(sampler, {.size = 64});
  std::set<float> levels;
  for (const FloatColor& pixel : picture.pixels()) levels.insert(pixel.red);
  EXPECT_GT(levels.size(), 1000U);
}

}  // namespace
}  // namespace marble3d::test
