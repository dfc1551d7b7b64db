#include "core/base/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <numeric>
#include <utility>

#include "core/base/decode_text.h"
#include "core/base/fail.h"

#ifdef __cpp_lib_to_chars
using std::from_chars;
#else  // LLVM's standard library reads only whole numbers.
#include <fast_float/fast_float.h>
using fast_float::from_chars;
#endif

namespace marble3d {
namespace {

constexpr std::size_t kExcerptBytes = 60;
constexpr std::size_t kMostWordsListed = 24;

}  // namespace

std::string lowercase(std::string_view text) {
  std::string lower(text);
  unsigned char previous = 0;
  for (char& letter : lower) {
    const auto byte = static_cast<unsigned char>(letter);
    const bool accentedCapital = previous == 0xC3 && byte >= 0x80 && byte <= 0x9E && byte != 0x97;
    if ((byte >= 'A' && byte <= 'Z') || accentedCapital) letter = static_cast<char>(byte + 0x20);
    previous = byte;
  }
  return lower;
}

std::string utf8Of(const std::filesystem::path& path) {
  const std::u8string text = path.u8string();
  return {text.begin(), text.end()};
}

std::filesystem::path pathFromUtf8(std::string_view text) try {
  return std::u8string(text.begin(), text.end());
} catch (const std::filesystem::filesystem_error&) {
  // A name on Windows must be Unicode. Other bytes, as in an old model file, are taken for Latin-1.
  std::u32string letters;
  for (const unsigned char byte : text) letters += byte;
  return letters;
}

std::string extensionOf(const std::filesystem::path& file) {
  return lowercase(utf8Of(file.extension()));
}

std::string_view trim(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view space : {" ", "\t", "\u00A0"}) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find(separator);
    parts.push_back(text.substr(0, end));
  }
  return parts;
}

std::vector<std::string_view> wordsOf(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> words;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find_first_of(separators, start), text.size());
    const std::string_view word = trim(text.substr(start, end - start));
    if (!word.empty()) words.push_back(word);
    start = end + 1;
  }
  return words;
}

std::optional<double> parseNumber(std::string_view text) {
  constexpr std::string_view kTypesetMinus = "\u2212";
  text = trim(text);
  double sign = 1;
  if (text.starts_with(kTypesetMinus)) {
    text.remove_prefix(kTypesetMinus.size());
    sign = -1;
  } else if (text.starts_with('+')) {
    text.remove_prefix(1);
  } else if (text.starts_with('-')) {
    text.remove_prefix(1);
    sign = -1;
  }
  if (text.starts_with('-')) return std::nullopt;
  double value = 0;
  const auto [end, error] = from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return sign * value;
}

std::string percentDecoded(std::string_view uri) {
  std::string text;
  for (std::size_t n = 0; n < uri.size(); ++n) {
    const std::string_view digits = uri.substr(n + 1, 2);
    unsigned byte = 0;
    const bool isEscape =
        uri[n] == '%' &&
        std::from_chars(digits.data(), digits.data() + digits.size(), byte, 16).ptr ==
            digits.data() + 2;
    text += isEscape ? static_cast<char>(byte) : uri[n];
    if (isEscape) n += 2;
  }
  return text;
}

std::string percentEncoded(std::string_view text) {
  std::string encoded;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    const bool isPlain =
        (byte < 128 && std::isalnum(byte) != 0) || byte == '.' || byte == '-' || byte == '_';
    encoded += isPlain ? std::string(1, letter) : fmt::format("%{:02X}", byte);
  }
  return encoded;
}

std::string excerpt(std::string_view text) {
  std::size_t end = std::min(text.size(), kExcerptBytes);
  while (end > 0 && end < text.size() && continuesLetter(text[end])) --end;
  std::string shown(text.substr(0, end));
  std::ranges::replace_if(
      shown, [](char byte) { return static_cast<unsigned char>(byte) < ' '; }, ' ');
  return fmt::format("'{}{}'", shown, end < text.size() ? "..." : "");
}

std::string describeBytes(std::uint64_t bytes) {
  auto amount = static_cast<double>(bytes);
  for (const char* unit : {"bytes", "KiB", "MiB", "GiB"}) {
    if (amount < 999) return fmt::format("{:.3g} {}", amount, unit);
    amount /= 1024;
  }
  return fmt::format("{:.1f} TiB", amount);
}

std::string listOf(const std::vector<std::string>& words) {
  std::string list;
  for (std::size_t i = 0; i < std::min(words.size(), kMostWordsListed); ++i) {
    if (i > 0) list += i + 1 == words.size() ? " or " : ", ";
    list += words[i];
  }
  return words.size() > kMostWordsListed ? list + ", ..." : list;
}

std::size_t editDistance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    const std::vector<std::size_t> twoAbove = std::exchange(above, row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t change = a[i - 1] == b[j - 1] ? 0 : 1;
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + change});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], twoAbove[j - 2] + 1);
      }
    }
  }
  return row.back();
}

std::string suggestion(std::string_view word, const std::vector<std::string>& known) {
  const std::string lower = lowercase(word.substr(0, kExcerptBytes));
  const std::string* nearest = nullptr;
  std::size_t fewestEdits = std::min(2 + lower.size() / 4, lower.size());
  for (const std::string& candidate : known) {
    const std::size_t edits = editDistance(lower, lowercase(candidate));
    if (edits < fewestEdits) {
      fewestEdits = edits;
      nearest = &candidate;
    }
  }
  return nearest != nullptr ? fmt::format("did you mean {}?", excerpt(*nearest))
                            : "use " + listOf(known);
}

std::size_t choose(std::string_view word, const std::vector<std::string>& choices,
                   std::string_view complaint) {
  const auto found = std::ranges::find(choices, lowercase(word), lowercase);
  if (found == choices.end())
    refuse("{} {}; {}", complaint, excerpt(word), suggestion(word, choices));
  return found - choices.begin();
}

std::string jsonString(std::string_view text) {
  std::string quoted = "\"";
  for (const char letter : text) {
    if (static_cast<unsigned char>(letter) < ' ') {
      quoted += fmt::format("\\u{:04x}", static_cast<int>(letter));
    } else {
      if (letter == '"' || letter == '\\') quoted += '\\';
      quoted += letter;
    }
  }
  return quoted + '"';
}

bool mayGroupThousands(std::string_view number) {
  const std::size_t comma = number.find(',');
  return comma != std::string_view::npos && number.size() - comma == 4 &&
         parseNumber(number.substr(0, comma)) != 0;
}

}  // namespace marble3d
