#include "codegen/ranges.h"

#include "codegen/analysis/prediction.h"
#include "codegen/analysis/range_analysis.h"
#include "codegen/mir/builder.h"
#include "codegen/plan/translator.h"

namespace imp::codegen {
namespace {

using Found = std::map<std::pair<std::string, Position>, Range>;

void analyse(const Step& root, const Plan& plan, const Prediction& prediction, Found& read,
             Found& set) {
  const Region region(root);
  mir::Function function = mir::buildExact(plan, region);
  for (mir::Local& local : function.locals) {
    // The prediction is not used for a parameter to which no array is ever passed, because that
    // parameter would seem to hold only zeros.
    const Home& leader = plan.homes[plan.homes[local.slot].family];
    if (leader.isArray && (!leader.inFrame || leader.isLocalArray))
      local.elements = prediction.elementsOf(local.slot);
  }
  mir::inferRanges(function, {{}, [](const Step&, Slot) { return Range{}; }});
  const auto add = [&](Found& found, Slot slot, Position position, Range range) {
    Range& all = found.try_emplace({plan.labels[slot], position}, Range::none()).first->second;
    all = hull(all, range);
  };
  // Every use starts with an empty range, which unreachable uses keep.
  forEachStep(root, [&](const Step& step) {
    if (writes(step)) add(set, step.slot, step.position, Range::none());
    if (!step.value) return;
    forEachNode(*step.value, [&](const Expr& expr) {
      if (expr.op == Op::Variable) add(read, expr.slot, expr.written, Range::none());
    });
  });
  mir::forEachStatement(function.body, [&](const mir::Statement& statement) {
    if (!statement.isReached || !writes(*statement.step) || statement.operands.empty()) return;
    const Range allowed = statement.kind == mir::Kind::NewArray ? mir::lengths : Range{};
    add(set, statement.step->slot, statement.step->position,
        meet(statement.operands[0].range(), allowed));
  });
  mir::forEachNodeIn(function.body, [&](const mir::Node& node) {
    if (node.op == mir::Op::Read && node.source)
      add(read, node.source->slot, node.source->written, node.range());
  });
}

}  // namespace

Interval toInterval(const Range& range) {
  const auto end = [](Bound bound) {
    return ifFinite(bound) ? std::optional(exactly(bound)) : std::nullopt;
  };
  return {end(range.low), end(range.high)};
}

std::string toText(const Interval& interval, const std::string& subject) {
  const auto& [low, high] = interval;
  if (!high) return subject + (low ? " >= " + boundText(*low) : " is any integer");
  if (low == high) return subject + " = " + boundText(*low);
  return (low ? boundText(*low) + " <= " : "") + subject + " <= " + boundText(*high);
}

Ranges::Ranges(const Program& program, const Settings& settings) {
  const std::unique_ptr<Plan> plan =
      makePlan(program, settings, Grouping::Bounded, ClosedForms::None);
  const Prediction prediction(*plan, {}, Prediction::SlowGrowth::Unbounded);
  Step whole{.action = Action::Group, .body = plan->body};
  for (const Step* step : plan->body) whole.weight += step->weight;
  Found read;
  Found set;
  analyse(whole, *plan, prediction, read, set);
  for (const Step* procedure : plan->procedures) analyse(*procedure, *plan, prediction, read, set);
  for (const auto& [found, places] : {std::pair(&read, &read_), std::pair(&set, &set_)}) {
    for (const auto& [place, range] : *found)
      (*places)[place] = range.isEmpty() ? std::nullopt : std::optional(toInterval(range));
  }
}

std::optional<Interval> Ranges::at(const std::string& name, bool isSet, Position after,
                                   Position upTo) const {
  const Places& places = isSet ? set_ : read_;
  const auto end = places.upper_bound({name, upTo});
  return end == places.upper_bound({name, after}) ? Interval{} : std::prev(end)->second;
}

}  // namespace imp::codegen
