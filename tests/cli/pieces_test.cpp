// Jobs that are shared out or interrupted.
#include <unistd.h>

#include <csignal>

#include "support/testing.h"

namespace marble3d::test {
namespace {

class Pieces : public InSandbox {
 protected:
  [[nodiscard]] std::vector<fs::path> pieces() const {
    std::vector<fs::path> found;
    std::error_code missing;
    for (const auto& entry : fs::directory_iterator(box / "a_pieces", missing)) {
      if (entry.path().extension() == ".vti") found.push_back(entry);
    }
    std::ranges::sort(found);
    return found;
  }

  [[nodiscard]] bool equalsOneProcess(Words words) const {
    *std::ranges::find(words, "a.pvti") = "whole.raw";
    box.run(words);
    return colorsOf(readImage(box / "a.pvti")) == colorsIn(box.read("whole.raw"));
  }
};

TEST_F(Pieces, ResumeKeepsWhatAnInterruptedJobFinished) {
  const Words job{"volume", "bouquet", "-o", "a.pvti", "--size", "48x48x256", "--samples", "3"};
  Words words = job;
  words.insert(words.begin(), program());
  Process interrupted(words, box.path());
  ASSERT_TRUE(eventually([&] { return pieces().size() >= 2; }));
  kill(interrupted.id(), SIGKILL);
  ASSERT_EQ(interrupted.wait().status, 128 + SIGKILL);
  EXPECT_FALSE(fs::exists(box / "a.pvti"));

  const auto written = fs::last_write_time(pieces()[0]);
  fs::resize_file(pieces()[1], 1000);
  words = job;
  words.emplace_back("--resume");
  EXPECT_THAT(box.run(words).err, HasSubstr("keeping"));
  EXPECT_EQ(fs::last_write_time(pieces()[0]), written);
  EXPECT_TRUE(equalsOneProcess(job));
}

TEST_F(Pieces, OfAnotherSceneOrOtherSettingsAreNotKept) {
  Words job{"volume", "scene.yaml", "-o", "a.pvti", "--size", "64", "--resume"};
  box.run(job);
  const std::size_t count = pieces().size();
  job.insert(job.end(), {"--samples", "1"});
  EXPECT_THAT(box.run(job).err, HasSubstr("afresh"));
  box.write("scene.yaml", std::string(kLopsided) + "  - shift: {by: [0.2, 0, 0]}\n");
  EXPECT_THAT(box.run(job).err, HasSubstr("afresh"));
  EXPECT_EQ(pieces().size(), count)
      << "the pieces of the volumes that were replaced should be gone";
  std::erase(job, "--resume");
  EXPECT_TRUE(equalsOneProcess(job));
}

TEST_F(Pieces, OfAnotherInksCoverageAreNotKept) {
  Words job{"volume", "scene.yaml", "-o",         "a.pvti", "--size",
            "16",     "--resume",   "--coverage", "gold"};
  box.run(job);
  job.back() = "rust";
  EXPECT_THAT(box.run(job).err, HasSubstr("afresh"));
}

TEST_F(Pieces, ACommandTypedInASlurmShellIsNotARank) {
  const auto inShell = [] {
    setenv("SLURM_STEP_NUM_TASKS", "2", 1);
    setenv("SLURM_TASK_PID", "1", 1);
  };
  const auto inShellWithPmix = [&] {
    inShell();
    setenv("PMIX_RANK", "0", 1);
    setenv("SLURM_PTY_PORT", "1", 1);
  };
  const auto asTask = [&] {
    inShell();
    setenv("SLURM_TASK_PID", std::to_string(getpid()).c_str(), 1);
  };
  const Words job{"volume", "scene.yaml", "-o", "a.pvti", "--size", "20"};
  EXPECT_THAT(box.attempt(job, asTask), Fails(1, "srun --mpi=pmix"));
  EXPECT_THAT(box.attempt({"volume", "scene.yaml", "-o", "a.vti", "--size", "4"}, asTask),
              Fails(0, ""));
  EXPECT_THAT(
      box.attempt({"volume", "scene.yaml", "-o", "b.pvti", "--size", "4", "--no-mpi"}, asTask),
      Fails(0, ""));
  EXPECT_THAT(box.attempt(job, inShellWithPmix), Fails(0, ""));
  EXPECT_THAT(box.attempt(job, inShell), Fails(0, ""));
  EXPECT_TRUE(equalsOneProcess(job));
}

#ifdef MARBLE3D_MPIEXEC

class Ranks : public Pieces {
 protected:
  /// Local ranks, on loopback only. Open MPI does not free all that it takes.
  static void keepLocal() {
    for (const auto& [name, value] : {std::pair("OMPI_ALLOW_RUN_AS_ROOT", "1"),
                                      {"OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"},
                                      {"OMPI_MCA_plm", "isolated"},
                                      {"OMPI_MCA_pml", "ob1"},
                                      {"OMPI_MCA_btl", "self,vader"},
                                      {"OMPI_MCA_oob_tcp_if_include", "lo"},
                                      {"OMPI_MCA_mpi_yield_when_idle", "1"},
                                      {"ASAN_OPTIONS", "detect_leaks=0"}}) {
      setenv(name, value, 1);
    }
  }

  [[nodiscard]] Outcome launch(Words words) const {
    words.insert(words.begin(), {MARBLE3D_MPIEXEC, "--oversubscribe"});
    return Process(words, box.path(), keepLocal).wait();
  }

  Words job{"volume", "carrara", "-o", "a.pvti", "--size", "40x33x61"};
};

TEST_F(Ranks, GiveTheSameVoxelsAsOneProcess) {
  Words words{"-n", "3", program()};
  words.insert(words.end(), job.begin(), job.end());
  ASSERT_THAT(launch(words), Fails(0, ""));
  EXPECT_TRUE(equalsOneProcess(job));
}

TEST_F(Ranks, MakeVolumesOfTheirOwnUnlessTheyShareAPvti) {
  // Open MPI 5.0's launcher crashes on two commands with a colon between, so a shell tells them
  // apart.
  const auto twoJobs = [&](const std::string& extension, const Words& more) {
    const std::string script = fmt::format(
        R"(seed=$((OMPI_COMM_WORLD_RANK + 1)); exec "$0" "$@" --seed $seed -o $seed{})", extension);
    Words words{"-n", "2", "sh", "-c", script, program(), "volume", "carrara", "--size", "12"};
    words.insert(words.end(), more.begin(), more.end());
    return launch(words);
  };
  EXPECT_THAT(twoJobs(".pvti", {}), Fails(2, "different jobs"));
  EXPECT_THAT(twoJobs(".pvti", {"--no-mpi"}), Fails(0, ""));
  EXPECT_THAT(twoJobs(".vti", {}), Fails(0, ""));
  for (const std::string seed : {"1", "2"})
    EXPECT_TRUE(colorsOf(readImage(box / (seed + ".pvti"))) ==
                colorsOf(readImage(box / (seed + ".vti"))));
}

TEST_F(Ranks, OfAnotherMpisLauncherAreAnError) {
  Words words{"-n", "1", "env", "OMPI_COMM_WORLD_SIZE=2", program()};
  words.insert(words.end(), job.begin(), job.end());
  EXPECT_THAT(launch(words), Fails(1, "started 2 processes, but MPI sees 1"));
  EXPECT_FALSE(fs::exists(box / "a.pvti"));
}

TEST_F(Ranks, OneThatFailsFailsTheJob) {
  // The second rank may not write its second piece, since a folder has that name.
  box.run(job);
  const fs::path blocked = pieces().at(3);
  fs::remove_all(box / "a_pieces");
  fs::remove(box / "a.pvti");
  fs::create_directories(blocked);
  Words words{"-n", "2", program()};
  words.insert(words.end(), job.begin(), job.end());
  EXPECT_THAT(launch(words), Fails(2, blocked.filename().string()));
  EXPECT_FALSE(fs::exists(box / "a.pvti"));
}

#endif

}  // namespace
}  // namespace marble3d::test
