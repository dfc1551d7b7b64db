// Checks on the members of the public option structs. Each throws an InputError that names one.
#pragma once

#include <marble3d/picture.h>

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/limits.h"

namespace marble3d {

/// From 1 to `most`.
void requireCount(std::string_view option, std::int64_t value, std::int64_t most);

/// Finite, and no larger than a scene's numbers may be.
void requireModerate(std::string_view option, double value);
void requireModerate(std::string_view option, const Vector& value);
void requirePositive(std::string_view option, double value);
void requireNotNegative(std::string_view option, double value);

/// One side gives the proportions of `shape`, with square pixels.
PictureSize pictureSizeOf(const PictureSides& size, const Eigen::Array2d& shape = {1, 1},
                          int longest = limits::kSide);

/// `what` can be written only to such files.
void requireExtension(const std::filesystem::path& file, std::string_view what,
                      const std::vector<std::string>& extensions);

}  // namespace marble3d
