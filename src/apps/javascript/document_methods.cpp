// Reading and editing the text of a scene.
#include "apps/javascript/call.h"

namespace marble3d::javascript {
namespace {

ScenePath pathIn(const Json& json) {
  ScenePath path;
  for (const Json& part : json)
    part.is_string() ? path.emplace_back(part.get<std::string>())
                     : path.emplace_back(part.get<int>());
  return path;
}

Json pathJson(const ScenePath& path) {
  Json json = Json::array();
  for (const auto& part : path) std::visit([&](const auto& own) { json.push_back(own); }, part);
  return json;
}

/// A word is a string, a list is an array, and a missing value is null. A map has `entries`, each
/// of which is a key in plain spelling, its value, and the key as it is written.
Json treeOf(const Document& document, ScenePath& path) {
  if (const std::optional<std::string> word = document.scalar(path)) return *word;
  const std::vector<std::string> keys = document.keys(path);
  const int size = document.size(path);
  const std::string empty = size == 0 ? document.get(path).value_or("") : "";
  if (size == 0 && empty != "[]" && empty != "{}") return nullptr;
  Json items = Json::array();
  for (int n = 0; n < size; ++n) {
    keys.empty() ? path.emplace_back(n) : path.emplace_back(keys[n]);
    Json value = treeOf(document, path);
    items.push_back(keys.empty()
                        ? std::move(value)
                        : Json::array({plainSpelling(keys[n]), std::move(value), keys[n]}));
    path.pop_back();
  }
  return keys.empty() && empty != "{}" ? items : Json{{"entries", items}};
}

void makeEdit(const Json& edit, Document& document) {
  const std::string action = edit.at("action");
  if (action == "pin") return void(document.pin());
  if (action == "fix") return void(document.fix());
  const ScenePath path = pathIn(edit.at("path"));
  if (action == "remove") return document.remove(path);
  if (action == "move") return document.move(path, pathIn(edit.at("to")));
  const std::string text = edit.at("text");
  if (action == "insert") return document.insert(path, text);
  document.apply(
      {{action == "rename" ? SceneEdit::Action::rename : SceneEdit::Action::set, path, text}});
}

Json editDocument(Call& call) {
  Document document = Document::parse(call.request.at("text").get<std::string>(), call.resolver());
  for (const Json& edit : call.request.at("edits")) makeEdit(edit, document);
  ScenePath root;
  return {{"text", document.text()}, {"tree", treeOf(document, root)}};
}

}  // namespace

Json toJson(const std::vector<Diagnostic>& diagnostics) {
  constexpr std::array kSeverities{"error", "note", "hint"};
  constexpr std::array kActions{"set", "remove", "rename"};
  Json all = Json::array();
  for (const Diagnostic& each : diagnostics) {
    Json& json =
        all.emplace_back(Json{{"severity", kSeverities.at(static_cast<std::size_t>(each.severity))},
                              {"file", each.file},
                              {"line", each.line},
                              {"column", each.column},
                              {"message", each.message},
                              {"path", pathJson(each.path)},
                              {"isAboutTiling", each.kind == Diagnostic::Kind::tiling}});
    if (!each.fix) continue;
    json["fix"] = {{"summary", each.fix->summary}, {"edits", Json::array()}};
    for (const auto& [action, path, text] : each.fix->edits) {
      json["fix"]["edits"].push_back({{"action", kActions.at(static_cast<std::size_t>(action))},
                                      {"path", pathJson(path)},
                                      {"text", text}});
    }
  }
  return all;
}

Methods documentMethods() { return {{"edit", editDocument}}; }

}  // namespace marble3d::javascript
