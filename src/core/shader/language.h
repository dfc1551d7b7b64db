// How each shading language spells a program. Patterns are those of fmt, with named arguments.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "core/shader/recording/code.h"

namespace marble3d::shader {

/// How tightly an expression holds together.
enum class Precedence : std::uint8_t { loosest, both, comparison, sum, product, sign, atom };

/// {a}, {b} and {c} are the operands, and {A}, {B} and {C} the same in any brackets that they need
/// to be atoms. {prefix} starts every global name.
struct Spelling {
  std::string_view pattern;
  Precedence precedence = Precedence::atom;
};

/// For a language whose tables are variables, and which has little room for those.
struct TableRoom {
  std::size_t globalBytes;  ///< For the global tables and the inks.
  std::size_t localBytes;   ///< For the variables of one function, tables among them.

  // Of {type}, {name}, {count} and {value}.
  std::string_view constant;  ///< What a function's own table starts as.
  std::string_view function;  ///< A table that takes no room. {value} is statements about `row`.
};

struct Language {
  std::map<tracing::Type, std::string_view> types;
  std::map<tracing::Op, Spelling> spellings;  ///< All but those of + - * / and comparisons.

  // Of {type}, {name} and {value}.
  std::string_view value = "{type} {name} = {value};";
  std::string_view variable = value;
  std::string_view input = "{type} {name}";
  std::string_view inOut = "inout {type} {name}";
  std::string_view texture = input;
  std::string_view textureArgument = "{name}";
  bool passesPointers = false;

  // The same, where {value} is the parameters.
  std::string_view function = "{type} {name}({value})";
  std::string_view procedure = "void {name}({value})";

  std::string_view loop = "while ({value})";
  std::string_view repeat = "for (int {name} = 0; {value}; ++{name})";

  // Of {type}, {name}, {count} and {value}.
  std::string_view table;
  std::string_view tableRow = "{name}[{value}]";
  /// The type that holds {count} numbers. If this is empty, each column is a separate table.
  std::string_view wideType{};
  std::optional<TableRoom> tableRoom{};

  bool hasUnsigned = true;
};

const Language& glsl();
const Language& godot();
const Language& hlsl();
/// HLSL for the inside of a struct, where a Custom node of Unreal must keep its functions.
const Language& hlslMembers();
const Language& wgsl();
const Language& osl();

/// Fills in a pattern of {type}, {name}, {value} and {count}.
std::string spell(std::string_view pattern, std::string_view type, std::string_view name,
                  std::string_view value = "", std::size_t count = 0);

/// A float that every compiler takes, to seven digits: all but the last bit or two.
std::string numberLiteral(double number);
std::string literalOf(const Language& language, tracing::Type type, const Vector& value);

}  // namespace marble3d::shader
