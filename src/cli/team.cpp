#include "cli/team.h"

#ifdef MARBLE3D_HAS_MPI
#include <mpi.h>
#endif

#include <cstdlib>

#include "base/fail.h"
#include "base/text.h"

namespace marble3d::cli {
namespace {

/// Open MPI, MPICH's family and Slurm each say in their own way how many ranks they started.
bool launchedAsOneOfSeveral() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"}) {
    if (const char* value = std::getenv(name)) return parseNumber(value) > 1;
  }
  return false;
}

}  // namespace

#ifdef MARBLE3D_HAS_MPI

Team joinTeam() {
  Team team;
  if (!launchedAsOneOfSeveral()) return team;
  int threadSupport = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &threadSupport);
  MPI_Comm_rank(MPI_COMM_WORLD, &team.rank);
  MPI_Comm_size(MPI_COMM_WORLD, &team.size);
  team.waitForAll = [] { MPI_Barrier(MPI_COMM_WORLD); };
  return team;
}

void leaveTeam(int status) {
  int started = 0;
  MPI_Initialized(&started);
  if (started == 0) return;
  if (status != 0) MPI_Abort(MPI_COMM_WORLD, status);
  MPI_Finalize();
}

#else

Team joinTeam() {
  if (launchedAsOneOfSeveral()) {
    fail("this marble3d was built without MPI; install libopenmpi-dev and build it again");
  }
  return {};
}

void leaveTeam(int /*status*/) {}

#endif

}  // namespace marble3d::cli
