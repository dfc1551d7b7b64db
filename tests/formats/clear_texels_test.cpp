// Filtering mixes in the colour of clear texels, so those beside paint must have that paint's.
#include "support/testing.h"

namespace marble3d::test {
namespace {

constexpr Color kRust{150, 40, 10};

class ClearTexels : public InSandbox {
 protected:
  ClearTexels() { box.write("ball.yaml", ballAt("[0, 0, 0]")); }

  static std::string ballAt(const std::string& center) {
    return fmt::format(
        "background: transparent\nsteps: [spot: {{center: {}, radius: 0.55, ink: \"#96280a\"}}]\n",
        center);
  }

  /// The most that a clear texel which touches paint, also by a corner, differs from the ball's
  /// colour. Texels on opposite faces touch. It is -1 if there is no such texel.
  static int worstRim(std::span<const Color> texels, const Size& size) {
    const auto at = [&](const Size& cell) {
      const auto along = [&](int axis) { return (cell[axis] + size[axis]) % size[axis]; };
      return texels[(along(2) * size.y() + along(1)) * size.x() + along(0)];
    };
    int worst = -1;
    for (int n = 0; n < size.prod(); ++n) {
      const Size cell(n % size.x(), n / size.x() % size.y(), n / size.x() / size.y());
      const auto [red, green, blue, alpha] = at(cell);
      for (int k = 0; k < 27 && alpha == 0; ++k) {
        if (at(cell + Size(k % 3 - 1, k / 3 % 3 - 1, k / 9 - 1)).alpha > 0)
          worst = std::max(worst, difference({red, green, blue}, kRust));
      }
    }
    return worst;
  }

  static auto isThePaint() { return AllOf(testing::Ge(0), testing::Le(3)); }
};

TEST_F(ClearTexels, HaveThePaintsColorInEveryMipmap) {
  constexpr std::size_t kDdsHeader = 148;
  box.run({"volume", "ball.yaml", "-o", "a.dds", "--size", "32", "--mipmaps"});
  const std::vector<Color> levels = colorsIn(box.read("a.dds").substr(kDdsHeader));
  std::span<const Color> left = levels;
  for (int side = 32; side >= 4; side /= 2) {
    EXPECT_THAT(worstRim(left, Size::Constant(side)), isThePaint()) << side;
    left = left.subspan(Size::Constant(side).prod());
  }
}

TEST_F(ClearTexels, HaveThePaintsColorInPictures) {
  box.write(
      "quad.obj",
      "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4");
  for (Words words : std::vector<Words>{{"slice", "ball.yaml"},
                                        {"slice", "ball.yaml", "--maps"},
                                        {"bake", "ball.yaml", "quad.obj"}}) {
    words.insert(words.end(), {"-o", "a.png", "--size", "64"});
    box.run(words);
    const std::vector<Color> pixels = colorsOf(readImage(box / "a.png"));
    EXPECT_THAT(worstRim(pixels, {64, 64, 1}), isThePaint()) << words[2];
    // An engine makes a picture's mipmaps itself, so even the corners count.
    EXPECT_LE(difference(pixels.front(), {kRust.red, kRust.green, kRust.blue, 0}), 3);
  }
}

TEST_F(ClearTexels, AreAlikeInPiecesAndAcrossTheFacesOfATile) {
  // The ball ends within the last voxel before a face.
  box.write("tile.yaml", "tile: true\n" + ballAt("[0.44, 0, 0]"));
  box.run({"volume", "tile.yaml", "-o", "a.raw", "--size", "48"});
  box.run({"volume", "tile.yaml", "-o", "a.pvti", "--size", "48"});
  const std::vector<Color> voxels = colorsIn(box.read("a.raw"));
  EXPECT_THAT(worstRim(voxels, Size::Constant(48)), isThePaint());
  EXPECT_TRUE(colorsOf(readImage(box / "a.pvti")) == voxels);
}

}  // namespace
}  // namespace marble3d::test
