// Words and numbers as people type them.
#pragma once

#include <fmt/core.h>
#include <marble3d/text.h>

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace marble3d {

/// Folds ASCII and the accented letters of Latin-1.
std::string lowercase(std::string_view text);

/// The extension in lower case, with its dot.
std::string extensionOf(const std::filesystem::path& file);

/// The file's name with more text after it.
inline std::filesystem::path withSuffix(std::filesystem::path file, std::string_view suffix) {
  return file += pathFromUtf8(suffix);
}

/// Drops spaces, tabs and no-break spaces from both ends.
std::string_view trim(std::string_view text);

std::vector<std::string_view> split(std::string_view text, char separator);

/// The runs of text between any of the separators. None is empty.
std::vector<std::string_view> wordsOf(std::string_view text, std::string_view separators);

/// The text in quotes for a message, cut short if it is long.
std::string excerpt(std::string_view text);

/// "64 MiB", "1.5 GiB".
std::string describeBytes(std::uint64_t bytes);

/// "1 hole", "2 holes".
inline std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

/// "a, b or c".
std::string listOf(const std::vector<std::string>& words);

/// How many letters must be added, removed, changed or swapped to turn one word into the other.
std::size_t editDistance(std::string_view a, std::string_view b);

/// "did you mean 'x'?" if a known word is spelt much like this one, or else "use a, b or c".
std::string suggestion(std::string_view word, const std::vector<std::string>& known);

/// The text as a JSON string, which YAML reads too.
std::string jsonString(std::string_view text);

/// The text as a part of a URL.
std::string percentEncoded(std::string_view text);
std::string percentDecoded(std::string_view uri);

/// Numbers in full, with spaces between them.
template <class Range>
std::string spaced(const Range& numbers) {
  std::string text;
  for (const auto number : numbers) text += fmt::format("{}{}", text.empty() ? "" : " ", number);
  return text;
}

/// Whether a number has a comma that may separate thousands, as in "1,234" but not "0,125".
bool mayGroupThousands(std::string_view number);

}  // namespace marble3d
