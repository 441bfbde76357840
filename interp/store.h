// The state σ of a running interpreter: the integer variables, whether each has been set, and the
// arrays.
//
// Scopes use shallow binding. Each variable has one cell, which holds its innermost binding.
// Entering a scope exchanges the cell's contents with a `Local`, and leaving the scope exchanges
// them back, so a look-up never searches an environment.
#pragma once

#include <memory>
#include <span>

#include "interp/integer.h"
#include "lang/outcome.h"

namespace imp {

enum class Initialisation : std::uint8_t { Unset, FromTheStart, Assigned };

// The binding of a local variable or, while that is in scope, the outer binding that it hides.
struct Local {
  Variable variable;
  Integer value = {};
  std::shared_ptr<Integers> array = {};  // Shared with the caller, for a parameter.
  Initialisation initialisation = Initialisation::Assigned;
};
using Locals = std::vector<Local>;

class Store {
 public:
  Store(const Names& names, State initial, Unset unset = Unset::Zero);
  Store(const Program& program, const Semantics& semantics, State initial);

  const Integer& get(Variable x, Position position) const {
    if (initialisation_[x.slot] == Initialisation::Unset) throwUnset(x, position);
    return values_[x.slot];
  }
  void set(Variable x, Integer value) {
    values_[x.slot].swap(value);
    initialisation_[x.slot] = Initialisation::Assigned;
  }

  Integers& array(Variable v) { return *shared(v); }
  const std::shared_ptr<Integers>& shared(Variable v);
  Integer& element(Variable v, const Integer& index, Position position) {
    Integers* elements = arrays_[v.slot].get();
    if (!elements || !index.isWord() || index.word() < 0 || index.word() >= std::ssize(*elements))
      throwBadIndex(v, index, position);
    return (*elements)[index.word()];
  }
  Integers zeros(Variable v, const Integer& size, Position position) const;

  // Lowers the limit on the length of arrays, for a run that must not use gigabytes.
  void limitArrays(std::uint64_t elements) { longestArray_ = elements; }

  void exchange(Local& local) {
    const std::uint32_t slot = local.variable.slot;
    values_[slot].swap(local.value);
    arrays_[slot].swap(local.array);
    std::swap(local.initialisation, initialisation_[slot]);
  }

  // A procedure's parameters, from the values of the arguments that are passed by value.
  Locals parametersOf(const Procedure& procedure, const Call& call,
                      std::span<const Integer> values);
  // Copies the final value of each `res` parameter to its argument.
  void copyOut(const Call& call, const Locals& parameters);

  // The stop of an assertion that has failed, with the values of its variables.
  Stop failure(const Assert& assertion, Position position);

  // The integer variables that the run has assigned.
  std::vector<Variable> assigned() const;
  State state() const;

 private:
  [[noreturn]] void throwUnset(Variable x, Position position) const;
  [[noreturn]] void throwBadIndex(Variable v, const Integer& index, Position position);

  const Names& names_;
  Unset unset_;
  std::uint64_t longestArray_ = mostElements;
  std::vector<Integer> values_;
  std::vector<Initialisation> initialisation_;
  std::vector<std::shared_ptr<Integers>> arrays_;
};

// Binds locals until the end of the C++ scope, even if that ends by an exception. Afterwards the
// `Local` objects hold their final values.
class InScope {
 public:
  InScope(Store& store, std::span<Local> locals) : store_(store), locals_(locals) { exchange(); }
  InScope(Store& store, Local& local) : InScope(store, {&local, 1}) {}
  InScope(const InScope&) = delete;
  InScope& operator=(const InScope&) = delete;
  ~InScope() { exchange(); }

 private:
  void exchange() {
    for (Local& local : locals_) store_.exchange(local);
  }

  Store& store_;
  std::span<Local> locals_;
};

inline Local localArray(Variable v, Integers elements) {
  return {v, {}, std::make_shared<Integers>(std::move(elements))};
}

// A stop by `halt` is dropped, because it counts as a normal end.
Outcome outcomeOf(const Store& store, std::optional<Stop> stop);

}  // namespace imp
