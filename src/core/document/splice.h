#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace marble3d {

/// Some bytes of a decoded text.
struct TextSpan {
  std::size_t start = 0;
  std::size_t end = 0;

  bool operator==(const TextSpan&) const = default;
};

/// Replaces a span of a text with new text, and then with a copy of another span.
struct Splice {
  TextSpan removed;
  std::string text{};
  TextSpan copied{};

  bool operator==(const Splice&) const = default;
};

using Splices = std::vector<Splice>;

/// Makes splices in a file's bytes. Their spans are in `text`, which is what decodeText() makes of
/// those bytes. New text gets the file's encoding and its first line ending, and no other byte
/// changes. Splices at one place keep their order. Nothing if splices overlap or cut a letter, or
/// if the encoding lacks a letter.
std::optional<std::string> spliced(std::string_view bytes, std::string_view text, Splices splices);

}  // namespace marble3d
