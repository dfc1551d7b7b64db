// The library as a program sees it: nothing here is private.
#include <marble3d/meshes.h>
#include <marble3d/render.h>
#include <tbb/parallel_for.h>
#include <tbb/task_group.h>
#include <vtkOutputWindow.h>
#include <vtkPointData.h>

#include <atomic>
#include <map>

#include "support/testing.h"

namespace marble3d::test {
namespace {

using Work = std::function<void(const SolidTexture&, const fs::path& file, const Monitor&)>;

struct Twin {
  std::string file;
  Words command;
  Work call;
};

/// Each kind of work, as a command and as a call.
class Library : public testing::TestWithParam<std::string> {
 protected:
  Library() {
    box.write("scene.yaml", kLopsided);
    box.write("ball.obj", ballObj(5));
    fs::create_directory(box / "api");
  }

  [[nodiscard]] Twin twin() const {  // NOLINT(readability-function-size): it is one table.
    const fs::path ball = box / "ball.obj";
    const std::map<std::string, Twin> all{
        {"volume",
         {"a.ktx2",
          {"volume", "--size", "9x8x7", "--mipmaps", "--compress", "zstd", "--engine", "three"},
          [](const auto& texture, const auto& file, const auto& monitor) {
            writeVolume(texture, file,
                        {.size = Size(9, 8, 7),
                         .engine = GameEngine::three,
                         .compression = Compression::zstd,
                         .mipmaps = true},
                        monitor);
          }}},
        {"fields",
         {"a.vti",
          {"volume", "--size", "8", "--fields"},
          [](const auto& texture, const auto& file, const auto& monitor) {
            writeVolume(texture, file, {.size = 8, .fields = true}, monitor);
          }}},
        {"vertices",
         {"a.ply",
          {"bake", ball, "--edge", "0.1"},
          [ball](const auto& texture, const auto& file, const auto& monitor) {
            writeBake(texture, ball, file, {.edge = 0.1}, monitor);
          }}},
        {"slice",
         {"a.png",
          {"slice", "--normal", "1,2,3", "--size", "50"},
          [](const auto& texture, const auto& file, const auto& monitor) {
            writeSlice(texture, file, {.normal = {1, 2, 3}, .size = 50}, monitor);
          }}},
        {"render",
         {"a.png",
          {"render", "--shape", ball, "--size", "40x30", "--zoom", "1.2", "--scale", "2"},
          [ball](const auto& texture, const auto& file, const auto& monitor) {
            writeRender(texture, file,
                        {.shape = ball,
                         .placement = {.scale = 2},
                         .size = PictureSize(40, 30),
                         .zoom = 1.2},
                        monitor);
          }}},
        {"bake",
         {"a.glb",
          {"bake", ball, "--size", "32"},
          [ball](const auto& texture, const auto& file, const auto& monitor) {
            writeBake(texture, ball, file, {.size = 32}, monitor);
          }}},
        {"surfaces",
         {"a.ply",
          {"surfaces", "--triangles", "500"},
          [](const auto& texture, const auto& file, const auto& monitor) {
            writeSurfaces(texture, file, {.triangles = 500}, monitor);
          }}},
        {"deform",
         {"a.ply",
          {"deform", ball, "--triangles", "500"},
          [ball](const auto& texture, const auto& file, const auto& monitor) {
            writeDeformed(texture, ball, file, {.triangles = 500}, monitor);
          }}}};
    return all.at(GetParam());
  }

  [[nodiscard]] SolidTexture texture() const {
    return SolidTexture::open(box / "scene.yaml", {.seed = 3});
  }

  Sandbox box;
};

TEST_P(Library, WritesWhatTheCommandDoesAndReportsProgress) {
  auto [file, words, call] = twin();
  words.insert(words.begin() + 1, "scene.yaml");
  words.insert(words.end(), {"--seed", "3", "-o", file});
  box.run(words);
  std::vector<double> progress;
  call(texture(), box / "api" / file, {.progress = [&](double done) { progress.push_back(done); }});
  EXPECT_TRUE(box.read("api/" + file) == box.read(file));
  EXPECT_TRUE(std::ranges::is_sorted(progress));
  EXPECT_EQ(progress.at(progress.size() - 1), 1);
}

TEST_P(Library, CanBeCancelledAtAnyTimeAndLosesNothing) {
  const Twin work = twin();
  const fs::path file = box / work.file;
  std::atomic<int> asked = 0;
  work.call(texture(), file, {.cancelled = [&] { return ++asked < 0; }});
  ASSERT_GT(asked, 2);
  box.write(work.file, "earlier");
  const Words before = box.names();
  for (const int when : {1, 2, asked / 2}) {
    std::atomic<int> left = when;
    EXPECT_THROW(work.call(texture(), file, {.cancelled = [&] { return --left <= 0; }}), Cancelled);
    EXPECT_EQ(box.names(), before);
    EXPECT_EQ(box.read(work.file), "earlier");
  }
  std::atomic<bool> isDone = false;
  const Monitor atTheLast{.progress = [&](double done) { isDone = done == 1; },
                          .cancelled = [&] { return isDone.load(); }};
  EXPECT_THROW(work.call(texture(), file, atTheLast), Cancelled);
  EXPECT_EQ(box.names(), before);
  EXPECT_EQ(box.read(work.file), "earlier");
}

INSTANTIATE_TEST_SUITE_P(, Library,
                         testing::Values("volume", "fields", "slice", "render", "bake", "vertices",
                                         "surfaces", "deform"),
                         nameAfter);

using Api = InSandbox;

TEST_F(Api, CancellingStopsWithinASlab) {
  const Sampler slow(Scene::load("bouquet"), kPrecise);
  std::vector<Color> voxels(std::size_t{2048} * 2048);
  std::atomic<int> asked = 0;
  EXPECT_THROW(slow.fill(voxels, {2048, 2048, 1}, {.cancelled = [&] { return ++asked > 8; }}),
               Cancelled);
  EXPECT_GT(std::ranges::count(voxels, Color()), std::ssize(voxels) * 99 / 100);
}

TEST_F(Api, ACancelledStackLeavesNothingAndACancelledPvtiOnlyPieces) {
  const Marble marble(Scene::load("agate"), kFast);
  std::atomic<bool> isHalfway = false;
  const Monitor halfway{.progress = [&](double done) { isHalfway = done >= 0.5; },
                        .cancelled = [&] { return isHalfway.load(); }};
  EXPECT_THROW(writeVolume(marble, box / "a.png", {.size = 40, .stack = true}, halfway), Cancelled);
  EXPECT_THAT(box.names(), ElementsAre("scene.yaml"));
  isHalfway = false;
  EXPECT_THROW(writeVolume(marble, box / "a.pvti", {.size = 40}, halfway), Cancelled);
  EXPECT_FALSE(fs::exists(box / "a.pvti"));
  std::string notes;
  writeVolume(marble, box / "a.pvti", {.size = 40, .resume = true},
              {.note = [&](const std::string& note) { notes += note; }});
  EXPECT_THAT(notes, HasSubstr("keeping"));
}

TEST_F(Api, WorkThatTbbCutsShortWritesNothing) {
  tbb::task_group group;
  bool threw = false;
  group.run_and_wait([&] {
    try {
      writeVolume(Marble(Scene::load("agate")), box / "a.raw", {.size = Size(8, 8, 200)},
                  {.progress = [&](double /*done*/) { group.cancel(); }});
    } catch (const Cancelled&) {
      threw = true;
    }
  });
  EXPECT_TRUE(threw);
  EXPECT_THAT(box.names(), ElementsAre("scene.yaml"));
}

TEST_F(Api, FillsACallersBufferOrAPartOfIt) {
  box.run({"volume", "scene.yaml", "-o", "a.raw", "--size", "10x9x8"});
  const std::vector<Color> expected = colorsIn(box.read("a.raw"));
  const Sampler sampler(Scene::parse(kLopsided));
  std::vector<Color> all(expected.size());
  sampler.fill(all, {10, 9, 8});
  EXPECT_TRUE(all == expected);
  std::vector<Color> row(4);
  sampler.fillPart(row, {10, 9, 8}, {{3, 5, 7}, {4, 1, 1}});
  EXPECT_TRUE(std::ranges::equal(row, std::span(expected).subspan((7 * 9 + 5) * 10 + 3, 4)));
  EXPECT_THAT(refusalOf([&] { sampler.fill(row, {10, 9, 8}); }), HasSubstr("720 colours"));
  EXPECT_THAT(refusalOf([&] {
                sampler.fillPart(row, {10, 9, 8}, {{7, 0, 0}, {4, 1, 1}});
              }),
              HasSubstr("not a part"));
}

TEST_F(Api, AnImageHasTheArraysOfTheFile) {
  box.run({"volume", "scene.yaml", "-o", "a.vti", "--size", "7", "--fields", "--velocity", "1"});
  const auto file = readImage(box / "a.vti");
  const SolidTexture texture = SolidTexture::open(box / "scene.yaml");
  const auto image = makeImage(texture, {.size = 7, .fields = true, .velocity = 1});
  EXPECT_EQ(Vector(image->GetOrigin()), Vector(file->GetOrigin()));
  EXPECT_STREQ(image->GetPointData()->GetVectors()->GetName(), "velocity");
  for (const char* name : {"color", "ink", "displacement", "stretch", "velocity"}) {
    vtkDataArray& made = *image->GetPointData()->GetArray(name);
    vtkDataArray& read = *file->GetPointData()->GetArray(name);
    ASSERT_EQ(made.GetNumberOfValues(), read.GetNumberOfValues());
    for (vtkIdType n = 0; n < made.GetNumberOfValues(); ++n)
      ASSERT_EQ(made.GetVariantValue(n), read.GetVariantValue(n)) << name;
  }
  EXPECT_THAT(refusalOf([&] { makeImage(texture, {.mipmaps = true}); }), HasSubstr("for files"));
}

TEST_F(Api, MessagesNameMembersWhereTheCommandNamesFlags) {
  const Marble marble(Scene::parse(kLopsided));
  EXPECT_THAT(
      refusalOf([&] { writeVolume(marble, box / "a.vti", {.compression = Compression::bc1}); }),
      HasSubstr("`compression` bc1 needs a .dds"));
  EXPECT_THAT(box.attempt({"volume", "scene.yaml", "-o", "a.vti", "--compress", "bc1"}),
              Fails(2, "--compress bc1 needs a .dds"));
  EXPECT_THAT(box.attempt({"volume", "scene.yaml", "-o", "a.vti", "--ink-index", "--fields"}),
              Fails(2, "--ink-index does not go with --fields"));
}

TEST_F(Api, ValuesThatTheCommandCannotPassAreRefusedToo) {
  const Marble marble(Scene::parse(kLopsided));
  const std::vector<std::pair<std::function<void()>, std::string>> cases{
      {[&] { slice(marble, {.at = NAN}); }, "`at`"},
      {[&] { slice(marble, {.size = PictureSize(4, -1)}); }, "`size`"},
      {[&] { slice(marble, {.repeat = 0}); }, "`repeat`"},
      {[&] { render(marble, {.zoom = 0}); }, "`zoom`"},
      {[&] {
         render(marble, {.placement = {.move = {0, INFINITY, 0}}});
       },
       "`move`"},
      {[&] { makeImage(marble, {.size = 0}); }, "`size`"},
      {[&] { writeSurfaces(marble, box / "a.ply", {.triangles = -1}); }, "`triangles`"},
      {[&] { writeVolume(marble, box / "a.pvti", {.ranks = {.count = 2}}); }, "`ranks`"},
      {[&] { Scene::load("agate", {.palette = {Color()}, .paletteFile = "ocean"}); }, "`palette`"}};
  for (const auto& [call, member] : cases) EXPECT_THAT(refusalOf(call), HasSubstr(member));
}

TEST_F(Api, ThreadsReadVolumesWithoutMixingTheirErrorsOrKeepingVtksWindow) {
  box.run({"volume", "scene.yaml", "-o", "good.vti", "--size", "32"});
  std::string damaged = box.read("good.vti");
  box.write("bad.vti", damaged.replace(damaged.size() - 900, 400, 400, 'A'));
  const vtkOutputWindow* usual = vtkOutputWindow::GetInstance();
  tbb::parallel_for(0, 40, [&](int n) {
    const auto check = [&] {
      std::ignore = SolidTexture::open(box / (n % 2 == 0 ? "good.vti" : "bad.vti")).check();
    };
    EXPECT_THAT(refusalOf(check), HasSubstr(n % 2 == 0 ? "accepted" : "damaged"));
  });
  EXPECT_EQ(vtkOutputWindow::GetInstance(), usual);
}

// What release 1.0.0 declared, beyond what tests/package/example.cpp uses.
TEST_F(Api, OfTheFirstReleaseStillWorks) {
  const Scene& (Marble::*sceneOf)() const = &Marble::scene;
  const SceneOptions options{7, Method::euler, {Color{1, 2, 3}}};
  const Marble marble(Scene::parse("background: red", options), Quality{2, true});
  EXPECT_EQ((marble.*sceneOf)().seed(), 7);
  const Points points{{0, 0, 0}};
  const auto [origin, ink, color] = marble.sample(points).at(0);
  EXPECT_EQ(color, (Color{1, 2, 3}));
  EXPECT_EQ(marble.forward(points).at(ink), origin);
  const vtkSmartPointer<vtkImageData> image = marble.volume({2, 3, 4});
  EXPECT_EQ(image->GetNumberOfPoints(), 24);
  static_assert(!std::is_convertible_v<Scene, Marble> && std::is_copy_assignable_v<Marble>);
  static_assert(std::is_base_of_v<Error, InputError>);
}

}  // namespace
}  // namespace marble3d::test
