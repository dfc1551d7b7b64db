#include "readers.h"
#include "support/testing.h"

namespace marble3d::test {
namespace {

TEST(FuzzFinds, AreReadOrRefused) {
  int count = 0;
  for (const auto& entry : fs::recursive_directory_iterator(projectFile("tests/fuzz/finds"))) {
    if (!entry.is_regular_file()) continue;
    EXPECT_NO_THROW(feed(entry.path().parent_path().filename().string(), readFile(entry))) << entry;
    ++count;
  }
  EXPECT_GT(count, 0);
}

// A sample that is refused would leave the fuzzer outside most of its reader.
TEST(FuzzSamples, AreRead) {
  int count = 0;
  for (const auto& entry : fs::recursive_directory_iterator(projectFile("tests/fuzz/samples"))) {
    if (!entry.is_regular_file()) continue;
    EXPECT_TRUE(feed(entry.path().parent_path().filename().string(), readFile(entry))) << entry;
    ++count;
  }
  EXPECT_GT(count, 0);
}

}  // namespace
}  // namespace marble3d::test
