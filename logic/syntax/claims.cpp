#include "logic/syntax/claims.h"

#include "lang/traversal.h"
#include "logic/syntax/loops.h"

namespace imp::logic {

namespace {

using enum Claim::Kind;

std::optional<Claim::Kind> kindOf(const Arith& arith, const Semantics& semantics) {
  if (as<Element>(arith)) return IndexInBounds;
  const auto* a = as<Operation>(arith);
  if (a && divides(a->op) && semantics.zeroDivision == ZeroDivision::Trap) return DivisorNotZero;
  if (a && a->op == Operator::Power && !as<Number>(*a->right)) return ExponentNotNegative;
  if (a && mayFallBelowZero(a->op, semantics)) return DifferenceNotNegative;
  return std::nullopt;
}

std::optional<Claim::Kind> kindOf(const Command& command) {
  if (as<AssignElement>(command)) return IndexInBounds;
  if (const auto* c = as<AssignArray>(command); c && c->value.size && !as<Number>(*c->value.size))
    return SizeNotNegative;
  if (const auto* c = as<Jump>(command); c && *c == Jump::Abort) return AbortNotReached;
  if (const auto* c = as<Assert>(command); c && c->role == Assert::Role::Asserted) return Assertion;
  return std::nullopt;
}

void addErrors(const CommandPtr& whole, const Semantics& semantics, std::set<Claim>& claims) {
  Rewrite walk;
  walk.arith = [&](const ArithPtr& arith) {
    if (const auto kind = kindOf(*arith, semantics)) claims.insert({arith->position, *kind});
    return rewriteParts(arith, walk);
  };
  walk.boolean = [&](const BoolPtr& boolean) { return rewriteParts(boolean, walk); };
  walk.command = [&](const CommandPtr& command) {
    if (const auto kind = kindOf(*command)) claims.insert({command->position, *kind});
    const auto* attempt = as<Try>(*command);
    return attempt ? walk.command(attempt->handler) : rewriteParts(command, walk);
  };
  walk.command(whole);
}

}  // namespace

std::set<Claim> claimsOf(const CommandPtr& command, const Semantics& semantics) {
  std::set<Claim> claims;
  addErrors(command, semantics, claims);
  forEachCommand(*command, [&](const Command& part) {
    if (const auto* c = as<Assert>(part)) {
      if (c->role == Assert::Role::Required) claims.insert({part.position, Requirement});
      if (c->role == Assert::Role::Ensured) claims.insert({part.position, Promise});
      if (c->role >= Assert::Role::Outlined) claims.insert({part.position, Step});
    }
    const std::optional<Loop> loop = asLoop(part);
    if (!loop) return;
    for (const Clause& clause : loop->invariants) {
      claims.insert({{clause.position, InvariantOnEntry}, {clause.position, InvariantPreserved}});
    }
    if (!loop->decreases.empty())
      claims.insert({{part.position, MeasureNotNegative}, {part.position, MeasureDecreases}});
  });
  return claims;
}

std::optional<Claim> claimBrokenBy(const Stop& stop) {
  static const std::map<Stop::Cause, Claim::Kind> kinds{
      {Stop::Cause::DivisionByZero, DivisorNotZero},
      {Stop::Cause::NegativeExponent, ExponentNotNegative},
      {Stop::Cause::NegativeDifference, DifferenceNotNegative},
      {Stop::Cause::BadIndex, IndexInBounds},
      {Stop::Cause::NegativeSize, SizeNotNegative},
      {Stop::Cause::Aborted, AbortNotReached},
      {Stop::Cause::AssertFailed, Assertion}};
  const auto kind = kinds.find(stop.cause);
  return kind == kinds.end() ? std::nullopt : std::optional(Claim{stop.position, kind->second});
}

std::string toText(Position position) {
  return std::to_string(position.line) + ":" + std::to_string(position.column);
}

}  // namespace imp::logic
