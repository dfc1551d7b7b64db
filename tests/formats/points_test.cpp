#include "formats/points_csv.h"

#include "support/testing.h"

namespace marble3d::test {
namespace {

TEST(PointFiles, GiveTheSamePointsHoweverTheyAreSaved) {
  for (const char* text :
       {"x,y,z\n0.5,-1,2\n3,4,0.25\n", "0.5,-1,2\n3,4,0.25", "X;Y;Z\n0,5;-1;2\n;;\n3;4;0,25\n",
        "0,5;-1;2\n3;4;0,25\n", "x\ty\tz\n5E-1\t-1\t+2\n\n3\t4\t.25\n", "0.5 -1   2\n  3 4 0.25\n",
        "My points, at noon\n\nid,z,x,note,y\n1,2,0.5,\"a, \"\"b\"\"\nc\",-1\n2,0.25,3,,4\n",
        "My points\n0.5,-1,2\n3,4,0.25\n", "sep=;\nx (mm);y (mm);z (mm)\n0.5;-1;2\n3;4;0.25\n",
        "\"color:0\",\"Points:0\",\"Points:1\",\"Points:2\"\n9,0.5,-1,2\n9,3,4,0.25\n",
        "# x,y,z\n\"0,5\", \u22121, 2,\n# a remark\n3, 4, 0.25,\n"}) {
    EXPECT_EQ(parsePoints(text, "p.csv"), (Points{{0.5, -1, 2}, {3, 4, 0.25}})) << text;
  }
}

TEST(PointFiles, ThatAreAmbiguousOrBrokenAreRefusedAtTheirLine) {
  const std::vector<std::array<std::string, 3>> cases{
      {"x,y,z\n0,5,1,2\n", "p.csv:2:", "decimal commas"},
      {"x,y,z\n1,2,3\n1,nan,3\n", "p.csv:3:2:", "finite"},
      {"x,y,z\n1,2\n", "p.csv:2:3:", "empty"},
      {"x,y,z\n\"1,234\",2,3\n", "p.csv:2:1:", "thousands"},
      {"1,2,3,4\n5,6,7,8\n", "p.csv:1:", "x,y,z"},
      {"x,y,z,x\n1,2,3,4\n", "p.csv:1:", "same axis"},
      {"x,y,z\n1,2,\"3\n", "p.csv:2:", "quote"},
      {"x,y,z\n#DIV/0!,2,3\n", "p.csv:2:1:", "finite"},
      {"", "p.csv:1:", "x,y,z"}};
  for (const auto& given : cases) {
    EXPECT_THAT(refusalOf([&] { parsePoints(given[0], "p.csv"); }),
                AllOf(StartsWith(given[1]), HasSubstr(given[2])))
        << given[0];
  }
}

}  // namespace
}  // namespace marble3d::test
