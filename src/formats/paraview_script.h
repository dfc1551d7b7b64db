#pragma once

#include "base/output_files.h"
#include "formats/write_volume.h"

namespace marble3d {

/// If the options ask for it, writes NAME.paraview.py, which opens the volume in its true colours.
void addParaViewScript(OutputFiles& files, const Export& work);

}  // namespace marble3d
