#include "io/images/image_format.h"

#include <algorithm>

#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/options.h"
#include "core/base/text.h"
#include "io/encoding/image_encoder.h"

namespace marble3d {

bool ImageFormat::isImage(const std::filesystem::path& file) {
  return std::ranges::count(extensions(), extensionOf(file)) > 0;
}

ImageFormat ImageFormat::of(const std::filesystem::path& file, std::string_view what,
                            std::optional<int> bits, std::optional<double> dpi) {
  requireExtension(file, what, extensions());
  const std::string extension = extensionOf(file);
  const Kind kind = extension == ".png" ? Kind::png : extension == ".exr" ? Kind::exr : Kind::tiff;
  if (kind == Kind::tiff) requireTiff(file);
  if (kind == Kind::exr) requireExr(file);
  const int usual = kind == Kind::exr ? 16 : 8;
  if (bits && *bits != usual && *bits != 2 * usual)
    refuse("{}: `bits` must be {} or {} for a {} file, not {}", utf8Of(file), usual, 2 * usual,
           extension, *bits);
  if (dpi && !(*dpi >= 1 && *dpi <= limits::kDotsPerInch))
    refuse("`dpi` must be from 1 to the limit of {}, not {:g}", limits::kDotsPerInch, *dpi);
  return {kind, bits.value_or(usual), dpi};
}

int ImageFormat::longestSide() const {
  return kind == Kind::tiff ? limits::kTiffSliceSide : limits::kSliceFileSide;
}

std::string ImageFormat::describePrint(const PictureSize& size) const {
  constexpr double kMillimetersPerInch = 25.4;
  const Eigen::Vector2d inches = size.cast<double>() / dpi.value();
  return fmt::format(
      "at {:g} dpi, {}x{} pixels print as {:.1f} by {:.1f} mm ({:.2f} by {:.2f} inches)",
      dpi.value(), size.x(), size.y(), kMillimetersPerInch * inches.x(),
      kMillimetersPerInch * inches.y(), inches.x(), inches.y());
}

}  // namespace marble3d
