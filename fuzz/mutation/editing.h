// The syntax-tree edits from which mutations are built: finding a place, replacing a phrase, and
// copying a command from another program or from a template.
//
// An edited program is always printed and parsed again. An edit therefore only has to get the names
// of variables right, and an edit that gives an invalid program is simply dropped.
#pragma once

#include "fuzz/generation/random.h"
#include "lang/traversal.h"

namespace imp {

// A command that is not a sequence, with its context.
struct Place {
  CommandPtr command;
  std::vector<CommandPtr> around;  // The enclosing commands, outermost first.
  std::set<std::string> locals;    // The local variables in scope.

  // The command itself if it is a loop, or else the innermost enclosing loop, or null.
  CommandPtr loop() const;
};
std::vector<Place> placesIn(const Program& program);  // In pre-order.
// Null if none is found.
const Place* placeAt(const std::vector<Place>& places, Position position);
bool isInside(const Place& place, const CommandPtr& outer);

// All the integer expressions and conditions in a command, including subexpressions, but not those
// in its bodies.
struct Operands {
  std::vector<ArithPtr> integers;
  std::vector<BoolPtr> conditions;
};
Operands operandsOf(const CommandPtr& command);

// The integer variables of the place's loop, or of the command around it.
std::vector<Variable> variablesNear(const Place& place, const Program& program);

using Phrase = std::variant<ArithPtr, BoolPtr, CommandPtr>;

// Replaces `old`, which is found by its address. The whole tree is rebuilt, so any `Place` computed
// earlier becomes invalid.
void replace(Program& program, const Phrase& old, const Phrase& replacement);

Variable freshVariable(Program& program, const std::string& stem, bool isArray = false);

// Moves an operand of the command into a temporary: `a[i + 1] := 0` becomes `t := i + 1; a[t] :=
// 0`. With `isStale`, the assignment goes after the command, which then uses the value from its
// previous execution.
std::optional<Variable> nameOperand(Program& program, const CommandPtr& command, bool isStale,
                                    Random& random);

// What the names in a copied command stand for. Any other variable gets a fresh name.
struct Bindings {
  std::map<std::string, Variable> variables = {};
  // Maps a procedure's name to the phrase that replaces its calls.
  std::map<std::string, Phrase> holes = {};
};

// Copies a command from one program into another, together with the procedures that it calls.
CommandPtr transplant(const Program& from, const CommandPtr& command, Program& into,
                      const Bindings& bindings);

// Like `transplant`, for a template: IMP text in which each hole is written as a call.
CommandPtr instantiate(std::string_view text, Program& into, const Bindings& bindings);

// A condition that holds on only some executions of a place. The command `before` must run before
// the condition on every execution.
struct Trigger {
  CommandPtr before;
  BoolPtr condition;
  CommandPtr atStart;  // This must run at the start of the program.
};
Trigger randomTrigger(const Place& place, Program& program, Random& random);

ArithPtr makeOperation(Operator op, ArithPtr left, ArithPtr right);

}  // namespace imp
