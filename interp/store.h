// σ while a program runs: the integers, which of them are set, and the arrays. A local takes the
// place of whatever its variable held, until it is exchanged back.
#pragma once

#include <memory>
#include <span>

#include "interp/integer.h"
#include "lang/outcome.h"

namespace imp {

enum class Setness : std::uint8_t { Unset, FromTheStart, Assigned };

struct Local {
  Variable variable;
  Integer value = {};
  std::shared_ptr<Integers> array = {};  // Shared with the caller, for a parameter.
  Setness setness = Setness::Assigned;
};
using Locals = std::vector<Local>;

class Store {
 public:
  Store(const Names& names, State initial, Unset unset = Unset::Zero);
  Store(const Program& program, const Semantics& semantics, State initial);

  const Integer& get(Variable x, Position position) const {
    if (setness_[x.slot] == Setness::Unset) refuseUnset(x, position);
    return values_[x.slot];
  }
  void set(Variable x, Integer value) {
    values_[x.slot].swap(value);
    setness_[x.slot] = Setness::Assigned;
  }

  Integers& array(Variable v) { return *shared(v); }
  const std::shared_ptr<Integers>& shared(Variable v);
  Integer& element(Variable v, const Integer& index, Position position) {
    Integers* elements = arrays_[v.slot].get();
    if (!elements || !index.isWord() || index.word() < 0 || index.word() >= std::ssize(*elements))
      refuseIndex(v, index, position);
    return (*elements)[index.word()];
  }
  Integers zeros(Variable v, const Integer& size, Position position) const;

  // For a trial run, which is not to take gigabytes.
  void limitArrays(std::uint64_t elements) { longestArray_ = elements; }

  void exchange(Local& local) {
    const std::uint32_t slot = local.variable.slot;
    values_[slot].swap(local.value);
    arrays_[slot].swap(local.array);
    std::swap(local.setness, setness_[slot]);
  }

  // A procedure's parameters, from the values of the arguments that are passed by value.
  Locals parametersOf(const Procedure& procedure, const Call& call,
                      std::span<const Integer> values);
  // Gives each `res` argument what its parameter ended with.
  void copyOut(const Call& call, const Locals& parameters);

  // The stop of an assertion that has failed, with the values of its variables.
  Stop failure(const Assert& assertion, Position position);

  std::vector<Variable> assigned() const;
  State state() const;

 private:
  [[noreturn]] void refuseUnset(Variable x, Position position) const;
  [[noreturn]] void refuseIndex(Variable v, const Integer& index, Position position);

  const Names& names_;
  Unset unset_;
  std::uint64_t longestArray_ = mostElements;
  std::vector<Integer> values_;
  std::vector<Setness> setness_;
  std::vector<std::shared_ptr<Integers>> arrays_;
};

// Puts locals in place until the end of the C++ scope, however that comes. They then hold their
// last values.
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

// A run that halts has ended normally.
Outcome outcomeOf(const Store& store, std::optional<Stop> stop);

}  // namespace imp
