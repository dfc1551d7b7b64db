// Palettes as other programs write them.
#include <vtkPNGWriter.h>

#include <bit>

#include "core/scene/palette.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

const std::vector<Color> kThree{{0x10, 0x20, 0x30}, {0x2e, 0x6f, 0x95}, {0xf0, 0xea, 0xd2}};

std::string littleEndian(std::size_t number, int width) {
  std::string bytes;
  for (int n = 0; n < width; ++n) bytes += static_cast<char>(number >> (8 * n));
  return bytes;
}

std::string bigEndian(std::size_t number, int width) {
  const std::string bytes = littleEndian(number, width);
  return {bytes.rbegin(), bytes.rend()};
}

std::string adobeSwatch(const std::string& model, const std::vector<float>& values) {
  std::string body = bigEndian(2, 2) + bigEndian('a', 2) + bigEndian(0, 2) + model;
  for (const float value : values) body += bigEndian(std::bit_cast<std::uint32_t>(value), 4);
  body += bigEndian(2, 2);
  return bigEndian(1, 2) + bigEndian(body.size(), 4) + body;
}

/// In a group.
std::string adobeFile(const Words& swatches) {
  std::string file = "ASEF" + bigEndian(0x10000, 4) + bigEndian(swatches.size() + 2, 4) +
                     bigEndian(0xC001, 2) + bigEndian(4, 4) + bigEndian(0x10000, 4);
  for (const std::string& swatch : swatches) file += swatch;
  return file + bigEndian(0xC002, 2) + bigEndian(0, 4);
}

std::string asepriteFile(int chunkType, const std::string& body) {
  const std::string chunk = littleEndian(body.size() + 6, 4) + littleEndian(chunkType, 2) + body;
  return littleEndian(144 + chunk.size(), 4) + littleEndian(0xA5E0, 2) + std::string(122, 0) +
         littleEndian(16 + chunk.size(), 4) + littleEndian(0xF1FA, 2) + std::string(10, 0) + chunk;
}

/// Each colour is a square of 8 pixels, as Lospec offers them.
std::string pngOf(const std::vector<Color>& colors) {
  const vtkNew<vtkImageData> image;
  image->SetDimensions(8 * static_cast<int>(colors.size()), 8, 1);
  image->AllocateScalars(VTK_UNSIGNED_CHAR, 4);
  for (std::size_t n = 0; n < 64 * colors.size(); ++n)
    static_cast<Color*>(image->GetScalarPointer())[n] = colors[n / 8 % colors.size()];
  const Sandbox box;
  const vtkNew<vtkPNGWriter> writer;
  writer->SetFileName((box / "a.png").c_str());
  writer->SetInputData(image);
  writer->Write();
  return box.read("a.png");
}

TEST(PaletteFiles, OfTextGiveTheSameColours) {
  const std::vector<std::pair<std::string, std::string>> files{
      {"a.hex", "102030\r\n2e6f95\r\nf0ead2\r\n"},
      {"a.hex", "#102030, #2e6f95, #f0ead2\n"},
      {"a.hex", "# mine\n102030 navy ; not ff0000\n0x2E6F95;F0EAD2 // two\n"},
      {"a.hex", "102030ff\n2e6f95ff\nf0ead2ff\n"},
      {"a.csv", "16,32,48\n46,111,149\n240,234,210\n"},
      {"a.txt", "FF102030\nFF2e6f95\nFFf0ead2\n"},
      {"a", ";paint.net Palette File\n;Colors: 4\nFF102030\n00FFFFFF\nFF2e6f95\nFFf0ead2\n"},
      {"a.pal", "JASC-PAL\r\n0100\r\n3\r\n16 32 48\r\n46 111 149\r\n240 234 210 255\r\n"},
      {"a.gpl", "GIMP Palette\n#Name: x\n16\t32\t48\t102030\n46 111 149 0\n240 234 210\n"},
      {"a.gpl",
       "GIMP Palette\nChannels: RGBA\n#\n 0 0 0 0\tClear\n16 32 48 255\tUntitled\n"
       "46 111 149 255\n240 234 210 255\n"}};
  for (const auto& [name, text] : files) EXPECT_EQ(parsePalette(text, name), kThree) << text;
  EXPECT_THAT(parsePalette("; paint.net\n80102030\n", "a.txt"),
              ElementsAre(Color{16, 32, 48, 128}));
}

TEST(PaletteFiles, OfBytesGiveTheSameColours) {
  Words swatches;
  std::string entries = littleEndian(0, 6);  // A clear one.
  std::string oldEntries;
  for (const Color color : kThree) {
    const Eigen::Array3f values = Eigen::Array3f(color.red, color.green, color.blue) / 255;
    swatches.push_back(adobeSwatch("RGB ", {values[0], values[1], values[2]}));
    const std::string rgb(reinterpret_cast<const char*>(&color), 3);
    entries += littleEndian(1, 2) + rgb + "\xFF" + littleEndian(2, 2) + "ab";
    oldEntries += rgb;
  }
  EXPECT_EQ(parsePalette(adobeFile(swatches), "a.ase"), kThree);
  const std::string range = littleEndian(4, 4) + littleEndian(0, 4) + littleEndian(3, 4);
  EXPECT_EQ(parsePalette(asepriteFile(0x2019, range + std::string(8, 0) + entries), "a.ase"),
            kThree);
  EXPECT_EQ(parsePalette(asepriteFile(4, littleEndian(0x03000001, 4) + oldEntries), "a.ase"),
            kThree);
  EXPECT_EQ(parsePalette(pngOf({kThree[0], {9, 9, 9, 0}, kThree[1], kThree[2]}), "a.png"), kThree);

  // CSS Color 4 gives lab(29.2345% 39.3825 20.0664) as rgb(49.06% 13.87% 15.9%).
  const std::vector<Color> others =
      parsePalette(adobeFile({adobeSwatch("LAB ", {0.292345F, 39.3825F, 20.0664F}),
                              adobeSwatch("Gray", {0.2F})}),
                   "a.ase");
  EXPECT_LE(difference(others.at(0), {125, 35, 41}), 1);
  EXPECT_EQ(others.at(1), (Color{51, 51, 51}));
}

TEST(PaletteFiles, AreOtherwiseRefusedWithTheCause) {
  const std::string adobe = adobeFile({adobeSwatch("RGB ", {0, 0, 0})});
  const std::vector<std::pair<std::string, std::string>> cases{
      {std::string("RIFF\0\0\0\0PAL \xFF\x81", 14), "The formats are"},
      {R"({"colors": ["#102030"]})", "The formats are"},
      {"; only a comment", "The formats are"},
      {"#102030, #2e6f9x, #f0ead2", "p:1:1: '#2e6f9x' is not a colour"},
      {"102030\n0.5 0.2 0.1", "p:2:1:"},
      {"16 32 48 128", "p:1:1:"},
      {"FF102030\nFF2e6f95", "alpha first or last"},
      {"JASC-PAL\n0100\n3\n1 2 3\n", "p:3:1: the count is '3', but 1"},
      {adobeFile({adobeSwatch("CMYK", {0, 1, 1, 0})}), "swatch 1 is CMYK"},
      {adobe.substr(0, adobe.size() - 9), "cut short"},
      {pngOf(kThree).substr(0, 60), "damaged PNG"},
      {"\xFF\xD8\xFF\xE0", "a JPEG that is damaged"}};
  for (const auto& given : cases)
    EXPECT_THAT(refusalOf([&] { parsePalette(given.first, "p"); }), HasSubstr(given.second));
}

}  // namespace
}  // namespace marble3d::test
