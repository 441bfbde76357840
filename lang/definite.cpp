#include "lang/definite.h"

#include "lang/traversal.h"

namespace imp {
namespace {

class DefiniteAssignment {
 public:
  void visit(const CommandPtr& command, std::set<Variable>& unset) {
    Rewrite reads;
    reads.arith = [&](const ArithPtr& arith) {
      if (const auto* x = as<Variable>(*arith); x && !doubtful && unset.contains(*x)) doubtful = *x;
      return rewriteParts(arith, reads);
    };
    reads.boolean = [&](const BoolPtr& boolean) { return rewriteParts(boolean, reads); };
    std::vector<std::set<Variable>> afterParts;
    // The body of a loop or a `try` may be left early, so it does not count afterwards.
    reads.command = [&](const CommandPtr& part) {
      std::set<Variable>& inside = as<Sequence>(*command) ? unset : afterParts.emplace_back(unset);
      if (const auto* c = as<NewVar>(*command)) inside.erase(c->variable);
      visit(part, inside);
      return part;
    };
    rewriteParts(command, reads);
    if (const auto* c = as<Assign>(*command)) unset.erase(c->variable);
    if (const auto* c = as<Input>(*command)) unset.erase(c->variable);
    if (const auto* c = as<NewVar>(*command)) {
      if (unset.contains(c->variable)) afterParts.front().insert(c->variable);
      unset = afterParts.front();
    }
    if (!as<If>(*command)) return;
    unset = afterParts.front();
    unset.merge(afterParts.back());
  }

  std::optional<Variable> doubtful;
};

}  // namespace

std::optional<Variable> firstDoubtfulRead(const CommandPtr& command, std::set<Variable> unset) {
  DefiniteAssignment search;
  search.visit(command, unset);
  return search.doubtful;
}

}  // namespace imp
