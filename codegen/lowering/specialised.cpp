#include "codegen/lowering/specialised.h"

#include <llvm/IR/MDBuilder.h>
#include <llvm/Support/SaveAndRestore.h>

#include "codegen/lowering/call.h"
#include "codegen/lowering/expression.h"
#include "codegen/lowering/hinting.h"
#include "codegen/lowering/side_exits.h"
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

class SpecialisedLowering final : ExpressionLowering, SideExits::Locals {
 public:
  SpecialisedLowering(Emitter& emitter, const mir::Function& function, const mir::Proof& proof)
      : ExpressionLowering(emitter, function),
        root_(function.region.root()),
        hints_(emitter, function, proof, places_),
        exits_(emitter, function, *this) {}

  void run() {
    enter();
    lower(function_.body);
    ir_.CreateUnreachable();
    llvm::BitVector unsaved(function_.region.size());
    for (Index index = 0; index < unsaved.size(); ++index) unsaved[index] = isUnsaved(index);
    leave(exits_.finish(unsaved));
  }

 private:
  using ExpressionLowering::lower;

  // Locals.

  bool isInRegister(Index index) const {
    return function_.locals[index].storage == Local::Storage::Register;
  }

  // A spilled variable is accessed as volatile, so that LLVM does not promote it to a register
  // after all.
  Value* read(Index index) override {
    const Local& local = function_.locals[index];
    Value* place = places_.locals[index];
    if (local.role == Local::Role::Reciprocal) return place;
    if (isInRegister(index)) return ir_.CreateLoad(typeOf(local.type), place);
    Value* word = ir_.withAliasInfo(ir_.CreateLoad(ir_.getInt64Ty(),
                                                   place ? place : ir_.wordAddress(local.slot),
                                                   local.storage == Local::Storage::Spilled));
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
      ir_.withAliasInfo(ir_.CreateStore(asWord(index, value),
                                        place ? place : ir_.wordAddress(local.slot),
                                        local.storage == Local::Storage::Spilled));
    }
  }

  Value* elementsOf(Index array) override {
    return places_.elements[array] ? ir_.CreateLoad(ir_.getPtrTy(), places_.elements[array])
                                   : ir_.loadElements(function_.locals[array].slot);
  }

  void noteAddress(Index array) {
    if (places_.elements[array])
      ir_.CreateStore(ir_.loadElements(function_.locals[array].slot), places_.elements[array]);
  }

  // Whether the variable's slot may be out of date. An array's never is, because the runtime
  // maintains its length.
  bool isUnsaved(Index index) const {
    return isInRegister(index) && !function_.homeOf(index).isArray &&
           (function_.region.isWritten(index) || arguments_.contains(index));
  }

  void save(Index index) override {
    const Local& local = function_.locals[index];
    if (local.type.range().fitsWord()) return ir_.storeWord(local.slot, asWord(index, read(index)));
    ir_.storeWide(local.slot, ir_.CreateZExt(ir_.CreateFreeze(read(index)), ir_.getInt128Ty()));
  }

  void clear(Index index) override {
    write(index, ir_.getIntN(function_.locals[index].type.bits, 0));
  }

  void saveWritten(llvm::function_ref<bool(const Home&)> isWanted) {
    for (Index index = 0; index < function_.region.size(); ++index) {
      const Home& home = function_.homeOf(index);
      if (isUnsaved(index) && !home.isOutgoing() && isWanted(home)) save(index);
    }
  }

  void flush(Index sum) override {
    const Index variable = function_.locals[sum].serves;
    Value* before = read(variable);
    write(variable, ir_.CreateAdd(before, ir_.CreateSExt(read(sum), before->getType())));
  }

  // Entry.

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
    exitIf(ir_.isAnyBig(slots), ExitCause::Guard);
    // LLVM's fast instruction selector does just as well on a group, except for division by
    // constants.
    bool divides = false;
    mir::forEachNodeIn(function_.body,
                       [&](const mir::Node& node) { divides = divides || node.isDivision(); });
    if (!divides) ir_.function().addFnAttr(llvm::Attribute::OptimizeNone);
  }

  void takeArguments() {
    places_.depth = ir_.function().getArg(0);
    for (const auto [index, slot] : llvm::enumerate(ir_.plan().headingOf(root_).parameters)) {
      Value* argument = ir_.function().getArg(2 + index);
      const Home& home = ir_.plan().homes[slot];
      if (home.isArray) {
        ir_.withAliasInfo(ir_.CreateStore(argument, ir_.place(slot)));
        continue;
      }
      if (function_.region.has(slot)) arguments_[function_.region.indexOf(slot)] = argument;
      // The caller reads a `res` parameter from the frame, even if the procedure never assigns it.
      if (home.isShared) ir_.storeWord(slot, argument);
    }
  }

  void load(Index index) {
    const Local& local = function_.locals[index];
    if (local.type == mir::anyInteger) return;
    llvm::Type* type = typeOf(local.type);
    if (local.role == Local::Role::Accumulator) places_.locals[index] = ir_.local(type, "sum");
    if (local.role != Local::Role::Variable) return;
    const bool isLive = function_.liveness->before(root_)[index] && !function_.isInNewFrame(index);
    Value* argument = arguments_.contains(index) ? arguments_.at(index) : nullptr;
    // The address of the elements can be cached, because a call that replaces or unpacks an array
    // never returns to specialised code.
    if (function_.homeOf(index).isArray && !local.isBoxed && isInRegister(index))
      places_.elements[index] = ir_.local(ir_.getPtrTy());
    if (isLive) noteAddress(index);
    if (!isInRegister(index)) {
      if (function_.homeOf(index).isArray) return;
      places_.locals[index] = ir_.wordAddress(local.slot);
      // The guard has not tested the tag of a dead variable, so its slot may still be marked as
      // big.
      if (argument || (!isLive && function_.region.isWritten(index)))
        ir_.storeWord(local.slot, argument ? argument : ir_.getInt64(0));
      return;
    }
    places_.locals[index] = ir_.local(type, ir_.plan().labels[local.slot]);
    // A dead variable gets a definite value, because a side exit may store it and a later guard may
    // test what was stored.
    Value* value = argument ? argument : ir_.integer(local.range.only().value_or(0), type);
    if (!argument && isLive && !local.range.only())
      value = local.type.range().fitsWord() ? ir_.loadWord(local.slot) : ir_.loadWide(local.slot);
    write(index, ir_.CreateTrunc(value, type));
  }

  // Exits.

  void begin(const FrameState& state) {
    state_ = &state;
    sideExit_ = nullptr;
  }

  BasicBlock* sideExit() { return sideExit_ ? sideExit_ : sideExit_ = exits_.add(*state_); }

  void throwIf(Value* condition, ExitCause cause) override {
    if (enclosingTry_ == 0) return exitIf(condition, cause);
    ir_.leaveIf(condition, ir_.recording(ExitCause::Caught, destinations_.at(enclosingTry_)));
  }

  void exitIf(Value* condition, ExitCause cause) override {
    if (armFails_) {
      armFails_ = ir_.CreateLogicalOr(armFails_, condition);
    } else if (condition != ir_.getFalse()) {
      ir_.leaveIf(condition, ir_.recording(cause, sideExit()));
    }
  }

  // Inside a select, the recorded ranges only hold in the arm that is taken, and only while its
  // guards have passed.
  void assertNot(Value* isWrong) override {
    if (armFails_)
      isWrong = ir_.CreateLogicalAnd(ir_.CreateLogicalAnd(armIsTaken_, ir_.CreateNot(armFails_)),
                                     isWrong);
    ir_.assertAnalysisHolds(isWrong);
  }

  void jump(BasicBlock* block) {
    if (block) ir_.CreateBr(block);
    ir_.SetInsertPoint(ir_.block("unreached"));
  }

  // Returns from a specialised procedure. A null `result` tells the caller that the procedure has
  // deoptimised.
  void emitReturn(Value* result) {
    const std::array<Value*, 2> both{result ? result : llvm::UndefValue::get(ir_.getInt64Ty()),
                                     ir_.getInt1(!result)};
    ir_.CreateAggregateRet(both.data(), both.size());
  }

  void leave(Value* resume) {
    if (!function_.isProcedure()) return static_cast<void>(ir_.CreateRet(resume));
    ir_.CreateStore(places_.depth, ir_.frame());
    ir_.callRuntime("imp_finish_call",
                    {ir_.declare({Unit::Kind::Procedure, &root_, 0, true}), resume, ir_.frame()});
    emitReturn(nullptr);
  }

  // Statements.

  void lower(const mir::Statements& statements) {
    for (const Statement& statement : statements) lower(statement);
  }

  void lower(const Statement& statement) {
    if (statement.step) ir_.locate(*statement.step);
    if (statement.state) begin(*statement.state);
    enclosingTry_ = statement.enclosingTry;
    if (statement.kind != Kind::Loop) hints_.describe(statement);
    const auto operand = [&] { return lower(statement.operands[0]); };
    switch (statement.kind) {
      case Kind::Assign: assign(statement); break;
      case Kind::Store: store(statement); break;
      case Kind::Print: print("imp_print", "imp_print_word", statement.operands[0]); break;
      case Kind::Put: print("imp_put", "imp_put_word", statement.operands[0]); break;
      case Kind::Text: ir_.putText(*statement.step->text); break;
      case Kind::Call: call(statement); break;
      case Kind::Loop: lowerLoop(statement); break;
      case Kind::Unrolled:
      case Kind::Block: block(statement); break;
      case Kind::Leave: jump(destinations_.at(statement.step->label)); break;
      case Kind::Test: ir_.leaveIf(ir_.CreateNot(operand()), afterLoop_, Likely::Either); break;
      case Kind::Guard: throwIf(ir_.CreateNot(operand()), ExitCause::Guard); break;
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
        emitReturn(operand());
        jump(nullptr);
        break;
      case Kind::Mark:
        for (const mir::Node& guarded : statement.operands) lower(guarded);
        break;
      case Kind::Enter:
        exitIf(isTooDeep(ir_, *statement.step, depthLeft()), ExitCause::Depth);
        break;
      case Kind::NewArray: newArray(statement.target, operand()); break;
      case Kind::LocalArray:
        ir_.callRuntime("imp_local_array", {ir_.place(statement.step->slot)});
        break;
      case Kind::Try: lowerTry(statement); break;
    }
  }

  void assign(const Statement& statement) {
    const Local& target = function_.locals[statement.target];
    if (target.type == mir::anyInteger) return assignBoxed(target.slot, statement.operands[0]);
    write(statement.target, lower(statement.operands[0]));
  }

  void print(const char* ofValue, const char* ofWord, const mir::Node& operand) {
    ir_.callRuntime(operand.type == mir::anyInteger ? ofValue : ofWord, {lower(operand)});
  }

  void newArray(Index array, Value* size) {
    const Local& local = function_.locals[array];
    const auto [low, high] = ir_.packingOf(local.slot);
    ir_.callRuntime("imp_fill_array", {ir_.address(local.slot), size, low, high});
    if (isInRegister(array)) write(array, ir_.CreateTrunc(size, typeOf(local.type)));
    noteAddress(array);
  }

  Value* depthLeft() {
    return places_.depth ? places_.depth
                         : ir_.withAliasInfo(ir_.CreateLoad(ir_.getInt64Ty(), ir_.frame()));
  }

  void lowerScope(const mir::Statements& statements) {
    exits_.beginScope();
    lower(statements);
    exits_.endScope();
  }

  void lowerTry(const Statement& statement) {
    BasicBlock* handler = destinations_[statement.step->label] = ir_.block("try.catch");
    BasicBlock* after = ir_.block("try.end");
    lower(statement.body);
    ir_.CreateBr(after);
    ir_.SetInsertPoint(handler);
    lower(statement.alternative);
    ir_.continueIn(after);
  }

  void block(const Statement& statement) {
    BasicBlock* after = destinations_[statement.step->label] = ir_.block("endblock");
    const llvm::SaveAndRestore inside(afterLoop_,
                                      statement.kind == Kind::Block ? afterLoop_ : after);
    lowerScope(statement.body);
    ir_.continueIn(after);
  }

  void lowerLoop(const Statement& loop) {
    const llvm::Twine keyword(loop.step->keyword);
    BasicBlock* head = ir_.block(keyword + ".head");
    const llvm::SaveAndRestore inside(afterLoop_, ir_.block(keyword + ".end"));
    destinations_[loop.step->label] = afterLoop_;
    ir_.continueIn(head);
    hints_.enter(loop);
    if (!ifFinite(loop.loop.trips)) ir_.barrier();
    lowerScope(loop.body);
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

  // Stack space is only checked when the remaining depth passes a multiple of
  // `calls-between-checks`. The depth limit is reached at such a multiple too, so most calls need
  // one test for both.
  void guardDepth(const Step& call, Value* frame) {
    Value* depth = places_.depth;
    if (!ir_.plan().procedures[call.label]->calls)
      return exitIf(isTooDeep(ir_, call, depth), ExitCause::Depth);
    BasicBlock* allowed = ir_.block("call");
    Value* lowBits = ir_.CreateAnd(depth, ir_.plan().tuning["calls-between-checks"] - 1);
    ir_.leaveIf(ir_.CreateNot(isTooDeep(ir_, call, lowBits)), allowed, Likely::Yes);
    exitIf(ir_.CreateOr(isTooDeep(ir_, call, depth), isStackFull(ir_, frame)), ExitCause::Depth);
    ir_.continueIn(allowed);
  }

  // A tail call reuses this frame, so the callee's result ends up where this procedure's caller
  // expects it.
  void call(const Statement& call) {
    const Step& step = *call.step;
    if (call.isTail) saveWritten([](const Home& home) { return !home.inFrame; });
    Value* frame = call.isTail ? ir_.frame() : ir_.place(step.slot);
    Value* depth = places_.depth;
    if (!step.isShallow) guardDepth(step, frame);
    std::vector<Value*> arguments;
    for (const mir::Node& argument : call.operands) arguments.push_back(lower(argument));
    Value* returned = callSpecialised(ir_, step, depthOfCallee(ir_, step, depth), frame, arguments);
    if (call.isTail) {
      ir_.CreateRet(returned);
      return jump(nullptr);
    }
    ir_.leaveIf(ir_.CreateExtractValue(returned, 1),
                ir_.recording(ExitCause::Callee, exits_.add(*call.stateAfter)));
    write(call.results.front(), ir_.CreateExtractValue(returned, 0));
    for (const Index index : llvm::drop_begin(call.results))
      write(index, ir_.loadWord(function_.locals[index].slot));
  }

  const Step& root_;
  Places places_;
  FrameStateHints hints_;
  std::map<Index, Value*> arguments_;
  SideExits exits_;
  llvm::DenseMap<Label, BasicBlock*> destinations_;
  BasicBlock* afterLoop_ = nullptr;
  const FrameState* state_ = nullptr;  // The current statement's frame state.
  Label enclosingTry_ = 0;             // The label of the `try` around the current statement, or 0.
  BasicBlock* sideExit_ = nullptr;     // The side exit for `state_`, created when a guard needs it.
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
