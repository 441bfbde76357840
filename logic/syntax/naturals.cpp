#include "logic/syntax/naturals.h"

#include <algorithm>

#include "lang/traversal.h"
#include "lang/variables.h"
#include "logic/syntax/flattening.h"
#include "logic/syntax/loops.h"
#include "logic/syntax/predicates.h"
#include "logic/syntax/renaming.h"

namespace imp::logic {
namespace {

// The flattener havocs whatever a call may have changed, by an `Input` that has no source position.
bool isHavoc(const Command& input) { return input.position.line == 0; }

// Computes a greatest fixed point: the largest set of variables such that, if all of them are
// natural, every assignment keeps them natural.
class SignAnalysis {
 public:
  SignAnalysis(std::set<Variable> candidates, const Semantics& semantics)
      : naturals_(std::move(candidates)), semantics_(semantics) {}

  std::set<Variable> run(const Command& body) {
    do {
      hasShrunk_ = false;
      forEachCommand(body, [&](const Command& command) { visit(command); });
    } while (hasShrunk_);
    return naturals_;
  }

 private:
  void visit(const Command& command) {
    match(
        command, [&](const Assign& c) { assign(c.variable, *c.value); },
        [&](const AssignElement& c) { assign(c.array, *c.value); },
        [&](const AssignArray& c) {
          for (const ArithPtr& element : c.value.elements) assign(c.array, *element);
        },
        [&](const Input& c) {
          // A havoc stands for the assignments that a call makes, and this analysis visits the body
          // of every procedure. If no assignment anywhere can give a negative value, the havocked
          // variable stays natural. Otherwise it may become negative.
          if (isHavoc(command) && hasNegativeValue_) drop(c.variable);
        },
        [](const OneOf<Skip, Sequence, If, While, Repeat, Print, PutText, Assert, Invoke, Return,
                       Jump, Try> auto&) {},
        [](const RemovedByFlattening auto&) { failAsNotFlattened(); });
  }

  void assign(Variable x, const Arith& value) {
    if (staysNatural(value)) return;
    hasShrunk_ = hasShrunk_ || !hasNegativeValue_;
    hasNegativeValue_ = true;
    drop(x);
  }

  void drop(Variable x) { hasShrunk_ = naturals_.erase(x) > 0 || hasShrunk_; }

  bool staysNatural(const Arith& arith) const {
    return match(
        arith, [](const Number& a) { return a.value >= 0; },
        [&](Variable x) { return naturals_.contains(x); }, [](const Negation&) { return false; },
        [&](const Operation& a) {
          if (a.op == Operator::Subtract) return semantics_.subtraction != Subtraction::Integer;
          return staysNatural(*a.left) && staysNatural(*a.right);
        },
        [&](const Conditional& a) {
          return staysNatural(*a.consequent) && staysNatural(*a.alternative);
        },
        [&](const Element& a) { return naturals_.contains(a.array); },
        [](const Length&) { return true; }, [](const Call&) { return false; },
        [](const Read&) { return false; });
  }

  std::set<Variable> naturals_;
  Semantics semantics_;
  bool hasNegativeValue_ = false;
  bool hasShrunk_ = false;
};

void relativise(std::vector<Clause>& clauses) {
  for (Clause& clause : clauses) clause.predicate = overNaturals(clause.predicate);
}

CommandPtr relativised(const CommandPtr& command) {
  auto node = rewriteParts(command, {.command = relativised})->node;
  if (std::vector<Clause>* invariants = annotationsIn(node).invariants) relativise(*invariants);
  if (auto* c = std::get_if<Assert>(&node); c && c->predicate)
    c->predicate = overNaturals(c->predicate);
  return makeCommand(std::move(node), command->position, command->end);
}

}  // namespace

bool Naturals::includeValueOf(const Command& input) const {
  return isHavoc(input) ? always.contains(as<Input>(input)->variable) : includeInput;
}

Naturals naturalsOf(const Command& body, const std::set<Variable>& globals, const Names& names,
                    const Semantics& semantics) {
  std::set<Variable> all = freeVariables(body);
  all.insert(globals.begin(), globals.end());
  all.merge(oldVariables(names));
  Naturals naturals{true, all, SignAnalysis(all, semantics).run(body)};
  std::erase_if(naturals.initially, [&](Variable x) { return names.isArray(x); });
  return naturals;
}

PredicatePtr isNatural(Variable x) {
  return compare(Relation::GreaterEqual, makeArith(x), makeInteger(0));
}

Quantified overNaturals(const Quantified& predicate) {
  // A `Scaling` already has the bound k >= 0, and would no longer be recognised with a second
  // bound.
  if (asScaling(predicate)) return predicate;
  const auto& [quantifier, x, body] = predicate;
  return {quantifier, x,
          quantifier == Quantifier::Forall ? implication(isNatural(x), body)
                                           : conjunction(isNatural(x), body)};
}

PredicatePtr overNaturals(const PredicatePtr& predicate) {
  const auto inPart = [](const PredicatePtr& part) { return overNaturals(part); };
  return rewriteParts(
      *predicate, [](const ArithPtr& part) { return part; }, inPart,
      [&](const Quantified& p) {
        return overNaturals(Quantified{p.quantifier, p.variable, inPart(p.body)});
      });
}

Program overNaturals(Program program) {
  relativise(program.preconditions);
  relativise(program.postconditions);
  program.body = relativised(program.body);
  program.written.reset();
  for (Procedure& procedure : program.procedures) {
    relativise(procedure.preconditions);
    relativise(procedure.postconditions);
    procedure.body = relativised(procedure.body);
  }
  return program;
}

}  // namespace imp::logic
