// Every option of every command that writes a picture or a volume, with every format: it changes
// what is written, or else it is refused and nothing is written.
#include <regex>

#include "core/base/text.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

struct OptionRow {
  std::string_view option;
  std::string_view obeyedBy = "*";  ///< Extensions, or "*" for all.
  std::string_view context{};       ///< Other options, which it needs.
};

struct OptionTable {
  std::string_view command;
  std::string_view formats;
  std::vector<OptionRow> rows;
  /// These have tests of their own, or choose the scene for every command alike.
  std::string_view elsewhere{};
};

constexpr std::string_view kImages = "png tif exr";
constexpr std::string_view kVtk = "vti pvti";
constexpr std::string_view kTextured = "png tif exr glb obj 3mf";

OptionTable volumeTable() {
  return {"volume relief.yaml --size 8",
          "vti pvti raw png dds ktx2 vdb",
          {{"--samples 2"},
           {"--maps"},
           {"--paraview", kVtk},
           {"--fields", kVtk},
           {"--velocity 1", kVtk},
           {"--bits 16", "vdb"},
           {"--bits 32", "vti pvti raw =vdb"},
           {"--bits 8", "=vti =pvti =raw =png =dds =ktx2"},
           {"--bits 12", ""},
           {"--rgb", "vti pvti raw png"},
           {"--rgb", "", "--ink-index"},
           {"--rgb", "", "--paraview"},
           {"--bits 32", "vti pvti raw", "--coverage gold"},
           {"--bits 32", "", "--ink-index"},
           {"--bits 32", "", "--engine three"},
           {"--engine unreal", "png dds"},
           {"--maps", "png dds", "--engine unreal"},
           {"--mipmaps", "dds ktx2"},
           {"--compress none", "vti pvti vdb =raw =png =dds =ktx2"},
           {"--compress zlib", "=vti =pvti vdb"},
           {"--compress zstd", "ktx2"},
           {"--compress bc1", "dds ktx2"},
           {"--compress bc7", "dds ktx2"},
           {"--compress bc4", ""},
           {"--compress bc4", "dds ktx2", "--coverage gold"},
           {"--compress bc7", "", "--coverage gold"},
           {"--compress bc4", "", "--ink-index"},
           {"--compress bc7", "", "--engine three"},
           {"--rows 1", "png"},
           {"--columns 1", "png"},
           {"--rows 3", ""},
           {"--rows 1", "", "--stack"},
           {"--stack", "png"},
           {"--maps", "png", "--stack"},
           {"--ink-index", "vti pvti raw png dds ktx2"},
           {"--coverage gold", "vti pvti raw png dds ktx2"},
           {"--coverage gold", kVtk, "--fields"},
           {"--extent 0,3,0,3,0,3", "vti"},
           {"--resume", "=pvti"}},
          "--no-mpi"};
}

OptionTable sliceTable() {
  return {"slice relief.yaml --size 64",
          kImages,
          {{"--samples 2"},
           {"--bits 8", "=png =tif"},
           {"--bits 16", "png tif =exr"},
           {"--bits 32", "exr"},
           {"--dpi 300"},
           {"--dpi 0", ""},
           {"--seeds 2", "png tif"},
           {"--bits 16", "", "--seeds 2"},
           {"--dpi 300", "png tif", "--seeds 2"},
           {"--window -1,0,0,1", "png tif", "--seeds 2"},
           {"--orm", "", "--seeds 2"},
           {"--maps"},
           {"--engine unity", ""},
           {"--engine unity", "*", "--maps"},
           {"--engine godot", "png", "--maps"},
           {"--orm", ""},
           {"--orm", "*", "--maps"},
           {"--materialx", ""},
           {"--materialx", "*", "--maps"},
           {"--materialx", "", "--maps --engine unreal"},
           {"--window -1,0,0,1"},
           {"--window 0,-1,0,1", ""},
           {"--window -1,0,0,1", "", "--repeat 2"},
           {"--axis x"},
           {"--at 0.3"},
           {"--normal 1,1,1"},
           {"--point 0,0,0.3"},
           {"--top 1,0,0"},
           {"--repeat 2"},
           {"--book-match pair"}}};
}

OptionTable renderTable() {
  return {"render relief.yaml --size 64",
          kImages,
          {{"--samples 1"},
           {"--bits 16", "png tif =exr"},
           {"--bits 32", "exr"},
           {"--dpi 300"},
           {"--seeds 2", "png tif"},
           {"--mode photo", "*", "--samples 1"},
           {"--bits 16", "", "--mode volume"},
           {"--exposure 1", ""},
           {"--light back", ""},
           {"--roughness 0.9"},
           {"--shape sphere"},
           {"--hide gold"},
           {"--background red"},
           {"--azimuth 80"},
           {"--elevation 60"},
           {"--zoom 2"}}};
}

OptionTable bakeTable() {
  return {"bake relief.yaml ball.obj",
          "png tif exr glb obj 3mf ply",
          {{"--size 48", kTextured},
           {"--bits 16", "png tif =exr", "--size 32"},
           {"--bits 32", "exr", "--size 32"},
           {"--dpi 300", kImages, "--size 32"},
           {"--translucency", kImages, "--size 32"},
           {"--unwrap", "glb obj =3mf", "--size 32"},
           {"--engine unity", "png tif exr glb obj", "--size 32"},
           {"--vertex-colors", "=glb =obj =3mf =ply", "--edge 1"},
           {"--filaments 2", "3mf", "--vertex-colors --edge 1"}},
          "--uv-set --material --edge"};
}

std::map<std::string, OptionTable> optionTables() {
  return {{"volume", volumeTable()},
          {"slice", sliceTable()},
          {"render", renderTable()},
          {"bake", bakeTable()}};
}

Words wordsIn(std::string_view text) {
  const auto views = wordsOf(text, " ");
  return {views.begin(), views.end()};
}

/// Each file's name and content. Nothing if the command is refused.
using Written = std::optional<std::map<std::string, std::string>>;

Written writtenBy(const std::string& command) {
  const Sandbox box;
  box.write("relief.yaml", R"(
inks: {gold: {color: gold, metallic: 1, relief: -0.05}}
steps:
  - layers: {axis: [1, 2, 3], inks: [ivory, navy, gold], thickness: 0.3}
  - comb: {direction: y, spacing: 1, distance: 0.5, reach: 0.3}
)");
  box.write("ball.obj", ballObj(6));
  const Words inputs = box.names();
  const Outcome outcome = box.attempt(wordsIn(command));
  std::map<std::string, std::string> files;
  for (const std::string& name : box.names()) {
    if (std::ranges::count(inputs, name) > 0 || !fs::is_regular_file(box / name)) continue;
    constexpr std::size_t kVdbHeader = 57;  // It has a random identifier.
    files[name] = box.read(name).substr(name.ends_with(".vdb") ? kVdbHeader : 0);
  }
  EXPECT_EQ(outcome.status, files.empty() ? 2 : 0) << command << ": " << outcome.err;
  return files.empty() ? Written() : files;
}

class EveryOption : public testing::TestWithParam<std::string> {};

// A format that is marked with "=" accepts the option, which asks for what it does anyway.
TEST_P(EveryOption, IsObeyedOrRefusedByEveryFormat) {
  const OptionTable table = optionTables().at(GetParam());
  std::map<std::string, Written> plain;
  for (const std::string& format : wordsIn(table.formats)) {
    if (format == "vdb" && !kHasEveryLibrary) continue;
    for (const OptionRow& row : table.rows) {
      const std::string without = fmt::format("{} -o a.{} {}", table.command, format, row.context);
      const std::string with = fmt::format("{} {}", without, row.option);
      const Words takers = wordsIn(row.obeyedBy == "*" ? table.formats : row.obeyedBy);
      const bool changes = std::ranges::count(takers, format) > 0;
      const Written written = writtenBy(with);
      EXPECT_EQ(written.has_value(), changes || std::ranges::count(takers, "=" + format) > 0)
          << with;
      if (!written || !changes) continue;
      if (!plain.contains(without)) plain[without] = writtenBy(without);
      EXPECT_TRUE(written != plain[without]) << with << " is ignored";
    }
  }
}

TEST_P(EveryOption, IsInTheTable) {
  const OptionTable table = optionTables().at(GetParam());
  std::string known = fmt::format(
      "--help --output --size --samples --seed --until --method --palette --precise --threads "
      "--quiet "
      "--move --turn --scale --keep-coordinates --up --units {}",
      table.elsewhere);
  for (const OptionRow& row : table.rows) known += fmt::format(" {}", row.option);
  const std::string help = Sandbox().run({GetParam(), "--help"}).out;
  const std::regex flag("--[a-z-]+");
  for (std::sregex_iterator at(help.begin(), help.end(), flag), end; at != end; ++at)
    EXPECT_THAT(wordsIn(known), testing::Contains(at->str()));
}

INSTANTIATE_TEST_SUITE_P(, EveryOption, testing::ValuesIn(namesIn(optionTables())), nameAfter);

}  // namespace
}  // namespace marble3d::test
