// The forward picture: surfaces carried along with the fluid.
#pragma once

#include <marble3d/marble.h>

#include "base/job.h"
#include "mesh/mesh.h"

namespace marble3d {

/// The boundary of every drop, after all later steps, with at most so many triangles in all.
Mesh dropSurfaces(const Marble& marble, std::size_t triangles, const Job& job);

/// A mesh after all the steps, in its own coordinates and in the colours that it ends up among.
Mesh deform(const Marble& marble, Mesh mesh, const Eigen::Affine3d& toScene, std::size_t triangles,
            const Job& job);

}  // namespace marble3d
