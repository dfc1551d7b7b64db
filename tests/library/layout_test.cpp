// The rules of docs/developing.md, checked on the source itself.
#include <regex>

#include "core/base/text.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

struct SourceFile {
  std::string name;  ///< From src/.
  std::string text;

  /// The first group of each match, on lines that are not comments.
  [[nodiscard]] Words find(const std::regex& pattern) const {
    Words found;
    for (const std::string_view line : split(text, '\n')) {
      std::cmatch match;
      if (!trim(line).starts_with("//") &&
          std::regex_search(line.begin(), line.end(), match, pattern))
        found.push_back(match[1]);
    }
    return found;
  }
};

std::vector<SourceFile> sourceFiles() {
  std::vector<SourceFile> files;
  for (const auto& entry : fs::recursive_directory_iterator(projectFile("src"))) {
    const fs::path name = entry.path().lexically_relative(projectFile("src"));
    if (name.extension() == ".h" || name.extension() == ".cpp")
      files.push_back({name, readFile(entry)});
  }
  return files;
}

/// The place of a file's folder in the table of the docs, or -1.
std::ptrdiff_t rankOf(const std::string& file) {
  static const Words order = SourceFile{"", readFile(projectFile("docs/developing.md"))}.find(
      std::regex(R"(^\| `([a-z]+/[a-z]+/)` \|)"));
  const auto found = std::ranges::find_if(
      order, [&](const std::string& folder) { return file.starts_with(folder); });
  return found == order.end() ? -1 : found - order.begin();
}

TEST(Layout, AFolderUsesOnlyThoseBeforeItAndClientsOnlyPublicHeaders) {
  const std::regex privateInclude(R"re(^#include "(.*)")re");
  for (const SourceFile& file : sourceFiles()) {
    const std::ptrdiff_t own = rankOf(file.name);
    ASSERT_GE(own, 0) << file.name << " is in no folder of the docs";
    for (const std::string& used : file.find(privateInclude)) {
      const bool isAClients = rankOf(used) == own || used.starts_with("apps/json/");
      EXPECT_TRUE(file.name.starts_with("apps/") ? isAClients : rankOf(used) <= own)
          << file.name << " uses " << used;
    }
  }
}

TEST(Layout, OutsideLibrariesStayInTheirFolders) {
  const std::vector<std::pair<std::regex, std::regex>> headersAndUsers{
      {std::regex(
           R"((sys|X11|GL)/.*|(unistd|fcntl|poll|pthread|iconv|dlfcn|signal|windows|io)\.h)"),
       std::regex("io/(host|system)/.*|apps/cli/(posix|windows)/.*")},
      {std::regex("hwy/.*"), std::regex("core/cpu/.*")},
      {std::regex("vtk.*|marble3d/(marble.*|image.h)"), std::regex("vtk/.*")}};
  const std::regex include("^#include <(.*)>");
  for (const SourceFile& file : sourceFiles()) {
    for (const std::string& header : file.find(include)) {
      for (const auto& [headers, users] : headersAndUsers) {
        EXPECT_TRUE(!std::regex_match(header, headers) || std::regex_match(file.name, users))
            << file.name << " uses " << header;
      }
    }
  }
}

TEST(Layout, NoPathBecomesANarrowString) {
  for (const SourceFile& file : sourceFiles())
    EXPECT_THAT(file.find(std::regex(R"((\.|->)(generic_)?string\(\))")), testing::IsEmpty())
        << file.name << " needs utf8Of()";
}

TEST(Layout, NoSharedHeaderIncludesAFormula) {
  for (const SourceFile& file : sourceFiles()) {
    const Words formulas = file.find(std::regex(R"(^#include "core/formulas/(\w+))"));
    const bool isKernel = file.name.ends_with("-inl.h") || file.name.starts_with("core/formulas/");
    EXPECT_TRUE(formulas.empty() || isKernel || file.name.ends_with(".cpp"))
        << file.name << " would pass a formula on to all that include it";
  }
}

TEST(Layout, OnlyTheCommandNamesFlags) {
  const std::regex flag(R"("(?:[^"]* )?(--[a-z]+))");
  for (const SourceFile& file : sourceFiles()) {
    if (!file.name.starts_with("apps/cli/")) {
      EXPECT_THAT(file.find(flag), testing::IsEmpty()) << file.name;
    }
  }
}

}  // namespace
}  // namespace marble3d::test
