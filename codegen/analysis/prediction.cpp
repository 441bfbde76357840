#include "codegen/analysis/prediction.h"

#include "codegen/analysis/range_analysis.h"
#include "codegen/mir/builder.h"

namespace imp::codegen {
namespace {

// Slow growth is detected by widening a growing range of elements to `probe` first. If the next
// round stores values that exceed `probe` by at most `smallStep`, the elements grow slowly: they
// would need 2^26 such steps to reach `slowLimit`.
constexpr Bound probe = Bound{1} << 40, smallStep = Bound{1} << 33;

template <class Summaries>
Range rangeIn(const Summaries& summaries, Slot slot) {
  const auto found = summaries.find(slot);
  return found == summaries.end() ? Range::none() : found->second.range;
}

}  // namespace

Prediction::Part::Part(const Step& step, const Plan& plan)
    : region(step), function(mir::buildExact(plan, region)) {}

Prediction::Prediction(const Plan& plan, Range inputs, SlowGrowth slowGrowth)
    : plan_(plan), inputs_(inputs), slowGrowth_(slowGrowth) {
  for (const auto [slot, home] : llvm::enumerate(plan.homes)) {
    if (home.isArray) elements_[home.family].range = {0, 0};
    if (home.isShared && !home.inFrame) shared_.push_back(slot);
  }
  for (std::size_t round = 0; round == 0 || hasGrown_; ++round) {
    hasGrown_ = false;
    // The rounds are limited, because a chain of procedures or arrays takes a round for each link.
    isWidened_ = round >= plan.tuning["most-rounds"];
    for (auto& [family, summary] : elements_) summary.seen = {0, 0};
    loops_.clear();
    visitRoutine(plan.body, true);
    for (const Step* procedure : plan.procedures) {
      if (plan.headingOf(*procedure).isCalled) visitRoutine({procedure}, false);
    }
    if (isWidened_) break;
  }
}

Range Prediction::atHead(const Step& loop, Slot slot) const {
  const auto [part, statement] = loops_.at(&loop);
  return statement->loop.head[part->region.indexOf(slot)];
}

Range Prediction::onEntry(Slot slot) const {
  if (plan_.homes[slot].isArray && (plan_.homes[slot].inFrame || plan_.callsReplaceArrays))
    return mir::lengths;
  const Range range = hull(rangeIn(entries_, slot),
                           plan_.homes[slot].inFrame ? Range::none() : rangeIn(assigned_, slot));
  if (isWidened_) return {};
  // No call has been seen yet.
  return range.isEmpty() ? Range{0, 0} : range;
}

// Uses the values that the last round stored, which may be narrower than the widened summary.
Range Prediction::elementsOf(Slot array) const {
  const Range stored = elements_.at(plan_.homes[array].family).seen;
  if (slowGrowth_ == SlowGrowth::Unbounded || !stored.fitsWord()) return stored;
  // A bound near `probe` may derive from slowly growing elements, so it is scaled up.
  const auto withRoom = [](Bound size, Bound most) {
    if (size < probe / 16) return size;
    return size < 2 * probe ? slowLimit : std::min(size * (slowLimit / probe), most);
  };
  return {-withRoom(-stored.low, -Range::word().low), withRoom(stored.high, Range::word().high)};
}

void Prediction::add(Summary& summary, Range values, bool mayBeSlow) {
  summary.seen = hull(summary.seen, values);
  if (values.within(summary.range)) return;
  const Range before = summary.range.isEmpty() ? values : summary.range;
  // Works on upper bounds. A lower bound is negated before and after.
  const auto grown = [&](Bound old, Bound wanted, std::size_t& growths) {
    if (wanted <= old) return old;
    if (mayBeSlow && wanted > probe && wanted <= probe + smallStep) return probe;
    if (++growths <= plan_.tuning["summary-growths"]) return wanted;
    if (wanted <= 0) return Bound{0};
    return mayBeSlow && wanted <= probe ? probe : unbounded;
  };
  const Range after{-grown(-before.low, -values.low, summary.growths[0]),
                    grown(before.high, values.high, summary.growths[1])};
  hasGrown_ = hasGrown_ || after != summary.range;
  summary.range = after;
}

void Prediction::visitRoutine(const Steps& steps, bool isMain) {
  known_.clear();
  isMain_ = isMain;
  hasCalled_ = hasForgotten_ = false;
  visit(steps);
}

void Prediction::visit(const Steps& steps) {
  const auto forget = [&] {
    known_.shrink_and_clear();
    hasForgotten_ = true;
  };
  const Tuning& tuning = plan_.tuning;
  for (const Step* step : steps) {
    if (step->action == Action::Test) continue;
    if (step->weight <= 2 * tuning["largest-function"] ||
        (step->action == Action::Loop && step->weight <= tuning["largest-region"])) {
      analyse(*step);
    } else if (step->action == Action::Group || step->action == Action::Block) {
      visit(step->body);
      if (step->action == Action::Block) forget();
    } else {
      // The step is too large to analyse as a whole, so each of its parts starts with no facts.
      for (const Steps* part : {&step->body, &step->alternative}) {
        forget();
        visit(*part);
      }
      forget();
    }
  }
}

Range Prediction::valueOf(Slot slot) const {
  const Home& home = plan_.homes[slot];
  if (home.isArray && (plan_.callsReplaceArrays || (isMain_ && !known_.contains(slot)))) return {};
  Range value = hasForgotten_ ? Range{} : (isMain_ ? inputs_ : onEntry(slot));
  if (known_.contains(slot)) value = known_.at(slot);
  if (!hasCalled_ || home.inFrame || !home.isChangedByCalls) return value;
  return isWidened_ ? Range{} : hull(value, rangeIn(assigned_, slot));
}

Range Prediction::afterCall(const Step& call, Slot slot) const {
  if (isWidened_) return {};
  if (!plan_.homes[slot].inFrame) return rangeIn(assigned_, slot);
  const Heading& callee = plan_.headings[call.label];
  if (slot == call.results.front()) return rangeIn(assigned_, callee.result);
  const auto argument = std::ranges::find(call.arguments, slot);
  if (argument == call.arguments.end()) return Range::none();
  return hull(rangeIn(assigned_, callee.parameters[argument - call.arguments.begin()]), {0, 0});
}

void Prediction::analyse(const Step& step) {
  std::unique_ptr<Part>& part = parts_[&step];
  if (!part) part = std::make_unique<Part>(step, plan_);
  mir::Function& function = part->function;
  bool isAsBefore = part->isAnalysed && !step.calls;
  const auto update = [&](Range& range, Range now) {
    isAsBefore = std::exchange(range, now) == now && isAsBefore;
  };
  for (auto [local, entry] : llvm::zip(function.locals, function.entry)) {
    update(entry, valueOf(local.slot));
    const Home& home = plan_.homes[local.slot];
    if (home.isArray)
      update(local.elements, isWidened_ ? Range{} : elements_.at(home.family).range);
  }
  if (!isAsBefore)
    part->exit = mir::inferRanges(
        function, {inputs_, [this](const Step& call, Slot slot) { return afterCall(call, slot); }});
  part->isAnalysed = true;
  const std::optional<std::vector<Range>>& exit = part->exit;
  hasCalled_ = hasCalled_ || step.calls;
  // One part counts as one growth, however many of its statements store or assign.
  Pending pending;
  mir::forEachStatement(function.body, [&](const mir::Statement& statement) {
    if (statement.isReached) record(statement, *part, pending);
  });
  for (const auto& [summary, values] : pending.integers) add(*summary, values);
  for (const auto& [summary, values] : pending.elements)
    add(*summary, values, slowGrowth_ == SlowGrowth::Allowed);
  for (std::size_t index = 0; exit && index < exit->size(); ++index)
    known_[part->region.slot(index)] = (*exit)[index];
}

void Prediction::record(const mir::Statement& statement, const Part& part, Pending& pending) {
  const Step& step = *statement.step;
  const auto note = [](std::map<Summary*, Range>& notes, Summary& summary, Range values) {
    Range& all = notes.try_emplace(&summary, Range::none()).first->second;
    all = hull(all, values);
  };
  if (statement.kind == mir::Kind::Loop) loops_[&step] = {&part, &statement};
  if (statement.kind == mir::Kind::Store)
    note(pending.elements, elements_.at(plan_.homes[step.value->left->right->slot].family),
         statement.operands[1].range());
  if (statement.kind == mir::Kind::Assign && !isMain_ && plan_.homes[step.slot].isShared)
    note(pending.integers, assigned_[step.slot], statement.operands[0].range());
  if (statement.kind != mir::Kind::Call) return;
  for (const auto [argument, parameter] :
       llvm::zip(statement.operands, plan_.headings[step.label].parameters))
    note(pending.integers, entries_[parameter], argument.range());
  // Only the main program's calls add to the ranges of globals on entry. At a procedure's own
  // calls, a global either has its entry value or was assigned by a procedure, and `onEntry` covers
  // both.
  for (const Slot slot : isMain_ ? llvm::ArrayRef(shared_) : llvm::ArrayRef<Slot>{}) {
    note(pending.integers, entries_[slot],
         part.region.has(slot) ? statement.beforeCall[part.region.indexOf(slot)] : valueOf(slot));
  }
}

}  // namespace imp::codegen
