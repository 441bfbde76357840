#include "codegen/lowering/hinting.h"

#include "codegen/plan/retelling.h"
#include "lang/traversal.h"

namespace imp::codegen {
namespace {

ArithPtr withCounterAt(const ArithPtr& arith, Variable counter, const ArithPtr& value) {
  if (const auto* x = as<Variable>(*arith)) return *x == counter ? value : arith;
  return rewriteParts(
      arith, {.arith = [&](const ArithPtr& part) { return withCounterAt(part, counter, value); }});
}

}  // namespace

Slot depthSlotOf(const Step& step, const Plan& plan) {
  const auto owner = std::ranges::lower_bound(plan.procedures, step.id, {}, &Step::id);
  const bool isInMain = owner == plan.procedures.end() || step.id < (*owner)->firstId;
  return plan.frames[isInMain ? 0 : 1 + (owner - plan.procedures.begin())].front();
}

void addHintsOf(const Plan& plan, hints::Hints& hints) {
  hints.locals = plan.locals;
  hints.iterations = plan.iterations;
  hints.shortcuts = plan.shortcuts;
  hints.frames = plan.frames;
  hints.firstScratch = plan.firstScratch;
  hints.scratchCount = scratchSlots;
  for (Slot slot = 0; slot < plan.homes.size(); ++slot) {
    if (const auto& range = plan.homes[slot].elements)
      hints.elements[slot] = {range->first, range->second};
  }
}

std::vector<BoolPtr> conditionsOf(const Sweep& sweep, bool isTested) {
  const auto number = [](int value) { return makeArith(Number{value}, hints::nowhere); };
  const ArithPtr counter = retold(sweep.counter);
  const ArithPtr last = makeArith(
      Operation{Operator::Add, retold(*sweep.bound), number(sweep.offset)}, hints::nowhere);
  const BoolPtr isPast =
      makeBool(Comparison{sweep.direction > 0 ? Relation::Greater : Relation::Less, counter, last});
  std::vector<BoolPtr> conditions;
  if (isTested) conditions.push_back(makeBool(Not{isPast}));
  for (const Expr* element : sweep.elements) {
    for (const ArithPtr& end : {counter, last}) {
      const ArithPtr index = withCounterAt(retold(*element->left), *as<Variable>(*counter), end);
      const BoolPtr isInside = makeBool(
          Junction{Junctor::And, makeBool(Comparison{Relation::LessEqual, number(0), index}),
                   makeBool(Comparison{Relation::Less, index, retold(*element->right)})});
      conditions.push_back(makeBool(Junction{Junctor::Or, isPast, isInside}));
    }
  }
  return conditions;
}

hints::Mark* markStep(Emitter& ir, const Step& step, bool isHead) {
  hints::Hints* hints = ir.compilation().options.hints;
  if (!hints || !ir.plan().origins.contains(&step) || isHead != (step.action == Action::Loop))
    return nullptr;
  const llvm::BasicBlock* block = ir.GetInsertBlock();
  return &hints->marks.emplace_back(
      hints::Mark{block, block->empty() ? nullptr : &block->back(), ir.plan().origins.at(&step)});
}

void markSelection(Emitter& ir) {
  if (hints::Hints* hints = ir.compilation().options.hints)
    hints->marks.back().coversBranches = true;
}

llvm::Value* markCall(Emitter& ir, const Step& step, llvm::Value* instruction) {
  if (hints::Hints* hints = ir.compilation().options.hints)
    hints->calls[llvm::cast<llvm::Instruction>(instruction)] = step.source;
  return instruction;
}

void markEntry(Emitter& ir) {
  hints::Hints* hints = ir.compilation().options.hints;
  const Unit& unit = ir.unit();
  if (!hints || (!unit.isNative() && unit.kind != Unit::Kind::Procedure)) return;
  using enum hints::Entry::Kind;
  hints::Entry& entry = hints->entries[&ir.function()] = {Values};
  if (!unit.isNative()) return;
  const WordProcedure& procedure = ir.compilation().wordProcedures.at(unit.number);
  entry = {unit.kind == Unit::Kind::PureProcedure ? Pure : Words, procedure.globals};
  if (unit.kind != Unit::Kind::HopefulProcedure) return;
  for (const Slot parameter : ir.plan().headings[unit.number].parameters)
    entry.arguments.push_back(intervalOf(procedure.hopeFor(parameter)));
}

// Whatever a word version holds fits two words.
hints::Interval intervalOf(const Range& range) {
  return {ifFinite(range.low).value_or(-unbounded - 1), range.high};
}

hints::Claims claimsOf(const std::vector<Analysis::Cell>& cells, const Region& region) {
  hints::Claims claims;
  for (const auto [index, cell] : llvm::enumerate(cells)) {
    claims[region.slot(index)] = {
        intervalOf(cell.value), {ifFinite(cell.gain.low), ifFinite(cell.gain.high)}, cell.atMost};
  }
  return claims;
}

std::shared_ptr<const hints::Loop> loopHint(const Analysis& analysis, const Step& loop,
                                            hints::Origin head,
                                            std::shared_ptr<const hints::Loop> outer) {
  return std::make_shared<const hints::Loop>(hints::Loop{
      std::move(outer), head, claimsOf(analysis.before(loop), analysis.region()),
      claimsOf(analysis.atHead(loop), analysis.region()), ifFinite(analysis.loop(loop).trips)});
}

}  // namespace imp::codegen
