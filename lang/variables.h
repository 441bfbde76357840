// The free variables of a phrase, a procedure or a program. The binders are `newvar`, parameters
// and the quantifiers: in `newvar x := y in z := x`, the free variables are y and z. A command's
// specifications, such as its loop invariants, do not count, because a run ignores them.
#pragma once

#include <map>
#include <set>

#include "lang/program.h"

namespace imp {

struct FreeUses {
  // Each variable that is read, with the position of its first read.
  std::map<Variable, Position> read;
  // The variables that are assigned, input, or passed to a call that may change them.
  std::set<Variable> set;
};
// The result for a command does not include the globals that its callees use.
FreeUses freeUses(const Command& command);
FreeUses freeUses(const Procedure& procedure);
FreeUses freeUses(const Program& program);

std::set<Variable> freeVariables(const Arith& arith);
std::set<Variable> freeVariables(const Predicate& predicate);
std::set<Variable> freeVariables(const Command& command);
std::set<Variable> freeVariables(const Procedure& procedure);

// The variables and arrays that a condition names, each once, from left to right. A failed `assert`
// shows their values.
std::vector<Variable> variablesInOrder(const Bool& condition);

// The variables that the final state lists and that NAME=INT may set, sorted bytewise by name.
std::vector<Variable> stateVariables(const Program& program);

}  // namespace imp
