// Text in the encodings that people save it in.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace marble3d {

/// Whether a byte of UTF-8 is inside a letter, and not the letter's first.
inline bool continuesLetter(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80;
}

enum class TextEncoding : std::uint8_t { utf8, windows1252, utf16le, utf16be, utf32le, utf32be };

/// The encoding in which decodeText() reads these bytes.
TextEncoding encodingOf(std::string_view bytes);

/// UTF-8 text in another encoding. Nothing if the text is not valid, or if the encoding lacks a
/// letter.
std::optional<std::string> encodeText(std::string_view text, TextEncoding encoding);

/// Turns UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte-order mark and with any
/// line endings, into UTF-8 with "\n". `name` is for messages.
std::string decodeText(std::string_view bytes, const std::string& name);

/// For a mesh, whose names and comments may be in any encoding, or none.
std::string decodeTextIfAble(std::string bytes);

}  // namespace marble3d
