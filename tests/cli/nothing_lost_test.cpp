// Failures that are really caused.
#include <linux/securebits.h>
#include <sched.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>

#include "io/host/memory_limit.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

class NothingLost : public InSandbox {
 protected:
  static void limit(int resource, rlim_t most) {
    const rlimit both{most, most};
    setrlimit(resource, &both);
  }

  /// Whether the process has written to a file in the sandbox, named or not.
  [[nodiscard]] bool isWriting(const Process& process) const {
    std::error_code gone;
    for (const auto& open :
         fs::directory_iterator(fmt::format("/proc/{}/fd", process.id()), gone)) {
      const bool ours = fs::read_symlink(open, gone).string().starts_with(box.path().string());
      if (ours && fs::file_size(open, gone) > 20000 && !gone) return true;
    }
    return false;
  }

  [[nodiscard]] std::map<std::string, std::string> everything() const {
    std::map<std::string, std::string> files;
    for (const std::string& name : box.names()) files[name] = box.read(name);
    return files;
  }
};

// A cap on file size fails a write in the middle as a full disk does, and needs no privilege.
TEST_F(NothingLost, WhenAWriteFails) {
  box.write("ball.obj", ballObj(8));
  for (Words words : std::vector<Words>{{"volume", "-o", "a.raw"},
                                        {"volume", "-o", "a.vti"},
                                        {"volume", "-o", "a.pvti"},
                                        {"volume", "-o", "a.png"},
                                        {"volume", "-o", "a.dds"},
                                        {"volume", "-o", "a.ktx2"},
                                        {"slice", "-o", "b.png"},
                                        {"bake", "ball.obj", "-o", "a.glb"}}) {
    words.insert(words.begin() + 1, "bouquet");
    words.insert(words.end(), {"--size", "8"});
    box.run(words);
    const auto before = everything();
    words.back() = "96";
    EXPECT_THAT(box.attempt(words, [] { limit(RLIMIT_FSIZE, 5000); }),
                Fails(1, "cannot be written"));
    EXPECT_TRUE(everything() == before) << testing::PrintToString(words);
  }
}

TEST_F(NothingLost, WhenTheFolderIsMissingOrReadOnly) {
  EXPECT_THAT(box.attempt({"volume", "scene.yaml", "-o", "nowhere/a.vti"}),
              Fails(1, "does not exist"));
  fs::create_directory(box / "locked");
  box.write("locked/a.vti", "earlier");
  fs::permissions(box / "locked", fs::perms::owner_read | fs::perms::owner_exec);
  const auto withoutPrivilege = [] { prctl(PR_SET_SECUREBITS, SECBIT_NOROOT); };
  EXPECT_THAT(
      box.attempt({"volume", "scene.yaml", "-o", "locked/a.vti", "--size", "8"}, withoutPrivilege),
      Fails(1, "Permission denied"));
  fs::permissions(box / "locked", fs::perms::owner_all);
  EXPECT_EQ(box.read("locked/a.vti"), "earlier");
}

TEST_F(NothingLost, ALinkIsFollowedEvenIfItsFileIsYetToBeMade) {
  fs::create_directory(box / "store");
  fs::create_symlink("real.png", box / "store/middle.png");
  fs::create_symlink("store/middle.png", box / "a.png");
  box.run({"slice", "scene.yaml", "-o", "a.png", "--size", "4"});
  EXPECT_TRUE(fs::is_symlink(box / "a.png") && fs::is_symlink(box / "store/middle.png"));
  EXPECT_THAT(box.read("store/real.png"), HasSubstr("PNG"));
  fs::create_symlink("loop.png", box / "loop.png");
  EXPECT_THAT(box.attempt({"slice", "scene.yaml", "-o", "loop.png"}), Fails(1, "links"));
}

TEST_F(NothingLost, AMountedFileIsRefusedBeforeTheWork) {
  constexpr int kCannotMount = 77;
  box.write("a.raw", "");
  box.write("outside", "earlier");
  // The size is one that no disk has room for, which would be the next thing to fail.
  const Outcome outcome =
      box.attempt({"volume", "scene.yaml", "-o", "a.raw", "--size", "10000"}, [] {
        if (unshare(CLONE_NEWNS) != 0 ||
            mount(nullptr, "/", nullptr, MS_REC | MS_PRIVATE, nullptr) != 0 ||
            mount("outside", "a.raw", nullptr, MS_BIND, nullptr) != 0)
          _exit(kCannotMount);
      });
  if (outcome.status == kCannotMount) GTEST_SKIP() << "this needs the right to mount";
  EXPECT_THAT(outcome, Fails(1, "mount its folder"));
  EXPECT_EQ(box.read("outside"), "earlier");
}

TEST_F(NothingLost, OnASignal) {
  for (const int signal : {SIGINT, SIGTERM, SIGKILL}) {
    for (const char* file : {"a.raw", "a.vti"}) {
      box.run({"volume", "scene.yaml", "-o", file, "--size", "8"});
      const auto before = everything();
      Process job(
          {program(), "volume", "bouquet", "-o", file, "--size", "64x64x16000", "--samples", "2"},
          box.path());
      ASSERT_TRUE(eventually([&] { return isWriting(job); }));
      kill(job.id(), signal);
      EXPECT_EQ(job.wait().status, 128 + signal);
      EXPECT_TRUE(everything() == before) << file << " on signal " << signal;
    }
  }
}

TEST_F(NothingLost, ASignalThatTheCallerIgnoresStaysIgnored) {
  Process job(
      {program(), "volume", "bouquet", "-o", "a.raw", "--size", "64x64x16000", "--samples", "2"},
      box.path(), [] { std::signal(SIGINT, SIG_IGN); });
  ASSERT_TRUE(eventually([&] { return isWriting(job); }));
  // Of two signals that are waiting, the one of lower number is taken first.
  kill(job.id(), SIGINT);
  kill(job.id(), SIGTERM);
  EXPECT_EQ(job.wait().status, 128 + SIGTERM);
}

TEST_F(NothingLost, CtrlCClearsFilesThatAreWaitingForTheirNames) {
  Process job({program(), "volume", "bouquet", "-o", "a.png", "--stack", "--size", "64x64x16000",
               "--samples", "2"},
              box.path());
  ASSERT_TRUE(eventually([&] { return box.names().size() > 3; }));
  kill(job.id(), SIGINT);
  EXPECT_EQ(job.wait().status, 128 + SIGINT);
  EXPECT_THAT(box.names(), ElementsAre("scene.yaml"));
}

TEST_F(NothingLost, NoOutputReplacesAnInput) {
  box.run({"volume", "scene.yaml", "-o", "a.vti", "--size", "8"});
  box.write("b.raw.json", R"({"background": "red"})");
  box.write("c.mhd", "ff0000");
  box.write("ball.obj", ballObj(4));
  box.run({"bake", "scene.yaml", "ball.obj", "-o", "ball.glb", "--size", "16"});
  fs::create_symlink("scene.yaml", box / "link.png");
  const auto before = everything();
  for (const Words& words :
       std::vector<Words>{{"volume", "a.vti", "-o", "./a.vti"},
                          {"volume", "b.raw.json", "-o", "b.raw"},
                          {"volume", "scene.yaml", "--palette", "c.mhd", "-o", "c.raw"},
                          {"slice", "scene.yaml", "-o", "link.png"},
                          {"bake", "scene.yaml", "ball.glb", "-o", "ball.glb"}}) {
    EXPECT_THAT(box.attempt(words), Fails(2, "one of the inputs"));
  }
  EXPECT_TRUE(everything() == before);
}

TEST_F(NothingLost, WhatCannotBeHeldIsRefusedBeforeItStarts) {
  EXPECT_THAT(box.attempt({"volume", "scene.yaml", "-o", "a.dds", "--size", "10000"}),
              Fails(2, "TiB of memory"));
  EXPECT_THAT(box.attempt({"volume", "scene.yaml", "-o", "a.raw", "--size", "10000"}),
              Fails(1, "not enough space"));
  EXPECT_THAT(box.run({"volume", "scene.yaml", "-o", "a.dds", "--size", "64x64x64"}).err,
              HasSubstr("1 MiB"));
}

TEST_F(NothingLost, AContainersMemoryLimitIsFound) {
  const auto put = [&](const std::string& name, const char* text) {
    fs::create_directories((box / name).parent_path());
    box.write(name, text);
  };
  EXPECT_GT(controlGroupMemory(box.path()), 1ULL << 62U);
  put("proc/self/cgroup", "0::/jobs/a:b\n");
  put("sys/fs/cgroup/jobs/a:b/memory.max", "max\n");
  put("sys/fs/cgroup/jobs/memory.max", "5000\n");
  EXPECT_EQ(controlGroupMemory(box.path()), 5000U);
  // Version 1, in a container that shows its own group at the top.
  put("proc/self/cgroup", "5:cpu,cpuacct:/jobs\n4:memory:/docker/1f\n");
  put("sys/fs/cgroup/memory/memory.limit_in_bytes", "7000\n");
  EXPECT_EQ(controlGroupMemory(box.path()), 7000U);
}

}  // namespace
}  // namespace marble3d::test
