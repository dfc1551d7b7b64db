#include "core/base/options.h"

#include <algorithm>

#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/text.h"

namespace marble3d {

void requireCount(std::string_view option, std::int64_t value, std::int64_t most) {
  if (value < 1 || value > most)
    refuse("`{}` must be from 1 to the limit of {}, not {}", option, most, value);
}

void requireModerate(std::string_view option, double value) {
  if (!(std::abs(value) <= limits::kNumber)) {
    refuse("`{}` must be finite, and within the limit of {:g}, not {:g}", option, limits::kNumber,
           value);
  }
}

void requireModerate(std::string_view option, const Vector& value) {
  for (const double part : value) requireModerate(option, part);
}

void requirePositive(std::string_view option, double value) {
  requireModerate(option, value);
  if (value < 1 / limits::kNumber) refuse("`{}` must be positive, not {:g}", option, value);
}

void requireNotNegative(std::string_view option, double value) {
  requireModerate(option, value);
  if (value < 0) refuse("`{}` must be 0 or more, not {:g}", option, value);
}

PictureSize pictureSizeOf(const PictureSides& size, const Eigen::Array2d& shape, int longest) {
  if (const int* longer = std::get_if<int>(&size)) {
    requireCount("size", *longer, longest);
    return (shape / shape.maxCoeff() * *longer).round().max(1).cast<int>();
  }
  for (const int side : std::get<PictureSize>(size)) requireCount("size", side, longest);
  return std::get<PictureSize>(size);
}

void requireExtension(const std::filesystem::path& file, std::string_view what,
                      const std::vector<std::string>& extensions) {
  if (std::ranges::count(extensions, extensionOf(file)) == 0)
    refuse("{}: {} needs a {} file", utf8Of(file), what, listOf(extensions));
}

}  // namespace marble3d
