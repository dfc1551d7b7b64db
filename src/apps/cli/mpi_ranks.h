#pragma once

#include <marble3d/volume.h>

namespace marble3d::cli {

/// The ranks of this job. MPI is started only if a launcher such as mpirun started several.
MpiRanks joinMpi();

/// Ends MPI if it was started. Any status but 0 stops every rank.
void leaveMpi(int status);

}  // namespace marble3d::cli
