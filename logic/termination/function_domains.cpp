#include "logic/termination/function_domains.h"

#include <algorithm>

#include "logic/search/portfolio.h"
#include "logic/smt/deduction.h"
#include "logic/smt/encoding.h"
#include "logic/smt/transitions.h"
#include "logic/syntax/predicates.h"
#include "logic/termination/termination_proof.h"

namespace imp::logic {
namespace {

// A specification function, encoded as Z3 terms with one unknown for each of the program's slots.
struct Encoded {
  Encoded(z3::context& context, const Subject& subject, const SpecificationFunction& function,
          Domain kind)
      : procedure(subject.program.procedures[function.procedure]),
        state(unknownsFor(context, subject.program.names, "@f", Arrays::Uninterpreted)),
        value(context),
        domain(Encoder(context, subject.semantics, state)
                   .encode(*conjunction(procedure.preconditions))),
        use(context) {
    Encoder encoder(context, subject.semantics, state);
    value = encoder.encode(*function.value);
    calls = std::move(encoder.calls);
    for (const Parameter& each : procedure.parameters) {
      parameters.push_back(state[each.variable.slot]);
      if (kind == Domain::Naturals) domain = both(domain, parameters.back() >= 0);
    }
    use = callOf(context, function.procedure, parameters);
  }

  // Whether the function's parameters are the only unknowns in the formula.
  bool isClosed(const z3::expr& formula) const {
    return unknownsIn(
               {replaced(formula, parameters, Terms(parameters.size(), use.ctx().int_val(0)))})
        .empty();
  }

  const Procedure& procedure;
  Terms state, parameters;
  z3::expr value, domain, use;
  std::vector<CallMade> calls;
};

// Tries to prove by induction that the function computes a power, and returns that lemma. The laws
// of powers then apply to the function. Z3 would not find the induction itself.
std::optional<z3::expr> asPower(Solver& solver, const Encoded& function) {
  for (std::size_t first = 0; function.parameters.size() == 2 && first < 2; ++first) {
    const z3::expr& exponent = function.parameters[1 - first];
    z3::expr lemma = z3::implies(function.domain && exponent >= 0,
                                 function.use == powerOf(function.parameters[first], exponent));
    Terms known{function.use == function.value};
    for (const auto& [call, when] : function.calls) {
      if (z3::eq(call.decl(), function.use.decl()))
        known.push_back(
            z3::implies(when, replaced(lemma, function.parameters, {call.arg(0), call.arg(1)})));
    }
    if (provesUnsatByAlgebra(withDefinitions(allOf(solver.context(), known) && !lemma, {},
                                             {.smallExponents = false})))
      return lemma;
  }
  return std::nullopt;
}

bool functionsTerminate(Solver& solver, const Subject& subject, Domain domain) {
  const auto locationOf = [&](std::uint32_t procedure) -> Location {
    return TransitionSystem::failure + 1 +
           (std::ranges::find(subject.functions, procedure, &SpecificationFunction::procedure) -
            subject.functions.begin());
  };
  TransitionSystem system{{}, TransitionSystem::failure + 1 + subject.functions.size()};
  for (const SpecificationFunction& each : subject.functions) {
    const Encoded function(solver.context(), subject, each, domain);
    if (!function.isClosed(function.domain)) return false;
    system.variables = function.state;
    system.edges.push_back(
        {TransitionSystem::start, locationOf(each.procedure), function.domain, function.state});
    for (const auto& [call, when] : function.calls) {
      const std::uint32_t callee = *procedureCalledBy(call);
      Edge edge{locationOf(each.procedure), locationOf(callee), when, function.state};
      const std::vector<Parameter>& parameters = subject.program.procedures[callee].parameters;
      for (unsigned index = 0; index < parameters.size(); ++index)
        edge.values[parameters[index].variable.slot] = call.arg(index);
      system.edges.push_back(edge);
    }
  }
  for (Edge& edge : system.edges) abstractUninterpretedCalls(edge);
  return std::any_of(terminationStrategies.begin(), terminationStrategies.begin() + 3,
                     [&](const TerminationStrategy& strategy) {
                       return proveTermination(solver, system, strategy).has_value();
                     });
}

}  // namespace

std::optional<Domain> domainOfFunctions(const Subject& subject, const Budget& budget) {
  if (subject.functions.empty()) return Domain::Integers;
  std::optional<Domain> found;
  std::vector<Method> attempts;
  for (const Domain domain : {Domain::Integers, Domain::Naturals}) {
    const auto attempt = [&subject, domain](Solver& solver) {
      if (functionsTerminate(solver, subject, domain))
        solver.send({domain == Domain::Integers ? "integers" : "naturals"});
    };
    attempts.push_back({attempt, [&](unsigned) { return !found; }, 3});
  }
  runPortfolio(attempts, budget, [&](const Message& message) {
    found = message.at(0) == "integers" ? Domain::Integers : Domain::Naturals;
  });
  return found;
}

bool mayUseFunctionContracts(const Obligation& obligation, const Subject& subject) {
  return obligation.kind != Obligation::Kind::ProcedurePostcondition &&
         obligation.kind != Obligation::Kind::CallPrecondition &&
         !subject.obligationsInFunctions.contains(obligation.position);
}

std::vector<Definition> definitionsOf(Solver& solver, const Subject& subject, Domain domain,
                                      bool withContracts) {
  std::vector<Definition> definitions;
  for (const SpecificationFunction& each : subject.functions) {
    const Encoded function(solver.context(), subject, each, domain);
    const std::optional<z3::expr> power = asPower(solver, function);
    definitions.push_back(
        {function.use, z3::implies(function.domain, function.use == function.value)});
    if (power) definitions.push_back({function.use, *power});
    // Where states hold naturals, a contract may have been proved for natural arguments only.
    z3::expr isCovered = function.domain;
    for (const z3::expr& parameter : function.parameters) {
      if (subject.domain == Domain::Naturals) isCovered = both(isCovered, parameter >= 0);
    }
    Terms state = function.state;
    if (function.procedure.result) state[function.procedure.result->slot] = function.use;
    for (const Clause& clause :
         withContracts ? function.procedure.postconditions : std::vector<Clause>{}) {
      const z3::expr postcondition =
          Encoder(solver.context(), subject.semantics, state).encode(*clause.predicate);
      if (function.isClosed(postcondition))
        definitions.push_back({function.use, z3::implies(isCovered, postcondition)});
    }
  }
  return definitions;
}

}  // namespace imp::logic
