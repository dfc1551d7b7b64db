// The rules of docs/developing.md, checked on the source itself.
#include <regex>

#include "base/text.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

struct SourceFile {
  std::string folder;
  std::string name;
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
      files.push_back({*name.begin(), name, readFile(entry)});
  }
  return files;
}

/// From the table in the docs.
Words foldersInOrder() {
  return SourceFile{"", "", readFile(projectFile("docs/developing.md"))}.find(
      std::regex(R"(^\|[^|]*\| `([a-z]+)/` \|)"));
}

TEST(Layout, AFolderUsesOnlyThoseAboveItAndClientsOnlyPublicHeaders) {
  const Words order = foldersInOrder();
  const std::regex privateInclude(R"(^#include "([a-z]+)/)");
  for (const SourceFile& file : sourceFiles()) {
    const auto own =
        std::ranges::find(order, file.name == "system/process.cpp" ? "cli" : file.folder);
    ASSERT_NE(own, order.end()) << file.folder << " is not in the docs";
    for (const std::string& used : file.find(privateInclude)) {
      const bool isClient = *own == "cli" || *own == "python";
      EXPECT_TRUE(isClient ? used == *own : std::ranges::find(order, used) <= own)
          << file.name << " uses " << used;
    }
  }
}

TEST(Layout, OutsideLibrariesStayInTheirFolders) {
  const Words order = foldersInOrder();
  const auto isFrom = [&](const std::string& folder, const char* first) {
    return std::ranges::find(order, folder) >= std::ranges::find(order, first);
  };
  const std::regex include("^#include <(.*)>");
  const std::regex ofSystem(R"((sys|X11|GL)/.*|(unistd|fcntl|poll|pthread|iconv|dlfcn|signal)\.h)");
  for (const SourceFile& file : sourceFiles()) {
    for (const std::string& header : file.find(include)) {
      const bool isVtk = header.starts_with("vtk") || header.starts_with("marble3d/marble");
      EXPECT_TRUE(std::regex_match(header, ofSystem) ? file.folder == "system"
                  : header.starts_with("hwy/")       ? file.folder == "simd"
                                                     : !isVtk || isFrom(file.folder, "vtk"))
          << file.name << " uses " << header;
    }
  }
}

TEST(Layout, OnlyTheCommandNamesFlags) {
  const std::regex flag(R"("(?:[^"]* )?(--[a-z]+))");
  for (const SourceFile& file : sourceFiles()) {
    if (file.folder != "cli") {
      EXPECT_THAT(file.find(flag), testing::IsEmpty()) << file.name;
    }
  }
}

}  // namespace
}  // namespace marble3d::test
