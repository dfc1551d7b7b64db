#include "core/shader/printer.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/text.h"
#include "core/shader/recording/passes.h"
#include "core/shader/tables.h"
#include "core/shader/template.h"

namespace marble3d::shader {
namespace {

using tracing::Id;
using tracing::Instruction;
using tracing::Op;
using tracing::Type;

/// Gives out names, and numbers those that are asked for again.
class Names {
 public:
  std::string next(std::string_view stem) {
    const int count = ++counts_[std::string(stem)];
    const bool isWord = stem.size() > 1 || stem == "p" || stem == "i";
    return count == 1 && isWord ? std::string(stem) : fmt::format("{}{}", stem, count);
  }

 private:
  std::map<std::string, int> counts_;
};

struct Expression {
  std::string text;
  Precedence precedence = Precedence::atom;
  std::vector<Id> reads{};  ///< The variables that it depends on.
  std::string update{};     ///< "+= b", if it is a + b and a is a variable.

  [[nodiscard]] std::string atLeast(Precedence least) const {
    return precedence >= least ? text : fmt::format("({})", text);
  }
};

/// What all the functions of a program share.
struct Globals {
  const tracing::Program& program;
  const Language& language;
  const std::string& prefix;
  Tables tables;
  std::vector<std::string> functionNames{};
};

/// A value that is used once waits, to be written where it is used. It is given a name only if it
/// grows long, or if something comes between that could change it.
class FunctionPrinter {
 public:
  FunctionPrinter(const Globals& globals, const tracing::Function& function)
      : globals_(&globals), language_(&globals.language), function_(&function) {}

  std::string print(const std::string& name) {
    std::vector<std::string> parameters;
    Id id = 0;
    for (; id < std::ssize(code()) && code()[id].isParameter(); ++id)
      parameters.push_back(declareParameter(id));
    const Type result = function_->result;
    line(spell(result == Type::nothing ? language_->procedure : language_->function,
               language_->types.at(result), name, fmt::format("{}", fmt::join(parameters, ", "))) +
         " {");
    ++depth_;
    for (const std::string& statement : globals_->tables.localsOf(*function_)) line(statement);
    for (; id < std::ssize(code()); ++id) {
      code()[id].isPure() ? evaluate(id) : execute(id);
    }
    return text_ + "}\n";
  }

 private:
  [[nodiscard]] const tracing::Code& code() const { return function_->code; }
  [[nodiscard]] std::string_view typeOf(Id id) const {
    return language_->types.at(code()[id].type);
  }

  void line(std::string_view statement) {
    text_ += fmt::format("{:{}}{}\n", "", 2 * depth_, statement);
  }

  std::string nameFor(Id id, std::string_view otherwise) {
    return names_.next(code()[id].name.empty() ? otherwise : code()[id].name);
  }

  std::string declareParameter(Id id) {
    const bool isInOut = code()[id].op == Op::inOut;
    const std::string name = nameFor(id, "a");
    values_[id] = {name};
    if (isInOut) values_[id].reads = {id};
    if (isInOut && language_->passesPointers) values_[id].text = fmt::format("(*{})", name);
    const std::string_view input =
        code()[id].type == Type::texture ? language_->texture : language_->input;
    return spell(isInOut ? language_->inOut : input, typeOf(id), name);
  }

  void declare(Id id) {
    const bool isVariable = code()[id].op == Op::variable;
    const std::string name = nameFor(id, isVariable ? "v" : "t");
    line(spell(isVariable ? language_->variable : language_->value, typeOf(id), name,
               values_[id].text));
    values_[id] = {name};
    if (isVariable) values_[id].reads = {id};
  }

  /// Names the waiting values that read any of these variables; or, with none, all of them.
  void settle(const std::vector<Id>& variables = {}) {
    std::erase_if(waiting_, [&](Id id) {
      const std::vector<Id>& reads = values_[id].reads;
      if (!variables.empty() && std::ranges::find_first_of(reads, variables) == reads.end())
        return false;
      declare(id);
      return true;
    });
  }

  [[nodiscard]] Expression infix(const Instruction& instruction, char sign, std::string_view rest,
                                 Precedence precedence) const {
    const Expression& left = values_[instruction.operands[0]];
    Expression right = values_[instruction.operands[1]];
    if (precedence == Precedence::sum && right.precedence == Precedence::sign) {
      right = {right.text.substr(1)};
      sign = sign == '+' ? '-' : '+';
    }
    const auto tighter = static_cast<Precedence>(static_cast<int>(precedence) + 1);
    Expression whole{
        fmt::format("{} {}{} {}", left.atLeast(precedence), sign, rest, right.atLeast(tighter)),
        precedence};
    if (precedence >= Precedence::sum && code()[instruction.operands[0]].isMutable())
      whole.update = fmt::format("{} {}= {}", left.text, sign, right.text);
    return whole;
  }

  [[nodiscard]] Expression call(const Instruction& instruction) const {
    std::vector<std::string> arguments;
    for (std::size_t n = 0; n < instruction.operands.size(); ++n) {
      const Instruction& operand = code()[instruction.operands[n]];
      std::string text = values_[instruction.operands[n]].text;
      if (operand.type == Type::texture) text = spell(language_->textureArgument, "", text);
      if (instruction.writes(n) && language_->passesPointers)
        text = operand.op == Op::inOut ? text.substr(2, text.size() - 3) : fmt::format("&{}", text);
      arguments.push_back(text);
    }
    return {fmt::format("{}({})", globals_->functionNames[instruction.link],
                        fmt::join(arguments, ", "))};
  }

  [[nodiscard]] Expression spelled(const Instruction& instruction) const {
    const Spelling& spelling = language_->spellings.at(instruction.op);
    std::array<Expression, 3> of;
    for (std::size_t n = 0; n < instruction.operands.size(); ++n)
      of.at(n) = values_[instruction.operands[n]];
    return {fmt::format(fmt::runtime(spelling.pattern), fmt::arg("prefix", globals_->prefix),
                        fmt::arg("a", of[0].text), fmt::arg("A", of[0].atLeast(Precedence::atom)),
                        fmt::arg("b", of[1].text), fmt::arg("B", of[1].atLeast(Precedence::atom)),
                        fmt::arg("c", of[2].text), fmt::arg("C", of[2].atLeast(Precedence::atom))),
            spelling.precedence};
  }

  [[nodiscard]] Expression expressionOf(const Instruction& instruction) const {
    switch (instruction.op) {
      case Op::constant: {
        const std::string text = literalOf(*language_, instruction.type, instruction.value);
        return {text, text[0] == '-' ? Precedence::sign : Precedence::atom};
      }
      case Op::add:
        return infix(instruction, '+', "", Precedence::sum);
      case Op::subtract:
        return infix(instruction, '-', "", Precedence::sum);
      case Op::multiply:
        return infix(instruction, '*', "", Precedence::product);
      case Op::divide:
        return infix(instruction, '/', "", Precedence::product);
      case Op::less:
        return infix(instruction, '<', "", Precedence::comparison);
      case Op::lessOrEqual:
        return infix(instruction, '<', "=", Precedence::comparison);
      case Op::equal:
        return infix(instruction, '=', "=", Precedence::comparison);
      case Op::both:
        return infix(instruction, '&', "&", Precedence::both);
      case Op::lookUp:
        return {globals_->tables.read(instruction.link, values_[instruction.operands[0]].text)};
      case Op::call:
        return call(instruction);
      default:
        return spelled(instruction);
    }
  }

  void evaluate(Id id) {
    constexpr std::size_t kLongest = 64;
    const Instruction& instruction = code()[id];
    const bool isPart = instruction.op >= Op::x && instruction.op <= Op::z;
    // A part is taken only of what has a name, which is all that OSL allows.
    if (isPart && std::erase(waiting_, instruction.operands[0]) > 0)
      declare(instruction.operands[0]);
    Expression& value = values_[id] = expressionOf(instruction);
    for (const Id operand : instruction.operands) {
      std::erase(waiting_, operand);
      value.reads.insert(value.reads.end(), values_[operand].reads.begin(),
                         values_[operand].reads.end());
    }
    if (instruction.op == Op::constant || (isPart && value.reads.empty())) return;
    const bool isUsedNext = code()[id + 1].op >= Op::assign || code()[id + 1].op == Op::variable;
    if (uses_[id] > 1 || (value.text.size() > kLongest && !isUsedNext)) return declare(id);
    waiting_.push_back(id);
  }

  void execute(Id id) {
    const Instruction& instruction = code()[id];
    for (const Id operand : instruction.operands) std::erase(waiting_, operand);
    if (instruction.written != 0) settle(instruction.targets());
    const Expression first =
        instruction.operands.empty() ? Expression() : values_[instruction.operands[0]];
    switch (instruction.op) {
      case Op::variable:
      case Op::copy:
        values_[id] = first;
        return declare(id);
      case Op::call:
        values_[id] = call(instruction);
        return instruction.type == Type::nothing ? line(values_[id].text + ";") : declare(id);
      case Op::assign: {
        const Expression& value = values_[instruction.operands[1]];
        const bool updates = value.update.starts_with(first.text + " ");
        return line(fmt::format("{};", updates ? value.update : first.text + " = " + value.text));
      }
      case Op::result:
        return line(fmt::format("return {};", first.text));
      case Op::comment:
        settle();
        return line(fmt::format("// {}", globals_->program.comments[instruction.link]));
      default:
        return control(id, first);
    }
  }

  void control(Id id, const Expression& first) {
    const Instruction& instruction = code()[id];
    settle();
    if (instruction.op == Op::breakUnless) return leaveUnless(first);
    if (!instruction.opensBlock()) {
      --depth_;
      line(instruction.op == Op::end ? "}" : "} else {");
      if (instruction.op == Op::otherwise) ++depth_;
      return;
    }
    std::string head = fmt::format("if ({})", first.text);
    if (instruction.op == Op::loop) head = spell(language_->loop, "", "", "0 < 1");
    if (instruction.op == Op::repeat) {
      const std::string counter = (values_[id] = {names_.next("i")}).text;
      std::string goesOn = fmt::format("{} < {}", counter, first.text);
      if (instruction.operands.size() > 1)
        goesOn += fmt::format(" && 0.0 < {}", values_[instruction.operands[1]].text);
      head = spell(language_->repeat, "", counter, goesOn);
    }
    headAt_ = text_.size();
    line(head + " {");
    ++depth_;
  }

  void leaveUnless(const Expression& condition) {
    if (text_.find('\n', headAt_) + 1 < text_.size())
      return line(fmt::format("if (!({})) {{ break; }}", condition.text));
    text_.resize(headAt_);
    --depth_;
    line(spell(language_->loop, "", "", condition.text) + " {");
    ++depth_;
  }

  const Globals* globals_;
  const Language* language_;
  const tracing::Function* function_;
  std::vector<int> uses_ = tracing::countUses(code());
  std::vector<Expression> values_{code().size()};
  std::vector<Id> waiting_;
  Names names_;
  std::string text_;
  int depth_ = 0;
  std::size_t headAt_ = 0;  ///< Where the line starts that opened the last block.
};

/// Breaks long lines of code after commas.
std::string wrapped(std::string_view text) {
  constexpr std::size_t kWidth = 110;
  std::string lines;
  for (std::string_view line : split(text, '\n')) {
    const std::size_t indent = line.find_first_not_of(' ') + 2;
    for (std::size_t room = kWidth; line.size() > room && !trim(line).starts_with("//");
         room = kWidth - indent) {
      const std::size_t comma = line.rfind(", ", room);
      if (comma == std::string_view::npos) break;
      lines += fmt::format("{}\n{:{}}", line.substr(0, comma + 1), "", indent);
      line.remove_prefix(comma + 2);
    }
    lines += fmt::format("{}\n", line);
  }
  return lines.substr(0, lines.find_last_not_of('\n') + 1);
}

std::string commentOn(std::string_view function) {
  for (const std::string_view line : split(templateText("function_notes"), '\n')) {
    if (line.substr(0, line.find(' ')) == function)
      return fmt::format("//{}\n", line.substr(function.size()));
  }
  return "";
}

PrintedProgram printAsItIs(Globals globals) {
  Names names;
  std::string functions;
  bool isPastSharp = false;  // What follows the first entry is called only by the smooth one.
  for (const tracing::Function& function : globals.program.functions) {
    const std::string stem = function.name + (isPastSharp && !function.isEntry ? "Smooth" : "");
    isPastSharp = isPastSharp || function.isEntry;
    globals.functionNames.push_back(globals.prefix + names.next(stem));
    functions += commentOn(function.name);
    functions += FunctionPrinter(globals, function).print(globals.functionNames.back()) + "\n";
  }
  return {wrapped(globals.tables.declarations()), wrapped(functions), globals.tables.rowCount()};
}

}  // namespace

PrintedProgram print(const tracing::Program& program, const Language& language,
                     const std::string& prefix, std::size_t inkCount) {
  const auto globalsOf = [&](const tracing::Program& own) -> Globals {
    return {own, language, prefix, Tables(own, language, prefix, inkCount * kWideRowBytes)};
  };
  const Globals whole = globalsOf(program);
  if (!language.tableRoom || whole.tables.allFit()) return printAsItIs(whole);

  // Each page lengthens the text, so shorter loops are paged only while that is needed.
  constexpr int kShortestPagedLoop = 8;
  constexpr int kRowsForVariables = 32;
  const int mostRows =
      static_cast<int>(language.tableRoom->localBytes / kWideRowBytes) - kRowsForVariables;
  tracing::Program paged;
  for (int fewestRows = mostRows; fewestRows >= kShortestPagedLoop; fewestRows /= 2) {
    paged = tracing::pageLoops(program, fewestRows, mostRows);
    if (globalsOf(paged).tables.allFit()) break;
  }
  PrintedProgram printed = printAsItIs(globalsOf(paged));
  printed.tableRows = whole.tables.rowCount();  // So that all languages refuse the same scenes.
  return printed;
}

}  // namespace marble3d::shader
