#include "library/working/unfolding.h"

#include <algorithm>

#include "interp/store.h"
#include "lang/variables.h"
#include "library/working/sums.h"
#include "logic/syntax/naturals.h"
#include "logic/syntax/obligations.h"
#include "logic/syntax/predicates.h"

namespace imp::working {
namespace {

using Kind = Term::Kind;

TermPtr withParts(const Term& term, std::vector<TermPtr> parts) {
  Term changed = term;
  changed.parts = std::move(parts);
  return make(std::move(changed));
}

// The meaning of a part of the phrase of `whole`.
TermPtr meaningOf(const AnyPhrase& part, const Term& whole, const TermPtr& state,
                  Kind kind = Kind::Meaning) {
  return make({.kind = kind,
               .parts = {state},
               .phrase = part,
               .fuel = whole.innerFuel,
               .innerFuel = whole.innerFuel});
}

PredicatePtr conditionAsPredicate(const Bool& condition) {
  using Node = decltype(Predicate::node);
  return makePredicate(match(
      condition,
      [](const Not& b) -> Node { return NotOf<Predicate>{conditionAsPredicate(*b.operand)}; },
      [](const Junction& b) -> Node {
        return JunctionOf<Predicate>{b.junctor, conditionAsPredicate(*b.left),
                                     conditionAsPredicate(*b.right)};
      },
      [](const OneOf<Truth, Comparison> auto& b) -> Node { return b; }));
}

[[noreturn]] void refuseConstruct(const std::string& text) {
  throw Failure(ExitStatus::Usage, "--steps has no equation for `" + text +
                                       "`: it knows integers, assignment, `if`, loops, `newvar` "
                                       "and `assert`; `imp denote` alone takes any program");
}

bool is(const TermPtr& term, Kind kind) { return term->kind == kind; }

// Drops the earlier update of the same variable.
TermPtr withoutUpdateOf(Variable x, const TermPtr& state) {
  if (!is(state, Kind::Update)) return state;
  if (state->variable == x) return state->parts[0];
  TermPtr rest = withoutUpdateOf(x, state->parts[0]);
  return rest == state->parts[0] ? state : withParts(*state, {rest, state->parts[1]});
}

// Only a specification can have a quantifier or an implication.
bool isSpecification(const AnyPhrase& phrase) {
  const auto* predicate = std::get_if<PredicatePtr>(&phrase);
  return predicate && !toCondition(**predicate);
}

// In a specification, division and subtraction are total, as they are for the prover.
Settings withTotalOperations(Settings settings) {
  settings.semantics.zeroDivision = ZeroDivision::Zero;
  if (settings.semantics.subtraction == Subtraction::Error)
    settings.semantics.subtraction = Subtraction::Integer;
  return settings;
}

}  // namespace

Unfolder::Unfolder(const AnyPhrase& phrase, const Names& names, const Settings& settings,
                   std::optional<State> initial, logic::Oracle& oracle, Domain domain)
    : isSpecification_(isSpecification(phrase)),
      names_(names),
      settings_(isSpecification_ ? withTotalOperations(settings) : settings),
      initial_(std::move(initial)),
      oracle_(oracle),
      domain_(domain),
      primitives_(names, settings_, world_) {}

TermPtr Unfolder::next(const TermPtr& term) {
  switch (term->kind) {
    case Kind::Meaning: {
      // The state comes first, as it may be an error.
      const TermPtr ready = nextOfParts(term, 0, 1);
      return ready != term ? ready
                           : std::visit([&](const auto& phrase) { return meaning(*term, *phrase); },
                                        term->phrase);
    }
    case Kind::Lookup: return lookup(term);
    case Kind::Choice: return choice(term);
    case Kind::Strict:
    case Kind::Restore: return strict(term);
    case Kind::Operation: return operation(term);
    case Kind::Update: {
      if (TermPtr ready = nextOfParts(term, 0, 2); ready != term) return ready;
      TermPtr rest = withoutUpdateOf(term->variable, term->parts[0]);
      const TermPtr& value = term->parts[1];
      const bool changesNothing = is(value, Kind::Lookup) && value->variable == term->variable;
      if (changesNothing) return rest;
      return rest == term->parts[0] ? term : withParts(*term, {rest, value});
    }
    case Kind::Sigma:
    case Kind::Integer:
    case Kind::Truth:
    case Kind::Bound:
    case Kind::Fixed:
    case Kind::Bottom:
    case Kind::Error: break;
  }
  return term;
}

TermPtr Unfolder::nextOfParts(const TermPtr& term, std::size_t first, std::size_t end) {
  std::vector<TermPtr> parts = term->parts;
  for (std::size_t index = first; index < end; ++index) {
    const bool isNextToFail = is(parts[index], Kind::Error) && parts == term->parts;
    if (isNextToFail && term->kind != Kind::Choice) return parts[index];
    parts[index] = next(parts[index]);
  }
  return parts == term->parts ? term : withParts(*term, parts);
}

TermPtr Unfolder::normalForm(TermPtr term) {
  for (TermPtr before; term != before;) before = std::exchange(term, next(term));
  return term;
}

TermPtr Unfolder::meaning(const Term& term, const Arith& arith) const {
  const auto of = [&](const AnyPhrase& part) { return meaningOf(part, term, term.parts[0]); };
  return match(
      arith, [](const Number& a) { return integer(a.value); },
      [&](Variable x) {
        return make(
            {.kind = Kind::Lookup, .parts = term.parts, .phrase = term.phrase, .variable = x});
      },
      [&](const Negation& a) { return make({Kind::Operation, {of(a.operand)}, term.phrase}); },
      [&](const Operation& a) {
        return make({Kind::Operation, {of(a.left), of(a.right)}, term.phrase});
      },
      [&](const Conditional& a) {
        return make({Kind::Choice,
                     {of(conditionAsPredicate(*a.condition)), of(a.consequent), of(a.alternative)},
                     term.phrase});
      },
      [&](const OneOf<Element, Length, Call, Read> auto&) -> TermPtr {
        refuseConstruct(toText(arith, names_));
      });
}

TermPtr Unfolder::meaning(const Term& term, const Predicate& predicate) {
  const auto of = [&](const AnyPhrase& part) { return meaningOf(part, term, term.parts[0]); };
  return match(
      predicate, [](const Truth& p) { return truthValue(p.value); },
      [&](const NotOf<Predicate>& p) {
        return make({Kind::Operation, {of(p.operand)}, term.phrase});
      },
      [&](const Quantified& p) {
        const TermPtr bound = make({.kind = Kind::Bound, .number = binders_++});
        const TermPtr state =
            make({.kind = Kind::Update, .parts = {term.parts[0], bound}, .variable = p.variable});
        return make({Kind::Operation, {bound, meaningOf(p.body, term, state)}, term.phrase});
      },
      [&](const OneOf<Comparison, JunctionOf<Predicate>, Implication> auto& p) {
        return make({Kind::Operation, {of(p.left), of(p.right)}, term.phrase});
      });
}

TermPtr Unfolder::meaning(const Term& term, const Command& command) {
  const TermPtr& state = term.parts[0];
  const auto of = [&](const AnyPhrase& part) { return meaningOf(part, term, state); };
  const auto set = [&](Variable x, const ArithPtr& value) {
    return make({.kind = Kind::Update, .parts = {state, of(value)}, .variable = x});
  };
  return match(
      command, [&](const Skip&) { return state; },
      [&](const Assign& c) { return set(c.variable, c.value); },
      [&](const Sequence& c) {
        return meaningOf(makeNestedSequence({c.commands.begin() + 1, c.commands.end()}), term,
                         of(c.commands.front()), Kind::Strict);
      },
      [&](const If& c) {
        return make(
            {Kind::Choice,
             {of(conditionAsPredicate(*c.condition)), of(c.consequent), of(c.alternative)}});
      },
      [&](const NewVar& c) {
        const TermPtr outer =
            make({.kind = Kind::Lookup, .parts = {state}, .variable = c.variable});
        return make({.kind = Kind::Restore,
                     .parts = {meaningOf(c.body, term, set(c.variable, c.initializer)), outer},
                     .variable = c.variable});
      },
      [&](const Assert& c) {
        return make({Kind::Choice,
                     {of(conditionAsPredicate(*c.condition)), state,
                      make({.kind = Kind::Error, .phrase = term.phrase})}});
      },
      [&](const While&) { return loop(term, command); },
      [&](const Repeat&) { return loop(term, command); },
      [&](const OneOf<Input, Print, PutText, AssignArray, NewArray, AssignElement, Invoke, Return,
                      Jump, Try> auto&) -> TermPtr { refuseConstruct(toText(command, names_)); });
}

// Unfolding a loop ends only if its condition is decided each time, or if its fuel runs out.
TermPtr Unfolder::loop(const Term& term, const Command& command) {
  if (term.fuel == 0U) return make({Kind::Bottom});
  const TermPtr& state = term.parts[0];
  const auto* c = as<While>(command);
  const CommandPtr& body = c ? c->body : as<Repeat>(command)->body;
  const PredicatePtr condition =
      conditionAsPredicate(*(c ? c->condition : as<Repeat>(command)->condition));
  const TermPtr afterBody = meaningOf(body, term, state);
  const auto again = [&](Kind kind, const TermPtr& from) {
    return make({.kind = kind,
                 .parts = {from},
                 .phrase = term.phrase,
                 .fuel = term.fuel ? Fuel(*term.fuel - 1) : Fuel(),
                 .innerFuel = term.innerFuel});
  };
  const TermPtr test = meaningOf(condition, term, state);
  const auto isDecided = [&] {
    const TermPtr value = normalForm(test);
    return is(value, Kind::Truth) && (value->number == 0 || !freeVariables(*condition).empty());
  };
  if (!term.fuel && !initial_ && (!c || !isDecided()))
    return make({Kind::Fixed, {state}, term.phrase});
  if (c) return make({Kind::Choice, {test, again(Kind::Strict, afterBody), state}});
  // The rest of a `repeat` is an `if`, whose own fuel is for the loop in it.
  Term rest = *again(Kind::Strict, afterBody);
  rest.phrase =
      makeCommand(If{as<Repeat>(command)->condition, makeCommand(Skip{}, command.position),
                     std::get<CommandPtr>(term.phrase)});
  rest.number = 1;
  return make(std::move(rest));
}

TermPtr Unfolder::lookup(const TermPtr& term) {
  if (TermPtr ready = nextOfParts(term, 0, 1); ready != term) return ready;
  TermPtr state = term->parts[0];
  while (is(state, Kind::Update) && state->variable != term->variable) state = state->parts[0];
  if (is(state, Kind::Update)) return state->parts[1];
  if (initial_) return integer((*initial_)[term->variable.slot]);
  return state == term->parts[0] ? term : withParts(*term, {state});
}

TermPtr Unfolder::choice(const TermPtr& term) {
  const TermPtr& condition = term->parts[0];
  if (is(condition, Kind::Error)) return condition;
  if (is(condition, Kind::Truth)) {
    const TermPtr& taken = term->parts[condition->number == 1 ? 1 : 2];
    const auto* assertion = std::get_if<CommandPtr>(&taken->phrase);
    if (is(taken, Kind::Error) && assertion && undecidedAround_ == 0)
      stop = failure(**assertion, term->parts[1]);
    return taken;
  }
  if (TermPtr ready = nextOfParts(term, 0, 1); ready != term) return ready;
  const auto* expression = std::get_if<ArithPtr>(&term->phrase);
  const unsigned skips = expression && *expression ? 1 : 0;
  ++undecidedAround_;
  skippingAround_ += skips;
  TermPtr result = nextOfParts(term, 1, 3);
  skippingAround_ -= skips;
  --undecidedAround_;
  return result;
}

// The stop of an assertion that is false in this state. It shows the values of the assertion's
// variables as a run does, unless one of them depends on an unknown σ.
Stop Unfolder::failure(const Command& assertion, const TermPtr& state) {
  const Assert& c = *as<Assert>(assertion);
  State values(names_.size());
  for (const Variable x : variablesInOrder(*c.condition)) {
    const TermPtr value = normalForm(make({.kind = Kind::Lookup, .parts = {state}, .variable = x}));
    if (!is(value, Kind::Integer)) return {Stop::Cause::AssertFailed, assertion.position};
    values[x.slot] = value->number;
  }
  return Store(names_, std::move(values)).failure(c, assertion.position);
}

// f⊥ gives ⊥ and errors back, and goes into the branches of a choice that stays open.
TermPtr Unfolder::strict(const TermPtr& term) {
  const TermPtr& from = term->parts[0];
  if (is(from, Kind::Bottom)) return from;
  if (TermPtr ready = nextOfParts(term, 0, term->parts.size()); ready != term) return ready;
  const auto applied = [&](const TermPtr& branch) {
    std::vector<TermPtr> parts = term->parts;
    parts[0] = branch;
    return withParts(*term, parts);
  };
  if (is(from, Kind::Choice))
    return withParts(*from, {from->parts[0], applied(from->parts[1]), applied(from->parts[2])});
  if (!is(from, Kind::Sigma) && !is(from, Kind::Update)) return term;
  Term result = *term;
  result.kind = is(term, Kind::Strict) ? Kind::Meaning : Kind::Update;
  if (result.number == 0) return make(std::move(result));
  const auto& rest = *as<If>(*std::get<CommandPtr>(term->phrase));
  result.phrase = rest.alternative;
  result.number = 0;
  return make({Kind::Choice,
               {meaningOf(conditionAsPredicate(*rest.condition), *term, from), from,
                make(std::move(result))}});
}

TermPtr Unfolder::operation(const TermPtr& term) {
  const std::vector<TermPtr>& parts = term->parts;
  unsigned skips = 0;
  if (const auto* p = operatorOf<JunctionOf<Predicate>, Predicate>(*term);
      p && primitives_.shortCircuits()) {
    if (TermPtr ready = nextOfParts(term, 0, 1); ready != term) return ready;
    if (is(parts[0], Kind::Truth) && decides(p->junctor, parts[0]->number == 1)) return parts[0];
    skips = is(parts[0], Kind::Truth) ? 0 : 1;
  }
  skippingAround_ += skips;
  TermPtr ready = nextOfParts(term, 0, parts.size());
  skippingAround_ -= skips;
  if (ready != term) return ready;
  return evaluated(term);
}

// Applies the operator to operands that cannot be rewritten further. If they are not constants, the
// result is usually the term itself.
TermPtr Unfolder::evaluated(const TermPtr& term) {
  const TermPtr& left = term->parts.front();
  const TermPtr& right = term->parts.back();
  const bool areIntegers = is(left, Kind::Integer) && is(right, Kind::Integer);
  const bool areTruths = is(left, Kind::Truth) && is(right, Kind::Truth);
  return matchOperator<TermPtr>(
      *term, [&](const Negation&) { return areIntegers ? integer(-left->number) : term; },
      [&](const Operation& a) { return arithmetic(term, a); },
      [&](const Comparison& p) {
        return areIntegers ? truthValue(holds(p.relation, left->number, right->number)) : term;
      },
      [&](const NotOf<Predicate>&) { return areTruths ? truthValue(left->number == 0) : term; },
      [&](const JunctionOf<Predicate>& p) {
        if (!areTruths) return term;
        return decides(p.junctor, left->number == 1) ? left : right;
      },
      [&](const Implication&) {
        return areTruths ? truthValue(left->number <= right->number) : term;
      },
      [&](const Quantified&) { return quantifier(term); });
}

TermPtr Unfolder::arithmetic(const TermPtr& term, const Operation& a) {
  const TermPtr& left = term->parts[0];
  const TermPtr& right = term->parts[1];
  const Semantics& semantics = settings_.semantics;
  if (!is(left, Kind::Integer) || !is(right, Kind::Integer)) {
    const bool isSafe = is(right, Kind::Integer) && right->number > 0;
    const bool traps = logic::divides(a.op) && semantics.zeroDivision == ZeroDivision::Trap;
    leftPartialOperation_ = leftPartialOperation_ ||
                            (!isSafe && (traps || a.op == Operator::Power)) ||
                            logic::mayFallBelowZero(a.op, semantics);
    return semantics.subtraction == Subtraction::Integer ? withLikeTermsCollected(term) : term;
  }
  // In a specification, a negative exponent is no error, and the power's value is unspecified.
  if (isSpecification_ && a.op == Operator::Power && right->number < 0) return term;
  try {
    mpz_class result;
    primitives_.apply(a.op, left->number, right->number, std::get<ArithPtr>(term->phrase)->position,
                      result);
    return integer(result);
  } catch (const Stop& error) {
    if (isLimit(error)) throw;
    leftPartialOperation_ = leftPartialOperation_ || skippingAround_ > 0;
    if (skippingAround_ > 0) return term;
    if (undecidedAround_ == 0 && (!stop || error.position < stop->position)) stop = error;
    return make({Kind::Error});
  }
}

// Only a closed formula has a truth value for the oracle to find.
TermPtr Unfolder::quantifier(const TermPtr& term) {
  const PredicatePtr predicate = predicateOf(term);
  if (!freeVariables(*predicate).empty()) return term;
  const std::optional<bool> value =
      oracle_.decide(*predicate, State(names_.size()), names_, settings_.semantics);
  leftUndecided = leftUndecided || !value;
  return value ? truthValue(*value) : term;
}

Variable Unfolder::boundOf(const Term& term) {
  return names_.intern("bound " + term.number.get_str());
}

ArithPtr Unfolder::arithOf(const TermPtr& term) {
  const std::vector<TermPtr>& parts = term->parts;
  if (is(term, Kind::Lookup) || is(term, Kind::Bound))
    return makeArith(is(term, Kind::Bound) ? boundOf(*term) : term->variable);
  if (is(term, Kind::Operation)) {
    return match(
        *std::get<ArithPtr>(term->phrase),
        [&](const Negation&) { return makeArith(Negation{arithOf(parts[0])}); },
        [&](const Operation& a) {
          return makeArith(Operation{a.op, arithOf(parts[0]), arithOf(parts[1])});
        },
        [](const NonOperator auto&) -> ArithPtr { refuseNonOperator(); });
  }
  if (is(term, Kind::Choice))
    return makeArith(
        Conditional{toCondition(*predicateOf(parts[0])), arithOf(parts[1]), arithOf(parts[2])});
  return makeInteger(term->number);
}

PredicatePtr Unfolder::predicateOf(const TermPtr& term) {
  const std::vector<TermPtr>& parts = term->parts;
  if (is(term, Kind::Truth)) return logic::truth(term->number == 1);
  return match(
      *std::get<PredicatePtr>(term->phrase), [](const Truth& p) { return logic::truth(p.value); },
      [&](const Comparison& p) {
        return logic::compare(p.relation, arithOf(parts[0]), arithOf(parts[1]));
      },
      [&](const NotOf<Predicate>&) { return logic::negation(predicateOf(parts[0])); },
      [&](const JunctionOf<Predicate>& p) {
        return makePredicate(
            JunctionOf<Predicate>{p.junctor, predicateOf(parts[0]), predicateOf(parts[1])});
      },
      [&](const Implication&) {
        return makePredicate(Implication{predicateOf(parts[0]), predicateOf(parts[1])});
      },
      [&](const Quantified& p) {
        const Quantified quantified{p.quantifier, boundOf(*parts[0]), predicateOf(parts[1])};
        return makePredicate(domain_ == Domain::Naturals ? logic::overNaturals(quantified)
                                                         : quantified);
      });
}

std::optional<bool> Unfolder::isSatisfiable(const PredicatePtr& predicate) const {
  return oracle_.isSatisfiable(*predicate, names_, settings_.semantics);
}

}  // namespace imp::working
