// One request from JavaScript. core.ts has the types of each request and its answer.
#pragma once

#include <cstring>
#include <map>

#include "apps/json/request.h"

namespace marble3d::javascript {

using json::Json;

struct Call : json::Request {
  std::vector<std::string> inputs;  ///< The request refers to these by their index.
  std::vector<std::string> outputs{};
  Monitor monitor{};

  [[nodiscard]] const std::string& bytesIn(const Json& reference) const {
    return inputs.at(reference.at("$bytes").get<std::size_t>());
  }

  /// Adds plain values to the answer. JavaScript gets a Uint8Array in place of the result.
  template <class Values>
  Json attach(const Values& values) {
    outputs.emplace_back(reinterpret_cast<const char*>(values.data()),
                         values.size() * sizeof(*values.data()));
    return {{"$bytes", outputs.size() - 1}};
  }

  /// Gives the request's `files`. A folder in a name is passed over if only the file's own name is
  /// there.
  [[nodiscard]] FileResolver resolver() const;
  [[nodiscard]] SceneOptions sceneOptions() const;
};

using Methods = std::map<std::string, Json (*)(Call&)>;

Methods catalogMethods();
Methods documentMethods();
Methods marbleMethods();
Methods fileMethods();

/// The compiled scene that the request's `marble` names.
const Sampler& samplerOf(const Call& call);
Size volumeSizeOf(const Call& call);

Json toJson(const std::vector<Diagnostic>& diagnostics);

}  // namespace marble3d::javascript
