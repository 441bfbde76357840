#include "logic/syntax/calculus.h"

#include "lang/printer.h"
#include "lang/traversal.h"
#include "lang/variables.h"
#include "logic/syntax/flattening.h"
#include "logic/syntax/obligations.h"
#include "logic/syntax/predicates.h"
#include "logic/syntax/substitution.h"

namespace imp::logic {
namespace {

// The longest postcondition that is copied, in characters (about three lines). A longer predicate
// is easier to read with named values than as several copies.
constexpr std::size_t longestCopied = 240;

using ElementAt = std::function<ArithPtr(const ArithPtr& index)>;

// The predicate with each `array[i]` replaced by `elementAt(i)`. Bound variables are renamed so
// that they capture none of `used`.
PredicatePtr withElements(const PredicatePtr& predicate, Variable array, const ElementAt& elementAt,
                          const std::set<Variable>& used, Names& names) {
  Rewrite inside;
  inside.boolean = [&](const BoolPtr& part) { return rewriteParts(part, inside); };
  inside.arith = [&](const ArithPtr& part) {
    ArithPtr result = rewriteParts(part, inside);
    const auto* element = as<Element>(*result);
    return element && element->array == array ? elementAt(element->index) : result;
  };
  const auto in = [&](const PredicatePtr& part) {
    return withElements(part, array, elementAt, used, names);
  };
  return rewriteParts(*predicate, inside.arith, in, [&](const Quantified& p) {
    const Variable bound = used.contains(p.variable) ? names.fresh(p.variable) : p.variable;
    return Quantified{p.quantifier, bound,
                      in(substitute(p.body, {{p.variable, makeArith(bound)}}, names))};
  });
}

ArithPtr whereEqual(const ArithPtr& one, const ArithPtr& other, const ArithPtr& value,
                    const ArithPtr& otherwise) {
  return makeArith(
      Conditional{makeBool(Comparison{Relation::Equal, one, other}), value, otherwise});
}

PredicatePtr inBounds(Variable array, const ArithPtr& index) {
  return conjunction(compare(Relation::LessEqual, makeInteger(0), index),
                     compare(Relation::Less, index, makeArith(Length{array})));
}

// Whether the command sets only integer variables, and has no jump and no handler.
bool isPlain(const Command& command) {
  const auto isPlainNode = [](const Command& part) {
    return match(
        part,
        [](const OneOf<Skip, Assign, Sequence, If, While, Repeat, Input, Print, PutText, Assert,
                       Invoke> auto&) { return true; },
        [](const OneOf<Jump, Return, AssignElement, AssignArray, Try> auto&) { return false; },
        [](const RemovedByFlattening auto&) -> bool { failAsNotFlattened(); });
  };
  bool plain = true;
  forEachCommand(command, [&](const Command& part) { plain = plain && isPlainNode(part); });
  return plain;
}

}  // namespace

PredicatePtr WpCalculus::before(const Command& command, const PredicatePtr& after) {
  const auto with = [&](PredicatePtr Exits::* exit, const PredicatePtr& wanted,
                        const Command& body) {
    const PredicatePtr outer = std::exchange(exits.*exit, wanted);
    PredicatePtr result = before(body, after);
    exits.*exit = outer;
    return result;
  };
  return match(
      command, [&](const Skip&) { return after; }, [&](const PutText&) { return after; },
      [&](const Assign& c) { return evaluating(*c.value, assignment(c, after)); },
      [&](const AssignArray& c) { return assignment(c, after); },
      [&](const AssignElement& c) { return assignment(c, after); },
      [&](const Sequence& c) {
        PredicatePtr middle = after;
        for (auto part = c.commands.rbegin(); part != c.commands.rend(); ++part)
          middle = before(**part, middle);
        return middle;
      },
      [&](const If& c) {
        return isLong(after) && !exits.error && isPlain(command) ? joined(command, c, after)
                                                                 : branches(c, after);
      },
      [&](const While&) { return loop(*asLoop(command), after); },
      [&](const Repeat&) { return loop(*asLoop(command), after); },
      [&](const Input& c) {
        const bool isBounded = naturals.includeValueOf(command) && !names_.isArray(c.variable) &&
                               freeVariables(*after).contains(c.variable);
        return forAny({c.variable}, isBounded ? implication(isNatural(c.variable), after) : after);
      },
      [&](const Print& c) { return evaluating(*c.value, after); },
      [&](const Assert& c) { return assertion(c, after); },
      [&](const Invoke& c) { return with(&Exits::returned, after, *c.inlined); },
      [&](const Return&) { return exits.returned; },
      [&](const Try& c) { return with(&Exits::error, before(*c.handler, after), *c.body); },
      [&](Jump c) {
        return std::array{exits.broken, exits.continued, exits.halted,
                          unless(truth(false), truth(true))}[static_cast<std::size_t>(c)];
      },
      [](const RemovedByFlattening auto&) -> PredicatePtr { failAsNotFlattened(); });
}

PredicatePtr WpCalculus::forAny(const std::set<Variable>& variables,
                                const PredicatePtr& body) const {
  for (const Variable x : freeVariables(*body)) {
    if (names_.isArray(x) && variables.contains(x))
      throw Unmodelled("a predicate cannot speak of every value of the array `" + names_[x] +
                       "`, as a loop or a contract here needs");
  }
  return forAll(variables, body);
}

bool WpCalculus::isLong(const PredicatePtr& predicate) const {
  return namesValues_ && toText(*predicate, names_).size() > longestCopied;
}

PredicatePtr WpCalculus::checked(const PredicatePtr& condition) const {
  return checks_ ? condition : truth(true);
}

PredicatePtr WpCalculus::unless(const PredicatePtr& isSafe, const PredicatePtr& after) const {
  if (exits.error)
    return conjunction(implication(isSafe, after), implication(negation(isSafe), exits.error));
  return conjunction(checked(isSafe), after);
}

PredicatePtr WpCalculus::assertion(const Assert& c, const PredicatePtr& after) const {
  const PredicatePtr holds = c.condition ? toPredicate(*c.condition) : c.predicate;
  PredicatePtr result = conjunction(checked(holds), after);
  if (c.role == Assert::Role::Assumed) result = implication(holds, after);
  if (c.role == Assert::Role::Asserted) result = unless(holds, after);
  return c.condition ? evaluating(*c.condition, result) : result;
}

PredicatePtr WpCalculus::defined(const Arith& arith) const {
  return match(
      arith, [](const OneOf<Number, Variable, Length, Call, Read> auto&) { return truth(true); },
      [&](const Negation& a) { return defined(*a.operand); },
      [&](const Operation& a) { return defined(a); },
      [&](const Element& a) { return conjunction(defined(*a.index), inBounds(a.array, a.index)); },
      [&](const Conditional& a) {
        const PredicatePtr holds = toPredicate(*a.condition);
        return conjunction(defined(*a.condition),
                           conjunction(implication(holds, defined(*a.consequent)),
                                       implication(negation(holds), defined(*a.alternative))));
      });
}

PredicatePtr WpCalculus::defined(const Operation& a) const {
  PredicatePtr operands = conjunction(defined(*a.left), defined(*a.right));
  const auto* numeral = as<Number>(*a.right);
  if (a.op == Operator::Power && !numeral)
    return conjunction(operands, compare(Relation::GreaterEqual, a.right, makeInteger(0)));
  if (mayFallBelowZero(a.op, semantics_))
    return conjunction(operands, compare(Relation::GreaterEqual, a.left, a.right));
  if (!divides(a.op) || semantics_.zeroDivision == ZeroDivision::Zero ||
      (numeral && numeral->value != 0))
    return operands;
  return conjunction(operands, compare(Relation::NotEqual, a.right, makeInteger(0)));
}

PredicatePtr WpCalculus::defined(const Bool& boolean) const {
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
PredicatePtr WpCalculus::assignment(const Assign& c, const PredicatePtr& after) {
  if (!freeVariables(*after).contains(c.variable)) return after;
  if (!isLong(after) || names_.isArray(c.variable))
    return substitute(after, {{c.variable, c.value}}, names_);
  const Variable next = names_.fresh(c.variable);
  return forAll({next}, implication(compare(Relation::Equal, makeArith(next), c.value),
                                    substitute(after, {{c.variable, makeArith(next)}}, names_)));
}

PredicatePtr WpCalculus::assignment(const AssignArray& c, const PredicatePtr& after) {
  const auto& [size, elements] = c.value;
  PredicatePtr isSafe = size ? defined(*size) : truth(true);
  if (size && !as<Number>(*size))
    isSafe = conjunction(isSafe, compare(Relation::GreaterEqual, size, makeInteger(0)));
  for (const ArithPtr& element : elements) isSafe = conjunction(isSafe, defined(*element));
  const ElementAt elementAt = [&](const ArithPtr& index) {
    ArithPtr value = makeInteger(0);
    for (std::size_t place = c.value.elements.size(); place-- > 0;)
      value = whereEqual(index, makeInteger(place), c.value.elements[place], value);
    return value;
  };
  // The new elements and size may mention the array's old length, as in `length(a) + 1`. A fresh
  // variable therefore stands for the new length until the elements have been substituted.
  const Variable length = names_.fresh(names_.intern("size"));
  PredicatePtr result = substitute(after, {{Names::lengthOf(c.array), makeArith(length)}}, names_);
  result = withElements(result, c.array, elementAt, freeVariables(*makeCommand(c)), names_);
  return unless(isSafe,
                substitute(result, {{length, size ? size : makeInteger(elements.size())}}, names_));
}

PredicatePtr WpCalculus::assignment(const AssignElement& c, const PredicatePtr& after) {
  const ElementAt elementAt = [&](const ArithPtr& index) {
    return whereEqual(index, c.index, c.value, makeArith(Element{c.array, index}));
  };
  return unless(
      conjunction(conjunction(defined(*c.index), defined(*c.value)), inBounds(c.array, c.index)),
      withElements(after, c.array, elementAt, freeVariables(*makeCommand(c)), names_));
}

PredicatePtr WpCalculus::cases(const Bool& condition, const PredicatePtr& ifTrue,
                               const PredicatePtr& ifFalse) const {
  const PredicatePtr holds = toPredicate(condition);
  return evaluating(condition, ifTrue == ifFalse
                                   ? ifTrue
                                   : conjunction(implication(holds, ifTrue),
                                                 implication(negation(holds), ifFalse)));
}

PredicatePtr WpCalculus::branches(const If& c, const PredicatePtr& after) {
  const PredicatePtr consequent = before(*c.consequent, after);
  return cases(*c.condition, consequent, before(*c.alternative, after));
}

// The precondition of an `if`, in a form that mentions `after` only once: `after` must hold for all
// values x′ with which the `if` can end. The `if` can end with x′ exactly when its liberal
// precondition for x ≠ x′ is false.
PredicatePtr WpCalculus::joined(const Command& command, const If& c, const PredicatePtr& after) {
  std::set<Variable> results;
  Substitution renaming;
  PredicatePtr elsewhere = truth(false);
  for (const Variable x : freeUses(command).set) {
    renaming[x] = makeArith(*results.insert(names_.fresh(x)).first);
    elsewhere = disjunction(elsewhere, compare(Relation::NotEqual, renaming[x], makeArith(x)));
  }
  WpCalculus liberal = *this;
  liberal.checks_ = false;
  const PredicatePtr canEnd = negation(liberal.branches(c, elsewhere));
  const PredicatePtr safe = checks_ ? branches(c, truth(true)) : truth(true);
  return conjunction(safe,
                     forAll(results, implication(canEnd, substitute(after, renaming, names_))));
}

// The precondition for one run of the loop's body to restore the invariant and, if the loop has a
// measure, to decrease the measure.
PredicatePtr WpCalculus::iteration(const Loop& loop, const PredicatePtr& invariant) {
  if (!checks_) return truth(true);
  exits.continued = invariant;
  if (loop.decreases.empty()) return before(*loop.body, invariant);
  Substitution starts;
  PredicatePtr isBounded = truth(false);
  PredicatePtr decreases = truth(false);
  PredicatePtr noneHasIncreased = truth(true);
  for (const ArithPtr& measure : loop.decreases) {
    const Variable first = names_.fresh(names_.intern("measure"));
    const ArithPtr start = makeArith(first);
    const auto isNatural = [](const ArithPtr& value) {
      return compare(Relation::GreaterEqual, value, makeInteger(0));
    };
    starts[first] = measure;
    isBounded = disjunction(isBounded, isNatural(measure));
    const PredicatePtr counts =
        loop.decreases.size() == 1 ? truth(true) : conjunction(noneHasIncreased, isNatural(start));
    decreases =
        disjunction(decreases, conjunction(counts, compare(Relation::Less, measure, start)));
    noneHasIncreased = conjunction(
        noneHasIncreased,
        disjunction(compare(Relation::LessEqual, measure, start), negation(isNatural(measure))));
  }
  exits.continued = conjunction(invariant, decreases);
  return conjunction(isBounded,
                     substitute(before(*loop.body, PredicatePtr(exits.continued)), starts, names_));
}

PredicatePtr WpCalculus::loop(const Loop& loop, const PredicatePtr& after) {
  const PredicatePtr invariant = conjunction(loop.invariants);
  const Exits outer = exits;
  exits.broken = after;
  const PredicatePtr test =
      cases(*loop.continues, loop.testsFirst ? iteration(loop, invariant) : invariant, after);
  exits.continued = test;
  const PredicatePtr round = loop.testsFirst ? test : before(*loop.body, test);
  exits = outer;
  const std::set<Variable> changed = freeUses(*loop.body).set;
  PredicatePtr known = invariant;
  for (const Variable x : changed) {
    if (naturals.always.contains(x) && !names_.isArray(x)) known = conjunction(known, isNatural(x));
  }
  return conjunction(checked(invariant), forAny(changed, implication(known, round)));
}

}  // namespace imp::logic
