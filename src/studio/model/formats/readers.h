// One function for each format. Each gives a model in the file's own axes and units, and throws
// InputError.
//
// Assimp reads only FBX and COLLADA. In the simpler formats it rounds positions to floats, misreads
// some PLY files without a word, and skips the parts of a 3MF that slicers keep in other files.
#pragma once

#include "studio/model/model.h"

namespace marble3d {

Model readObj(const std::filesystem::path& file);
Model readPly(const std::filesystem::path& file);
Model readStl(const std::filesystem::path& file);
Model read3mf(const std::filesystem::path& file);
Model readFbx(const std::filesystem::path& file, int uvSet);
Model readCollada(const std::filesystem::path& file, int uvSet);

}  // namespace marble3d
