#pragma once

#include "shader/language.h"

namespace marble3d::shader {

/// A program's columns as constant arrays. A graphics card gives each row room for four numbers, so
/// columns of the same length share an array.
class Tables {
 public:
  Tables(const tracing::Program& program, const Language& language, std::string prefix);

  /// The expression for a row of a column.
  [[nodiscard]] std::string read(int column, std::string_view row) const;

  [[nodiscard]] std::string declarations() const;
  [[nodiscard]] std::size_t rowCount() const;

 private:
  using Columns = std::vector<const tracing::Column*>;

  struct Place {
    std::size_t table;
    int lane;
  };

  void add(int column);
  [[nodiscard]] std::string nameOf(std::size_t table) const;
  [[nodiscard]] std::string typeOf(const Columns& table) const;
  [[nodiscard]] std::string rowOf(const Columns& table, std::size_t row) const;

  const tracing::Program* program_;
  const Language* language_;
  std::string prefix_;
  std::vector<Columns> tables_;
  std::map<int, Place> places_;
};

}  // namespace marble3d::shader
