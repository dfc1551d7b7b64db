#pragma once

#include <marble3d/picture.h>

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace marble3d {

/// What an output's extension and the options `bits` and `dpi` ask of an image file.
struct ImageFormat {
  enum class Kind : std::uint8_t { png, tiff, exr };

  Kind kind = Kind::png;
  int bits = 8;
  std::optional<double> dpi{};

  static std::vector<std::string> extensions() { return {".png", ".tif", ".tiff", ".exr"}; }
  static bool isImage(const std::filesystem::path& file);

  /// `what` names the output in a message. Throws InputError.
  static ImageFormat of(const std::filesystem::path& file, std::string_view what,
                        std::optional<int> bits, std::optional<double> dpi);

  /// Whether it needs float colours.
  [[nodiscard]] bool isDeep() const { return bits > 8; }

  /// The same with as many bits as the format has, for a map whose small steps would show.
  [[nodiscard]] ImageFormat deepest() const { return {kind, kind == Kind::exr ? 32 : 16, dpi}; }

  [[nodiscard]] int longestSide() const;

  /// For a note: the size on paper. It needs `dpi`.
  [[nodiscard]] std::string describePrint(const PictureSize& size) const;
};

}  // namespace marble3d
