#include "lang/variables.h"

#include <algorithm>

namespace imp {
namespace {

class Collector {
 public:
  template <class Phrase>
  void collect(const Phrase& phrase) {
    if constexpr (std::is_same_v<Phrase, Arith>) here_ = phrase.position;
    match(phrase, [&](const auto& node) { visit(node); });
  }

  void collect(const Procedure& procedure) {
    for (const Parameter& parameter : procedure.parameters) bound_.insert(parameter.variable);
    collect(*procedure.body);
    bound_.clear();
  }

  void collect(const Program& program) {
    collect(*program.body);
    for (const Procedure& procedure : program.procedures) collect(procedure);
  }

  FreeUses uses;
  std::vector<Variable> inOrder;  // The same variables, by their first use.

 private:
  template <class... Parts>
  void all(const Parts&... parts) {
    (collect(*parts), ...);
  }

  template <class Phrase>
  void bind(Variable variable, const Phrase& scope) {
    const bool outermost = bound_.insert(variable).second;
    collect(scope);
    if (outermost) bound_.erase(variable);
  }

  void set(Variable x) {
    if (!bound_.contains(x) && uses.set.insert(x).second && !uses.read.contains(x))
      inOrder.push_back(x);
  }

  void visit(const Number&) {}
  void visit(Variable x) {
    if (!bound_.contains(x) && uses.read.try_emplace(x, here_).second && !uses.set.contains(x))
      inOrder.push_back(x);
  }
  void visit(const Negation& a) { all(a.operand); }
  void visit(const Operation& a) { all(a.left, a.right); }

  void visit(const Conditional& a) { all(a.condition, a.consequent, a.alternative); }
  void visit(const Element& a) {
    visit(a.array);
    all(a.index);
  }
  void visit(const Length& a) { visit(a.array); }
  void visit(const Call& a) {
    for (const Argument& argument : a.arguments) {
      if (argument.passing == Passing::Value) all(argument.value);
      if (argument.passing == Passing::Array) visit(argument.variable);
      if (argument.passing != Passing::Value) set(argument.variable);
    }
  }
  void visit(const Read&) {}

  void visit(const Truth&) {}
  void visit(const Comparison& b) { all(b.left, b.right); }
  template <class Formula>
  void visit(const NotOf<Formula>& b) {
    all(b.operand);
  }
  template <class Formula>
  void visit(const JunctionOf<Formula>& b) {
    all(b.left, b.right);
  }
  void visit(const Implication& p) { all(p.left, p.right); }
  void visit(const Quantified& p) { bind(p.variable, *p.body); }

  void visit(const Skip&) {}
  void visit(const Assign& c) {
    all(c.value);
    set(c.variable);
  }
  void visit(const Sequence& c) {
    for (const CommandPtr& part : c.commands) all(part);
  }
  void visit(const If& c) { all(c.condition, c.consequent, c.alternative); }
  void visit(const While& c) { all(c.condition, c.body); }
  void visit(const NewVar& c) {
    all(c.initializer);
    bind(c.variable, *c.body);
  }
  void visit(const Input& c) { set(c.variable); }
  void visit(const Print& c) { all(c.value); }
  void visit(const Repeat& c) { all(c.body, c.condition); }
  void visit(const Assert& c) {
    if (c.condition) all(c.condition);
  }
  void visit(const PutText&) {}
  void visit(const ArrayValue& value) {
    if (value.size) all(value.size);
    for (const ArithPtr& element : value.elements) all(element);
  }
  void visit(const AssignArray& c) {
    visit(c.value);
    set(c.array);
  }
  void visit(const NewArray& c) {
    visit(c.initializer);
    bind(c.array, *c.body);
  }
  void visit(const AssignElement& c) {
    all(c.index, c.value);
    set(c.array);
  }
  void visit(const Invoke& c) { c.call ? all(c.call) : all(c.inlined); }
  void visit(const Return& c) { all(c.value); }
  void visit(Jump /*c*/) {}
  void visit(const Try& c) { all(c.body, c.handler); }

  std::set<Variable> bound_;
  Position here_;
};

template <class Phrase>
FreeUses usesIn(const Phrase& phrase) {
  Collector collector;
  collector.collect(phrase);
  return std::move(collector.uses);
}

template <class Phrase>
std::set<Variable> freeIn(const Phrase& phrase) {
  auto [read, variables] = usesIn(phrase);
  for (const auto& [variable, position] : read) variables.insert(variable);
  return variables;
}

}  // namespace

FreeUses freeUses(const Command& command) { return usesIn(command); }
FreeUses freeUses(const Procedure& procedure) { return usesIn(procedure); }
FreeUses freeUses(const Program& program) { return usesIn(program); }

std::set<Variable> freeVariables(const Arith& arith) { return freeIn(arith); }
std::set<Variable> freeVariables(const Predicate& predicate) { return freeIn(predicate); }
std::set<Variable> freeVariables(const Command& command) { return freeIn(command); }
std::set<Variable> freeVariables(const Procedure& procedure) { return freeIn(procedure); }

std::vector<Variable> variablesInOrder(const Bool& condition) {
  Collector collector;
  collector.collect(condition);
  return std::move(collector.inOrder);
}

std::vector<Variable> stateVariables(const Program& program) {
  std::set<Variable> free = freeIn(program);
  free.insert(program.declared.begin(), program.declared.end());
  std::vector<Variable> sorted(free.begin(), free.end());
  std::ranges::sort(sorted,
                    [&](Variable x, Variable y) { return program.names[x] < program.names[y]; });
  return sorted;
}

}  // namespace imp
