// One symbolic run finds the edges from every cut at once: an unknown `origin` says at which cut a
// run started, and is then given each value in turn.
#include "logic/smt/transitions.h"

#include <algorithm>
#include "logic/smt/symbolic_run.h"
#include "logic/syntax/predicates.h"

namespace imp::logic {
namespace {

class Cutter : public SymbolicRun {
 public:
  Cutter(z3::context& context, const Subject& subject, Terms variables)
      : SymbolicRun(context, subject),
        origin_(context.int_const("origin")),
        result_{{std::move(variables)}, {{Point::Kind::Start}, {Point::Kind::Failure}}} {}

  Transitions build(const std::set<Claim>& claims) {
    Flow flow = runsFrom(System::start);
    executeProgram(*subject_.body, flow);
    end(flow);
    System& system = result_.system;
    fail(claims, system.variables);
    system.locations = result_.points.size();
    for (Location source = 0; source < system.locations; ++source) addEdgesFrom(source);
    return result_;
  }

 protected:
  // The head of the loop is a point, where its written invariants are checked and then assumed.
  void cutAtHead(const Loop& loop, Flow& flow, bool trustsInvariants) {
    const auto checkAll = [&](Claim::Kind kind) {
      for (const Clause& clause : loop.invariants)
        check({clause.position, kind}, specified(*clause.predicate, flow), flow);
    };
    checkAll(Claim::Kind::InvariantOnEntry);
    const Location head = cut({Point::Kind::Loop, loop.position}, flow);
    if (trustsInvariants) {
      assumeNaturals(flow);
      flow = flow.where(specified(*conjunction(loop.invariants), flow));
    }
    const Flow exit = iterate(loop, flow);
    checkAll(Claim::Kind::InvariantPreserved);
    arrive(head, flow);
    flow = exit;
  }

  virtual void end(Flow& /*flow*/) {}
  virtual void fail(const std::set<Claim>& claims, const Terms& values) = 0;

  // Ends the flow at a new point, and goes on with the runs that start there.
  Location cut(const Point& point, Flow& flow) {
    const Location location = result_.points.size();
    result_.points.push_back(point);
    arrive(location, flow);
    flow = runsFrom(location);
    ++restarts_;
    return location;
  }

  void arrive(Location target, const Flow& flow) { arrivals_.emplace_back(target, flow); }

 private:
  Flow runsFrom(Location location) const {
    return {origin_ == static_cast<int>(location), result_.system.variables};
  }

  void addEdgesFrom(Location source) {
    const auto specialised = [&](const z3::expr& term) {
      return replaced(term, {origin_}, {context_.int_val(static_cast<int>(source))}).simplify();
    };
    for (const auto& [target, flow] : arrivals_) {
      Edge edge{source, target, specialised(flow.reached), {}};
      if (edge.guard.is_false()) continue;
      for (const z3::expr& value : flow.values) edge.values.push_back(specialised(value));
      result_.system.edges.push_back(edge);
    }
  }

  z3::expr origin_;
  Transitions result_;
  std::vector<std::pair<Location, Flow>> arrivals_;
};

class ClaimCutter : public Cutter {
 public:
  ClaimCutter(z3::context& context, const Subject& subject, Terms variables, bool strengthens)
      : Cutter(context, subject, std::move(variables)), strengthens_(strengthens) {}

 private:
  bool strengthens_;

  void loop(const Loop& loop, Flow& flow) override {
    const bool standsAsWritten = strengthens_
                                     ? std::ranges::any_of(loop.invariants, &Clause::isOutlined)
                                     : !loop.invariants.empty();
    (standsAsWritten ? summarise(loop, loop.invariants, flow) : cutAtHead(loop, flow, true));
  }

  void passAssertion(const Predicate& predicate, std::optional<Position> cut, Flow& flow) override {
    for (std::size_t slot = 0; cut && slot < flow.values.size(); ++slot)
      flow.values[slot] = freshLike(flow.values[slot], "any");
    if (cut) assumeNaturals(flow);
    flow = flow.where(specified(predicate, flow));
  }

  // With edges of its own, a claim can be proved although another one cannot.
  void fail(const std::set<Claim>& claims, const Terms& values) override {
    for (const Claim& claim : claims) arrive(System::failure, {violation(claim), values});
  }
};

class BehaviourCutter : public Cutter {
  using Cutter::Cutter;

  void loop(const Loop& loop, Flow& flow) override {
    const z3::expr enters = loop.testsFirst ? test(*loop.continues, flow) : context_.bool_val(true);
    const Flow skipped = flow.where(folded(!enters));
    flow = flow.where(enters);
    const Location body = cut({Point::Kind::Loop, loop.position}, flow);
    const Flow broken = executeBody(loop, flow);
    const z3::expr continues = test(*loop.continues, flow);
    arrive(body, flow.where(continues));
    flow = join(skipped, join(broken, flow.where(folded(!continues))));
  }

  z3::expr read(Variable /*x*/, Flow& flow) override {
    cut({Point::Kind::Input}, flow);
    return context_.int_const("word");
  }

  void print(const Command& command, const z3::expr& value, Flow& flow) override {
    flow.values.back() = value;
    const auto* text = as<PutText>(command);
    cut({Point::Kind::Print,
         {},
         text ? '"' + text->text : std::string(as<Print>(command)->endsLine ? "line" : "")},
        flow);
  }

  void end(Flow& flow) override { cut({Point::Kind::End}, flow); }

  void fail(const std::set<Claim>& claims, const Terms& values) override {
    arrive(System::failure, {anyViolation(claims), values});
  }
};

class EndingCutter : public Cutter {
 public:
  EndingCutter(z3::context& context, const Subject& subject, const Terms& variables,
               const std::set<Position>& bounded)
      : Cutter(context, subject, variables), variables_(variables), bounded_(bounded) {}

 private:
  void loop(const Loop& loop, Flow& flow) override {
    (bounded_.contains(loop.position) ? summarise(loop, loop.invariants, flow)
                                      : cutAtHead(loop, flow, true));
  }

  void passCall(const Call& call, bool isStart, Flow& flow) override {
    Terms arguments;
    if (isStart) {
      flow.reached = context_.bool_val(false);
      starts_[call.procedure].first =
          cut({Point::Kind::Procedure, subject_.program.procedures[call.procedure].position}, flow);
      assumeNaturals(flow);
    }
    for (const Argument& argument : call.arguments)
      arguments.push_back(specified(*argument.value, flow));
    (isStart ? void(starts_[call.procedure].second = arguments)
             : void(calls_.emplace_back(call.procedure, arguments, flow)));
  }

  void end(Flow& /*flow*/) override {
    for (auto& [procedure, arguments, flow] : calls_) {
      const auto& [location, parameters] = starts_.at(procedure);
      for (std::size_t slot = 0; slot < variables_.size(); ++slot) {
        for (std::size_t index = 0; index < parameters.size(); ++index) {
          if (z3::eq(variables_[slot], parameters[index])) flow.values[slot] = arguments[index];
        }
      }
      arrive(location, flow);
    }
  }

  void fail(const std::set<Claim>& /*claims*/, const Terms& /*values*/) override {}

  Terms variables_;
  const std::set<Position>& bounded_;
  std::map<std::uint32_t, std::pair<Location, Terms>>
      starts_;  // With the variables of the parameters.
  std::vector<std::tuple<std::uint32_t, Terms, Flow>> calls_;
};

class RunCutter : public Cutter {
  using Cutter::Cutter;

  void loop(const Loop& loop, Flow& flow) override { cutAtHead(loop, flow, false); }

  z3::expr read(Variable /*x*/, Flow& flow) override {
    return wordAt(std::exchange(flow.values.back(), flow.values.back() + 1));
  }

  void fail(const std::set<Claim>& /*claims*/, const Terms& /*values*/) override {}
};

Transitions withIntegersOnly(Transitions transitions, const Names& names) {
  for (Edge& edge : transitions.system.edges) {
    for (Variable v; v.slot < names.size(); ++v.slot) {
      if (names.isArray(v)) edge.values[v.slot] = transitions.system.variables[v.slot];
    }
    forgetOpaqueParts(edge);
  }
  return transitions;
}

}  // namespace

void forgetOpaqueParts(Edge& edge) {
  Terms parts = edge.values;
  parts.push_back(edge.guard);
  Terms opaque;
  Terms unknowns;
  forEachPart(parts, [&](const z3::expr& part) {
    if (!(part.is_quantifier() ? hasOpaquePart(part) : isOpaqueCall(part))) return;
    opaque.push_back(part);
    unknowns.push_back(part.is_quantifier() ? freshInteger(part.ctx(), "holds") == 0
                                            : freshLike(part, "element"));
  });
  if (opaque.empty()) return;
  edge.guard = replaced(edge.guard, opaque, unknowns);
  edge.values = replaced(edge.values, opaque, unknowns);
}

Transitions transitionsForClaims(z3::context& context, const Subject& subject,
                                 const std::set<Claim>& claims, bool strengthen) {
  const Names& names = subject.program.names;
  return withIntegersOnly(
      ClaimCutter(context, subject, unknownsFor(context, names, "@0", Arrays::Opaque), strengthen)
          .build(claims),
      names);
}

Transitions transitionsForEnding(z3::context& context, const Subject& subject,
                                 const std::set<Position>& areBounded) {
  const Names& names = subject.program.names;
  return withIntegersOnly(
      EndingCutter(context, subject, unknownsFor(context, names, "@0", Arrays::Opaque), areBounded)
          .build({}),
      names);
}

z3::expr wordAt(const z3::expr& index) { return opaqueCall("word", {index}); }

Transitions transitionsForRuns(z3::context& context, const Subject& subject) {
  Terms variables = unknownsFor(context, subject.program.names, "@0", Arrays::Opaque);
  variables.push_back(context.int_const("words read"));
  Transitions transitions = RunCutter(context, subject, variables).build({});
  System& system = transitions.system;
  std::vector<z3::expr> goesOn(system.locations, context.bool_val(false));
  for (Edge& edge : system.edges) {
    goesOn[edge.source] = either(goesOn[edge.source], edge.guard);
    if (edge.source != System::start) continue;
    edge.guard = replaced(edge.guard, {variables.back()}, {context.int_val(0)});
    edge.values = replaced(edge.values, {variables.back()}, {context.int_val(0)});
  }
  for (Location source = System::failure + 1; source < system.locations; ++source)
    system.edges.push_back({source, System::failure, !goesOn[source], variables});
  return transitions;
}

Transitions transitionsForBehaviour(z3::context& context, const Subject& subject,
                                    const std::string& suffix) {
  Terms variables = unknownsFor(context, subject.program.names, suffix, Arrays::Opaque);
  variables.push_back(freshInteger(context, "shown"));
  return BehaviourCutter(context, subject, variables).build(subject.claims);
}

}  // namespace imp::logic
