#include "logic/questions/termination.h"

#include <algorithm>

#include "lang/printer.h"
#include "lang/variables.h"
#include "logic/search/portfolio.h"
#include "logic/search/unrolling.h"
#include "logic/smt/decoding.h"
#include "logic/smt/transitions.h"
#include "logic/termination/recurrent_set.h"
#include "logic/termination/termination_proof.h"

namespace imp::logic {
namespace {

std::string clausesOf(const TerminationArgument& argument, const CutPoint& point,
                      const Subject& subject, const Terms& variables) {
  const Names& names = subject.program.names;
  const std::vector<Loop> loops = loopsIn(*subject.body);
  const auto loop = std::ranges::find(loops, point.position, &Loop::position);
  const bool isLoop = point.kind == CutPoint::Kind::Loop;
  std::string text;
  for (const z3::expr& fact : argument.invariants) {
    if (const PredicatePtr predicate = decode(fact, variables, subject.semantics, subject.exponent))
      text += (isLoop ? " invariant " : " requires ") + toText(*predicate, names);
  }
  std::string measures;
  std::set<unsigned> seen;
  for (const z3::expr& term : argument.measures) {
    const ArithPtr measure = decodeInteger(term, variables, subject.semantics);
    if (!measure) return "";
    if (!seen.insert(term.id()).second) continue;
    // A component that this loop does not change belongs to an enclosing loop, and is left out.
    const std::set<Variable> changed = isLoop ? freeUses(*loop->body).set : freeVariables(*measure);
    if (std::ranges::any_of(freeVariables(*measure),
                            [&](Variable x) { return changed.contains(x); }))
      measures += (measures.empty() ? " decreases " : ", ") + toText(*measure, names);
  }
  return text + (measures.empty() && isLoop ? " decreases 0" : measures);
}

void sendProof(Solver& solver, const Subject& subject, const std::set<Position>& bounded,
               const TerminationStrategy& strategy) {
  const auto [system, points] = transitionsForTermination(solver.context(), subject, bounded);
  const std::optional<std::vector<TerminationArgument>> arguments =
      proveTermination(solver, system, strategy);
  if (!arguments) return;
  Message message{"proved"};
  for (Location location = TransitionSystem::failure + 1; location < system.locations; ++location) {
    const Position position = points[location].position;
    message.insert(message.end(), {std::to_string(position.line), std::to_string(position.column),
                                   clausesOf((*arguments)[location], points[location], subject,
                                             system.variables)});
  }
  solver.send(message);
}

void sendIfAllRunsAreShort(Solver& solver, const Subject& subject) {
  for (unsigned depth = 4; depth <= 128; depth *= 2) {
    const Unrolling unrolling(solver.context(), subject, depth);
    if (solver.provesUnsat(unrolling.unfinished())) return solver.send({"proved"});
    if (unrolling.isDeepest()) return;
  }
}

}  // namespace

Termination decideTermination(const Subject& subject, const std::set<Position>& areBounded,
                              const Budget& budget) {
  Termination result;
  const auto isOpen = [&](unsigned /*round*/) { return result.verdict == Verdict::Unknown; };
  const auto proof = [&](std::size_t strategy) {
    return Method{[&, strategy](Solver& solver) {
                    sendProof(solver, subject, areBounded, terminationStrategies.at(strategy));
                  },
                  isOpen};
  };
  const auto refutation = [&](LassoSearch search, bool usesSpacer) {
    const auto attempt = [&subject, search, usesSpacer](Solver& solver) {
      const std::optional<RecurrentSet> found =
          findRecurrentSet(solver, subject, search, usesSpacer);
      if (!found) return;
      Message message{"refuted", std::to_string(found->loop.line),
                      std::to_string(found->loop.column), found->states};
      message.insert(message.end(), found->counterexample.repeated.begin(),
                     found->counterexample.repeated.end());
      solver.send(withCounterexample(message, found->counterexample));
    };
    return Method{attempt, isOpen};
  };
  const Method unrolling{[&](Solver& solver) { sendIfAllRunsAreShort(solver, subject); }, isOpen,
                         0.5};
  const std::vector<Method> methods{proof(0),
                                    refutation(LassoSearch::Random, false),
                                    proof(1),
                                    proof(2),
                                    refutation(LassoSearch::Solver, false),
                                    unrolling,
                                    proof(3),
                                    proof(4),
                                    refutation(LassoSearch::Random, true),
                                    proof(5),
                                    refutation(LassoSearch::Solver, true)};
  runPortfolio(methods, budget, [&](const Message& message) {
    const auto positionAt = [&](std::size_t index) {
      return Position{static_cast<std::uint32_t>(std::stoul(message.at(index))),
                      static_cast<std::uint32_t>(std::stoul(message.at(index + 1)))};
    };
    if (message.at(0) == "refuted") {
      result = {Verdict::Refuted,
                {},
                positionAt(1),
                counterexampleIn(message, message.size() - 2, subject.program.names),
                message.at(3)};
      result.counterexample.repeated.assign(message.begin() + 4, message.end() - 2);
      return;
    }
    if (message[0] != "proved") throw std::invalid_argument(message[0]);
    for (std::size_t index = 1; index < message.size(); index += 3) {
      if (!message.at(index + 2).empty()) result.clauses[positionAt(index)] = message[index + 2];
    }
    result.verdict = Verdict::Proved;
  });
  return result;
}

}  // namespace imp::logic
