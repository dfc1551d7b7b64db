#include "core/shader/template.h"

#include "core/base/text.h"
#include "core/scene/built_in.h"

namespace marble3d {

std::span<const BuiltIn> embeddedTemplates();

namespace shader {
namespace {

using Lines = std::span<const std::string_view>;

std::string fillLine(std::string_view line, const nlohmann::json& fields) {
  std::string filled;
  const std::string_view indent = line.substr(0, line.find_first_not_of(' '));
  for (std::size_t start = 0; (start = line.find("@{")) != std::string_view::npos;) {
    const std::size_t end = line.find('}', start);
    const nlohmann::json& field = fields.at(std::string(line.substr(start + 2, end - start - 2)));
    filled += line.substr(0, start);
    for (const char letter : field.is_string() ? field.get<std::string>() : field.dump()) {
      if (!filled.empty() && filled.back() == '\n' && letter != '\n') filled += indent;
      filled += letter;
    }
    line.remove_prefix(end + 1);
  }
  return fmt::format("{}{}\n", filled, line);
}

/// The lines between the first, which opens a section, and its "%end".
Lines sectionOf(Lines lines) {
  std::size_t end = 1;
  for (int depth = 1;; ++end) {
    if (lines[end] == "%end") {
      if (--depth == 0) break;
    } else if (lines[end].starts_with("%") && !lines[end].starts_with("%include")) {
      ++depth;
    }
  }
  return lines.subspan(1, end - 1);
}

std::string fillLines(Lines lines, const nlohmann::json& fields) {
  std::string text;
  for (; !lines.empty(); lines = lines.subspan(1)) {
    const std::vector<std::string_view> words = split(lines[0], ' ');
    if (words[0] == "%include") {
      text += fillTemplate(words[1], fields);
    } else if (words[0] == "%if" || words[0] == "%unless" || words[0] == "%each") {
      const Lines section = sectionOf(lines);
      const nlohmann::json& field = fields.at(std::string(words[1]));
      if (words[0] == "%each") {
        for (nlohmann::json item : field) {
          item.insert(fields.begin(), fields.end());
          text += fillLines(section, item);
        }
      } else if ((field.is_boolean() ? field.get<bool>() : !field.empty()) == (words[0] == "%if")) {
        text += fillLines(section, fields);
      }
      lines = lines.subspan(section.size() + 1);
    } else {
      text += fillLine(lines[0], fields);
    }
  }
  return text;
}

}  // namespace

std::string_view templateText(std::string_view name) {
  return findBuiltIn(embeddedTemplates(), name).value().text;
}

std::string fillTemplate(std::string_view name, const nlohmann::json& fields) {
  std::vector<std::string_view> lines = split(templateText(name), '\n');
  if (lines.back().empty()) lines.pop_back();
  return fillLines(lines, fields);
}

}  // namespace shader
}  // namespace marble3d
