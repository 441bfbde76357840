#include "fuzz/mutation/editing.h"

#include <algorithm>

#include "fuzz/generation/command_kinds.h"
#include "fuzz/generation/example.h"
#include "lang/printer.h"
#include "lang/traversal.h"
#include "lang/variables.h"

namespace imp {
namespace {

void addPlaces(const CommandPtr& command, Place outer, const Names& names,
               std::vector<Place>& places) {
  if (!as<Sequence>(*command)) {
    outer.command = command;
    places.push_back(outer);
    outer.around.push_back(command);
  }
  if (const auto local = localDeclaredBy(*command)) outer.locals.insert(names[*local]);
  rewriteParts(command, {.command = [&](const CommandPtr& part) {
                 addPlaces(part, outer, names, places);
                 return part;
               }});
}

class Transplanter {
 public:
  Transplanter(const Program& from, Program& into, const Bindings& bindings)
      : from_(from), into_(into), bindings_(bindings), variables_(bindings.variables) {
    rewrite_ = {.arith = [this](const ArithPtr& phrase) { return copy(phrase); },
                .boolean = [this](const BoolPtr& phrase) { return copy(phrase); },
                .command = [this](const CommandPtr& phrase) { return copy(phrase); },
                .variable = [this](Variable x) { return copy(x); }};
  }

  CommandPtr copy(const CommandPtr& command) {
    if (const auto* invoke = as<Invoke>(*command)) {
      if (const auto* filling = fillingOf<CommandPtr>(*invoke->call)) return *filling;
      return makeCommand(Invoke{copy(invoke->call)});
    }
    // A loop's invariants and variants are not copied.
    CommandPtr copied = rewriteParts(command, rewrite_);
    const auto* loop = as<While>(*copied);
    return loop ? makeCommand(While{loop->condition, loop->body, {}, {}}) : copied;
  }

 private:
  template <class Sort>
  const Sort* fillingOf(const Arith& arith) const {
    const auto* call = as<Call>(arith);
    if (!call) return nullptr;
    const auto hole = bindings_.holes.find(from_.names.procedures()[call->procedure]);
    return hole == bindings_.holes.end() ? nullptr : std::get_if<Sort>(&hole->second);
  }

  Variable copy(Variable x) {
    const std::string& name = from_.names[x];
    if (!variables_.contains(name))
      variables_[name] = freshVariable(into_, name, from_.names.isArray(x));
    return variables_.at(name);
  }

  // A hole that is used as a condition, such as `when()`, was parsed as `when() != 0`.
  BoolPtr copy(const BoolPtr& condition) {
    const auto* comparison = as<Comparison>(*condition);
    const auto* filling = comparison ? fillingOf<BoolPtr>(*comparison->left) : nullptr;
    return filling ? *filling : rewriteParts(condition, rewrite_);
  }

  ArithPtr copy(const ArithPtr& arith) {
    if (const auto* filling = fillingOf<ArithPtr>(*arith)) return *filling;
    ArithPtr copied = rewriteParts(arith, rewrite_);
    const auto* call = as<Call>(*copied);
    return call ? makeArith(Call{copyProcedure(call->procedure), call->arguments}) : copied;
  }

  std::uint32_t copyProcedure(std::uint32_t number) {
    if (procedures_.contains(number)) return procedures_.at(number);
    const std::uint32_t copied = procedures_[number] = into_.names.addProcedure(
        from_.names.procedures()[number] + "_" + std::to_string(into_.procedures.size()));
    into_.procedures.emplace_back();
    Procedure procedure{from_.procedures[number].parameters, copy(from_.procedures[number].body)};
    for (Parameter& each : procedure.parameters) each.variable = copy(each.variable);
    into_.procedures[copied] = std::move(procedure);
    return copied;
  }

  const Program& from_;
  Program& into_;
  const Bindings& bindings_;
  std::map<std::string, Variable> variables_;
  std::map<std::uint32_t, std::uint32_t> procedures_;
  Rewrite rewrite_;
};

}  // namespace

CommandPtr Place::loop() const {
  const auto isLoop = [](const CommandPtr& each) { return isLoopCommand(*each); };
  if (isLoop(command)) return command;
  const auto found = std::find_if(around.rbegin(), around.rend(), isLoop);
  return found == around.rend() ? nullptr : *found;
}

std::vector<Place> placesIn(const Program& program) {
  std::vector<Place> places;
  addPlaces(program.body, {}, program.names, places);
  for (const Procedure& procedure : program.procedures) {
    Place outer;
    for (const Parameter& each : procedure.parameters)
      outer.locals.insert(program.names[each.variable]);
    addPlaces(procedure.body, outer, program.names, places);
  }
  return places;
}

const Place* placeAt(const std::vector<Place>& places, Position position) {
  const Place* last = nullptr;
  for (const Place& each : places) {
    if (each.command->position <= position && !isOmitted(*each.command) &&
        (!last || last->command->position <= each.command->position))
      last = &each;
  }
  return last;
}

bool isInside(const Place& place, const CommandPtr& outer) {
  return std::ranges::count(place.around, outer) > 0;
}

Operands operandsOf(const CommandPtr& command) {
  Operands operands;
  Rewrite collect;
  collect.arith = [&](const ArithPtr& each) {
    operands.integers.push_back(each);
    return rewriteParts(each, collect);
  };
  collect.boolean = [&](const BoolPtr& each) {
    operands.conditions.push_back(each);
    return rewriteParts(each, collect);
  };
  rewriteParts(command, collect);
  return operands;
}

std::vector<Variable> variablesNear(const Place& place, const Program& program) {
  CommandPtr whole = place.loop();
  if (!whole) whole = place.around.empty() ? place.command : place.around.back();
  std::set<Variable> all = freeVariables(*whole);
  all.merge(freeVariables(*place.command));
  std::erase_if(all, [&](Variable x) { return program.names.isArray(x); });
  return {all.begin(), all.end()};
}

void replace(Program& program, const Phrase& old, const Phrase& replacement) {
  Rewrite search;
  const auto visit = [&]<class Sort>(const Sort& phrase) {
    const Sort* wanted = std::get_if<Sort>(&old);
    return wanted && *wanted == phrase ? std::get<Sort>(replacement) : rewriteParts(phrase, search);
  };
  search = {.arith = visit, .boolean = visit, .command = visit};
  program.body = visit(program.body);
  for (Procedure& procedure : program.procedures) procedure.body = visit(procedure.body);
}

Variable freshVariable(Program& program, const std::string& stem, bool isArray) {
  for (int number = 1;; ++number) {
    const std::string name = stem + "_" + std::to_string(number);
    if (program.names.has(name) || std::ranges::count(program.names.procedures(), name) > 0)
      continue;
    return isArray ? program.names.internArray(name) : program.names.intern(name);
  }
}

std::optional<Variable> nameOperand(Program& program, const CommandPtr& command, bool isStale,
                                    Random& random) {
  std::vector<ArithPtr> operands;
  for (const ArithPtr& each : operandsOf(command).integers) {
    if (!as<Number>(*each)) operands.push_back(each);
    // An index is the operand that the optimiser most often has a fact about, so it gets more
    // weight.
    if (const auto* element = as<Element>(*each))
      operands.insert(operands.end(), 3, element->index);
  }
  if (const auto* store = as<AssignElement>(*command))
    operands.insert(operands.end(), 3, store->index);
  if (operands.empty() || isLoopCommand(*command)) return std::nullopt;
  const ArithPtr operand = random.among(operands);
  const Variable name = freshVariable(program, "named");
  Program alone;
  alone.body = command;
  replace(alone, operand, makeArith(name));
  const CommandPtr definition = makeCommand(Assign{name, operand});
  replace(
      program, command,
      isStale ? makeSequence({alone.body, definition}) : makeSequence({definition, alone.body}));
  if (isStale)
    program.body = makeSequence(
        {makeCommand(Assign{name, makeInteger(random.among({0, -1, 99}))}), program.body});
  return name;
}

CommandPtr transplant(const Program& from, const CommandPtr& command, Program& into,
                      const Bindings& bindings) {
  return Transplanter(from, into, bindings).copy(command);
}

CommandPtr instantiate(std::string_view text, Program& into, const Bindings& bindings) {
  // The first command only declares the arrays.
  std::string source = "if false then { skip";
  for (const auto& [name, x] : bindings.variables)
    source += into.names.isArray(x) ? "; " + name + " := []" : "";
  source += " };\n" + std::string(text) + "\n";
  for (const auto& [hole, filling] : bindings.holes) source += "proc " + hole + "() { skip }\n";
  const Program parsed = parseOwn(source);
  const std::vector<CommandPtr> commands = commandsOf(parsed.body);
  return transplant(parsed, makeSequence({commands.begin() + 1, commands.end()}), into, bindings);
}

Trigger randomTrigger(const Place& place, Program& program, Random& random) {
  const CommandPtr skip = makeCommand(Skip{});
  const auto compare = [](ArithPtr left, Relation relation, std::uint64_t right) {
    return makeBool(Comparison{relation, std::move(left), makeInteger(right)});
  };
  const auto isPeriodic = [&](const ArithPtr& counter) {
    const std::uint64_t period = 2 + random.below(4);
    return compare(makeOperation(Operator::Remainder, counter, makeInteger(period)),
                   Relation::Equal, random.below(period));
  };
  const std::vector<Variable> near = variablesNear(place, program);
  if (!near.empty() && random.percent(35)) {
    const ArithPtr x = makeArith(random.among(near));
    if (random.percent(50)) return {skip, isPeriodic(x), skip};
    const Relation relation = random.among({Relation::Equal, Relation::Less, Relation::Greater});
    return {skip, compare(x, relation, random.below(6)), skip};
  }
  const Variable counter = freshVariable(program, "visits");
  const ArithPtr visits = makeArith(counter);
  Trigger trigger{
      makeCommand(Assign{counter, makeOperation(Operator::Add, visits, makeInteger(1))}), nullptr,
      makeCommand(Assign{counter, makeInteger(0)})};
  // A trigger that fires only once is least likely to make a loop endless when the change is to its
  // counter.
  const std::uint64_t once = 1 + random.below(place.loop() ? random.among({2, 4, 4, 12}) : 1);
  trigger.condition =
      random.percent(50) ? compare(visits, Relation::Equal, once) : isPeriodic(visits);
  return trigger;
}

ArithPtr makeOperation(Operator op, ArithPtr left, ArithPtr right) {
  return makeArith(Operation{op, std::move(left), std::move(right)});
}

}  // namespace imp
