// The big-step semantics, which is the specification that every other engine is held to. An error
// is a thrown `Stop`: unwinding is what the rules that propagate `err` do.
#pragma once

#include "interp/primitives.h"

namespace imp {

// (a, σ) ⇓ n and (b, σ) ⇓ t.
class Evaluator {
 public:
  Evaluator(const Primitives& primitives, const State& state)
      : primitives_(primitives), state_(state) {}

  // The result is `scratch` or, to save a copy, a numeral or a variable's own value.
  const mpz_class& evaluate(const Arith& arith, mpz_class& scratch) const;
  mpz_class evaluate(const Arith& arith) const;
  bool evaluate(const Bool& boolean) const;

 private:
  const Primitives& primitives_;
  const State& state_;
};

// (c, σ) ⇒ σ′, changing the state in place.
class BigStep {
 public:
  BigStep(Primitives& primitives, State& state)
      : primitives_(primitives), state_(state), expressions_(primitives, state) {}

  void execute(const Command& command);

 private:
  void execute(const Skip& command, Position position);
  void execute(const Assign& command, Position position);
  void execute(const Sequence& command, Position position);
  void execute(const If& command, Position position);
  void execute(const While& command, Position position);
  void execute(const NewVar& command, Position position);
  void execute(const Input& command, Position position);
  void execute(const Print& command, Position position);
  void execute(const Repeat& command, Position position);
  void execute(const Assert& command, Position position);

  Primitives& primitives_;
  State& state_;
  Evaluator expressions_;
  mpz_class scratch_;
};

// Gives a variable a value until the end of the C++ scope, however that comes.
class ScopedValue {
 public:
  ScopedValue(mpz_class& variable, mpz_class value)
      : variable_(variable), outer_(std::exchange(variable, std::move(value))) {}
  ScopedValue(const ScopedValue&) = delete;
  ScopedValue& operator=(const ScopedValue&) = delete;
  ~ScopedValue() { variable_.swap(outer_); }

 private:
  mpz_class& variable_;
  mpz_class outer_;
};

Outcome runBigStep(const Program& program, const Settings& settings, State initial, World& world);

}  // namespace imp
