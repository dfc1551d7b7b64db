#include "core/base/decode_text.h"

#include <utf8cpp/utf8.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "core/base/fail.h"
#include "core/base/text.h"

namespace marble3d {
namespace {

using namespace std::string_view_literals;

/// Code units of UTF-16 or UTF-32.
template <class Unit>
std::optional<std::string> fromWide(std::string_view bytes, bool bigEndian) {
  if (bytes.size() % sizeof(Unit) != 0) return std::nullopt;
  std::vector<Unit> units(bytes.size() / sizeof(Unit));
  for (std::size_t n = 0; n < bytes.size(); ++n) {
    const std::size_t place = bigEndian ? sizeof(Unit) - 1 - n % sizeof(Unit) : n % sizeof(Unit);
    units[n / sizeof(Unit)] |=
        static_cast<Unit>(Unit{static_cast<unsigned char>(bytes[n])} << (8 * place));
  }
  std::string text;
  try {
    if constexpr (sizeof(Unit) == 2) {
      utf8::utf16to8(units.begin(), units.end(), std::back_inserter(text));
    } else {
      utf8::utf32to8(units.begin(), units.end(), std::back_inserter(text));
    }
  } catch (const utf8::exception&) {
    return std::nullopt;
  }
  return text;
}

/// Windows-1252 is Latin-1, but for the bytes from 0x80 to 0x9F. Five of those stand for nothing.
constexpr std::u16string_view kUnlikeLatin1 = u"€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ"sv;

std::optional<std::string> fromWindows1252(std::string_view bytes) {
  std::string text;
  for (const unsigned char byte : bytes) {
    const char16_t letter = byte >= 0x80 && byte < 0xA0 ? kUnlikeLatin1[byte - 0x80] : byte;
    if (letter == 0) return std::nullopt;
    utf8::append(letter, std::back_inserter(text));
  }
  return text;
}

std::optional<std::string> toWindows1252(std::u16string_view letters) {
  std::string bytes;
  for (const char16_t letter : letters) {
    const std::size_t special =
        letter > 0xFF ? kUnlikeLatin1.find(letter) : std::u16string_view::npos;
    if (special == std::u16string_view::npos &&
        (letter > 0xFF || (letter >= 0x80 && letter < 0xA0)))
      return std::nullopt;
    bytes += static_cast<char>(letter > 0xFF ? 0x80 + special : letter);
  }
  return bytes;
}

template <class Unit>
std::string toWide(const std::basic_string<Unit>& units, bool bigEndian) {
  std::string bytes;
  for (const Unit unit : units) {
    for (std::size_t n = 0; n < sizeof(Unit); ++n)
      bytes += static_cast<char>(unit >> (8 * (bigEndian ? sizeof(Unit) - 1 - n : n)));
  }
  return bytes;
}

std::optional<std::string> toUtf8(std::string_view bytes) {
  using enum TextEncoding;
  const TextEncoding encoding = encodingOf(bytes);
  if (encoding == utf32le || encoding == utf32be)
    return fromWide<char32_t>(bytes, encoding == utf32be);
  if (encoding == utf16le || encoding == utf16be)
    return fromWide<char16_t>(bytes, encoding == utf16be);
  return encoding == windows1252 ? fromWindows1252(bytes) : std::string(bytes);
}

void unifyLineEndings(std::string& text) {
  std::size_t kept = 0;
  char previous = 0;
  for (const char letter : text) {
    if (letter != '\n' || previous != '\r') text[kept++] = letter == '\r' ? '\n' : letter;
    previous = letter;
  }
  text.resize(kept);
}

}  // namespace

/// UTF-16 and UTF-32 show by their mark, or by the zero bytes of an ASCII first letter.
TextEncoding encodingOf(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return TextEncoding::utf32le;
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return TextEncoding::utf32be;
  if (bytes.size() >= 2) {
    if (bytes.starts_with("\xFF\xFE") || bytes[1] == 0) return TextEncoding::utf16le;
    if (bytes.starts_with("\xFE\xFF") || bytes[0] == 0) return TextEncoding::utf16be;
  }
  return utf8::is_valid(bytes.begin(), bytes.end()) ? TextEncoding::utf8
                                                    : TextEncoding::windows1252;
}

std::optional<std::string> encodeText(std::string_view text, TextEncoding encoding) {
  if (!utf8::is_valid(text.begin(), text.end())) return std::nullopt;
  if (encoding == TextEncoding::utf8) return std::string(text);
  if (encoding == TextEncoding::utf32le || encoding == TextEncoding::utf32be) {
    std::u32string letters;
    utf8::utf8to32(text.begin(), text.end(), std::back_inserter(letters));
    return toWide(letters, encoding == TextEncoding::utf32be);
  }
  std::u16string units;
  utf8::utf8to16(text.begin(), text.end(), std::back_inserter(units));
  if (encoding == TextEncoding::windows1252) return toWindows1252(units);
  return toWide(units, encoding == TextEncoding::utf16be);
}

std::string decodeText(std::string_view bytes, const std::string& name) {
  std::optional<std::string> text = toUtf8(bytes);
  if (!text || text->find('\0') != std::string::npos) {
    refuse("{}: is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8", name);
  }
  constexpr std::string_view kByteOrderMark = "\uFEFF";
  while (text->starts_with(kByteOrderMark)) text->erase(0, kByteOrderMark.size());
  if (text->ends_with('\x1A')) text->pop_back();  // The end-of-file mark of DOS.
  unifyLineEndings(*text);
  return std::move(*text);
}

std::string decodeTextIfAble(std::string bytes) {
  try {
    return decodeText(bytes, "");
  } catch (const InputError&) {
    return bytes;
  }
}

}  // namespace marble3d
