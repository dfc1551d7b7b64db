#pragma once

#include "io/files/file_plan.h"
#include "io/volumes/export.h"

namespace marble3d {

/// If the options ask for it, writes NAME.paraview.py, which opens the volume in its true colours.
void addParaViewScript(FilePlan& files, const Export& work);

}  // namespace marble3d
