// One symbolic execution finds the edges from all cut points at once. At each cut point it records
// the runs that arrive, and continues with a fresh state whose path condition says that an unknown,
// `origin`, is the number of that point. Substituting each number for `origin` then gives the
// edges.
#include "logic/smt/transitions.h"

#include <algorithm>
#include "logic/smt/symbolic_execution.h"
#include "logic/syntax/predicates.h"

namespace imp::logic {
namespace {

class Cutter : public SymbolicExecutor {
 public:
  Cutter(z3::context& context, const Subject& subject, Terms variables)
      : SymbolicExecutor(context, subject),
        origin_(context.int_const("origin")),
        result_{{std::move(variables)}, {{CutPoint::Kind::Start}, {CutPoint::Kind::Failure}}} {}

  Transitions build(const std::set<Obligation>& obligations) {
    SymbolicState state = runsFrom(TransitionSystem::start);
    executeProgram(*subject_.body, state);
    end(state);
    TransitionSystem& system = result_.system;
    fail(obligations, system.variables);
    system.locations = result_.points.size();
    for (Location source = 0; source < system.locations; ++source) addEdgesFrom(source);
    return result_;
  }

 protected:
  // Makes the loop's head a cut point. The written invariants are checked on arrival there, and are
  // assumed afterwards if `trustsInvariants`.
  void cutAtHead(const Loop& loop, SymbolicState& state, bool trustsInvariants) {
    checkInvariants(loop.invariants, Obligation::Kind::InvariantOnEntry, state);
    const Location head = cut({CutPoint::Kind::Loop, loop.position}, state);
    if (trustsInvariants) {
      assumeNaturals(state);
      state = state.where(specified(*conjunction(loop.invariants), state));
    }
    const SymbolicState exit = iterate(loop, state);
    checkInvariants(loop.invariants, Obligation::Kind::InvariantPreserved, state);
    arrive(head, state);
    state = exit;
  }

  virtual void end(SymbolicState& /*state*/) {}
  virtual void fail(const std::set<Obligation>& obligations, const Terms& values) = 0;

  // Ends the current runs at a new cut point, and continues with the runs that start there.
  Location cut(const CutPoint& point, SymbolicState& state) {
    const Location location = result_.points.size();
    result_.points.push_back(point);
    arrive(location, state);
    state = runsFrom(location);
    ++restarts_;
    return location;
  }

  void arrive(Location target, const SymbolicState& state) {
    arrivals_.emplace_back(target, state);
  }

 private:
  SymbolicState runsFrom(Location location) const {
    return {origin_ == static_cast<int>(location), result_.system.variables};
  }

  void addEdgesFrom(Location source) {
    const auto specialised = [&](const z3::expr& term) {
      return replaced(term, {origin_}, {context_.int_val(static_cast<int>(source))}).simplify();
    };
    for (const auto& [target, state] : arrivals_) {
      Edge edge{source, target, specialised(state.pathCondition), {}};
      if (edge.guard.is_false()) continue;
      for (const z3::expr& value : state.values) edge.values.push_back(specialised(value));
      result_.system.edges.push_back(edge);
    }
  }

  z3::expr origin_;
  Transitions result_;
  std::vector<std::pair<Location, SymbolicState>> arrivals_;
};

class ObligationCutter : public Cutter {
 public:
  ObligationCutter(z3::context& context, const Subject& subject, Terms variables, bool strengthens)
      : Cutter(context, subject, std::move(variables)), strengthens_(strengthens) {}

 private:
  bool strengthens_;

  void loop(const Loop& loop, SymbolicState& state) override {
    const bool standsAsWritten = strengthens_
                                     ? std::ranges::any_of(loop.invariants, &Clause::isOutlined)
                                     : !loop.invariants.empty();
    (standsAsWritten ? summarise(loop, loop.invariants, state) : cutAtHead(loop, state, true));
  }

  void passAssertion(const Predicate& predicate, std::optional<Position> cut,
                     SymbolicState& state) override {
    for (std::size_t slot = 0; cut && slot < state.values.size(); ++slot)
      state.values[slot] = freshLike(state.values[slot], "any");
    if (cut) assumeNaturals(state);
    state = state.where(specified(predicate, state));
  }

  // Each obligation gets its own edges to `failure`, so that it can be proved even if another
  // cannot.
  void fail(const std::set<Obligation>& obligations, const Terms& values) override {
    for (const Obligation& obligation : obligations)
      arrive(TransitionSystem::failure, {violation(obligation), values});
  }
};

class BehaviourCutter : public Cutter {
  using Cutter::Cutter;

  void loop(const Loop& loop, SymbolicState& state) override {
    const z3::expr enters =
        loop.testsFirst ? test(*loop.continues, state) : context_.bool_val(true);
    const SymbolicState skipped = state.where(folded(!enters));
    state = state.where(enters);
    const Location body = cut({CutPoint::Kind::Loop, loop.position}, state);
    const SymbolicState broken = executeBody(loop, state);
    const z3::expr continues = test(*loop.continues, state);
    arrive(body, state.where(continues));
    state = join(skipped, join(broken, state.where(folded(!continues))));
  }

  z3::expr read(Variable /*x*/, SymbolicState& state) override {
    cut({CutPoint::Kind::Input}, state);
    return context_.int_const("word");
  }

  void print(const Command& command, const z3::expr& value, SymbolicState& state) override {
    state.values.back() = value;
    const auto* text = as<PutText>(command);
    cut({CutPoint::Kind::Print,
         {},
         text ? '"' + text->text : std::string(as<Print>(command)->endsLine ? "line" : "")},
        state);
  }

  void end(SymbolicState& state) override { cut({CutPoint::Kind::End}, state); }

  void fail(const std::set<Obligation>& obligations, const Terms& values) override {
    arrive(TransitionSystem::failure, {anyViolation(obligations), values});
  }
};

class TerminationCutter : public Cutter {
 public:
  TerminationCutter(z3::context& context, const Subject& subject, const Terms& variables,
                    const std::set<Position>& bounded)
      : Cutter(context, subject, variables), variables_(variables), bounded_(bounded) {}

 private:
  void loop(const Loop& loop, SymbolicState& state) override {
    (bounded_.contains(loop.position) ? summarise(loop, loop.invariants, state)
                                      : cutAtHead(loop, state, true));
  }

  void passCall(const Call& call, bool isStart, SymbolicState& state) override {
    Terms arguments;
    if (isStart) {
      state.pathCondition = context_.bool_val(false);
      starts_[call.procedure].first = cut(
          {CutPoint::Kind::Procedure, subject_.program.procedures[call.procedure].position}, state);
      assumeNaturals(state);
    }
    for (const Argument& argument : call.arguments)
      arguments.push_back(specified(*argument.value, state));
    (isStart ? void(starts_[call.procedure].second = arguments)
             : void(calls_.emplace_back(call.procedure, arguments, state)));
  }

  void end(SymbolicState& /*state*/) override {
    for (auto& [procedure, arguments, state] : calls_) {
      const auto& [location, parameters] = starts_.at(procedure);
      for (std::size_t slot = 0; slot < variables_.size(); ++slot) {
        for (std::size_t index = 0; index < parameters.size(); ++index) {
          if (z3::eq(variables_[slot], parameters[index])) state.values[slot] = arguments[index];
        }
      }
      arrive(location, state);
    }
  }

  void fail(const std::set<Obligation>& /*obligations*/, const Terms& /*values*/) override {}

  Terms variables_;
  const std::set<Position>& bounded_;
  // For each procedure, its location and the variables of its parameters.
  std::map<std::uint32_t, std::pair<Location, Terms>> starts_;
  std::vector<std::tuple<std::uint32_t, Terms, SymbolicState>> calls_;
};

class RunCutter : public Cutter {
  using Cutter::Cutter;

  void loop(const Loop& loop, SymbolicState& state) override { cutAtHead(loop, state, false); }

  z3::expr read(Variable /*x*/, SymbolicState& state) override {
    return wordAt(std::exchange(state.values.back(), state.values.back() + 1));
  }

  void fail(const std::set<Obligation>& /*obligations*/, const Terms& /*values*/) override {}
};

Transitions withIntegersOnly(Transitions transitions, const Names& names) {
  for (Edge& edge : transitions.system.edges) {
    for (Variable v; v.slot < names.size(); ++v.slot) {
      if (names.isArray(v)) edge.values[v.slot] = transitions.system.variables[v.slot];
    }
    abstractUninterpretedCalls(edge);
  }
  return transitions;
}

}  // namespace

void abstractUninterpretedCalls(Edge& edge) {
  Terms uninterpreted;
  Terms unknowns;
  forEachPart(edge.terms(), [&](const z3::expr& part) {
    if (!(part.is_quantifier() ? hasUninterpretedCall(part) : isUninterpretedCall(part))) return;
    uninterpreted.push_back(part);
    unknowns.push_back(part.is_quantifier() ? freshInteger(part.ctx(), "holds") == 0
                                            : freshLike(part, "element"));
  });
  if (uninterpreted.empty()) return;
  edge.guard = replaced(edge.guard, uninterpreted, unknowns);
  edge.values = replaced(edge.values, uninterpreted, unknowns);
}

Transitions transitionsForObligations(z3::context& context, const Subject& subject,
                                      const std::set<Obligation>& obligations, bool strengthen) {
  const Names& names = subject.program.names;
  return withIntegersOnly(
      ObligationCutter(context, subject, unknownsFor(context, names, "@0", Arrays::Uninterpreted),
                       strengthen)
          .build(obligations),
      names);
}

Transitions transitionsForTermination(z3::context& context, const Subject& subject,
                                      const std::set<Position>& areBounded) {
  const Names& names = subject.program.names;
  return withIntegersOnly(
      TerminationCutter(context, subject, unknownsFor(context, names, "@0", Arrays::Uninterpreted),
                        areBounded)
          .build({}),
      names);
}

z3::expr wordAt(const z3::expr& index) { return uninterpretedCall("word", {index}); }

Transitions transitionsForRuns(z3::context& context, const Subject& subject) {
  Terms variables = unknownsFor(context, subject.program.names, "@0", Arrays::Uninterpreted);
  variables.push_back(context.int_const("words read"));
  Transitions transitions = RunCutter(context, subject, variables).build({});
  TransitionSystem& system = transitions.system;
  std::vector<z3::expr> goesOn(system.locations, context.bool_val(false));
  for (Edge& edge : system.edges) {
    goesOn[edge.source] = either(goesOn[edge.source], edge.guard);
    if (edge.source != TransitionSystem::start) continue;
    edge.guard = replaced(edge.guard, {variables.back()}, {context.int_val(0)});
    edge.values = replaced(edge.values, {variables.back()}, {context.int_val(0)});
  }
  for (Location source = TransitionSystem::failure + 1; source < system.locations; ++source)
    system.edges.push_back({source, TransitionSystem::failure, !goesOn[source], variables});
  return transitions;
}

Transitions transitionsForBehaviour(z3::context& context, const Subject& subject,
                                    const std::string& suffix) {
  Terms variables = unknownsFor(context, subject.program.names, suffix, Arrays::Uninterpreted);
  variables.push_back(freshInteger(context, "shown"));
  return BehaviourCutter(context, subject, variables).build(subject.obligations);
}

}  // namespace imp::logic
