#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "io/system/output_files.h"

struct zip;

namespace marble3d {

/// Every fault in the file is an InputError.
class ZipReader {
 public:
  explicit ZipReader(const std::filesystem::path& file);

  [[nodiscard]] bool has(const char* entry) const;

  /// The letter case of the entry's name, and a slash at its start, do not matter.
  [[nodiscard]] std::string read(std::string_view entry) const;

 private:
  std::string name_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
};

struct ZipEntry {
  std::string name;
  Bytes bytes;
};

/// The same entries always give the same bytes.
void writeZip(OutputFile& file, const std::vector<ZipEntry>& entries);

}  // namespace marble3d
