// The flattening of commands and expressions. `add` translates a command. `pure` moves an
// expression's calls and reads into commands that precede it, in the order of evaluation, and
// returns the expression that remains. Calls are translated in inlining.cpp.
#include "lang/definitions.h"
#include "lang/traversal.h"
#include "logic/syntax/flattener.h"
#include "logic/syntax/renaming.h"

namespace imp::logic {

Flattener::Flattener(Program& program, const Semantics& semantics,
                     const std::set<Variable>& visible, std::optional<unsigned> depth)
    : program_(program),
      names_(program.names),
      shortCircuits_(semantics.logic == Logic::ShortCircuit),
      globals_(visible),
      depth_(depth),
      effects_(effectsOf(program)),
      functions_(specificationFunctionsOf(program)),
      visible_(visible) {}

Flattener::Scope::~Scope() {
  for (; owner_.bound_.size() > bound_; owner_.bound_.pop_back()) {
    const auto& [variable, before] = owner_.bound_.back();
    owner_.renaming_.erase(variable);
    if (before) owner_.renaming_[variable] = before;
  }
  for (; owner_.allocated_.size() > allocated_; owner_.allocated_.pop_back())
    owner_.visible_.erase(owner_.allocated_.back());
}

Variable Flattener::allocate(const std::string& name, bool isArray) {
  const Variable x = apartFrom(visible_, name, isArray, names_);
  visible_.insert(x);
  return allocated_.emplace_back(x);
}

void Flattener::bind(Variable variable, Variable to) {
  bound_.emplace_back(variable, std::exchange(renaming_[variable], makeArith(to)));
}

Variable Flattener::copy(Variable like, Variable source, Commands& out) {
  const Variable x = allocate(names_[like], names_.isArray(source));
  out.push_back(makeCommand(Assign{x, makeArith(source)}));
  if (names_.isArray(x))
    out.push_back(makeCommand(Assign{Names::lengthOf(x), makeArith(Length{source})}));
  return x;
}

Flattened Flattener::run(bool isInTry) {
  Commands main;
  // The main program's `old(x)` variables must not be overwritten by those of a procedure.
  visible_.merge(oldVariables(names_));
  tries_ = isInTry ? 1 : 0;
  add(program_.body, main);
  tries_ = 0;
  for (std::uint32_t index = 0; index < program_.procedures.size() && !depth_; ++index) {
    const Procedure& procedure = program_.procedures[index];
    if (procedure.hasContract() && std::ranges::count(summarised_, index) == 0)
      summarised_.push_back(index);
  }
  Flattened result{nullptr, summarised_.empty()};
  Commands whole;
  // The proof of one procedure may add further procedures to the list.
  for (std::size_t next = 0; next < summarised_.size(); ++next) {
    const std::uint32_t index = summarised_[next];
    whole.push_back(proofOf(index));
    if (isRecursive(index)) result.recursive.push_back(program_.procedures[index].position);
  }
  whole.insert(whole.end(), main.begin(), main.end());
  result.body = makeSequence(whole);
  result.main = makeSequence(main);
  return result;
}

CommandPtr Flattener::flat(const CommandPtr& command) {
  Commands commands;
  add(command, commands);
  return makeSequence(commands);
}

void Flattener::add(const CommandPtr& command, Commands& out) {
  const std::size_t mostInlined = depth_ ? 1500 : 100'000;
  if (!active_.empty() && ++inlined_ > mostInlined)
    throw Unmodelled("its calls are too many to inline; give procedures contracts");
  const Scope scope(*this);
  const auto put = [&](decltype(Command::node) node) {
    out.push_back(makeCommand(std::move(node), command->position));
  };
  match(
      *command,
      [&](const Assign& c) { put(Assign{renamed(c.variable, renaming_), pure(c.value, out)}); },
      [&](const Sequence& c) {
        for (const CommandPtr& part : c.commands) add(part, out);
      },
      [&](const If& c) {
        put(If{pure(c.condition, out), flat(c.consequent), flat(c.alternative)});
      },
      [&](const While&) { addLoop(command, out); }, [&](const Repeat&) { addLoop(command, out); },
      [&](const NewVar& c) {
        const ArithPtr value = pure(c.initializer, out);
        const Variable local = allocate(names_[c.variable]);
        put(Assign{local, value});
        bind(c.variable, local);
        add(c.body, out);
      },
      [&](const NewArray& c) {
        const Variable local = allocate(names_[c.array], true);
        addArray(local, c.initializer, command->position, out);
        bind(c.array, local);
        add(c.body, out);
      },
      [&](const AssignArray& c) {
        addArray(renamed(c.array, renaming_), c.value, command->position, out);
      },
      [&](const AssignElement& c) {
        const std::vector<ArithPtr> parts = pure({c.index, c.value}, out);
        put(AssignElement{renamed(c.array, renaming_), parts.front(), parts.back()});
      },
      [&](const Input& c) { put(Input{renamed(c.variable, renaming_)}); },
      [&](const Print& c) { put(Print{pure(c.value, out), c.endsLine}); },
      [&](const Assert& c) {
        // Inside a `try`, a failed `assume` is caught and the run continues. Such runs must not be
        // discarded, so the `assume` is treated as an `assert`.
        if (c.condition)
          return put(Assert{pure(c.condition, out), tries_ > 0 ? Assert::Role::Asserted : c.role});
        put(Assert{nullptr, namesEverything() ? c.role : Assert::Role::Noted,
                   substitute(c.predicate, renaming_, names_)});
      },
      [&](const Invoke& c) { pure(c.call, out); },
      [&](const Return& c) {
        const ArithPtr value = pure(c.value, out);
        put(Assign{result_, value});
        put(Return{makeInteger(0)});
      },
      [&](const Try& c) {
        ++tries_;
        const CommandPtr body = flat(c.body);
        --tries_;
        put(Try{body, flat(c.handler)});
      },
      [&](const Skip& c) { put(c); }, [&](const PutText& c) { put(c); }, [&](Jump c) { put(c); });
}

std::vector<Clause> Flattener::inScope(std::vector<Clause> clauses) {
  for (Clause& clause : clauses) {
    clause.predicate = substitute(clause.predicate, renaming_, names_);
    clause.isOutlined = clause.isOutlined && namesEverything();
  }
  return clauses;
}

// A loop condition that has effects moves into the body, where it leaves the loop by `break`.
void Flattener::addLoop(const CommandPtr& command, Commands& out) {
  const Position position = command->position;
  const auto leaveIf = [](const BoolPtr& condition) {
    return makeCommand(If{condition, makeCommand(Jump::Break), makeCommand(Skip{})});
  };
  if (const auto* c = as<Repeat>(*command)) {
    Repeat loop = *c;
    if (c->condition->hasEffects) {
      const Definitions define([&](const std::string& name) { return names_.intern(name + "()"); },
                               position);
      loop = {define.bodyThen(c->body, leaveIf(c->condition)), makeBool(Truth{false})};
    }
    return out.push_back(makeCommand(
        Repeat{flat(loop.body), pure(loop.condition, out), inScope(c->invariants)}, position));
  }
  While loop = *as<While>(*command);
  loop.invariants = inScope(loop.invariants);
  for (ArithPtr& each : loop.decreases) each = substitute(each, renaming_);
  if (loop.condition->hasEffects) {
    loop.body = makeSequence({leaveIf(makeBool(Not{loop.condition})), loop.body});
    loop.condition = makeBool(Truth{true});
  }
  loop.condition = pure(loop.condition, out);
  loop.body = flat(loop.body);
  out.push_back(makeCommand(std::move(loop), position));
}

void Flattener::addArray(Variable array, const ArrayValue& value, Position position,
                         Commands& out) {
  ArrayValue flat{nullptr, pure(value.elements, out)};
  // The size may depend on the array that is being replaced, so it is saved in a temporary first.
  if (value.size)
    flat.size = as<Number>(*value.size) ? value.size : inTemporary(pure(value.size, out), out);
  out.push_back(makeCommand(AssignArray{array, flat}, position));
  out.push_back(makeCommand(
      Assign{Names::lengthOf(array), flat.size ? flat.size : makeInteger(flat.elements.size())}));
}

ArithPtr Flattener::inTemporary(const ArithPtr& value, Commands& out) {
  const Variable temporary = allocate("value");
  out.push_back(makeCommand(Assign{temporary, value}));
  return makeArith(temporary);
}

// An operand that precedes an effect is saved in a temporary, because the effect may change its
// value.
std::vector<ArithPtr> Flattener::pure(const std::vector<ArithPtr>& list, Commands& out) {
  auto effects = std::ranges::count_if(list, &Arith::hasEffects);
  std::vector<ArithPtr> values;
  for (const ArithPtr& each : list) {
    const ArithPtr value = pure(each, out);
    if (each->hasEffects) --effects;
    values.push_back(effects > 0 && !as<Number>(*value) ? inTemporary(value, out) : value);
  }
  return values;
}

ArithPtr Flattener::pure(const ArithPtr& arith, Commands& out) {
  if (!arith->hasEffects) return substitute(arith, renaming_);
  return match(
      *arith,
      [&](const OneOf<Number, Variable, Length> auto&) { return substitute(arith, renaming_); },
      [&](const Call& a) { return call(a, arith->position, out); },
      [&](const Operation& a) {
        const std::vector<ArithPtr> operands = pure({a.left, a.right}, out);
        return makeArith(Operation{a.op, operands.front(), operands.back()}, arith->position);
      },
      [&](const Negation& a) { return makeArith(Negation{pure(a.operand, out)}); },
      [&](const Element& a) {
        return makeArith(Element{renamed(a.array, renaming_), pure(a.index, out)}, arith->position);
      },
      [&](const Conditional& a) { return pureConditional(a, out); },
      [&](const Read&) {
        const Variable result = allocate("value");
        out.push_back(makeCommand(Input{result}, arith->position));
        return makeArith(result);
      });
}

// b ? a1 : a2   =>   if b then value := a1 else value := a2
ArithPtr Flattener::pureConditional(const Conditional& a, Commands& out) {
  const Variable result = allocate("value");
  const auto branch = [&](const ArithPtr& value) {
    Commands commands;
    const ArithPtr computed = pure(value, commands);
    commands.push_back(makeCommand(Assign{result, computed}));
    return makeSequence(commands);
  };
  const CommandPtr command =
      makeCommand(If{pure(a.condition, out), branch(a.consequent), branch(a.alternative)});
  out.push_back(command);
  return makeArith(result);
}

BoolPtr Flattener::pure(const BoolPtr& boolean, Commands& out) {
  if (!boolean->hasEffects) return substitute(boolean, renaming_);
  return match(
      *boolean, [&](const Truth&) { return boolean; },
      [&](const Not& b) { return makeBool(Not{pure(b.operand, out)}); },
      [&](const Comparison& b) {
        const std::vector<ArithPtr> operands = pure({b.left, b.right}, out);
        return makeBool(Comparison{b.relation, operands.front(), operands.back()});
      },
      [&](const Junction& b) { return pureJunction(b, out); });
}

// Under short-circuit logic, the effects of the right operand happen only if its value is needed.
BoolPtr Flattener::pureJunction(const Junction& b, Commands& out) {
  const auto& [junctor, left, right] = b;
  if (!right->hasEffects) return makeBool(Junction{junctor, pure(left, out), pure(right, out)});
  const BoolPtr first = makeBool(asCondition(inTemporary(asInteger(pure(left, out)), out)));
  Commands rest;
  const BoolPtr second = makeBool(asCondition(inTemporary(asInteger(pure(right, rest)), rest)));
  const BoolPtr isNeeded = shortCircuits_ ? (junctor == Junctor::And ? first : makeBool(Not{first}))
                                          : makeBool(Truth{true});
  out.push_back(makeCommand(If{isNeeded, makeSequence(rest), makeCommand(Skip{})}));
  return makeBool(Junction{junctor, first, second});
}

Flattened flatten(Program& program, const Semantics& semantics, const std::set<Variable>& visible,
                  bool isInTry) {
  return Flattener(program, semantics, visible, std::nullopt).run(isInTry);
}

CommandPtr flattenToSomeDepth(Program& program, const Semantics& semantics,
                              const std::set<Variable>& visible) {
  constexpr unsigned deepest = 24;
  CommandPtr best = makeCommand(Assert{makeBool(Truth{false}), Assert::Role::Unexplored});
  for (unsigned depth = 1; depth <= deepest; depth += 1 + (depth / 4)) {
    Program trial = program;
    try {
      best = Flattener(trial, semantics, visible, depth).run().body;
    } catch (const Unmodelled&) {
      break;
    }
    program.names = trial.names;
  }
  return best;
}

}  // namespace imp::logic
