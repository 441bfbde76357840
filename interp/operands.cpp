#include "interp/operands.h"

namespace imp::fine {
namespace {

void addOperand(Family& family, const ArithPtr& operand) {
  (family.arity < 2 ? family.operands[family.arity] : family.further.emplace_back()) =
      operand.get();
  ++family.arity;
}

Family listFamily(const ArrayValue& value) {
  Family family{"array"};
  if (value.size) addOperand(family, value.size);
  for (const ArithPtr& element : value.elements) addOperand(family, element);
  return family;
}

Family listFamily(const Call& call) {
  Family family{"arg"};
  for (const Argument& argument : call.arguments) {
    if (argument.value) addOperand(family, argument.value);
  }
  return family;
}

template <class... Operands>
Family family(const char* name, const Operands&... operands) {
  return {name, sizeof...(operands), {operands.get()...}};
}

}  // namespace

Family familyOf(Phrase phrase) {
  const Overloaded cases{
      [](const Negation& a) { return family("neg", a.operand); },
      [](const Operation& a) { return family("op", a.left, a.right); },
      [](const Comparison& b) { return family("rel", b.left, b.right); },
      [](const Not& b) { return family("not", b.operand); },
      [](const Junction& b) {
        return family(b.junctor == Junctor::And ? "conj" : "disj", b.left, b.right);
      },
      [](const Assign& c) { return family("ass", c.value); },
      [](const If& c) { return family("if", c.condition); },
      [](const NewVar& c) { return family("newvar", c.initializer); },
      [](const Print& c) { return family("print", c.value); },
      [](const Assert& c) { return family("assert", c.condition); },
      [](const Conditional& a) { return family("cond", a.condition); },
      [](const Element& a) { return family("elem", a.index); },
      [](const Call& a) { return listFamily(a); },
      [](const AssignArray& c) { return listFamily(c.value); },
      [](const NewArray& c) { return listFamily(c.initializer); },
      [](const AssignElement& c) { return family("store", c.index, c.value); },
      [](const Invoke& c) { return family("invoke", c.call); },
      [](const Return& c) { return family("return", c.value); },
      // These have no operand that steps. A loop's condition steps once the loop is an `if`.
      [](const OneOf<Number, Variable, Length, Read, Truth> auto&) { return Family{}; },
      [](const OneOf<Skip, Sequence, While, Repeat, Input, PutText, Jump, Try> auto&) {
        return Family{};
      },
  };
  return std::visit([&](const auto* sort) { return std::visit(cases, sort->node); }, phrase);
}

}  // namespace imp::fine
