#include "codegen/lowering/specialised.h"

#include <llvm/IR/MDBuilder.h>
#include <llvm/Support/SaveAndRestore.h>

#include "codegen/lowering/call.h"
#include "codegen/lowering/expression.h"
#include "codegen/lowering/hinting.h"
#include "codegen/passes/pipeline.h"

namespace imp::codegen {
namespace {

using llvm::BasicBlock;
using llvm::Value;
using mir::FrameState;
using mir::Index;
using mir::Kind;
using mir::Local;
using mir::Statement;

class SpecialisedLowering final : ExpressionLowering {
 public:
  SpecialisedLowering(Emitter& emitter, const mir::Function& function, const mir::Proof& proof)
      : ExpressionLowering(emitter, function),
        root_(function.region.root()),
        hints_(emitter, function, proof, places_) {}

  void run() {
    enter();
    lower(function_.body);
    ir_.CreateUnreachable();
    // Side exits are cold, and not every function has its blocks placed by LLVM.
    for (BasicBlock* block : exitBlocks_) block->moveAfter(&ir_.function().back());
    ir_.SetInsertPoint(leaving_);
    leaving_->moveAfter(&ir_.function().back());
    leave(ir_.CreateLoad(ir_.getInt32Ty(), resume_));
  }

 private:
  using ExpressionLowering::lower;

  // Locals.

  bool isInRegister(Index index) const {
    return function_.locals[index].storage == Local::Storage::Register;
  }

  // Volatile, so that LLVM does not bring a spilt variable into a register after all.
  Value* read(Index index) override {
    const Local& local = function_.locals[index];
    Value* place = places_.locals[index];
    if (local.role == Local::Role::Reciprocal) return place;
    if (isInRegister(index)) return ir_.CreateLoad(typeOf(local.type), place);
    Value* word =
        ir_.mark(ir_.CreateLoad(ir_.getInt64Ty(), place ? place : ir_.wordAddress(local.slot),
                                local.storage == Local::Storage::Spilt));
    return ir_.CreateSExtOrTrunc(word, typeOf(local.type));
  }

  Value* asWord(Index index, Value* value) {
    return ir_.CreateIntCast(value, ir_.getInt64Ty(), function_.locals[index].type.isSigned);
  }

  void write(Index index, Value* value) {
    const Local& local = function_.locals[index];
    Value*& place = places_.locals[index];
    if (local.role == Local::Role::Reciprocal) {
      place = value;
    } else if (isInRegister(index)) {
      ir_.CreateStore(value, place);
    } else {
      ir_.mark(ir_.CreateStore(asWord(index, value), place ? place : ir_.wordAddress(local.slot),
                               local.storage == Local::Storage::Spilt));
    }
  }

  Value* elementsOf(Index array) override {
    return places_.elements[array] ? places_.elements[array]
                                   : ir_.loadElements(function_.locals[array].slot);
  }

  void save(Index index) {
    const Local& local = function_.locals[index];
    if (!isInRegister(index)) return;
    if (local.type.range().fitsWord()) return ir_.storeWord(local.slot, asWord(index, read(index)));
    ir_.storeWide(local.slot, ir_.CreateZExt(ir_.CreateFreeze(read(index)), ir_.getInt128Ty()));
  }

  void saveWritten(llvm::function_ref<bool(const Home&)> isWanted) {
    for (Index index = 0; index < function_.region.size(); ++index) {
      const Home& home = function_.homeOf(index);
      if (function_.region.isWritten(index) && !home.isOutgoing() && isWanted(home)) save(index);
    }
  }

  void flush(Index sum) {
    const Index variable = function_.locals[sum].serves;
    Value* before = read(variable);
    write(variable, ir_.CreateAdd(before, ir_.CreateSExt(read(sum), before->getType())));
  }

  // The way in.

  void enter() {
    places_.locals.resize(function_.locals.size());
    places_.elements.resize(function_.locals.size());
    if (!function_.liveness) return enterGroup();
    if (function_.isProcedure()) takeArguments();
    if (root_.calls && !places_.depth)
      places_.depth = ir_.CreateLoad(ir_.getInt64Ty(), ir_.frame());
    for (Index index = 0; index < function_.locals.size(); ++index) load(index);
  }

  // A group has no guard in front of it, so it tests its own tags.
  void enterGroup() {
    std::vector<Slot> slots;
    for (const Local& local : function_.locals) slots.push_back(local.slot);
    begin(*function_.body.front().state);
    exitIf(ir_.isAnyBig(slots));
    // LLVM's quick instruction selector does as well on such code, but for division by constants.
    bool divides = false;
    mir::forEachNodeIn(function_.body,
                       [&](const mir::Node& node) { divides = divides || node.isDivision(); });
    if (!divides) ir_.function().addFnAttr(llvm::Attribute::OptimizeNone);
  }

  void takeArguments() {
    places_.depth = ir_.function().getArg(1);
    for (const auto [index, slot] : llvm::enumerate(ir_.plan().headingOf(root_).parameters)) {
      Value* argument = ir_.function().getArg(3 + index);
      const Home& home = ir_.plan().homes[slot];
      if (home.isArray) {
        ir_.mark(ir_.CreateStore(argument, ir_.place(slot)));
        continue;
      }
      if (function_.region.has(slot)) arguments_[function_.region.indexOf(slot)] = argument;
      // The caller reads it, whether or not it is set.
      if (home.isShared) ir_.storeWord(slot, argument);
    }
  }

  void load(Index index) {
    const Local& local = function_.locals[index];
    llvm::Type* type = typeOf(local.type);
    if (local.role == Local::Role::Accumulator) places_.locals[index] = ir_.local(type, "sum");
    if (local.role != Local::Role::Variable) return;
    const bool isLive = function_.liveness->before(root_)[index] && !function_.isInNewFrame(index);
    Value* argument = arguments_.contains(index) ? arguments_.at(index) : nullptr;
    // Nothing in specialised code replaces an array.
    if (function_.homeOf(index).isArray) places_.elements[index] = ir_.loadElements(local.slot);
    if (!isInRegister(index)) {
      places_.locals[index] = ir_.wordAddress(local.slot);
      // What is dead has not been tested, and may be big.
      if (argument || (!isLive && function_.region.isWritten(index)))
        ir_.storeWord(local.slot, argument ? argument : ir_.getInt64(0));
      return;
    }
    places_.locals[index] = ir_.local(type, ir_.plan().labels[local.slot]);
    // A dead variable is saved at a side exit too, and a later guard may test what was saved.
    Value* value = argument ? argument : ir_.integer(local.range.only().value_or(0), type);
    if (!argument && isLive && !local.range.only())
      value = local.type.range().fitsWord() ? ir_.loadWord(local.slot) : ir_.loadWide(local.slot);
    write(index, ir_.CreateTrunc(value, type));
  }

  // The ways out.

  void begin(const FrameState& state) {
    state_ = &state;
    sideExit_ = nullptr;
  }

  BasicBlock* sideExitTo(const FrameState& state) {
    const llvm::IRBuilderBase::InsertPointGuard here(ir_);
    ir_.SetInsertPoint(exitBlocks_.emplace_back(ir_.block("side.exit")));
    for (const unsigned index : state.live.set_bits()) {
      if (function_.locals[index].role == Local::Role::Accumulator) flush(index);
    }
    for (Index index = 0; function_.liveness && index < function_.region.size(); ++index) {
      if (!state.live[index] && isInRegister(index))
        write(index, ir_.getIntN(function_.locals[index].type.bits, 0));
      if (state.live[index] && function_.homeOf(index).isOutgoing()) save(index);
    }
    ir_.CreateStore(ir_.getInt32(state.resume), resume_);
    ir_.CreateBr(leaving_);
    return exitBlocks_.back();
  }

  BasicBlock* sideExit() { return sideExit_ ? sideExit_ : sideExit_ = sideExitTo(*state_); }

  void exitIf(Value* condition) override {
    if (armFails_) {
      armFails_ = ir_.CreateLogicalOr(armFails_, condition);
    } else if (condition != ir_.getFalse()) {
      ir_.leaveIf(condition, sideExit());
    }
  }

  // In a select, only an arm that the source takes, and that has passed its guards, has ranges.
  void assertNot(Value* isWrong) override {
    if (armFails_)
      isWrong = ir_.CreateLogicalAnd(ir_.CreateLogicalAnd(armIsTaken_, ir_.CreateNot(armFails_)),
                                     isWrong);
    ir_.requireAnalysed(isWrong);
  }

  void jump(BasicBlock* block) {
    if (block) ir_.CreateBr(block);
    ir_.SetInsertPoint(ir_.block("unreached"));
  }

  // With no result, the procedure has deoptimised.
  void giveBack(Value* result) {
    const std::array<Value*, 2> both{result ? result : llvm::UndefValue::get(ir_.getInt64Ty()),
                                     ir_.getInt1(!result)};
    ir_.CreateAggregateRet(both.data(), both.size());
  }

  void leave(Value* resume) {
    saveWritten([](const Home&) { return true; });
    if (!function_.isProcedure()) return static_cast<void>(ir_.CreateRet(resume));
    for (const auto& [index, argument] : arguments_) save(index);
    ir_.CreateStore(places_.depth, ir_.frame());
    ir_.call({Unit::Kind::Procedure, &root_, 0, true}, resume);
    giveBack(nullptr);
  }

  // Statements.

  void lower(const mir::Statements& statements) {
    for (const Statement& statement : statements) lower(statement);
  }

  void lower(const Statement& statement) {
    if (statement.step) ir_.locate(*statement.step);
    if (statement.state) begin(*statement.state);
    if (statement.kind != Kind::Loop) hints_.describe(statement);
    const auto operand = [&] { return lower(statement.operands[0]); };
    switch (statement.kind) {
      case Kind::Assign: write(statement.target, operand()); break;
      case Kind::Store: store(statement); break;
      case Kind::Print: ir_.callRuntime("imp_print_word", {operand()}); break;
      case Kind::Put: ir_.callRuntime("imp_put_word", {operand()}); break;
      case Kind::Text: ir_.putText(*statement.step->text); break;
      case Kind::Call: call(statement); break;
      case Kind::Loop: repeat(statement); break;
      case Kind::Block: block(statement); break;
      case Kind::Leave: jump(destinations_.at(statement.step->label)); break;
      case Kind::Test: ir_.leaveIf(ir_.CreateNot(operand()), afterLoop_, Likely::Either); break;
      case Kind::Guard: exitIf(ir_.CreateNot(operand())); break;
      case Kind::Select: select(statement); break;
      case Kind::Flush: flush(statement.target); break;
      case Kind::If:
      case Kind::Versioned:
        ir_.either(
            operand(), [&] { lower(statement.body); }, [&] { lower(statement.alternative); });
        break;
      case Kind::Exit:
        if (statement.isAsserted) assertNot(ir_.getTrue());
        jump(sideExit());
        break;
      case Kind::Return:
        saveWritten(
            [](const Home& home) { return home.isShared && home.inFrame != resultInFrame; });
        giveBack(operand());
        jump(nullptr);
        break;
      case Kind::NewArray:
      case Kind::Try: llvm_unreachable("the verifier rejects these");
    }
  }

  void block(const Statement& statement) {
    BasicBlock* after = destinations_[statement.step->label] = ir_.block("endblock");
    lower(statement.body);
    ir_.continueIn(after);
  }

  void repeat(const Statement& loop) {
    const llvm::Twine keyword(loop.step->keyword);
    BasicBlock* head = ir_.block(keyword + ".head");
    const llvm::SaveAndRestore inside(afterLoop_, ir_.block(keyword + ".end"));
    destinations_[loop.step->label] = afterLoop_;
    ir_.continueIn(head);
    hints_.enter(loop);
    if (!ifFinite(loop.loop.trips)) ir_.barrier();
    lower(loop.body);
    hints_.leaveLoop();
    ir_.CreateBr(head);
    ir_.SetInsertPoint(afterLoop_);
  }

  // The arm that is not taken may compute poison, which no select lets through.
  void select(const Statement& statement) {
    Value* condition = lower(statement.operands[0]);
    std::map<Index, Value*> before;
    for (const Statement& part :
         llvm::concat<const Statement>(statement.body, statement.alternative))
      before[part.target] = read(part.target);
    const auto tryArm = [&](const mir::Statements& arm, Value* isTaken) {
      armFails_ = ir_.getFalse();
      armIsTaken_ = isTaken;
      for (const Statement& part : arm) write(part.target, lower(part.operands[0]));
      std::map<Index, Value*> after;
      for (const auto& [index, value] : before) {
        after[index] = read(index);
        write(index, value);
      }
      return std::pair(after, std::exchange(armFails_, nullptr));
    };
    const auto [ifTrue, failsIfTrue] = tryArm(statement.body, condition);
    const auto [ifFalse, failsIfFalse] = tryArm(statement.alternative, ir_.CreateNot(condition));
    // Usually neither fails, and finding that out does not wait for the condition.
    BasicBlock* chosen = ir_.block("select");
    Value* mayFail = ir_.CreateOr(ir_.CreateFreeze(failsIfTrue), ir_.CreateFreeze(failsIfFalse));
    ir_.leaveIf(ir_.CreateNot(mayFail), chosen, Likely::Yes);
    // The metadata stops the code generator from splitting the test into a branch on the condition.
    ir_.leaveIf(ir_.CreateSelect(condition, failsIfTrue, failsIfFalse), sideExit())
        ->setMetadata(llvm::LLVMContext::MD_unpredictable,
                      llvm::MDBuilder(ir_.getContext()).createUnpredictable());
    ir_.continueIn(chosen);
    for (const auto& [index, value] : ifTrue)
      write(index, ir_.CreateSelect(condition, value, ifFalse.at(index)));
  }

  // A tail call takes over this frame, so that its result is where this one's is due.
  void call(const Statement& call) {
    const Step& step = *call.step;
    if (call.isTail) saveWritten([](const Home& home) { return !home.inFrame; });
    Value* frame = call.isTail ? ir_.frame() : ir_.place(step.slot);
    Value* depth = places_.depth;
    if (ir_.plan().procedures[step.label]->calls) {
      BasicBlock* allowed = ir_.block("call");
      ir_.leaveIf(
          ir_.CreateIsNotNull(ir_.CreateAnd(depth, ir_.plan().tuning["calls-between-checks"] - 1)),
          allowed, Likely::Yes);
      exitIf(ir_.CreateOr(ir_.CreateIsNull(depth), isStackFull(ir_, frame)));
      ir_.continueIn(allowed);
    } else {
      exitIf(ir_.CreateIsNull(depth));
    }
    std::vector<Value*> arguments;
    for (const mir::Node& argument : call.operands) arguments.push_back(lower(argument));
    Value* returned =
        callSpecialised(ir_, step, ir_.CreateSub(depth, ir_.getInt64(1)), frame, arguments);
    if (call.isTail) {
      ir_.CreateRet(returned);
      return jump(nullptr);
    }
    ir_.leaveIf(ir_.CreateExtractValue(returned, 1), sideExitTo(*call.stateAfter));
    write(call.results.front(), ir_.CreateExtractValue(returned, 0));
    for (const Index index : llvm::drop_begin(call.results))
      write(index, ir_.loadWord(function_.locals[index].slot));
  }

  const Step& root_;
  Places places_;
  FrameStateHints hints_;
  std::map<Index, Value*> arguments_;
  llvm::AllocaInst* resume_ = ir_.local(ir_.getInt32Ty());
  BasicBlock* leaving_ = ir_.block("leave");  // Where all side exits meet.
  std::vector<BasicBlock*> exitBlocks_;
  llvm::DenseMap<Label, BasicBlock*> destinations_;
  BasicBlock* afterLoop_ = nullptr;
  const FrameState* state_ = nullptr;  // Of the current statement.
  BasicBlock* sideExit_ = nullptr;     // For that state, once a guard needs it.
  // Inside an arm of a select: whether a guard has failed, and whether the source takes this arm.
  Value *armFails_ = nullptr, *armIsTaken_ = nullptr;
};

}  // namespace

void lowerSpecialised(Emitter& emitter, const Unit& unit) {
  const Compilation& compilation = emitter.compilation();
  const Plan& plan = *compilation.plan;
  const Candidate* candidate = compilation.candidateOf(unit);
  const std::optional<Region> group = candidate ? std::nullopt : std::optional(Region(*unit.step));
  mir::Function function = candidate ? candidate->build(candidate->versions[unit.version], plan)
                                     : buildOnSlots(*group, plan);
  mir::Proof proof;
  mir::optimise(function, unit.name(), compilation.options.hints ? &proof : nullptr);
  if (compilation.options.observeMir) compilation.options.observeMir(function, unit.name());
  SpecialisedLowering(emitter, function, proof).run();
}

}  // namespace imp::codegen
