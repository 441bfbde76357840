#include "fuzz/mutation/mutations.h"

#include <algorithm>

#include "fuzz/mutation/editing.h"
#include "lang/printer.h"
#include "lang/variables.h"

namespace imp {
namespace {

// Each mutation applies to one place, and returns whether it could.
class Mutator {
 public:
  Mutator(Program& program, const Program& donor, const std::vector<mpz_class>& boundaries,
          Random& random)
      : program_(program),
        donor_(donor),
        boundaries_(boundaries),
        random_(random),
        place_(placeIn(program)),
        operands_(operandsOf(place_.command)),
        near_(variablesNear(place_, program)) {}

  bool moveConstant() {
    const ArithPtr old = pick<Number>(operands_.integers);
    if (!old) return false;
    mpz_class value = as<Number>(*old)->value + random_.among({-1, 1});
    if (random_.percent(60)) {
      value = !boundaries_.empty() && random_.percent(40)
                  ? mpz_class(random_.among(boundaries_) + random_.among({-1, 0, 0, 1}))
                  : random_.magnitude(random_.among({4, 8, 16, 32, 33, 63, 64, 65, 128}));
      if (random_.percent(20)) value = -value;
    }
    return put(old, makeInteger(value));
  }

  bool changeOperator() {
    using enum Operator;
    const ArithPtr old = pick<Operation>(operands_.integers);
    if (!old) return false;
    Operation operation = *as<Operation>(*old);
    if (random_.percent(25)) {
      std::swap(operation.left, operation.right);
    } else {
      operation.op = random_.among({Add, Subtract, Multiply, Divide, Remainder});
    }
    return put(old, makeArith(operation));
  }

  bool changeCondition() {
    if (operands_.conditions.empty()) return false;
    const BoolPtr old = random_.among(operands_.conditions);
    if (const auto* comparison = as<Comparison>(*old); comparison && random_.percent(65)) {
      const auto relation = static_cast<Relation>(random_.below(6));
      return put(old, makeBool(Comparison{relation, comparison->left, comparison->right}));
    }
    if (near_.empty() || random_.percent(20)) return put(old, makeBool(Not{old}));
    Junction junction{
        random_.among({Junctor::And, Junctor::Or}), old,
        makeBool(Comparison{static_cast<Relation>(random_.below(6)), term(), term()})};
    if (const auto* own = as<Junction>(*old))
      junction = {own->junctor == Junctor::And ? Junctor::Or : Junctor::And, own->left, own->right};
    if (random_.percent(50)) std::swap(junction.left, junction.right);
    return put(old, makeBool(junction));
  }

  bool changeOperand() {
    using enum Operator;
    if (operands_.integers.empty() || near_.empty()) return false;
    const ArithPtr old = random_.among(operands_.integers);
    if (random_.percent(45)) return put(old, term());
    if (random_.percent(15)) return put(old, makeArith(Negation{old}));
    const Operator op = random_.among({Add, Add, Subtract, Subtract, Multiply, Divide, Remainder});
    return put(old, makeOperation(op, old, term()));
  }

  bool changeTarget() {
    const auto* assign = as<Assign>(*place_.command);
    return assign && !near_.empty() &&
           put(place_.command, makeCommand(Assign{random_.among(near_), assign->value}));
  }

  bool extractOperand() {
    return nameOperand(program_, place_.command, random_.percent(30), random_).has_value();
  }

  bool removeCommand() { return put(place_.command, makeCommand(Skip{})); }

  // Inserts a copy of a command from the same loop, so that a statement runs twice or in another
  // order.
  bool copyCommand() {
    std::vector<Place> others = placesIn(program_);
    std::erase_if(others, [&](const Place& each) { return each.loop() != place_.loop(); });
    return insert(random_.among(others).command);
  }

  bool spliceCommand() {
    const CommandPtr command = placeIn(donor_).command;
    std::vector<Variable> arrays;
    for (const Variable x : freeVariables(*(place_.loop() ? place_.loop() : program_.body))) {
      if (program_.names.isArray(x)) arrays.push_back(x);
    }
    Bindings bindings;
    for (const Variable x : freeVariables(*command)) {
      const std::vector<Variable>& alike = donor_.names.isArray(x) ? arrays : near_;
      if (alike.empty()) return false;
      bindings.variables[donor_.names[x]] = random_.among(alike);
    }
    return insert(transplant(donor_, command, program_, bindings));
  }

  bool wrapCommand() {
    struct Wrapper {
      std::string_view text;
      bool hasTrigger;  // Whether the text has the hole `when()`.
    };
    const Wrapper wrapper =
        random_.among<Wrapper>({{"if when() then it()", true},
                                {"if when() then skip else it()", true},
                                {"t := 0; while t < 2 do { it(); t := t + 1 }", false},
                                {"t := 0; while t < 20 do { t := t + 1; it() }", false},
                                {"repeat it() until true", false},
                                {"try it() catch print 0", false},
                                {"try { it(); if when() then abort; it() } catch print 0", true},
                                {"if when() then jump(); it()", true},
                                {"it(); if when() then jump()", true}});
    const CommandPtr jump = random_.among({makeCommand(Jump::Break), makeCommand(Jump::Continue),
                                           makeCommand(Return{makeInteger(1)})});
    const Trigger trigger = randomTrigger(place_, program_, random_);
    const CommandPtr wrapped = instantiate(
        wrapper.text, program_,
        {.holes = {{"it", place_.command}, {"when", trigger.condition}, {"jump", jump}}});
    if (!wrapper.hasTrigger) return put(place_.command, wrapped);
    put(place_.command, makeSequence({trigger.before, wrapped}));
    program_.body = makeSequence({trigger.atStart, program_.body});
    return true;
  }

  bool moveIntoProcedure() { return outline(false); }
  bool passArrayTwice() { return outline(true); }

 private:
  // Places in loops get more weight, because the optimiser works mostly on loops.
  Place placeIn(const Program& program) {
    return random_.weighted(placesIn(program), [](const Place& each) {
      return isOmitted(*each.command) ? 1 : (each.loop() ? 20 : 4);
    });
  }

  template <class Node>
  ArithPtr pick(std::vector<ArithPtr> phrases) {
    std::erase_if(phrases, [](const ArithPtr& each) { return !as<Node>(*each); });
    return phrases.empty() ? nullptr : random_.among(phrases);
  }

  ArithPtr term() {
    return random_.percent(65) ? makeArith(random_.among(near_)) : makeInteger(random_.below(9));
  }

  bool put(const Phrase& old, const Phrase& replacement) {
    replace(program_, old, replacement);
    return true;
  }

  bool insert(const CommandPtr& command) {
    return put(place_.command, random_.percent(50) ? makeSequence({command, place_.command})
                                                   : makeSequence({place_.command, command}));
  }

  // Moves a command into a new procedure, whose parameters include the locals that it uses. With
  // `aliases`, each array is passed again under a second name, and each use takes one of the two
  // names at random.
  bool outline(bool aliases) {
    const CommandPtr command = aliases && place_.loop() ? place_.loop() : place_.command;
    const std::set<Variable> set = freeUses(*command).set;
    Procedure procedure;
    Call call{static_cast<std::uint32_t>(program_.procedures.size()), {}};
    const auto pass = [&](Variable argument, Variable parameter, Passing passing) {
      procedure.parameters.push_back({parameter, passing});
      call.arguments.push_back(
          {passing, passing == Passing::Value ? makeArith(argument) : nullptr, argument});
    };
    std::map<Variable, Variable> secondNames;
    for (const Variable x : freeVariables(*command)) {
      const bool isArray = program_.names.isArray(x);
      if (isArray && aliases)
        pass(x, secondNames[x] = freshVariable(program_, "alias", true), Passing::Array);
      if (!place_.locals.contains(program_.names[x]) && (set.contains(x) || random_.percent(60)))
        continue;
      pass(x, x, isArray ? Passing::Array : (set.contains(x) ? Passing::Result : Passing::Value));
    }
    if (aliases && secondNames.empty()) return false;
    Rewrite rename;
    rename = {.arith = [&](const ArithPtr& each) { return rewriteParts(each, rename); },
              .boolean = [&](const BoolPtr& each) { return rewriteParts(each, rename); },
              .command = [&](const CommandPtr& each) { return rewriteParts(each, rename); },
              .variable =
                  [&](Variable x) {
                    return secondNames.contains(x) && random_.percent(50) ? secondNames.at(x) : x;
                  }};
    procedure.body = rename.command(command);
    // A recursive call in dead code keeps the procedure from being inlined.
    if (random_.percent(60)) {
      Call own = call;
      for (std::size_t index = 0; index < own.arguments.size(); ++index)
        own.arguments[index].variable = procedure.parameters[index].variable;
      procedure.body =
          makeSequence({makeCommand(If{makeBool(Truth{false}), makeCommand(Invoke{makeArith(own)}),
                                       makeCommand(Skip{})}),
                        procedure.body});
    }
    put(command, makeCommand(Invoke{makeArith(call)}));
    program_.names.addProcedure("part_" + std::to_string(call.procedure));
    program_.procedures.push_back(std::move(procedure));
    return true;
  }

  Program& program_;
  const Program& donor_;
  const std::vector<mpz_class>& boundaries_;
  Random& random_;
  Place place_;
  Operands operands_;
  std::vector<Variable> near_;
};

struct Mutation {
  const char* name;
  unsigned weight;
  bool (Mutator::*apply)();
};

constexpr auto mutations = std::to_array<Mutation>({
    {"moves a constant", 24, &Mutator::moveConstant},
    {"changes an operator", 14, &Mutator::changeOperator},
    {"changes a condition", 20, &Mutator::changeCondition},
    {"changes an operand", 14, &Mutator::changeOperand},
    {"assigns another variable", 3, &Mutator::changeTarget},
    {"names an operand", 8, &Mutator::extractOperand},
    {"removes a command", 3, &Mutator::removeCommand},
    {"copies a command", 4, &Mutator::copyCommand},
    {"splices in a command", 8, &Mutator::spliceCommand},
    {"wraps a command", 10, &Mutator::wrapCommand},
    {"moves a command into a procedure", 6, &Mutator::moveIntoProcedure},
    {"passes an array by two names", 8, &Mutator::passArrayTwice},
});

}  // namespace

std::optional<std::string> mutate(Program& program, const Program& donor,
                                  const std::vector<mpz_class>& boundaries, Random& random) {
  const Mutation& mutation = random.weighted(mutations, std::mem_fn(&Mutation::weight));
  Mutator mutator(program, donor, boundaries, random);
  if (!(mutator.*mutation.apply)()) return std::nullopt;
  return mutation.name;
}

}  // namespace imp
