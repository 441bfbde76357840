#include "logic/syntax/claims.h"

#include "lang/traversal.h"

namespace imp::logic {

std::set<Claim> claimsOf(const Program& program, const Semantics& semantics) {
  using enum Claim::Kind;
  std::set<Claim> claims;
  forEachArith(program.body, [&](const Arith& arith) {
    const auto* a = as<Operation>(arith);
    if (a && divides(a->op) && semantics.zeroDivision == ZeroDivision::Trap) {
      claims.insert({arith.position, DivisorNotZero});
    }
  });
  forEachCommand(*program.body, [&](const Command& command) {
    if (as<Assert>(command)) claims.insert({command.position, Assertion});
    const auto* loop = as<While>(command);
    if (!loop) return;
    for (const Clause& clause : loop->invariants) {
      claims.insert({{clause.position, InvariantOnEntry}, {clause.position, InvariantPreserved}});
    }
    if (loop->decreases) {
      claims.insert({{command.position, MeasureNotNegative}, {command.position, MeasureDecreases}});
    }
  });
  for (const Clause& clause : program.postconditions) {
    claims.insert({clause.position, Postcondition});
  }
  return claims;
}

std::string toText(Position position) {
  return std::to_string(position.line) + ":" + std::to_string(position.column);
}

void forEachArith(const CommandPtr& command, const std::function<void(const Arith&)>& visit) {
  Rewrite walk;
  walk.arith = [&](const ArithPtr& part) {
    visit(*part);
    return rewriteParts(part, walk);
  };
  walk.boolean = [&](const BoolPtr& part) { return rewriteParts(part, walk); };
  walk.command = [&](const CommandPtr& part) { return rewriteParts(part, walk); };
  rewriteParts(command, walk);
}

}  // namespace imp::logic
