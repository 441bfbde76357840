// What the rules take as given: the operations of the integers, the world, and the limits. Every
// semantics builds on these, and none of it is shared with the compiler.
//
// A primitive that has no result throws the `Stop` that says why.
#pragma once

#include "interp/world.h"
#include "lang/outcome.h"

namespace imp {

bool holds(Relation relation, const mpz_class& left, const mpz_class& right);

// Whether `left` settles a junction whatever its right operand is.
inline bool decides(Junctor junctor, bool left) { return left == (junctor == Junctor::Or); }

// A limit is no part of the semantics: it ends a run without leading to `err`.
inline bool isLimit(const Stop& stop) { return statusOf(stop) == ExitStatus::Limit; }

class Primitives {
 public:
  Primitives(const Names& names, const Settings& settings, World& world)
      : names_(names), settings_(settings), world_(world) {}

  bool shortCircuits() const { return settings_.semantics.logic == Logic::ShortCircuit; }

  // `result` may be one of the operands.
  void apply(Operator op, const mpz_class& left, const mpz_class& right, Position position,
             mpz_class& result) const;

  // Stops unless the value is within the number limit.
  void admit(const mpz_class& value, Position position) const;

  mpz_class read(Variable variable, Position position);
  void print(const mpz_class& value) { world_.print(value); }

  // Counts one entry into the body of the loop at `position`.
  void enterBody(Position position);

 private:
  void divide(Operator op, const mpz_class& left, const mpz_class& right, mpz_class& result) const;

  const Names& names_;
  Settings settings_;
  World& world_;
  std::uint64_t iterations_ = 0;
};

// Evaluates a right operand that only strict logic asks for, and says so if it stops.
template <class Evaluate>
auto needlessly(const Evaluate& evaluate) {
  try {
    return evaluate();
  } catch (Stop& stop) {
    stop.shortCircuitWouldSkip = true;
    throw;
  }
}

}  // namespace imp
