#pragma once

#include "formats/export.h"
#include "system/output_files.h"

namespace marble3d {

/// If the options ask for it, writes NAME.paraview.py, which opens the volume in its true colours.
void addParaViewScript(OutputFiles& files, const Export& work);

}  // namespace marble3d
