// One set of unset variables serves the whole walk. A log of the assignments lets a branch be
// undone, so that the set is not copied at each level of nesting.
#include "lang/definite.h"

#include "lang/traversal.h"

namespace imp {
namespace {

class DefiniteAssignment {
 public:
  explicit DefiniteAssignment(std::set<Variable> unset) : unset_(std::move(unset)) {}

  void visit(const CommandPtr& command) {
    Rewrite reads;
    reads.arith = [&](const ArithPtr& arith) {
      if (const auto* x = as<Variable>(*arith); x && !doubtful && unset_.contains(*x))
        doubtful = *x;
      return rewriteParts(arith, reads);
    };
    reads.boolean = [&](const BoolPtr& boolean) { return rewriteParts(boolean, reads); };
    std::vector<std::set<Variable>> assignedByParts;
    // The body of a loop or a `try` may be left early, so it does not count afterwards.
    reads.command = [&](const CommandPtr& part) {
      if (as<Sequence>(*command)) {
        visit(part);
      } else if (const auto* c = as<NewVar>(*command)) {
        const bool wasUnset = unset_.erase(c->variable) > 0;
        visit(part);
        if (wasUnset) unset_.insert(c->variable);
      } else {
        assignedByParts.push_back(visitAndUndo(part));
      }
      return part;
    };
    rewriteParts(command, reads);
    if (const auto* c = as<Assign>(*command)) assign(c->variable);
    if (const auto* c = as<Input>(*command)) assign(c->variable);
    if (!as<If>(*command)) return;
    for (const Variable x : assignedByParts.front()) {
      if (assignedByParts.back().contains(x)) assign(x);
    }
  }

  std::optional<Variable> doubtful;

 private:
  void assign(Variable x) {
    if (unset_.erase(x) > 0) log_.push_back(x);
  }

  // Returns the variables that the command definitely assigns, and leaves them unset.
  std::set<Variable> visitAndUndo(const CommandPtr& command) {
    const auto start = std::ssize(log_);
    visit(command);
    std::set<Variable> assigned(log_.begin() + start, log_.end());
    log_.erase(log_.begin() + start, log_.end());
    unset_.insert(assigned.begin(), assigned.end());
    return assigned;
  }

  std::set<Variable> unset_;
  std::vector<Variable> log_;
};

}  // namespace

std::optional<Variable> firstDoubtfulRead(const CommandPtr& command, std::set<Variable> unset) {
  DefiniteAssignment search(std::move(unset));
  search.visit(command);
  return search.doubtful;
}

}  // namespace imp
