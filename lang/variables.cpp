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

  FreeUses uses;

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
    if (!bound_.contains(x)) uses.set.insert(x);
  }

  void visit(const Number&) {}
  void visit(Variable x) {
    if (!bound_.contains(x)) uses.read.try_emplace(x, here_);
  }
  void visit(const Negation& a) { all(a.operand); }
  void visit(const Operation& a) { all(a.left, a.right); }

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
  void visit(const Assert& c) { all(c.condition); }

  std::set<Variable> bound_;
  Position here_;
};

template <class Phrase>
std::set<Variable> freeIn(const Phrase& phrase) {
  Collector collector;
  collector.collect(phrase);
  std::set<Variable> variables = std::move(collector.uses.set);
  for (const auto& [variable, position] : collector.uses.read) variables.insert(variable);
  return variables;
}

}  // namespace

FreeUses freeUses(const Command& command) {
  Collector collector;
  collector.collect(command);
  return std::move(collector.uses);
}

std::set<Variable> freeVariables(const Arith& arith) { return freeIn(arith); }
std::set<Variable> freeVariables(const Predicate& predicate) { return freeIn(predicate); }
std::set<Variable> freeVariables(const Command& command) { return freeIn(command); }

std::vector<Variable> stateVariables(const Program& program) {
  std::set<Variable> free = freeVariables(*program.body);
  free.insert(program.declared.begin(), program.declared.end());
  std::vector<Variable> sorted(free.begin(), free.end());
  std::ranges::sort(sorted,
                    [&](Variable x, Variable y) { return program.names[x] < program.names[y]; });
  return sorted;
}

}  // namespace imp
