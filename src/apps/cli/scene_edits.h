// What the commands that rewrite a scene file share.
#pragma once

#include <marble3d/document.h>

#include "apps/cli/arguments.h"

namespace marble3d::cli {

Option sceneOutputOption();

/// Throws InputError for a volume, or for a built-in scene that has no --output.
Document openDocument(const Arguments& arguments);

/// Writes to --output, or else to the scene's own file if the scene has changed.
void saveDocument(const Arguments& arguments, const Document& document, bool hasChanged);

}  // namespace marble3d::cli
