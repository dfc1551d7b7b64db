#pragma once

#include <set>

#include "core/shader/language.h"

namespace marble3d::shader {

/// A program's columns as constant arrays. A graphics card gives each row room for four numbers, so
/// columns of the same length share an array.
class Tables {
 public:
  /// `inkBytes` is what the inks take of the language's room for global tables.
  Tables(const tracing::Program& program, const Language& language, std::string prefix,
         std::size_t inkBytes);

  /// The expression for a row of a column.
  [[nodiscard]] std::string read(int column, std::string_view row) const;

  [[nodiscard]] std::string declarations() const;
  /// The statements that give a function its local tables.
  [[nodiscard]] std::vector<std::string> localsOf(const tracing::Function& function) const;

  [[nodiscard]] std::size_t rowCount() const;
  /// Whether the language has room for every table as an array.
  [[nodiscard]] bool allFit() const;

 private:
  using Columns = std::vector<const tracing::Column*>;

  enum class Storage : std::uint8_t { global, local, function };

  struct Table {
    Columns columns;
    const tracing::Function* page;  ///< If its columns are of a page, the first to read them.
    Storage storage = Storage::global;
  };

  struct Place {
    std::size_t table;
    int lane;
  };

  void add(int column, const tracing::Function& reader);
  void fitInto(std::size_t globalBytes, std::size_t localBytes);
  [[nodiscard]] std::set<std::size_t> tablesReadBy(const tracing::Function& function) const;
  [[nodiscard]] std::string nameOf(std::size_t table) const;
  [[nodiscard]] std::string typeOf(const Columns& table) const;
  [[nodiscard]] std::string rowOf(const Columns& table, std::size_t row) const;
  [[nodiscard]] std::string declarationOf(std::size_t table) const;

  const tracing::Program* program_;
  const Language* language_;
  std::string prefix_;
  std::vector<Table> tables_;
  std::map<int, Place> places_;
};

/// The bytes of a row of four numbers, which is the most that a row of any column or an ink takes.
constexpr std::size_t kWideRowBytes = 16;

}  // namespace marble3d::shader
