// A large PNG has a deflate encoder of its own. VTK reads it with libpng, which checks every sum.
#include <vtkImageData.h>

#include "core/base/random.h"
#include "io/encoding/png.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

/// Noise, runs of every length, and a few bytes that are far commoner than the rest.
std::vector<std::uint8_t> patchwork(std::size_t size) {
  Random random(size);
  std::vector<std::uint8_t> bytes;
  while (bytes.size() < size) {
    const std::uint64_t kind = random.bits() % 3;
    for (std::uint64_t left = random.bits() % (random.unit() < 0.01 ? 30000 : 600); left > 0;
         --left) {
      const std::uint64_t bits = random.bits();
      const std::uint64_t repeat = bytes.size() < 4 ? 0 : bytes[bytes.size() - 4];
      bytes.push_back(static_cast<std::uint8_t>(kind == 0   ? bits
                                                : kind == 1 ? repeat
                                                            : std::countr_zero(bits)));
    }
  }
  bytes.resize(size);
  return bytes;
}

using LargePng = InSandbox;

TEST_F(LargePng, IsReadBackToTheByte) {
  for (const auto& [size, channels] : {std::pair(PictureSize(701, 403), 4),
                                       {PictureSize(1203, 901), 1},
                                       {PictureSize(3, 360'000), 1},
                                       {PictureSize(90'000, 3), 4}}) {
    const std::size_t count = size.cast<std::size_t>().prod() * channels;
    ASSERT_GT(count, 1U << 20U);
    for (const std::vector<std::uint8_t>& pixels :
         {patchwork(count), std::vector<std::uint8_t>(count, 7)}) {
      const Binary file = encodePng(pixels, size, channels);
      box.write("a.png", std::string(file.bytes().begin(), file.bytes().end()));
      const auto image = readImage(box / "a.png");
      ASSERT_EQ(image->GetNumberOfPoints() * image->GetNumberOfScalarComponents(), count);
      EXPECT_EQ(std::memcmp(image->GetScalarPointer(), pixels.data(), count), 0)
          << size.transpose();
    }
  }
}

TEST_F(LargePng, OfOneColourIsSmall) {
  const std::vector<std::uint8_t> pixels(std::size_t{4} << 20U, 200);
  EXPECT_LT(encodePng(pixels, {1024, 1024}, 4).size(), pixels.size() / 100);
}

}  // namespace
}  // namespace marble3d::test
