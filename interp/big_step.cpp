#include "interp/big_step.h"

#include "lang/large_stack.h"

namespace imp {

// A numeral at line 0 is a value that a small step has substituted, so the number limit is not
// applied to it again.
inline Integer Evaluator::numeral(const Number& a, Position position) const {
  if (position.line != 0) primitives_.admit(a.value, position);
  return a.value;
}

// A fast path for `evaluate`. Most operands are variables or numerals, and are handled inline.
[[gnu::always_inline]] inline Integer Evaluator::operand(const Arith& arith) const {
  if (const auto* x = as<Variable>(arith)) return store_.get(*x, arith.position);
  if (const auto* a = as<Number>(arith)) return numeral(*a, arith.position);
  return evaluate(arith);
}

Integer Evaluator::evaluate(const Arith& arith) const {
  return match(
      arith,
      // NUM
      [&](const Number& a) { return numeral(a, arith.position); },
      // VAR
      [&](const Variable& x) { return store_.get(x, arith.position); },
      // NEG
      [&](const Negation& a) { return -operand(*a.operand); },
      // ADD, SUB, MUL, DIV-1, MOD-1, POW and DIV0: left to right, so the first error wins.
      [&](const Operation& a) {
        const Integer left = operand(*a.left);
        return primitives_.apply(a.op, left, operand(*a.right), arith.position);
      },
      // COND-T, COND-F
      [&](const Conditional& a) {
        return operand(evaluate(*a.condition) ? *a.consequent : *a.alternative);
      },
      // ELEM, ELEM0
      [&](const Element& a) { return store_.element(a.array, operand(*a.index), arith.position); },
      // LENGTH
      [&](const Length& a) { return Integer(std::ssize(store_.array(a.array))); },
      // CALL
      [&](const Call& a) { return calls_(a, arith.position); },
      // READ
      [&](const Read&) { return primitives_.read(std::nullopt, arith.position); });
}

// ZEROS, LIST
Integers Evaluator::evaluate(const ArrayValue& value, Variable array, Position position) const {
  if (value.size) return store_.zeros(array, evaluate(*value.size), position);
  Integers elements;
  for (const ArithPtr& element : value.elements) elements.push_back(evaluate(*element));
  return elements;
}

Integers Evaluator::arguments(const Call& call) const {
  Integers values;
  values.reserve(call.arguments.size());
  for (const Argument& argument : call.arguments) {
    if (argument.value) values.push_back(evaluate(*argument.value));
  }
  return values;
}

bool Evaluator::evaluate(const Bool& boolean) const {
  return match(
      boolean,
      // TRUE, FALSE
      [](const Truth& b) { return b.value; },
      // EQ, NE, LT, LE, GT, GE
      [&](const Comparison& b) {
        const Integer left = operand(*b.left);
        return holds(b.relation, left, operand(*b.right));
      },
      // NOT1, NOT2
      [&](const Not& b) { return !evaluate(*b.operand); },
      // AND and OR evaluate both operands. The short-circuit rules E2 and OU1 skip the right one.
      [&](const Junction& b) {
        const bool left = evaluate(*b.left);
        if (!decides(b.junctor, left)) return evaluate(*b.right);
        if (!primitives_.shortCircuits()) evaluateSkippable([&] { return evaluate(*b.right); });
        return left;
      });
}

namespace {

// (c, σ) ⇒ σ′, changing the state in place.
class BigStep {
 public:
  // How a command ends, if no `Stop` is thrown.
  enum class End : std::uint8_t { Normal, Break, Continue, Return };

  BigStep(const Program& program, Primitives& primitives, Store& store, CallWatcher* watcher)
      : program_(program),
        primitives_(primitives),
        store_(store),
        watcher_(watcher),
        expressions_(primitives, store,
                     [this](const Call& a, Position at) { return call(a, at); }) {}

  End execute(const Command& command) {
    return match(command, [&](const auto& node) { return execute(node, command.position); });
  }

  // After a stop, these are the calls that it interrupted.
  const ActiveCalls& calls() const { return calls_; }

 private:
  // SKIP
  static End execute(const Skip& /*command*/, Position /*position*/) { return End::Normal; }

  // ASS
  End execute(const Assign& command, Position /*position*/) {
    store_.set(command.variable, expressions_.evaluate(*command.value));
    return End::Normal;
  }

  // SEQ, SEQ-0
  End execute(const Sequence& command, Position /*position*/) {
    for (const CommandPtr& part : command.commands) {
      if (const End end = execute(*part); end != End::Normal) return end;
    }
    return End::Normal;
  }

  // IF-T, IF-F
  End execute(const If& command, Position /*position*/) {
    return execute(expressions_.evaluate(*command.condition) ? *command.consequent
                                                             : *command.alternative);
  }

  // WHILE-T, WHILE-F, WHILE-B: the last premise of WHILE-T is the loop again, so it iterates.
  End execute(const While& command, Position position) {
    while (expressions_.evaluate(*command.condition)) {
      primitives_.enterBody(position);
      const End end = execute(*command.body);
      if (end == End::Break) break;
      if (end == End::Return) return end;
    }
    return End::Normal;
  }

  // REPEAT-T, REPEAT-F, REPEAT-B
  End execute(const Repeat& command, Position position) {
    do {
      primitives_.enterBody(position);
      const End end = execute(*command.body);
      if (end == End::Break) break;
      if (end == End::Return) return end;
    } while (!expressions_.evaluate(*command.condition));
    return End::Normal;
  }

  // NEWVAR: the initialiser sees the outer x, and x gets its value back however the body ends.
  End execute(const NewVar& command, Position /*position*/) {
    Local local{command.variable, expressions_.evaluate(*command.initializer)};
    const InScope scope(store_, local);
    return execute(*command.body);
  }

  // INPUT
  End execute(const Input& command, Position position) {
    store_.set(command.variable, primitives_.read(command.variable, position));
    return End::Normal;
  }

  // PRINT, PUT
  End execute(const Print& command, Position /*position*/) {
    primitives_.print(expressions_.evaluate(*command.value), command.endsLine);
    return End::Normal;
  }

  // TEXT
  End execute(const PutText& command, Position /*position*/) {
    primitives_.put(command.text);
    return End::Normal;
  }

  // ASSERT-T, ASSERT-F
  End execute(const Assert& command, Position position) {
    if (!expressions_.evaluate(*command.condition)) throw store_.failure(command, position);
    return End::Normal;
  }

  // ARRAY
  End execute(const AssignArray& command, Position position) {
    Integers elements = expressions_.evaluate(command.value, command.array, position);
    store_.array(command.array) = std::move(elements);
    return End::Normal;
  }

  // NEWARRAY
  End execute(const NewArray& command, Position position) {
    Local local = localArray(command.array,
                             expressions_.evaluate(command.initializer, command.array, position));
    const InScope scope(store_, local);
    return execute(*command.body);
  }

  // STORE, STORE0: the index is checked after the value is evaluated, which may resize the array.
  End execute(const AssignElement& command, Position position) {
    const Integer index = expressions_.evaluate(*command.index);
    const Integer value = expressions_.evaluate(*command.value);
    store_.element(command.array, index, position) = value;
    return End::Normal;
  }

  // INVOKE
  End execute(const Invoke& command, Position /*position*/) {
    expressions_.evaluate(*command.call);
    return End::Normal;
  }

  // RETURN
  End execute(const Return& command, Position /*position*/) {
    returned_ = expressions_.evaluate(*command.value);
    return End::Return;
  }

  // BREAK, CONTINUE, HALT, ABORT
  static End execute(Jump command, Position position) {
    switch (command) {
      case Jump::Break: return End::Break;
      case Jump::Continue: return End::Continue;
      case Jump::Halt: throw Stop{Stop::Cause::Halted, position};
      case Jump::Abort: break;
    }
    throw Stop{Stop::Cause::Aborted, position};
  }

  // TRY, CATCH
  End execute(const Try& command, Position /*position*/) {
    const std::size_t depth = calls_.size();
    try {
      return execute(*command.body);
    } catch (const Stop& stop) {
      if (!isCaught(stop)) throw;
    }
    for (; calls_.size() > depth; calls_.pop_back()) {
      if (watcher_) watcher_->onUnwind();
    }
    return execute(*command.handler);
  }

  // CALL: the body runs with the parameters in place, and only a normal end copies results out.
  Integer call(const Call& call, Position position) {
    const Procedure& procedure = program_.procedures[call.procedure];
    Locals parameters = store_.parametersOf(procedure, call, expressions_.arguments(call));
    primitives_.admitCall(calls_.size(), position);
    calls_.push_back({call.procedure, position});
    Integer result = withStackRoom([&] { return activate(procedure, parameters, position); });
    calls_.pop_back();
    store_.copyOut(call, parameters);
    return result;
  }

  Integer activate(const Procedure& procedure, Locals& parameters, Position site) {
    const InScope scope(store_, parameters);
    if (watcher_) watcher_->onCall(procedure, site, store_);
    Integer result = execute(*procedure.body) == End::Return ? std::move(returned_) : 0;
    if (watcher_) watcher_->onReturn(procedure, result, store_);
    return result;
  }

  const Program& program_;
  Primitives& primitives_;
  Store& store_;
  CallWatcher* watcher_;
  Evaluator expressions_;
  Integer returned_;
  ActiveCalls calls_;
};

}  // namespace

Outcome runWatched(const Program& program, const Settings& settings, State initial, World& world,
                   CallWatcher* watcher, std::uint64_t longestArray) {
  Store store(program, settings.semantics, std::move(initial));
  store.limitArrays(longestArray);
  Primitives primitives(program.names, settings, world);
  BigStep rules(program, primitives, store, watcher);
  try {
    rules.execute(*program.body);
  } catch (Stop& stop) {
    stop.calls = rules.calls();
    return outcomeOf(store, std::move(stop));
  }
  return outcomeOf(store, std::nullopt);
}

Outcome runBigStep(const Program& program, const Settings& settings, State initial, World& world) {
  return runWatched(program, settings, std::move(initial), world, nullptr);
}

}  // namespace imp
