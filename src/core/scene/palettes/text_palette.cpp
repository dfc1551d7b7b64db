#include <algorithm>
#include <array>
#include <span>

#include "core/base/color.h"
#include "core/base/fail.h"
#include "core/base/text.h"
#include "core/scene/palettes/readers.h"

namespace marble3d::palettes {
namespace {

constexpr std::string_view kWordSeparators = " \t,;";

using LineWords = std::vector<std::string_view>;

/// A line that is not blank, in lower case.
struct Line {
  std::string text;
  std::string place;  ///< "file:line:1".

  [[nodiscard]] bool startsWithAny(std::initializer_list<std::string_view> starts) const {
    return std::ranges::any_of(starts, [&](auto start) { return text.starts_with(start); });
  }
  [[noreturn]] void refuseAs(std::string_view advice) const {
    refuse("{}: {} is not a colour; {}", place, excerpt(text), advice);
  }
};

/// The first three words, or four with alpha, as whole numbers from 0 to 255.
std::optional<Color> channelsOf(const LineWords& words, std::size_t count) {
  std::array<std::uint8_t, 4> codes{0, 0, 0, 255};
  for (std::size_t n = 0; n < count; ++n) {
    const double value = n < words.size() ? parseNumber(words[n]).value_or(-1) : -1;
    if (!(value >= 0 && value <= 255) || value != std::round(value)) return std::nullopt;
    codes.at(n) = static_cast<std::uint8_t>(value);
  }
  return Color{codes[0], codes[1], codes[2], codes[3]};
}

std::vector<Color> readGimp(std::span<const Line> lines) {
  std::size_t channels = 3;
  std::vector<Color> colors;
  for (const Line& line : lines) {
    if (line.text.starts_with("channels:") && line.text.ends_with("rgba")) channels = 4;
    if (line.startsWithAny({"#", ";", "//", "gimp palette", "name:", "columns:", "channels:"}))
      continue;
    const std::optional<Color> color = channelsOf(wordsOf(line.text, " \t"), channels);
    if (!color) line.refuseAs(fmt::format("write {} whole numbers from 0 to 255", channels));
    if (color->alpha > 0) colors.push_back(*color);
  }
  return colors;
}

std::vector<Color> readJasc(std::span<const Line> lines) {
  constexpr std::size_t kHeaderLines = 3;  // The signature, the version and the count.
  const Line& count = lines[std::min(kHeaderLines, lines.size()) - 1];
  lines = lines.subspan(std::min(kHeaderLines, lines.size()));
  if (parseNumber(count.text) != static_cast<double>(lines.size())) {
    refuse("{}: the count is {}, but {} colours follow", count.place, excerpt(count.text),
           lines.size());
  }
  std::vector<Color> colors;
  for (const Line& line : lines) {
    const LineWords words = wordsOf(line.text, " \t");
    const auto color = words.size() <= 4 ? channelsOf(words, std::max<std::size_t>(words.size(), 3))
                                         : std::nullopt;
    if (!color) line.refuseAs("write red, green and blue from 0 to 255");
    if (color->alpha > 0) colors.push_back(*color);
  }
  return colors;
}

/// One colour of a plain list.
struct Entry {
  const Line* line;
  Color color;           ///< Read with alpha last.
  bool mayBeAlphaFirst;  ///< It has eight digits and no '#'.
};

std::optional<Entry> hexEntryOf(const Line& line, std::string_view word) {
  if (word.starts_with('#')) {
    const std::optional<Color> color = parseColor(word);
    return color ? std::optional(Entry{&line, *color, false}) : std::nullopt;
  }
  if (word.starts_with("0x")) word.remove_prefix(2);
  const std::optional<Color> color = parseColor(fmt::format("#{}", word));
  return color ? std::optional(Entry{&line, *color, word.size() == 8}) : std::nullopt;
}

/// Whether a word can only be meant as a colour, unlike "bad" or "100".
bool isPlainlyHex(const Line& line, std::string_view word) {
  return (word.starts_with('#') || word.size() >= 6) && hexEntryOf(line, word);
}

/// A line holds "red green blue" or a hex colour, and perhaps a name; or else several hex colours.
void readEntries(const Line& line, std::vector<Entry>& entries) {
  const std::string_view text = std::string_view(line.text).substr(0, line.text.find("//"));
  const LineWords words = wordsOf(text, kWordSeparators);
  if (words.empty() || text.starts_with(';')) return;
  const auto isNumber = [](std::string_view word) { return word.size() < 6 && parseNumber(word); };
  if (words.size() >= 2 && isNumber(words[0]) && isNumber(words[1])) {
    const std::optional<Color> color = channelsOf(words, 3);
    if (!color || (words.size() > 3 && isNumber(words[3])))
      line.refuseAs("write three whole numbers from 0 to 255");
    return entries.push_back({&line, *color, false});
  }
  const std::optional<Entry> first = hexEntryOf(line, words[0]);
  if (!first) {
    const bool isMistyped = words.size() == 1 && words[0].size() == 7;
    if (text.starts_with('#') && !isMistyped) return;  // A comment.
    line.refuseAs(fmt::format("write six hex digits. {}", kFormats));
  }
  entries.push_back(*first);
  // What follows a semicolon is a comment, unless it is only more colours.
  const auto isHex = [&](std::string_view word) { return isPlainlyHex(line, word); };
  const LineWords beforeComment = wordsOf(text.substr(0, text.find(';')), kWordSeparators);
  const bool isList = std::all_of(words.begin() + 1, words.end(), isHex);
  const LineWords& meant = isList ? words : beforeComment;
  if (meant.empty() || std::none_of(meant.begin() + 1, meant.end(), isHex)) return;
  for (const std::string_view word : std::span(meant).subspan(1)) {
    if (!isHex(word))
      refuse("{}: {} is not a colour; put each colour on a line of its own", line.place,
             excerpt(word));
    entries.push_back(hexEntryOf(line, word).value());
  }
}

/// paint.net writes AARRGGBB, and others RRGGBBAA.
bool hasAlphaFirst(std::span<const Line> lines, std::vector<Entry> entries,
                   const std::string& name) {
  const auto namesPaintNet = [](const Line& line) {
    return line.text.starts_with(';') && line.text.find("paint.net") != std::string::npos;
  };
  if (std::ranges::any_of(lines, namesPaintNet)) return true;
  std::erase_if(entries, [](const Entry& entry) { return !entry.mayBeAlphaFirst; });
  const bool isOpaqueIfFirst =
      std::ranges::all_of(entries, [](const Entry& e) { return e.color.red == 255; });
  const bool isOpaqueIfLast =
      std::ranges::all_of(entries, [](const Entry& e) { return e.color.alpha == 255; });
  const bool isText = extensionOf(pathFromUtf8(name)) == ".txt";
  if (isOpaqueIfLast || (!isText && !isOpaqueIfFirst)) return false;
  if (isText && isOpaqueIfFirst) return true;
  refuse(
      "{}: colours of eight digits may have alpha first or last; if alpha is last, write '#' "
      "before each colour; if alpha is first, start the file with the line '; paint.net'",
      entries.front().line->place);
}

std::vector<Color> readList(std::span<const Line> lines, const std::string& name) {
  std::vector<Entry> entries;
  for (const Line& line : lines) {
    if (!line.startsWithAny({"name:", "columns:"})) readEntries(line, entries);
  }
  const bool alphaFirst = hasAlphaFirst(lines, entries, name);
  std::vector<Color> colors;
  for (const auto& [line, color, mayBeAlphaFirst] : entries) {
    if (!alphaFirst || !mayBeAlphaFirst) {
      colors.push_back(color);
    } else if (color.red > 0) {
      colors.push_back({color.green, color.blue, color.alpha, color.red});
    }
  }
  return colors;
}

}  // namespace

std::vector<Color> readTextPalette(std::string_view text, const std::string& name) {
  std::vector<Line> lines;
  for (int number = 1; const std::string_view line : split(text, '\n')) {
    if (!trim(line).empty())
      lines.push_back({lowercase(trim(line)), fmt::format("{}:{}:1", name, number)});
    ++number;
  }
  const auto first = std::ranges::find_if(lines, [](const Line& line) {
    return !line.startsWithAny({"# ", ";", "//"});
  });
  if (first == lines.end()) return {};
  if (first->text.starts_with("gimp palette")) return readGimp(lines);
  if (first->text.starts_with("jasc-pal")) return readJasc({first, lines.end()});
  return readList(lines, name);
}

}  // namespace marble3d::palettes
