// Runs the programs of docs/library.md. example.cpp is that of release 1.0.0, and never changes.
#include "io/encoding/deflate.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

class Programs : public InSandbox {
 protected:
  [[nodiscard]] std::string outputOf(const std::string& name) const {
    const fs::path path = fs::path(program()).replace_filename("marble3d_example_" + name);
    const Outcome outcome = Process({path}, box.path(), [] { unsetenv("DISPLAY"); }).wait();
    EXPECT_THAT(outcome, Fails(0, ""));
    return outcome.out;
  }
};

TEST_F(Programs, OfTheFirstReleaseIsUnchangedAndWorks) {
  EXPECT_EQ(crc32Of(bytesOf(readFile(projectFile("tests/package/example.cpp")))), 0xD1DDFD35U);
  EXPECT_EQ(outputOf("example"), "#b5532a\nivory\n");
  box.run({"volume", "carrara", "-o", "a.raw", "--size", "32"});
  EXPECT_TRUE(box.read("carrara.raw") == box.read("a.raw"));
}

TEST_F(Programs, OnTheCoreAloneWorks) {
  box.run({"volume", "agate", "-o", "a.raw", "--size", "32x32x32", "--seed", "3"});
  EXPECT_EQ(outputOf("core"), toHex(colorsIn(box.read("a.raw")).at(0)) + "\n");
}

TEST_F(Programs, OnTexturesWorks) {
  EXPECT_THAT(outputOf("textures"), HasSubstr("\n13824\nstopped"));
  EXPECT_THAT(box.names(), ElementsAre("onyx.hlsl", "onyx.ktx2", "onyx.vti", "scene.yaml"));
}

TEST_F(Programs, OnTheStudioWorks) {
  EXPECT_EQ(outputOf("studio"), "");
  EXPECT_THAT(box.read("malachite.glb"), StartsWith("glTF"));
  const Color middle = colorsOf(readImage(box / "again.png")).at(32 * 64 + 32);
  EXPECT_GT(middle.red, 2 * middle.green);
}

}  // namespace
}  // namespace marble3d::test
