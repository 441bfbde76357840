#include "logic/questions/smt_lib.h"

#include "logic/smt/solver.h"
#include "logic/smt/verification_conditions.h"
#include "logic/syntax/renaming.h"
#include "logic/termination/function_domains.h"

namespace imp::logic {

std::string conditionsInSmtLib(const Program& program, const Semantics& semantics,
                               const Budget& budget,
                               const std::function<std::string(const Obligation&)>& describe) {
  const Subject subject(program, semantics, globalVariables(program));
  const std::optional<Domain> domain = domainOfFunctions(subject, budget);
  Solver solver;
  z3::context& context = solver.context();
  const auto definitions = [&](bool withContracts) {
    return domain ? definitionsOf(solver, subject, *domain, withContracts)
                  : std::vector<Definition>{};
  };
  const std::vector<Definition> plain = definitions(false);
  const std::vector<Definition> withContracts = definitions(true);
  VerificationConditions conditions(context, subject, {}, Assertions::Cut);
  conditions.generate();
  VerificationConditions whole(context, subject);
  whole.generate();
  std::string script = "(set-logic ALL)\n";
  for (const Obligation& obligation : subject.obligations) {
    z3::solver printer(context, z3::solver::simple());
    const z3::expr violation =
        (obligation.isAboutMeasure() ? whole : conditions).violation(obligation);
    const std::vector<Definition>& known =
        mayUseFunctionContracts(obligation, subject) ? withContracts : plain;
    printer.add(withSufficientLaws(violation, known).value_or(withDefinitions(violation, known)));
    script += "; " + describe(obligation) + "\n(push 1)\n" + Z3_solver_to_string(context, printer) +
              "(check-sat)\n(pop 1)\n";
  }
  return script;
}

}  // namespace imp::logic
