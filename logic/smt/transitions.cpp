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
    executeProgram(*subject_.body, flow);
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
  using Cutter::Cutter;

  void loop(const Loop& loop, Flow& flow) override {
    if (!loop.invariants.empty()) return summarise(loop, loop.invariants, flow);
    const Location head = cut({Point::Kind::Loop, loop.position}, flow);
    const Flow exit = iterate(loop, flow);
    arrive(head, flow);
    flow = exit;
  }

  void passAssertion(const Predicate& predicate, std::optional<Position> cut, Flow& flow) override {
    for (std::size_t slot = 0; cut && slot < flow.values.size(); ++slot)
      flow.values[slot] = freshLike(flow.values[slot], "any");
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

// The engines that infer invariants know only integers. For them an element, or a power, is any,
// and a quantified formula about them may or may not hold.
void forgetOpaqueParts(Edge& edge, const Terms& variables, const Names& names) {
  for (Variable v; v.slot < names.size(); ++v.slot) {
    if (names.isArray(v)) edge.values[v.slot] = variables[v.slot];
  }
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

}  // namespace

Transitions transitionsForClaims(z3::context& context, const Subject& subject,
                                 const std::set<Claim>& claims) {
  const Names& names = subject.program.names;
  Transitions transitions =
      ClaimCutter(context, subject, unknownsFor(context, names, "@0", Arrays::Opaque))
          .build(claims);
  for (Edge& edge : transitions.system.edges)
    forgetOpaqueParts(edge, transitions.system.variables, names);
  return transitions;
}

Transitions transitionsForBehaviour(z3::context& context, const Subject& subject,
                                    const std::string& suffix) {
  Terms variables = unknownsFor(context, subject.program.names, suffix, Arrays::Opaque);
  variables.push_back(freshInteger(context, "shown"));
  return BehaviourCutter(context, subject, variables).build(subject.claims);
}

}  // namespace imp::logic
