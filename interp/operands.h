// The congruence rules of the fine-step semantics, as data. `familyOf` says which operands of a
// phrase must become values before the phrase itself can step, and what its rules are called. For
// `a0 + a1`, the family is "op" (rules op1 to op4), and the operands are a0 and a1.
//
// The interpreter does not rewrite the tree at each step. It keeps a `Path` from the command down
// to the redex, in which each `Pending` phrase holds the values of the operands that are done.
#pragma once

#include <array>

#include "interp/primitives.h"

namespace imp::fine {

using Phrase = std::variant<const Command*, const Arith*, const Bool*>;
using Value = std::variant<bool, Integer>;

template <class Node, class Sort>
const Node* nodeOf(Phrase phrase) {
  const auto* sort = std::get_if<const Sort*>(&phrase);
  return sort ? as<Node>(**sort) : nullptr;
}

// The name that a phrase's rules share, and the operands that step before the phrase does.
struct Family {
  const char* name = "";
  std::size_t arity = 0;
  std::array<Phrase, 2> operands = {};
  std::vector<Phrase> further = {};
};

Family familyOf(Phrase phrase);

// A phrase whose first `done` operands have become values.
struct Pending {
  explicit Pending(Phrase start) : phrase(start), family(familyOf(start)) {}

  Phrase next() const { return done < 2 ? family.operands[done] : family.further[done - 2]; }
  void supply(Value value) {
    (done < 2 ? values[done] : further.emplace_back()) = std::move(value);
    ++done;
  }
  const Value& value(std::size_t index) const {
    return index < 2 ? values[index] : further[index - 2];
  }
  Integers numbers() const {
    Integers all;
    for (std::size_t index = 0; index < done; ++index)
      all.push_back(std::get<Integer>(value(index)));
    return all;
  }
  Integer& number(std::size_t index) { return std::get<Integer>(values[index]); }
  bool truth(std::size_t index) const { return std::get<bool>(values[index]); }

  // If the next operand is a numeral or a truth value, takes it as a value without a step.
  bool takeLiteral() {
    if (const auto* numeral = nodeOf<Number, Arith>(next())) {
      supply(numeral->value);
    } else if (const auto* literal = nodeOf<Truth, Bool>(next())) {
      supply(literal->value);
    } else {
      return false;
    }
    return true;
  }

  // Whether the phrase is an `and` or `or` whose left operand has decided its result.
  bool isDecided() const {
    const auto* junction = nodeOf<Junction, Bool>(phrase);
    return junction && done == 1 && decides(junction->junctor, truth(0));
  }

  Phrase phrase;
  Family family;
  std::size_t done = 0;
  std::array<Value, 2> values;
  std::vector<Value> further;
};

// From a command down to the phrase in it that steps.
using Path = std::vector<Pending>;

}  // namespace imp::fine
