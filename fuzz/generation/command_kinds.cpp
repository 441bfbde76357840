#include "fuzz/generation/command_kinds.h"

namespace imp {

std::optional<Variable> localDeclaredBy(const Command& command) {
  using Local = std::optional<Variable>;
  return match(
      command, [](const NewVar& c) { return Local(c.variable); },
      [](const NewArray& c) { return Local(c.array); },
      [](const OneOf<Skip, Assign, Sequence, If, While, Input, Print, Repeat, Assert, PutText,
                     AssignArray, AssignElement, Invoke, Return, Jump, Try> auto&) {
        return Local();
      });
}

bool isDefiniteAssignment(const Command& command) {
  return match(
      command, [](const OneOf<Assign, Input> auto&) { return true; },
      [](const OneOf<Skip, Sequence, If, While, NewVar, Print, Repeat, Assert, PutText, AssignArray,
                     NewArray, AssignElement, Invoke, Return, Jump, Try> auto&) { return false; });
}

}  // namespace imp
