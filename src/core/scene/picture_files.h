#pragma once

#include <map>
#include <memory>
#include <string>

#include "core/math/mipmaps.h"

namespace marble3d {

/// The pictures of a scene, by the value of their key `file`. Copies share the pixels.
struct PictureFiles {
  /// Each file as it was saved. A data: URI is in the scene's text, so it is not here.
  std::map<std::string, std::shared_ptr<const std::string>> bytes;
  /// The second of a key says whether the picture is a stencil.
  std::map<std::pair<std::string, bool>, math::Texels> decoded;
  bool isComplete = false;  ///< No other file may be read.

  /// Decodes a picture that is in `bytes`, or a data: URI, unless that has been done. Throws
  /// InputError, which names it, if it is damaged or past a limit.
  const math::Texels& decode(const std::string& file, bool asStencil);
};

bool isDataUri(std::string_view file);

}  // namespace marble3d
