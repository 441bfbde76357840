// A body is executed symbolically, in continuation-passing style: `values` maps each variable to an
// expression, and `rest` gives the result of the commands that follow.
#include "logic/syntax/functions.h"

#include <algorithm>

#include "lang/printer.h"
#include "lang/traversal.h"
#include "lang/variables.h"
#include "logic/syntax/flattening.h"
#include "logic/syntax/loops.h"
#include "logic/syntax/predicates.h"
#include "logic/syntax/substitution.h"

namespace imp::logic {
namespace {

// Each `if` duplicates the commands that follow it, so the expression can grow exponentially.
constexpr std::size_t mostCommandsInFunction = 2000;

class FunctionFinder {
 public:
  explicit FunctionFinder(const Program& program) : program_(program) {}

  std::vector<SpecificationFunction> run() {
    note(program_.preconditions);
    note(program_.postconditions);
    for (const Procedure& procedure : program_.procedures) {
      note(procedure.preconditions);
      note(procedure.postconditions);
    }
    forEachCommand(program_, [&](const Command& command) {
      if (const auto* c = as<Assert>(command); c && c->predicate) note(*c->predicate);
      const std::optional<Loop> loop = asLoop(command);
      if (!loop) return;
      note(loop->invariants);
      for (const ArithPtr& measure : loop->decreases) note(measure);
    });
    // The body of a function may call further functions, which `note` appends to the list.
    for (current_ = 0; current_ < functions_.size(); ++current_) {
      const Procedure& procedure = program_.procedures[functions_[current_].procedure];
      for (const Variable x : freeUses(procedure).set)
        refuse("it sets the global `" + program_.names[x] + "`");
      for (const auto& [x, place] : freeUses(procedure).read)
        refuse("it reads the global `" + program_.names[x] + "`");
      if (!std::ranges::all_of(procedure.parameters, [](const Parameter& each) {
            return each.passing == Passing::Value;
          }))
        refuse("it has a parameter that is not passed by value");
      for (const Clause& clause : procedure.preconditions) {
        for (const Variable x : freeVariables(*clause.predicate)) {
          if (!program_.names.isLocal(x))
            refuse("its `requires` mentions `" + program_.names[x] + "`");
        }
      }
      const ArithPtr value =
          valueOf(*procedure.body, {}, [](const Substitution&) { return makeInteger(0); });
      functions_[current_].value = value;
      note(value);
    }
    return functions_;
  }

 private:
  using Rest = std::function<ArithPtr(const Substitution&)>;

  [[noreturn]] void refuse(const std::string& reason) const {
    throw Unmodelled("a specification cannot call `" +
                     program_.names.procedures()[functions_[current_].procedure] + "`, as " +
                     reason);
  }

  void note(const ArithPtr& arith) {
    forEachArith(makeCommand(Print{arith}), [&](const Arith& part) {
      if (as<Read>(part)) refuse("it reads input");
      const auto* call = as<Call>(part);
      if (call &&
          std::ranges::count(functions_, call->procedure, &SpecificationFunction::procedure) == 0)
        functions_.push_back({call->procedure, nullptr});
    });
  }
  void note(std::span<const Clause> clauses) {
    for (const Clause& clause : clauses) note(*clause.predicate);
  }
  void note(const Predicate& predicate) {
    match(
        predicate, [](const Truth&) {}, [&](const NotOf<Predicate>& p) { note(*p.operand); },
        [&](const Quantified& p) { note(*p.body); },
        [&](const Comparison& p) {
          note(p.left);
          note(p.right);
        },
        [&](const OneOf<JunctionOf<Predicate>, Implication> auto& p) {
          note(*p.left);
          note(*p.right);
        });
  }

  // An unused value may come from a call that does not terminate. To keep that call visible to the
  // termination proof, the result becomes result + 0 * value.
  static ArithPtr keeping(const ArithPtr& value, const ArithPtr& result) {
    return value->hasEffects ? makeArith(Operation{
                                   Operator::Add, result,
                                   makeArith(Operation{Operator::Multiply, makeInteger(0), value})})
                             : result;
  }

  ArithPtr valueOf(std::span<const CommandPtr> commands, const Substitution& values,
                   const Rest& rest) {
    if (commands.empty()) return rest(values);
    return valueOf(*commands.front(), values, [&](const Substitution& after) {
      return valueOf(commands.subspan(1), after, rest);
    });
  }

  ArithPtr valueOf(const Command& command, Substitution values, const Rest& rest) {
    if (++commands_ > mostCommandsInFunction) refuse("it has too many paths");
    return match(
        command, [&](const Skip&) { return rest(values); },
        [&](const Return& c) { return substitute(c.value, values); },
        [&](const Sequence& c) { return valueOf(c.commands, values, rest); },
        [&](const Assign& c) {
          const ArithPtr value = substitute(c.value, values);
          values[c.variable] = value;
          return keeping(value, rest(values));
        },
        [&](const If& c) {
          return makeArith(Conditional{substitute(c.condition, values),
                                       valueOf(*c.consequent, values, rest),
                                       valueOf(*c.alternative, values, rest)});
        },
        [&](const NewVar& c) {
          const ArithPtr outer = substitute(makeArith(c.variable), values);
          const ArithPtr value = substitute(c.initializer, values);
          values[c.variable] = value;
          return keeping(value, valueOf(*c.body, values, [&](Substitution after) {
                           after[c.variable] = outer;
                           return rest(after);
                         }));
        },
        [&](const Assert& c) { return c.predicate ? rest(values) : refuseCommand(command); },
        [&](const OneOf<While, Repeat> auto&) -> ArithPtr {
          refuse("it has a loop; define it by recursion");
        },
        [&](const OneOf<Input, Print, PutText, AssignArray, NewArray, AssignElement, Invoke, Jump,
                        Try> auto&) { return refuseCommand(command); });
  }

  [[noreturn]] ArithPtr refuseCommand(const Command& command) const {
    refuse("it has `" + toText(command, program_.names) + "`");
  }

  const Program& program_;
  std::vector<SpecificationFunction> functions_;
  std::size_t current_ = 0;
  std::size_t commands_ = 0;
};

}  // namespace

std::vector<SpecificationFunction> specificationFunctionsOf(const Program& program) {
  return FunctionFinder(program).run();
}

}  // namespace imp::logic
