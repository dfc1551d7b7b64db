#include "core/shader/identifiers.h"

#include <fmt/format.h>

#include <algorithm>
#include <regex>
#include <set>

#include "core/base/fail.h"
#include "core/base/text.h"
#include "core/shader/template.h"

namespace marble3d::shader {
namespace {

constexpr std::size_t kLongestIdentifier = 48;

bool isLetterOrDigit(char letter) {
  const char lower = static_cast<char>(letter | 0x20);
  return (lower >= 'a' && lower <= 'z') || (letter >= '0' && letter <= '9');
}

bool isReserved(const std::string& name) {
  for (const std::string_view line : split(templateText("reserved_words"), '\n')) {
    if (line.starts_with("#")) continue;
    for (const std::string_view word : wordsOf(line, " ")) {
      const bool isPattern = !std::ranges::all_of(word, isLetterOrDigit);
      if (isPattern ? std::regex_match(name, std::regex(word.begin(), word.end())) : word == name)
        return true;
    }
  }
  return false;
}

}  // namespace

void requireFunctionName(const std::string& name) {
  if (name.size() > kLongestIdentifier ||
      !std::regex_match(name, std::regex("[A-Za-z](_?[A-Za-z0-9])*"))) {
    refuse(
        "`name` {} cannot name a function; start with a letter, and use up to {} letters, digits "
        "and single underscores between them, as in 'green_marble'",
        excerpt(name), kLongestIdentifier);
  }
  if (isReserved(name))
    refuse(
        "`name` {} may be taken already, as a reserved name in a shading language or an engine; "
        "try 'my_{}'",
        excerpt(name), name);
}

std::string commentText(std::string_view text) {
  std::string safe;
  for (const char letter : text) {
    const bool isSafe = isLetterOrDigit(letter) ||
                        std::string_view(" #_-.,()").find(letter) != std::string_view::npos;
    safe += isSafe ? std::string(1, letter)
                   : fmt::format("%{:02X}", static_cast<unsigned char>(letter));
  }
  return safe;
}

std::vector<std::string> inkIdentifiers(const std::vector<Ink>& inks) {
  std::vector<std::string> identifiers;
  std::set<std::string> taken{""};
  for (const Ink& ink : inks) {
    std::string letters = ink.name.substr(0, kLongestIdentifier);
    std::ranges::replace_if(letters, std::not_fn(isLetterOrDigit), ' ');
    std::string identifier = fmt::format("{}", fmt::join(wordsOf(letters, " "), "_"));
    while (!taken.insert(identifier).second)
      identifier += fmt::format("{}{}", identifier.empty() ? "" : "_", identifiers.size());
    identifiers.push_back(identifier);
  }
  return identifiers;
}

}  // namespace marble3d::shader
