#include <algorithm>
#include <functional>
#include <map>

#include "core/shader/recording/passes.h"
#include "core/shader/recording/recording.h"

namespace marble3d::tracing {
namespace {

/// How a shape that has been linked is called.
struct Signature {
  std::vector<bool> keepsOperand;  ///< For each that was recorded.
  std::vector<Column> constants;   ///< The parameters after those, with a row for each instance.
};

/// The instances of each shape, and the place of each among them.
struct Census {
  std::vector<std::vector<const Instance*>> ofShape;
  std::vector<std::size_t> places;

  explicit Census(const Recording& recording) : ofShape(recording.shapes.functions.size()) {
    for (const Instance& instance : recording.instances) {
      places.push_back(ofShape[instance.shape].size());
      ofShape[instance.shape].push_back(&instance);
    }
  }
};

/// Makes the function of one shape, whose callees have been linked.
class ShapeLinker {
 public:
  ShapeLinker(Program& program, const Census& census, const std::vector<Signature>& signatures)
      : program_(&program),
        census_(&census),
        signatures_(&signatures),
        instances_(census.ofShape[signatures.size()]) {}

  Signature link(Function& function) {
    std::vector<Id> newIds;
    std::size_t constants = 0;
    for (const Instruction& old : function.code) {
      Instruction instruction = renumbered(old, newIds);
      if (old.op == Op::constant) {
        newIds.push_back(
            valueOf(old.type, [&](std::size_t n) { return instances_[n]->constants[constants]; }));
        ++constants;
        continue;
      }
      const bool isRolled = old.op == Op::repeat && old.link == Recording::kRolled;
      if (isRolled) instruction.operands.insert(instruction.operands.begin(), turnCount());
      if (old.op == Op::call) instruction = completeCall(instruction);
      newIds.push_back(append(code_, instruction));
      if (isRolled) counter_ = newIds.back();
    }
    function.code = simplify(std::move(code_), program_->columns);
    return dropUnusedParameters(function);
  }

 private:
  /// What has a value for each instance: a literal if they all agree, or else a parameter.
  Id valueOf(Type type, const std::function<Vector(std::size_t)>& ofInstance) {
    Column values{type};
    for (std::size_t n = 0; n < instances_.size(); ++n) values.rows.push_back(ofInstance(n));
    if (std::ranges::count(values.rows, values.rows[0]) == std::ssize(values.rows))
      return append(code_, constantOf(type, values.rows[0]));
    const auto found = std::ranges::find(constants_, values);
    if (found != constants_.end()) return constantIds_[found - constants_.begin()];
    constants_.push_back(std::move(values));
    return constantIds_.emplace_back(append(code_, {.op = Op::input, .type = type, .name = "k"}));
  }

  Id indexOf(const std::function<std::size_t(std::size_t)>& ofInstance) {
    return valueOf(Type::index, [&](std::size_t n) -> Vector {
      return Vector::Constant(static_cast<double>(ofInstance(n)));
    });
  }

  /// The callees that an instance has for the next call.
  [[nodiscard]] const std::vector<int>& turnsOf(std::size_t instance) const {
    return instances_[instance]->callees[calls_];
  }

  Id turnCount() {
    return indexOf([&](std::size_t n) { return turnsOf(n).size(); });
  }

  [[nodiscard]] const Vector& rowOf(const Column& parameter, int callee) const {
    return parameter.rows[census_->places[callee]];
  }

  [[nodiscard]] bool variesByTurn(const Column& parameter) const {
    for (std::size_t n = 0; n < instances_.size(); ++n) {
      for (const int callee : turnsOf(n)) {
        if (rowOf(parameter, callee) != rowOf(parameter, turnsOf(n)[0])) return true;
      }
    }
    return false;
  }

  /// Reads a parameter from a column, in which the turns of each instance lie together.
  Id lookUpByTurn(const Column& parameter) {
    Column column{parameter.type};
    std::map<std::vector<double>, std::size_t> starts;
    const Id first = indexOf([&](std::size_t n) {
      std::vector<double> key;
      for (const int callee : turnsOf(n))
        key.insert(key.end(), rowOf(parameter, callee).begin(), rowOf(parameter, callee).end());
      const auto [start, isNew] = starts.emplace(std::move(key), column.rows.size());
      for (std::size_t turn = 0; isNew && turn < turnsOf(n).size(); ++turn)
        column.rows.push_back(rowOf(parameter, turnsOf(n)[turn]));
      return start->second;
    });
    const Id row = append(code_, {Op::add, Type::index, {first, counter_}});
    return append(code_, {.op = Op::lookUp,
                          .type = column.type,
                          .operands = {row},
                          .link = program_->place(column)});
  }

  Instruction completeCall(const Instruction& recorded) {
    const Signature& callee = (*signatures_)[recorded.link];
    Instruction call{.op = Op::call, .type = recorded.type, .link = recorded.link};
    for (std::size_t n = 0; n < recorded.operands.size(); ++n) {
      if (!callee.keepsOperand[n]) continue;
      if (recorded.writes(n)) call.written |= std::uint64_t{1} << call.operands.size();
      call.operands.push_back(recorded.operands[n]);
    }
    for (const Column& parameter : callee.constants) {
      const auto ofFirstTurn = [&](std::size_t n) { return rowOf(parameter, turnsOf(n)[0]); };
      call.operands.push_back(variesByTurn(parameter) ? lookUpByTurn(parameter)
                                                      : valueOf(parameter.type, ofFirstTurn));
    }
    ++calls_;
    return call;
  }

  Signature dropUnusedParameters(Function& function) {
    const std::vector<int> uses = countUses(function.code);
    std::vector<bool> kept;
    for (std::size_t id = 0; id < uses.size(); ++id)
      kept.push_back(function.isEntry || uses[id] > 0 || !function.code[id].isParameter());
    const std::size_t recorded =
        std::ranges::count_if(function.code, &Instruction::isParameter) - constants_.size();
    Signature signature{{kept.begin(), kept.begin() + static_cast<Id>(recorded)}, {}};
    for (std::size_t n = 0; n < constants_.size(); ++n) {
      if (kept[recorded + n]) signature.constants.push_back(std::move(constants_[n]));
    }
    function.code = keepOnly(function.code, kept);
    return signature;
  }

  Program* program_;
  const Census* census_;
  const std::vector<Signature>* signatures_;
  std::vector<const Instance*> instances_;
  Code code_;
  std::vector<Column> constants_;
  std::vector<Id> constantIds_;
  std::size_t calls_ = 0;
  Id counter_ = 0;  ///< The counter of the last rolled loop.
};

/// Drops the functions that no entry reaches.
void dropUncalled(std::vector<Function>& functions) {
  std::vector<bool> called(functions.size());
  for (std::size_t n = functions.size(); n-- > 0;) {
    if (functions[n].isEntry) called[n] = true;
    for (const Instruction& instruction : functions[n].code) {
      if (called[n] && instruction.op == Op::call) called[instruction.link] = true;
    }
  }
  std::vector<Function> kept;
  std::vector<int> places(functions.size());
  for (std::size_t n = 0; n < functions.size(); ++n) {
    if (!called[n]) continue;
    for (Instruction& instruction : functions[n].code) {
      if (instruction.op == Op::call) instruction.link = places[instruction.link];
    }
    places[n] = static_cast<int>(kept.size());
    kept.push_back(std::move(functions[n]));
  }
  functions = std::move(kept);
}

}  // namespace

Program link(const Recording& recording) {
  Program program = recording.shapes;
  const Census census(recording);
  std::vector<Signature> signatures;
  for (Function& function : program.functions)
    signatures.push_back(ShapeLinker(program, census, signatures).link(function));
  dropUncalled(program.functions);
  return program;
}

}  // namespace marble3d::tracing
