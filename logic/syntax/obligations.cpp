#include "logic/syntax/obligations.h"

#include "lang/traversal.h"
#include "logic/syntax/flattening.h"
#include "logic/syntax/loops.h"

namespace imp::logic {

namespace {

using enum Obligation::Kind;

using OptionalKind = std::optional<Obligation::Kind>;

OptionalKind kindIf(bool mayFail, Obligation::Kind kind) {
  return mayFail ? OptionalKind(kind) : std::nullopt;
}

// The obligation that rules out a run-time error in this node itself, apart from its operands.
OptionalKind kindOf(const Arith& arith, const Semantics& semantics) {
  return match(
      arith, [](const Element&) { return OptionalKind(IndexInBounds); },
      [&](const Operation& a) {
        if (divides(a.op))
          return kindIf(semantics.zeroDivision == ZeroDivision::Trap, DivisorNotZero);
        if (a.op == Operator::Power) return kindIf(!as<Number>(*a.right), ExponentNotNegative);
        return kindIf(mayFallBelowZero(a.op, semantics), DifferenceNotNegative);
      },
      [](const OneOf<Number, Variable, Negation, Conditional, Length, Call, Read> auto&) {
        return OptionalKind();
      });
}

OptionalKind kindOf(const Command& command) {
  return match(
      command, [](const AssignElement&) { return OptionalKind(IndexInBounds); },
      [](const AssignArray& c) {
        return kindIf(c.value.size && !as<Number>(*c.value.size), SizeNotNegative);
      },
      [](Jump c) { return kindIf(c == Jump::Abort, AbortNotReached); },
      [](const Assert& c) { return kindIf(c.role == Assert::Role::Asserted, Assertion); },
      [](const OneOf<Skip, Assign, Sequence, If, While, Repeat, Input, Print, PutText, Invoke,
                     Return, Try> auto&) { return OptionalKind(); },
      [](const RemovedByFlattening auto&) { return OptionalKind(); });
}

void addErrors(const CommandPtr& whole, const Semantics& semantics,
               std::set<Obligation>& obligations) {
  Rewrite walk;
  walk.arith = [&](const ArithPtr& arith) {
    if (const auto kind = kindOf(*arith, semantics)) obligations.insert({arith->position, *kind});
    return rewriteParts(arith, walk);
  };
  walk.boolean = [&](const BoolPtr& boolean) { return rewriteParts(boolean, walk); };
  walk.command = [&](const CommandPtr& command) {
    if (const auto kind = kindOf(*command)) obligations.insert({command->position, *kind});
    const auto* attempt = as<Try>(*command);
    return attempt ? walk.command(attempt->handler) : rewriteParts(command, walk);
  };
  walk.command(whole);
}

}  // namespace

std::set<Obligation> obligationsOf(const CommandPtr& command, const Semantics& semantics) {
  std::set<Obligation> obligations;
  addErrors(command, semantics, obligations);
  forEachCommand(*command, [&](const Command& part) {
    if (const auto* c = as<Assert>(part)) {
      if (c->role == Assert::Role::Required) obligations.insert({part.position, CallPrecondition});
      if (c->role == Assert::Role::Ensured)
        obligations.insert({part.position, ProcedurePostcondition});
      if (c->role >= Assert::Role::Outlined) obligations.insert({part.position, OutlineStep});
    }
    const std::optional<Loop> loop = asLoop(part);
    if (!loop) return;
    for (const Clause& clause : loop->invariants) {
      obligations.insert(
          {{clause.position, InvariantOnEntry}, {clause.position, InvariantPreserved}});
    }
    if (!loop->decreases.empty())
      obligations.insert({{part.position, MeasureNotNegative}, {part.position, MeasureDecreases}});
  });
  return obligations;
}

std::optional<Obligation> obligationViolatedBy(const Stop& stop) {
  static const std::map<Stop::Cause, Obligation::Kind> kinds{
      {Stop::Cause::DivisionByZero, DivisorNotZero},
      {Stop::Cause::NegativeExponent, ExponentNotNegative},
      {Stop::Cause::NegativeDifference, DifferenceNotNegative},
      {Stop::Cause::BadIndex, IndexInBounds},
      {Stop::Cause::NegativeSize, SizeNotNegative},
      {Stop::Cause::Aborted, AbortNotReached},
      {Stop::Cause::AssertFailed, Assertion}};
  const auto kind = kinds.find(stop.cause);
  return kind == kinds.end() ? std::nullopt
                             : std::optional(Obligation{stop.position, kind->second});
}

std::string toText(Position position) {
  return std::to_string(position.line) + ":" + std::to_string(position.column);
}

}  // namespace imp::logic
