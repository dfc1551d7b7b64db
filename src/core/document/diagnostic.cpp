#include <marble3d/diagnostic.h>

#include "core/base/text.h"

namespace marble3d {
namespace {

std::string linesOf(const std::vector<Diagnostic>& diagnostics) {
  std::string lines;
  for (const Diagnostic& each : diagnostics) lines += (lines.empty() ? "" : "\n") + each.text();
  return lines;
}

}  // namespace

std::string Diagnostic::text() const {
  return fmt::format("{}{}: {}{}", file, line > 0 ? fmt::format(":{}:{}", line, column) : "",
                     message,
                     stepName.empty() ? "" : fmt::format(" (in the step {})", excerpt(stepName)));
}

SceneError::SceneError(std::vector<Diagnostic> errors)
    : InputError(linesOf(errors)),
      errors_(std::make_shared<std::vector<Diagnostic>>(std::move(errors))) {}

}  // namespace marble3d
