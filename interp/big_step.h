// The big-step (natural) semantics, as a recursive interpreter. It is the specification of IMP, and
// every other engine is tested against it.
//
// Each rule of docs/rules.md is one short function or case in big_step.cpp, marked with the rule's
// name. The state is updated in place. A run-time error, `abort` or `halt` is thrown as a `Stop`,
// so C++ unwinding takes the place of the many rules that only propagate an error.
#pragma once

#include <functional>

#include "interp/primitives.h"
#include "interp/store.h"

namespace imp {

// Evaluates expressions: the judgements (a, σ) ⇓ n and (b, σ) ⇓ t. The small-step interpreter uses
// this class too.
class Evaluator {
 public:
  using Calls = std::function<Integer(const Call&, Position)>;
  // `calls` performs a procedure call. It may be left out if the expressions contain no calls.
  Evaluator(Primitives& primitives, Store& store, Calls calls = {})
      : primitives_(primitives), store_(store), calls_(std::move(calls)) {}

  Integer evaluate(const Arith& arith) const;
  bool evaluate(const Bool& boolean) const;
  Integers evaluate(const ArrayValue& value, Variable array, Position position) const;
  Integers arguments(const Call& call) const;

 private:
  Integer numeral(const Number& a, Position position) const;
  Integer operand(const Arith& arith) const;

  Primitives& primitives_;
  Store& store_;
  Calls calls_;
};

// An observer of procedure calls. In `onCall` and `onReturn`, the store has the callee's
// parameters.
class CallWatcher {
 public:
  virtual ~CallWatcher() = default;
  virtual void onCall(const Procedure& procedure, Position site, const Store& store) = 0;
  virtual void onReturn(const Procedure& procedure, const Integer& result, const Store& store) = 0;
  // Called in place of `onReturn` for each call that a caught error has abandoned.
  virtual void onUnwind() = 0;
};

// Like `runBigStep`, with an optional observer and a lower limit on the length of arrays.
Outcome runWatched(const Program& program, const Settings& settings, State initial, World& world,
                   CallWatcher* watcher, std::uint64_t longestArray = mostElements);
Outcome runBigStep(const Program& program, const Settings& settings, State initial, World& world);

}  // namespace imp
