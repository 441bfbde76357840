// One symbolic run finds the edges from every cut at once: an unknown `origin` says at which cut a
// run started, and is then given each value in turn.
#include "logic/smt/transitions.h"

#include "logic/smt/symbolic_run.h"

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
    executeProgram(flow);
    end(flow);
    System& system = result_.system;
    fail(claims, system.variables);
    system.locations = result_.points.size();
    for (Location source = 0; source < system.locations; ++source) addEdgesFrom(source);
    return result_;
  }

 protected:
  virtual void end(Flow& /*flow*/) {}
  virtual void fail(const std::set<Claim>& claims, const Terms& values) = 0;

  // Ends the flow at a new point, and goes on with the runs that start there.
  Location cut(Point point, Flow& flow) {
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
  using Cutter::Cutter;

  void loop(const Loop& loop, Flow& flow) override {
    if (!loop.invariants.empty()) return summarise(loop, loop.invariants, flow);
    const Location head = cut({Point::Kind::Loop, loop.position}, flow);
    const Flow exit = iterate(loop, flow);
    arrive(head, flow);
    flow = exit;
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
    execute(*loop.body, flow);
    const z3::expr continues = test(*loop.continues, flow);
    arrive(body, flow.where(continues));
    flow = join(skipped, flow.where(folded(!continues)), skipped.reached);
  }

  z3::expr read(Flow& flow) override {
    cut({Point::Kind::Input}, flow);
    return context_.int_const("word");
  }

  void print(const z3::expr& value, Flow& flow) override {
    flow.values.back() = value;
    cut({Point::Kind::Print}, flow);
  }

  void end(Flow& flow) override { cut({Point::Kind::End}, flow); }

  void fail(const std::set<Claim>& claims, const Terms& values) override {
    arrive(System::failure, {anyViolation(claims), values});
  }
};

}  // namespace

Transitions transitionsForClaims(z3::context& context, const Subject& subject,
                                 const std::set<Claim>& claims) {
  return ClaimCutter(context, subject, unknownsFor(context, subject.program.names)).build(claims);
}

Transitions transitionsForBehaviour(z3::context& context, const Subject& subject,
                                    const std::string& suffix) {
  Terms variables = unknownsFor(context, subject.program.names, suffix);
  variables.push_back(freshInteger(context, "shown"));
  return BehaviourCutter(context, subject, variables)
      .build(claimsOf(subject.program, subject.semantics));
}

}  // namespace imp::logic
