#include "codegen/ranges.h"

#include "codegen/analysis/analysis.h"
#include "codegen/analysis/elements.h"
#include "codegen/plan/translator.h"

namespace imp::codegen {
namespace {

std::string boundText(const mpz_class& bound) {
  const mpz_class size = abs(bound);
  for (const int shortfall : {0, 1}) {
    const mpz_class power = size + shortfall;
    if (power < (1 << 20) || mpz_popcount(power.get_mpz_t()) != 1) continue;
    const std::string rest = bound < 0 ? " + 1" : " - 1";
    return (bound < 0 ? "-2^" : "2^") + std::to_string(mpz_scan1(power.get_mpz_t(), 0)) +
           (shortfall == 0 ? "" : rest);
  }
  return bound.get_str();
}

using Found = std::map<std::pair<std::string, Position>, Range>;

void analyse(const Step& root, const Plan& plan, Found& read, Found& set) {
  const Region region(root);
  std::vector<Range> entry;
  for (std::size_t index = 0; index < region.size(); ++index)
    entry.push_back(plan.homes[region.slot(index)].isArray ? Range{0, runtime::longestArray}
                                                           : Range{});
  const Analysis analysis(region, plan, Arithmetic::Exact, entry, {});
  const auto add = [&](Found& found, Slot slot, Position position, Range range) {
    Range& all = found.try_emplace({plan.labels[slot], position}, Range::none()).first->second;
    all = hull(all, range);
  };
  const auto addStep = [&](const Step& step, bool isReached) {
    const auto rangeOf = [&](const Expr* expr) {
      if (!isReached) return Range::none();
      return expr ? analysis.facts().rangeOf(expr) : Range{};
    };
    if (step.action == Action::NewArray)
      add(set, step.slot, step.position, meet(rangeOf(step.value), {0, runtime::longestArray}));
    if (step.action == Action::Assign || step.action == Action::Input)
      add(set, step.slot, step.position, rangeOf(step.value));
    if (!step.value) return;
    forEachNode(*step.value, [&](const Expr& expr) {
      if (expr.op == Op::Variable) add(read, expr.slot, expr.written, rangeOf(&expr));
    });
  };
  forEachStep(root, [&](const Step& step) { addStep(step, false); });
  analysis.forEachReached(root, [&](const Step& step) { addStep(step, true); });
}

}  // namespace

Interval toInterval(const Range& range) {
  const auto exactly = [](Bound bound) -> std::optional<mpz_class> {
    if (!ifFinite(bound)) return std::nullopt;
    return (mpz_class(static_cast<long>(bound >> 64)) << 64) + static_cast<unsigned long>(bound);
  };
  return {exactly(range.low), exactly(range.high)};
}

std::string toText(const Interval& interval, const std::string& subject) {
  const auto& [low, high] = interval;
  if (!high) return subject + (low ? " >= " + boundText(*low) : " is any integer");
  if (low == high) return subject + " = " + boundText(*low);
  return (low ? boundText(*low) + " <= " : "") + subject + " <= " + boundText(*high);
}

Ranges::Ranges(const Program& program, const Settings& settings) {
  const std::unique_ptr<Plan> plan =
      makePlan(program, settings, Grouping::Bounded, Shortcuts::None);
  boundElements(*plan);
  Step whole{.action = Action::Group, .body = plan->body};
  for (const Step* step : plan->body) whole.weight += step->weight;
  Found read;
  Found set;
  analyse(whole, *plan, read, set);
  for (const Step* procedure : plan->procedures) analyse(*procedure, *plan, read, set);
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
