#include <vtkNamedColors.h>

#include "core/base/color.h"
#include "core/base/text.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

TEST(ColorNames, IncludeThoseOfCssThatVtkLacksOrGetsWrong) {
  // From CSS Color Module Level 4.
  EXPECT_EQ(parseColor("RebeccaPurple"), (Color{0x66, 0x33, 0x99}));
  for (const std::string shade : {"", "dark", "darkslate", "dim", "light", "lightslate", "slate"}) {
    ASSERT_TRUE(parseColor(shade + "grey")) << shade;
    EXPECT_EQ(parseColor(shade + "grey"), parseColor(shade + "gray")) << shade;
  }
  EXPECT_EQ(parseColor("grey"), (Color{128, 128, 128}));
  EXPECT_FALSE(parseColor("purplish"));
}

TEST(ColorNames, IncludeAllOfVtks) {
  const vtkNew<vtkNamedColors> vtk;
  const std::string names = vtk->GetColorNames();
  ASSERT_GT(split(names, '\n').size(), 280U);
  for (const std::string_view name : split(names, '\n')) {
    if (name == "grey") continue;
    const vtkColor3ub color = vtk->GetColor3ub(std::string(name));
    EXPECT_EQ(parseColor(name), (Color{color[0], color[1], color[2]})) << name;
  }
}

}  // namespace
}  // namespace marble3d::test
