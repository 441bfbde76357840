#include "codegen/lowering/hinting.h"

#include "codegen/plan/lifting.h"

namespace imp::codegen {
namespace {

// Every value in specialised code fits in 128 bits, so an unbounded end becomes that type's limit.
hints::Interval intervalOf(const Range& range) {
  return {ifFinite(range.low).value_or(-unbounded - 1), range.high};
}

// The first slot of the frame that the step runs in.
Slot depthSlotOf(const Step& step, const Plan& plan) {
  const auto owner = std::ranges::lower_bound(plan.procedures, step.id, {}, &Step::id);
  const bool isInMain = owner == plan.procedures.end() || step.id < (*owner)->firstId;
  return plan.frames[isInMain ? 0 : 1 + (owner - plan.procedures.begin())].front();
}

// The conditions of a frame state have only sums, differences and products.
ArithPtr liftedInteger(const mir::Node& node, const mir::Function& function) {
  if (node.op == mir::Op::Read) return lifted(function.locals[node.local].slot);
  if (node.op == mir::Op::Constant)
    return makeArith(Number{exactly(node.bounds.low)}, hints::nowhere);
  const Operator op = node.op == mir::Op::Add ? Operator::Add
                                              : (node.op == mir::Op::Subtract ? Operator::Subtract
                                                                              : Operator::Multiply);
  return makeArith(
      Operation{op, liftedInteger(node.left(), function), liftedInteger(node.right(), function)},
      hints::nowhere);
}

BoolPtr liftedTruth(const mir::Node& node, const mir::Function& function) {
  if (node.op == mir::Op::Compare)
    return makeBool(Comparison{node.relation, liftedInteger(node.left(), function),
                               liftedInteger(node.right(), function)});
  if (node.op == mir::Op::Not) return makeBool(Not{liftedTruth(node.left(), function)});
  return makeBool(Junction{node.op == mir::Op::And ? Junctor::And : Junctor::Or,
                           liftedTruth(node.left(), function),
                           liftedTruth(node.right(), function)});
}

}  // namespace

void addHintsOf(const Plan& plan, hints::Hints& hints) {
  hints.locals = plan.locals;
  hints.iterations = plan.iterations;
  hints.closedForms = plan.closedForms;
  hints.frames = plan.frames;
  hints.firstScratch = plan.firstScratch;
  hints.scratchCount = plan.scratchSlots();
  hints.inlinedCalls = plan.inlinedCalls;
  hints.operands = plan.waitingOperands;
  for (const auto [slot, home] : llvm::enumerate(plan.homes)) {
    if (home.isArray) hints.elements[slot] = {home.packing.low, home.packing.high};
  }
}

hints::CutPoint* cutPointAt(Emitter& ir, const Step& step, bool isHead) {
  hints::Hints* hints = ir.compilation().options.hints;
  if (!hints || !ir.plan().origins.contains(&step) || isHead != (step.action == Action::Loop))
    return nullptr;
  const llvm::BasicBlock* block = ir.GetInsertBlock();
  return &hints->cutPoints.emplace_back(hints::CutPoint{
      block, block->empty() ? nullptr : &block->back(), ir.plan().origins.at(&step)});
}

llvm::Value* recordCall(Emitter& ir, const Step& step, llvm::Value* instruction) {
  if (hints::Hints* hints = ir.compilation().options.hints)
    hints->calls[llvm::cast<llvm::Instruction>(instruction)] = step.source;
  return instruction;
}

void recordEntry(Emitter& ir) {
  hints::Hints* hints = ir.compilation().options.hints;
  const Unit& unit = ir.unit();
  if (!hints || !unit.step || !unit.step->text) return;
  using enum hints::Entry::Kind;
  hints->entries[&ir.function()] =
      unit.isNative()
          ? hints::Entry{Specialised, ir.compilation().procedures.at(unit.step->label).globals}
          : hints::Entry{Generic};
}

hints::Claims FrameStateHints::claimsOf(const std::vector<mir::Cell>& cells) const {
  hints::Claims claims;
  for (mir::Index index = 0; index < function_.region.size(); ++index) {
    const mir::Cell& cell = cells[index];
    claims[function_.region.slot(index)] = {function_.locals[index].type == mir::anyInteger
                                                ? hints::Interval{}
                                                : intervalOf(cell.value),
                                            {ifFinite(cell.change.low), ifFinite(cell.change.high)},
                                            {}};
    for (const auto [upper, offset] : mir::upperBoundsOf(index, cells))
      claims[function_.region.slot(index)].atMost.try_emplace(function_.region.slot(upper), offset);
  }
  return claims;
}

void FrameStateHints::describeLocals(const mir::FrameState& state,
                                     hints::CutPoint& cutPoint) const {
  using mir::Local;
  for (const auto [index, local] : llvm::enumerate(function_.locals)) {
    llvm::Value* place = places_.locals[index];
    if (local.role != Local::Role::Variable) {
      if (index >= state.live.size() || !state.live[index]) continue;
      if (local.role == Local::Role::Reciprocal) cutPoint.reciprocals[local.slot] = place;
      if (local.role == Local::Role::Accumulator)
        cutPoint.registers.try_emplace(local.slot, hints::Register{nullptr, true})
            .first->second.accumulator = place;
      continue;
    }
    const Home& home = function_.homeOf(index);
    // An array that is dead may not have been made yet.
    if (local.type == mir::anyInteger || (home.isArray && !state.live[index])) continue;
    const bool isWritten = function_.region.isWritten(index) && !home.isArray;
    const bool isOnlyCopy = isWritten || (function_.isInNewFrame(index) && !home.isShared);
    const bool isInRegister = local.storage == Local::Storage::Register;
    if (isInRegister)
      cutPoint.registers[local.slot] = {place, isOnlyCopy, nullptr, intervalOf(local.range)};
    if (places_.elements[index]) cutPoint.elements[local.slot] = places_.elements[index];
    if (!function_.liveness || (home.isArray && !local.isBoxed) || (isWritten && !isInRegister))
      cutPoint.wordSlots.insert(local.slot);
  }
  for (const auto& condition : state.conditions)
    cutPoint.conditions.push_back(liftedTruth(*condition, function_));
}

void FrameStateHints::describe(const mir::Statement& statement) {
  if (!statement.step || !statement.state) return;
  const bool isHead = statement.kind == mir::Kind::Loop;
  // A pass may put a `Mark` or an `Exit` where the source is at a loop's head.
  const bool standsForHead =
      isHead || statement.kind == mir::Kind::Mark || statement.kind == mir::Kind::Exit;
  hints::CutPoint* cutPoint =
      cutPointAt(ir_, *statement.step, statement.step->action == Action::Loop && standsForHead);
  // A select may be a later step of its command, whose cut point is then the last one.
  if (hints::Hints* hints = ir_.compilation().options.hints;
      hints && statement.kind == mir::Kind::Select)
    hints->cutPoints.back().coversBranches = true;
  if (!cutPoint) return;
  cutPoint->isUnreachable = !proof_.before.contains(&statement);
  if (cutPoint->isUnreachable) return;
  cutPoint->loop = loop_;
  if (!isHead) cutPoint->claims = claimsOf(proof_.before.at(&statement));
  describeLocals(*statement.state, *cutPoint);

  // The facts that were established on entry to the function.
  const Step& root = function_.region.root();
  if (places_.depth) cutPoint->ssaValues[depthSlotOf(root, ir_.plan())] = places_.depth;
  if (const Candidate* candidate = ir_.compilation().candidateOf(ir_.unit()))
    cutPoint->wordSlots.insert(candidate->shared.begin(), candidate->shared.end());
  if (!function_.isProcedure()) return;
  const std::set<Slot>& globals = ir_.compilation().procedures.at(root.label).globals;
  cutPoint->wordSlots.insert(globals.begin(), globals.end());
  for (const Slot slot : ir_.plan().headingOf(root).parameters) {
    if (ir_.plan().homes[slot].isArray || ir_.plan().homes[slot].isShared)
      cutPoint->wordSlots.insert(slot);
  }
}

void FrameStateHints::enter(const mir::Statement& loop) {
  if (!ir_.compilation().options.hints) return;
  hints::Loop hint{loop_, ir_.plan().origins.at(loop.step), {}, {}, ifFinite(loop.loop.trips)};
  if (proof_.heads.contains(&loop)) {
    hint.onEntry = claimsOf(proof_.before.at(&loop));
    hint.atHead = claimsOf(proof_.heads.at(&loop));
  }
  loop_ = std::make_shared<const hints::Loop>(std::move(hint));
  describe(loop);
}

}  // namespace imp::codegen
