#include "logic/questions/smt_lib.h"

#include "logic/smt/conditions.h"
#include "logic/smt/solver.h"
#include "logic/syntax/renaming.h"

namespace imp::logic {

std::string conditionsInSmtLib(const Program& program, const Semantics& semantics,
                               const std::function<std::string(const Claim&)>& describe) {
  Solver solver;
  z3::context& context = solver.context();
  const Subject subject(program, semantics, globalVariables(program));
  Conditions conditions(context, subject, {}, Assertions::Cut);
  conditions.generate();
  Conditions whole(context, subject);
  whole.generate();
  std::string script = "(set-logic ALL)\n";
  for (const Claim& claim : subject.claims) {
    z3::solver printer(context, z3::solver::simple());
    printer.add((claim.isAboutMeasure() ? whole : conditions).violation(claim));
    script += "; " + describe(claim) + "\n(push 1)\n" + Z3_solver_to_string(context, printer) +
              "(check-sat)\n(pop 1)\n";
  }
  return script;
}

}  // namespace imp::logic
