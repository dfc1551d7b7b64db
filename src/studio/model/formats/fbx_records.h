// The FBX container: a tree of named records, as text or in binary.
#pragma once

#include <cmath>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace marble3d::fbx {

/// A number, a text, or an array that is not yet decoded.
struct Value {
  double number = NAN;
  std::int64_t id = 0;  ///< A whole number, in all its bits.
  std::string_view bytes{};
  char arrayType = 0;  ///< As binary files name the elements' type, or '*' for an array in text.
  std::size_t count = 0;
  bool isCompressed = false;
};

/// What is missing from a record is empty, or NaN.
struct Record {
  std::string_view name{};
  std::vector<Value> values{};
  std::vector<Record> children{};

  /// The first child of this name.
  const Record& operator[](std::string_view child) const;
  [[nodiscard]] bool exists() const { return !name.empty(); }

  [[nodiscard]] Value value(std::size_t n) const { return n < values.size() ? values[n] : Value(); }
  [[nodiscard]] std::string_view text(std::size_t n = 0) const { return value(n).bytes; }
};

/// A file of version 7, which programs write from 2011 on. Every fault in it is an InputError.
class RecordFile {
 public:
  explicit RecordFile(const std::filesystem::path& file);
  RecordFile(const RecordFile&) = delete;
  RecordFile& operator=(const RecordFile&) = delete;
  ~RecordFile() = default;

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const Record& root() const { return root_; }

  /// Decodes a record's array. It is empty if the record does not exist.
  [[nodiscard]] std::vector<double> numbersOf(const Record& record) const;

 private:
  std::string name_;
  std::string bytes_;  ///< The records point into these.
  Record root_;
};

}  // namespace marble3d::fbx
