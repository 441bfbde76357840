// The walk updates a single set of unset variables. It logs each assignment, so that it can undo
// the assignments of a branch instead of copying the set at each level of nesting.
#include "lang/definite.h"

#include "lang/traversal.h"

namespace imp {
namespace {

class DefiniteAssignment {
 public:
  explicit DefiniteAssignment(std::set<Variable> unset) : unset_(std::move(unset)) {}

  void visit(const CommandPtr& command) {
    match(
        *command,
        [&](const OneOf<Assign, Input> auto& c) {
          visitParts(command);
          assign(c.variable);
        },
        [&](const Sequence& c) {
          for (const CommandPtr& part : c.commands) visit(part);
        },
        [&](const If& c) {
          read(c.condition);
          const std::set<Variable> first = visitAndUndo(c.consequent);
          for (const Variable x : visitAndUndo(c.alternative)) {
            if (first.contains(x)) assign(x);
          }
        },
        [&](const NewVar& c) {
          read(c.initializer);
          const bool wasUnset = unset_.erase(c.variable) > 0;
          visit(c.body);
          if (wasUnset) unset_.insert(c.variable);
        },
        // No assignment in these counts afterwards. That is always safe, and it is necessary for
        // the body of a loop or a `try`, which may be left early.
        [&](const OneOf<While, Repeat, Try, NewArray, Invoke> auto&) { visitParts(command); },
        // These assign no integer variable, and read only the variables in their expressions.
        [&](const OneOf<Skip, Print, PutText, Assert, AssignArray, AssignElement, Return,
                        Jump> auto&) { visitParts(command); });
  }

  std::optional<Variable> firstUnsetRead;

 private:
  ArithPtr read(const ArithPtr& arith) {
    if (const auto* x = as<Variable>(*arith); x && !firstUnsetRead && unset_.contains(*x))
      firstUnsetRead = *x;
    return rewriteParts(arith, parts_);
  }
  BoolPtr read(const BoolPtr& boolean) { return rewriteParts(boolean, parts_); }

  // Checks the command's expressions and nested commands, and records none of their assignments.
  void visitParts(const CommandPtr& command) { rewriteParts(command, parts_); }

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
  const Rewrite parts_{.arith = [this](const ArithPtr& part) { return read(part); },
                       .boolean = [this](const BoolPtr& part) { return read(part); },
                       .command =
                           [this](const CommandPtr& part) {
                             visitAndUndo(part);
                             return part;
                           }};
};

}  // namespace

std::optional<Variable> firstPossiblyUnsetRead(const CommandPtr& command,
                                               std::set<Variable> unset) {
  DefiniteAssignment search(std::move(unset));
  search.visit(command);
  return search.firstUnsetRead;
}

}  // namespace imp
