// Free variables. `newvar` and the quantifiers bind; a command's specifications do not count,
// because running it ignores them.
#pragma once

#include <map>
#include <set>

#include "lang/program.h"

namespace imp {

struct FreeUses {
  std::map<Variable, Position> read;  // With the first place.
  std::set<Variable> set;  // By assignment or input, or perhaps by a call that is given it.
};
// A command's do not include what the procedures that it calls do to globals.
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

// What the final state lists and NAME=INT may set, sorted by the bytes of the name.
std::vector<Variable> stateVariables(const Program& program);

}  // namespace imp
