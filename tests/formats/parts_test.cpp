#include <vtkImageData.h>
#include <vtkPointData.h>

#include "support/testing.h"

namespace marble3d::test {
namespace {

using Extent = InSandbox;

TEST_F(Extent, HasTheValuesAndPlacesOfTheWhole) {
  box.run({"volume", "scene.yaml", "-o", "whole.vti", "--size", "20x12x9", "--fields"});
  box.run({"volume", "scene.yaml", "-o", "part.vti", "--size", "20x12x9", "--fields", "--extent",
           "3,17,0,11,5,6"});
  const auto whole = readImage(box / "whole.vti");
  const VolumeOptions options{
      .size = Size(20, 12, 9), .fields = true, .part = VoxelBox{{3, 0, 5}, {15, 12, 2}}};
  for (const auto& part :
       {readImage(box / "part.vti"), makeImage(SolidTexture::open(box / "scene.yaml"), options)}) {
    ASSERT_THAT(std::vector(part->GetExtent(), part->GetExtent() + 6),
                ElementsAre(3, 17, 0, 11, 5, 6));
    for (vtkIdType n = 0; n < part->GetNumberOfPoints(); ++n) {
      const vtkIdType same = whole->FindPoint(part->GetPoint(n));
      for (const char* name : {"color", "ink", "displacement", "stretch"}) {
        ASSERT_EQ(part->GetPointData()->GetArray(name)->GetComponent(n, 0),
                  whole->GetPointData()->GetArray(name)->GetComponent(same, 0))
            << name << n;
      }
    }
  }
}

TEST_F(Extent, MustBeWithinAVti) {
  const auto attempt = [&](const char* file, const char* extent) {
    return box.attempt({"volume", "scene.yaml", "-o", file, "--size", "8x8x8", "--extent", extent});
  };
  EXPECT_THAT(attempt("a.vti", "0,8,0,7,0,7"), Fails(2, "not a part of 8x8x8"));
  EXPECT_THAT(attempt("a.vti", "4,3,0,7,0,7"), Fails(2, "before its last"));
  EXPECT_THAT(attempt("a.vti", "0,7,0,7"), Fails(2, "six whole numbers"));
  EXPECT_THAT(attempt("a.raw", "0,1,0,1,0,1"), Fails(2, "--extent needs a .vti"));
}

}  // namespace
}  // namespace marble3d::test
