#include "core/scene/picture_files.h"

#include "core/base/base64.h"
#include "core/base/decode_picture.h"
#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/base/photo_file.h"
#include "core/base/text.h"

namespace marble3d {
namespace {

std::string bytesOfDataUri(std::string_view uri) {
  constexpr std::string_view kMark = ";base64,";
  const std::size_t mark = uri.find(kMark);
  std::optional<std::string> bytes;
  if (mark != std::string_view::npos) bytes = fromBase64(uri.substr(mark + kMark.size()));
  if (!bytes) refuse("this data: URI is damaged; write \"data:image/png;base64,...\", in quotes");
  return std::move(*bytes);
}

/// `room` is how many more pixels the scene may have. The header is checked before any is decoded.
Picture pictureIn(std::string_view file, const std::string& name, std::size_t room) {
  if (!file.starts_with("\x89PNG") && !file.starts_with("\xFF\xD8"))
    refuse("{}: is not a PNG or a JPEG; save it as one of those", name);
  if (const std::optional<PictureSize> size = storedSizeOf(bytesOf(file))) {
    const std::size_t pixels = size->cast<std::size_t>().prod();
    if (size->maxCoeff() > limits::kSide || pixels > room) {
      refuse(
          "{}: is {}x{} pixels, which is past the limit of {} along a side, and of {} for all of "
          "a scene's pictures; scale it down",
          name, size->x(), size->y(), limits::kSide, limits::kPicturePixels);
    }
    constexpr std::size_t kBytesPerPixel = 12;  // The decoder's, the picture's and the mipmaps'.
    requireMemory(name, kBytesPerPixel * pixels);
    std::optional<Picture> stored =
        marble3d::isComplete(file) ? decodePicture(bytesOf(file), name) : std::nullopt;
    if (stored) return upright(std::move(*stored), file);
  }
  refuse(
      "{}: is damaged, far too large, or a rare kind of picture; save it again as a PNG or an "
      "ordinary JPEG",
      name);
}

}  // namespace

const math::Texels& PictureFiles::decode(const std::string& file, bool asStencil) {
  if (const auto known = decoded.find({file, asStencil}); known != decoded.end())
    return known->second;
  std::size_t room = limits::kPicturePixels;
  for (const auto& [key, texels] : decoded)
    room -= texels.levels().front().size.cast<std::size_t>().prod();
  const Picture picture = isDataUri(file) ? pictureIn(bytesOfDataUri(file), "the data: URI", room)
                                          : pictureIn(*bytes.at(file), file, room);
  return decoded[{file, asStencil}] =
             asStencil ? math::stencilOf(picture) : math::texelsOf(picture);
}

bool isDataUri(std::string_view file) { return lowercase(file.substr(0, 5)) == "data:"; }

}  // namespace marble3d
