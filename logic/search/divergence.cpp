#include "logic/search/divergence.h"

#include <algorithm>

#include "lang/traversal.h"
#include "logic/search/houdini.h"
#include "logic/smt/transitions.h"
#include "logic/smt/verification_conditions.h"

namespace imp::logic {
namespace {

void addDistances(const Bool& condition, std::vector<ArithPtr>& distances) {
  match(
      condition, [](const Truth&) {},
      [&](const Comparison& b) {
        distances.push_back(makeArith(Operation{Operator::Subtract, b.left, b.right}));
        distances.push_back(makeArith(Operation{Operator::Subtract, b.right, b.left}));
      },
      [&](const Not& b) { addDistances(*b.operand, distances); },
      [&](const Junction& b) {
        addDistances(*b.left, distances);
        addDistances(*b.right, distances);
      });
}

// Whether the difference between the two sides of some comparison in the loop's condition is a
// ranking function. The proof assumes the condition at the start of an iteration, which is true of
// every iteration but the first.
bool isBounded(Solver& solver, const Subject& subject, const Loop& loop) {
  z3::context& context = solver.context();
  const Terms before = unknownsFor(context, subject.program.names);
  VerificationConditions run(context, subject);
  SymbolicState state{context.bool_val(true), before};
  const z3::expr entered = run.test(*loop.continues, state);
  run.executeBody(loop, state);
  const z3::expr continues = run.test(*loop.continues, state);
  std::vector<ArithPtr> distances;
  addDistances(*loop.continues, distances);
  return std::ranges::any_of(distances, [&](const ArithPtr& distance) {
    const z3::expr first = Encoder(context, subject.semantics, before).encode(*distance);
    const z3::expr second = Encoder(context, subject.semantics, state.values).encode(*distance);
    return solver.provesUnsat(entered && state.pathCondition && continues &&
                              !(first >= 0 && second < first));
  });
}

}  // namespace

std::set<Position> boundedLoops(Solver& solver, const Subject& subject) {
  std::set<Position> bounded;
  // An inlined loop has several copies, and each must be proved bounded.
  std::set<Position> unproved;
  for (const Loop& loop : loopsIn(*subject.body))
    (isBounded(solver, subject, loop) ? bounded : unproved).insert(loop.position);
  for (const Position position : unproved) bounded.erase(position);
  return bounded;
}

// The iteration limit stops a run at the start of a loop's body, which is a cut point. The
// transition system is restarted from that state, and reaching any cut point other than a loop
// counts as failure. If that system is safe, the run diverges silently.
bool divergesSilently(Solver& solver, const Subject& subject, Trial trial) {
  if (!subject.program.procedures.empty() || contains<AssignArray>(*subject.body)) return false;
  Program unscoped = subject.program;
  unscoped.body = subject.body;
  const Outcome outcome = trial.run(unscoped, subject.semantics).outcome;
  if (!outcome.stop || outcome.stop->cause != Stop::Cause::IterationLimit) return false;

  z3::context& context = solver.context();
  auto [system, points] = transitionsForBehaviour(context, subject, "@0");
  std::erase_if(system.edges,
                [&](const Edge& edge) { return points[edge.source].kind != CutPoint::Kind::Loop; });
  for (Edge& edge : system.edges) {
    if (points[edge.target].kind != CutPoint::Kind::Loop) edge.target = TransitionSystem::failure;
  }
  const auto stopped = std::ranges::find(points, outcome.stop->position, &CutPoint::position);
  Edge resume{TransitionSystem::start, static_cast<Location>(stopped - points.begin()),
              context.bool_val(true), system.variables};
  for (std::size_t slot = 0; slot < outcome.state.size(); ++slot) {
    resume.values[slot] = numeral(context, outcome.state[slot]);
    system.candidates.push_back(system.variables[slot] >= resume.values[slot]);
    system.candidates.push_back(system.variables[slot] <= resume.values[slot]);
  }
  system.edges.push_back(resume);
  return provesSafe(solver, system, inductiveCandidates(solver, system, Templates::Linear));
}

}  // namespace imp::logic
