#include "interp/big_step.h"

namespace imp {

const mpz_class& Evaluator::evaluate(const Arith& arith, mpz_class& scratch) const {
  using Result = const mpz_class&;
  return match(
      arith,
      // NUM
      [&](const Number& a) -> Result {
        primitives_.admit(a.value, arith.position);
        return a.value;
      },
      // VAR
      [&](const Variable& x) -> Result { return state_[x.slot]; },
      // NEG
      [&](const Negation& a) -> Result { return scratch = -evaluate(*a.operand, scratch); },
      // ADD, SUB, MUL, DIV-1, MOD-1 and DIV0: left to right, so the first error wins.
      [&](const Operation& a) -> Result {
        mpz_class rightScratch;
        const mpz_class& left = evaluate(*a.left, scratch);
        const mpz_class& right = evaluate(*a.right, rightScratch);
        primitives_.apply(a.op, left, right, arith.position, scratch);
        return scratch;
      });
}

mpz_class Evaluator::evaluate(const Arith& arith) const {
  mpz_class scratch;
  return evaluate(arith, scratch);
}

bool Evaluator::evaluate(const Bool& boolean) const {
  return match(
      boolean,
      // TRUE, FALSE
      [](const Truth& b) { return b.value; },
      // EQ, NE, LT, LE, GT, GE
      [&](const Comparison& b) {
        mpz_class leftScratch;
        mpz_class rightScratch;
        const mpz_class& left = evaluate(*b.left, leftScratch);
        return holds(b.relation, left, evaluate(*b.right, rightScratch));
      },
      // NOT1, NOT2
      [&](const Not& b) { return !evaluate(*b.operand); },
      // AND and OR evaluate both operands; E2 and OU1 stop at a left one that decides.
      [&](const Junction& b) {
        const bool left = evaluate(*b.left);
        if (!decides(b.junctor, left)) return evaluate(*b.right);
        if (!primitives_.shortCircuits()) needlessly([&] { return evaluate(*b.right); });
        return left;
      });
}

void BigStep::execute(const Command& command) {
  match(command, [&](const auto& node) { execute(node, command.position); });
}

// SKIP
void BigStep::execute(const Skip& /*command*/, Position /*position*/) {}

// ASS
void BigStep::execute(const Assign& command, Position /*position*/) {
  state_[command.variable.slot] = expressions_.evaluate(*command.value, scratch_);
}

// SEQ
void BigStep::execute(const Sequence& command, Position /*position*/) {
  for (const CommandPtr& part : command.commands) execute(*part);
}

// IF-T, IF-F
void BigStep::execute(const If& command, Position /*position*/) {
  execute(expressions_.evaluate(*command.condition) ? *command.consequent : *command.alternative);
}

// WHILE-T, WHILE-F: the last premise of WHILE-T is the loop again, so it iterates.
void BigStep::execute(const While& command, Position position) {
  while (expressions_.evaluate(*command.condition)) {
    primitives_.enterBody(position);
    execute(*command.body);
  }
}

// NEWVAR: the initialiser sees the outer x, and x gets its value back however the body ends.
void BigStep::execute(const NewVar& command, Position /*position*/) {
  const ScopedValue local(state_[command.variable.slot],
                          expressions_.evaluate(*command.initializer));
  execute(*command.body);
}

// INPUT
void BigStep::execute(const Input& command, Position position) {
  state_[command.variable.slot] = primitives_.read(command.variable, position);
}

// PRINT
void BigStep::execute(const Print& command, Position /*position*/) {
  primitives_.print(expressions_.evaluate(*command.value, scratch_));
}

// REPEAT-T, REPEAT-F
void BigStep::execute(const Repeat& command, Position position) {
  do {
    primitives_.enterBody(position);
    execute(*command.body);
  } while (!expressions_.evaluate(*command.condition));
}

// ASSERT-T, ASSERT-F
void BigStep::execute(const Assert& command, Position position) {
  if (!expressions_.evaluate(*command.condition)) throw Stop{Stop::Cause::AssertFailed, position};
}

Outcome runBigStep(const Program& program, const Settings& settings, State initial, World& world) {
  Outcome outcome{std::move(initial), std::nullopt};
  Primitives primitives(program.names, settings, world);
  try {
    BigStep(primitives, outcome.state).execute(*program.body);
  } catch (const Stop& stop) {
    outcome.stop = stop;
  }
  return outcome;
}

}  // namespace imp
