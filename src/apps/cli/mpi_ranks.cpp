#include "apps/cli/mpi_ranks.h"

#ifdef MARBLE3D_HAS_MPI
#include <mpi.h>
#endif
#include <fmt/core.h>
#include <marble3d/error.h>
#include <marble3d/text.h>

#include <array>
#include <cstdlib>
#include <optional>

#include "apps/cli/process.h"

namespace marble3d::cli {
namespace {

constexpr std::string_view kOptOut = "add --no-mpi to let each process make a volume of its own";

std::optional<double> numberInEnvironment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? parseNumber(value) : std::nullopt;
}

/// How many ranks a launcher started, of which this process is one.
double launchedRanks() {
  if (const auto count = numberInEnvironment("OMPI_COMM_WORLD_SIZE")) return *count;
  // Whatever a Slurm task starts inherits the task's variables, also a command typed in its shell.
  const bool isTask = numberInEnvironment("SLURM_TASK_PID") == processId();
  if (!isTask && std::getenv("SLURM_PTY_PORT") != nullptr) return 1;
  if (const auto count = numberInEnvironment("PMI_SIZE")) return *count;
  const double tasks = numberInEnvironment("SLURM_STEP_NUM_TASKS").value_or(1);
  if (std::getenv("PMIX_RANK") != nullptr) return tasks;
  if (isTask && tasks > 1) {
    throw Error(fmt::format("srun started {} tasks without MPI; use 'srun --mpi=pmix', or {}",
                            tasks, kOptOut));
  }
  return 1;
}

}  // namespace

#ifdef MARBLE3D_HAS_MPI

MpiRanks joinMpi() {
  MpiRanks ranks;
  const double launched = launchedRanks();
  if (launched <= 1) return ranks;
  int threadSupport = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &threadSupport);
  MPI_Comm_rank(MPI_COMM_WORLD, &ranks.rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks.count);
  if (ranks.count != launched) {
    throw Error(fmt::format(
        "the launcher started {} processes, but MPI sees {}; use the mpirun of the MPI that "
        "marble3d was built with, or 'srun --mpi=pmix', or {}",
        launched, ranks.count, kOptOut));
  }
  ranks.barrier = [] { MPI_Barrier(MPI_COMM_WORLD); };
  ranks.requireSame = [](std::uint64_t fingerprint) {
    std::array bits{fingerprint, ~fingerprint};
    MPI_Allreduce(MPI_IN_PLACE, bits.data(), 2, MPI_UINT64_T, MPI_BOR, MPI_COMM_WORLD);
    if (bits[0] != ~bits[1])
      throw InputError(
          fmt::format("the ranks were given different jobs; give all the same, or {}", kOptOut));
  };
  return ranks;
}

void leaveMpi(int status) {
  int started = 0;
  MPI_Initialized(&started);
  if (started == 0) return;
  if (status != 0) MPI_Abort(MPI_COMM_WORLD, status);
  MPI_Finalize();
}

#else

MpiRanks joinMpi() {
  if (launchedRanks() > 1) {
    throw Error(fmt::format(
        "this marble3d was built without MPI; install libopenmpi-dev and build it again, or {}",
        kOptOut));
  }
  return {};
}

void leaveMpi(int /*status*/) {}

#endif

}  // namespace marble3d::cli
