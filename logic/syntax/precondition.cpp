#include "logic/syntax/precondition.h"

#include "lang/variables.h"
#include "logic/syntax/calculus.h"
#include "logic/syntax/predicates.h"
#include "logic/syntax/renaming.h"
#include "logic/syntax/subject.h"
#include "logic/syntax/substitution.h"

namespace imp::logic {

PredicatePtr weakestPrecondition(Program& program, const Semantics& semantics) {
  const Subject subject(program, semantics, globalVariables(program));
  Names& names = program.names = subject.program.names;
  WpCalculus calculus(names, subject.semantics, true);
  calculus.naturals = subject.naturals;
  const PredicatePtr after = calculus.exits.halted = conjunction(subject.program.postconditions);
  const PredicatePtr weakest = calculus.before(*subject.body, after);
  Substitution initially;
  for (const Variable x : freeVariables(*weakest)) {
    if (const auto global = names.subjectOfOld(x)) initially[x] = makeArith(*global);
  }
  return substitute(weakest, initially, names);
}

}  // namespace imp::logic
