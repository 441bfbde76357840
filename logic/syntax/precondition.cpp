// The rules are the textbook's while the postcondition is small. Those for `if` and `:=` copy, so
// a chain of them would be exponential; past a size, the new values are named by a quantifier.
#include "logic/syntax/precondition.h"

#include "lang/printer.h"
#include "lang/variables.h"
#include "logic/syntax/claims.h"
#include "logic/syntax/loops.h"
#include "logic/syntax/predicates.h"
#include "logic/syntax/renaming.h"
#include "logic/syntax/subject.h"
#include "logic/syntax/substitution.h"

namespace imp::logic {
namespace {

// About three lines: past that, a copy is harder to read than a name.
constexpr std::size_t longestCopied = 240;

class Calculus {
 public:
  // With no `checks`, a command that fails establishes anything: the liberal precondition.
  Calculus(Names& names, const Semantics& semantics, bool checks)
      : names_(names), semantics_(semantics), checks_(checks) {}

  PredicatePtr before(const Command& command, const PredicatePtr& after) {
    return match(
        command, [&](const Skip&) { return after; },
        [&](const Assign& c) { return conjunction(defined(*c.value), assignment(c, after)); },
        [&](const Sequence& c) {
          PredicatePtr middle = after;
          for (auto part = c.commands.rbegin(); part != c.commands.rend(); ++part) {
            middle = before(**part, middle);
          }
          return middle;
        },
        [&](const If& c) { return isLong(after) ? joined(command, c, after) : branches(c, after); },
        [&](const While&) { return loop(*asLoop(command), after); },
        [&](const Repeat&) { return loop(*asLoop(command), after); },
        [&](const auto&) -> PredicatePtr {
          throw Unmodelled("--wp has no rules for arrays, calls, jumps and `try`");
        },
        [&](const Input& c) { return forAll({c.variable}, after); },
        [&](const Print& c) { return conjunction(defined(*c.value), after); },
        [&](const PutText&) { return after; },
        [&](const Assert& c) {
          if (c.role == Assert::Role::Assumed)
            return conjunction(defined(*c.condition),
                               implication(toPredicate(*c.condition), after));
          return conjunction(conjunction(defined(*c.condition), checked(toPredicate(*c.condition))),
                             after);
        });
  }

 private:
  bool isLong(const PredicatePtr& predicate) const {
    return toText(*predicate, names_).size() > longestCopied;
  }

  PredicatePtr checked(const PredicatePtr& claim) const { return checks_ ? claim : truth(true); }

  PredicatePtr defined(const Arith& arith) const {
    if (const auto* a = as<Negation>(arith)) return defined(*a->operand);
    if (const auto* a = as<Conditional>(arith))
      return cases(*a->condition, defined(*a->consequent), defined(*a->alternative));
    const auto* a = as<Operation>(arith);
    if (!a) return truth(true);
    PredicatePtr operands = conjunction(defined(*a->left), defined(*a->right));
    const auto* numeral = as<Number>(*a->right);
    if (a->op == Operator::Power && !numeral) {
      return conjunction(operands,
                         checked(compare(Relation::GreaterEqual, a->right, makeInteger(0))));
    }
    if (mayFallBelowZero(a->op, semantics_))
      return conjunction(operands, checked(compare(Relation::GreaterEqual, a->left, a->right)));
    if (!divides(a->op) || semantics_.zeroDivision == ZeroDivision::Zero ||
        (numeral && numeral->value != 0))
      return operands;
    return conjunction(operands, checked(compare(Relation::NotEqual, a->right, makeInteger(0))));
  }

  PredicatePtr defined(const Bool& boolean) const {
    return match(
        boolean, [](const Truth&) { return truth(true); },
        [&](const Comparison& b) { return conjunction(defined(*b.left), defined(*b.right)); },
        [&](const Not& b) { return defined(*b.operand); },
        [&](const Junction& b) {
          PredicatePtr goesOn = toPredicate(*b.left);
          if (b.junctor == Junctor::Or) goesOn = negation(goesOn);
          if (semantics_.logic == Logic::Strict) goesOn = truth(true);
          return conjunction(defined(*b.left), implication(goesOn, defined(*b.right)));
        });
  }

  // The assignment axiom: {Q/x → a} x := a {Q}.
  PredicatePtr assignment(const Assign& c, const PredicatePtr& after) {
    if (!freeVariables(*after).contains(c.variable)) return after;
    if (!isLong(after)) return substitute(after, {{c.variable, c.value}}, names_);
    const Variable next = names_.fresh(c.variable);
    return forAll({next}, implication(compare(Relation::Equal, makeArith(next), c.value),
                                      substitute(after, {{c.variable, makeArith(next)}}, names_)));
  }

  PredicatePtr cases(const Bool& condition, const PredicatePtr& ifTrue,
                     const PredicatePtr& ifFalse) const {
    const PredicatePtr holds = toPredicate(condition);
    return conjunction(defined(condition), conjunction(implication(holds, ifTrue),
                                                       implication(negation(holds), ifFalse)));
  }

  PredicatePtr branches(const If& c, const PredicatePtr& after) {
    const PredicatePtr consequent = before(*c.consequent, after);
    return cases(*c.condition, consequent, before(*c.alternative, after));
  }

  // The command can end in x′ exactly when it is not sure to end elsewhere.
  PredicatePtr joined(const Command& command, const If& c, const PredicatePtr& after) {
    std::set<Variable> results;
    Substitution renaming;
    PredicatePtr elsewhere = truth(false);
    for (const Variable x : freeUses(command).set) {
      renaming[x] = makeArith(*results.insert(names_.fresh(x)).first);
      elsewhere = disjunction(elsewhere, compare(Relation::NotEqual, renaming[x], makeArith(x)));
    }
    const PredicatePtr canEnd =
        negation(Calculus(names_, semantics_, false).branches(c, elsewhere));
    const PredicatePtr safe = checks_ ? branches(c, truth(true)) : truth(true);
    return conjunction(safe,
                       forAll(results, implication(canEnd, substitute(after, renaming, names_))));
  }

  // What a state in which the body starts must satisfy.
  PredicatePtr iteration(const Loop& loop, const PredicatePtr& invariant) {
    if (!checks_) return truth(true);
    if (!loop.decreases) return before(*loop.body, invariant);
    const Variable start = names_.fresh(names_.intern("measure"));
    const PredicatePtr smaller = compare(Relation::Less, loop.decreases, makeArith(start));
    return conjunction(compare(Relation::GreaterEqual, loop.decreases, makeInteger(0)),
                       substitute(before(*loop.body, conjunction(invariant, smaller)),
                                  {{start, loop.decreases}}, names_));
  }

  PredicatePtr loop(const Loop& loop, const PredicatePtr& after) {
    const PredicatePtr invariant = conjunction(loop.invariants);
    const PredicatePtr round = loop.testsFirst
                                   ? cases(*loop.continues, iteration(loop, invariant), after)
                                   : before(*loop.body, cases(*loop.continues, invariant, after));
    return conjunction(checked(invariant),
                       forAll(freeUses(*loop.body).set, implication(invariant, round)));
  }

  Names& names_;
  Semantics semantics_;
  bool checks_;
};

}  // namespace

PredicatePtr weakestPrecondition(Program& program, const Semantics& semantics) {
  const Subject subject(program, semantics, globalVariables(program));
  Names& names = program.names = subject.program.names;
  const CommandPtr body = subject.body;
  const PredicatePtr weakest =
      Calculus(names, semantics, true).before(*body, conjunction(program.postconditions));
  Substitution initially;
  for (const Variable x : freeVariables(*weakest)) {
    if (const auto global = names.subjectOfOld(x)) initially[x] = makeArith(*global);
  }
  return substitute(weakest, initially, names);
}

}  // namespace imp::logic
