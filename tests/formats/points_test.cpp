#include "io/files/points_csv.h"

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
        "# z y x\n2 -1 0.5\n0.25 4 3\n", "x (mm) y (mm) z (mm)\n0.5 -1 2\n3 4 0.25\n",
        "# the x y z of each\n0.5 -1 2\n#remark, \"open\n3 4 0.25\n",
        "id,x,y,z\n# 1,0.5,-1,2\n# a, b, c\n#2,3,4,0.25\n", "Run 7\n0,500\t-1\t2,000\n3\t4\t0,25\n",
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
      {"x,y,z\n1,2,3\n#N/A\n4,5,6\n", "p.csv:3:1:", "finite"},
      {"#N/A\n4,5,6\n", "p.csv:1:", "three numbers"},
      {"0.5, 2.5\n1, 2, 3\n", "p.csv:1:", "three numbers"},
      {"Title\n1,2,3\nx,y,z\n4,5,6\n", "p.csv:3:1:", "finite"},
      {"y x height\n1 2 3\n", "p.csv:1:", "x,y,z"},
      {"a,b,c\n1,2,3\n", "p.csv:1:", "x,y,z"},
      {"id x y z mass\n1 2 3 4 5\n2 3 4 5\n", "p.csv:3:", "4 values where 5"},
      {"x,y,z\n\"1\"2,3,4\n", "p.csv:2:", "quote"},
      {"x,y,z,note\n1,2,3,\"a\n4,5,6,\"b\"\n", "p.csv:2:", "quote"},
      {"x\ty\tz\n1,234\t2\t3\n", "p.csv:2:1:", "thousands"},
      {"x;y;z\n0,5;1.234;3\n", "p.csv:2:2:", "thousands"},
      {"", "p.csv:1:", "x,y,z"}};
  for (const auto& given : cases) {
    EXPECT_THAT(refusalOf([&] { parsePoints(given[0], "p.csv"); }),
                AllOf(StartsWith(given[1]), HasSubstr(given[2])))
        << given[0];
  }
}

}  // namespace
}  // namespace marble3d::test
