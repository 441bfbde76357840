#include "codegen/lowering/generic.h"

#include "codegen/lowering/call.h"
#include "codegen/lowering/expression.h"
#include "codegen/lowering/hinting.h"
#include "codegen/lowering/loop_entry.h"
#include "codegen/lowering/value_expression.h"
#include "codegen/passes/pipeline.h"

namespace imp::codegen {
namespace {

using llvm::BasicBlock;
using llvm::Value;

Steps stepsOf(const Unit& unit, const Plan& plan) {
  if (!unit.step) return plan.body;
  return unit.step->action == Action::Group ? unit.step->body : Steps{unit.step};
}

// A group is specialised if it contains no loop, no call and no other group. A nested group would
// make some step's `ownWeight` less than its `weight`.
bool hasSpecialisedVersion(const Step& group, const Compilation& compilation) {
  // A specialised group tests the tags of all its arrays on entry, but a local array has no tag
  // until it is created.
  bool makesArray = false;
  forEachStep(group, [&](const Step& part) {
    makesArray = makesArray || part.action == Action::NewArray || part.action == Action::LocalArray;
  });
  return compilation.options.level > 0 && isSpecialisable(compilation.plan->settings) &&
         group.height == 0 && group.isSpecialisable && !group.calls && !makesArray &&
         std::ranges::all_of(group.body,
                             [](const Step* part) { return part->weight == part->ownWeight; });
}

// One expression of MIR, inline in generic code. Its side exits go to `slowPath`.
class InlineLowering final : public ExpressionLowering {
 public:
  InlineLowering(Emitter& emitter, const mir::Function& function, BasicBlock* slowPath)
      : ExpressionLowering(emitter, function), slowPath_(slowPath) {}

 private:
  Value* read(mir::Index local) override { return ir_.loadWord(function_.locals[local].slot); }
  Value* elementsOf(mir::Index array) override {
    return ir_.loadElements(function_.locals[array].slot);
  }
  void exitIf(Value* condition, ExitCause /*cause*/) override {
    if (condition != ir_.getFalse()) ir_.leaveIf(condition, slowPath_, Likely::No, "checked");
  }

  BasicBlock* slowPath_;
};

class GenericLowering {
 public:
  GenericLowering(Emitter& emitter, bool mayRepeat)
      : ir_(emitter), values_(emitter), mayRepeat_(mayRepeat) {}

  void lower(const Steps& steps, bool isResumable) {
    // Specialised code returns the number of the step at which to resume, and this switch jumps
    // there.
    if (mayRepeat_ || isResumable) {
      BasicBlock* entry = ir_.GetInsertBlock();
      BasicBlock* start = ir_.block("start");
      ir_.continueIn(ir_.block("resume"));
      resumePoint_ = ir_.CreatePHI(ir_.getInt32Ty(), 1);
      resumePoint_->addIncoming(ir_.function().getArg(1), entry);
      resumption_ = ir_.CreateSwitch(resumePoint_, start);
      ir_.SetInsertPoint(start);
    }
    lower(steps, Context{nullptr, isResumable});
    ir_.CreateRet(ir_.getInt32(mir::finished));
  }

 private:
  struct Context {
    BasicBlock* afterLoop = nullptr;
    bool isResumable = false;  // Inside a loop or group that has a specialised version.
    llvm::StringRef loop = {};
  };

  void lower(const Steps& steps, Context context) {
    for (const Step* step : steps) lower(*step, context);
  }

  void resumeHere(std::uint32_t point) {
    ir_.continueIn(ir_.block("step"));
    resumption_->addCase(ir_.getInt32(point), ir_.GetInsertBlock());
  }

  // Specialised code resumes just after a call if the callee has deoptimised.
  void resumeAfter(const Step& call) {
    BasicBlock* next = ir_.block("step");
    ir_.CreateBr(next);
    ir_.SetInsertPoint(ir_.block("deoptimised"));
    resumption_->addCase(ir_.getInt32(call.id + mir::afterCall), ir_.GetInsertBlock());
    afterDeoptimisedCall(ir_, call);
    ir_.continueIn(next);
  }

  // Starts and returns a new block, to which the switch jumps in order to resume at any step inside
  // the group.
  BasicBlock* resumeInside(const Step& group) {
    BasicBlock* inside = ir_.block("ingroup");
    ir_.SetInsertPoint(inside);
    forEachStep(group, [&](const Step& part) {
      if (&part != &group) resumption_->addCase(ir_.getInt32(part.id), inside);
      if (part.action == Action::Call)
        resumption_->addCase(ir_.getInt32(part.id + mir::afterCall), inside);
    });
    return inside;
  }

  void lower(const Step& step, Context context) {
    ir_.locate(step);
    if (context.isResumable) resumeHere(step.id);
    cutPointAt(ir_, step, false);
    const runtime::Site site = siteOf(step);
    switch (step.action) {
      case Action::Assign:
      case Action::Store: lowerWithFastPath(step); break;
      case Action::Input:
        ir_.callRuntime("imp_input",
                        {ir_.address(step.slot), ir_.getInt64(site), ir_.getInt64(step.slot)});
        ir_.noteAssigned(step.slot);
        break;
      case Action::Print: ir_.callRuntime("imp_print", {values_.address(*step.value)}); break;
      case Action::Put: ir_.callRuntime("imp_put", {values_.address(*step.value)}); break;
      case Action::Text: ir_.putText(*step.text); break;
      case Action::NewArray: {
        const auto [low, high] = ir_.packingOf(step.slot);
        ir_.callRuntime("imp_new_array", {ir_.address(step.slot), values_.address(*step.value),
                                          ir_.getInt64(site), ir_.getInt64(step.name), low, high});
        break;
      }
      case Action::Enter: lowerEnter(ir_, step); break;
      case Action::Mark: break;
      case Action::LocalArray: ir_.callRuntime("imp_local_array", {ir_.place(step.slot)}); break;
      case Action::Lend:
        ir_.storeWord(step.slot,
                      ir_.CreatePtrToInt(ir_.address(step.value->slot), ir_.getInt64Ty()));
        break;
      case Action::Call:
        lowerCall(ir_, step);
        if (context.isResumable) resumeAfter(step);
        break;
      case Action::Try: lowerTry(step, context); break;
      case Action::Block: {
        BasicBlock* after = destinations_[step.label] = ir_.block("endblock");
        lower(step.body, context);
        ir_.continueIn(after);
        break;
      }
      case Action::Leave:
        leave(step.label);
        ir_.SetInsertPoint(ir_.block("unreached"));
        break;
      case Action::Require: {
        BasicBlock* holds = ir_.block("check.holds");
        ir_.leaveIf(lowerWithFastPath(step), holds, Likely::Yes, "check.fails");
        if (step.cause == runtime::Cause::Unset) {
          ir_.callRuntime("imp_stop_unset", {ir_.getInt64(site), ir_.getInt64(step.slot)});
        } else if (step.entries > 0) {
          ir_.callRuntime("imp_stop_assert", {ir_.getInt64(site), ir_.getInt64(step.firstEntry),
                                              ir_.getInt64(step.entries)})
              ->setDoesNotReturn();
        } else {
          ir_.stop(step.cause, site);
        }
        ir_.CreateUnreachable();
        ir_.SetInsertPoint(holds);
        break;
      }
      case Action::Test:
        ir_.leaveIf(ir_.CreateNot(lowerWithFastPath(step)), context.afterLoop, Likely::Either,
                    context.loop + (context.loop == "while" ? ".body" : ".again"));
        break;
      case Action::If:
        ir_.either(
            lowerWithFastPath(step), [&] { lower(step.body, context); },
            [&] { lower(step.alternative, context); });
        break;
      case Action::Loop:
        (mayRepeat_ || ir_.compilation().options.level == 0 ? lowerLoop(step, context)
                                                            : outline(step));
        break;
      case Action::Group: group(step, context); break;
    }
  }

  // This function and the next two perform an assignment or a store and return null, or else return
  // the value of the step's condition.
  Value* lowerSlowPath(const Step& step) {
    if (step.value->isCondition()) return values_.condition(*step.value);
    (step.action == Action::Store ? values_.store(*step.value)
                                  : values_.assign(step.slot, *step.value));
    if (step.action == Action::Assign) ir_.noteAssigned(step.slot);
    return nullptr;
  }

  Value* lowerFastPath(const Step& step, const mir::Function& function, BasicBlock* slowPath) {
    InlineLowering words(ir_, function, slowPath);
    const mir::Statement& statement = function.body.front();
    if (step.value->isCondition()) return words.lower(statement.operands[0]);
    (step.action == Action::Store ? words.store(statement)
                                  : ir_.storeWord(step.slot, words.lower(statement.operands[0])));
    return nullptr;
  }

  Value* lowerWithFastPath(const Step& step) {
    // Code for a debugger has no fast path, because the debugger would stop at the step's line
    // twice.
    if (!mayRepeat_ || !isSpecialisable(ir_.settings()) || ir_.compilation().isForDebugger())
      return lowerSlowPath(step);
    // The fast path is the MIR of a dummy step, which evaluates the expression without assigning
    // it.
    const Action use = step.value->isCondition() ? Action::Require : Action::Print;
    const Step alone{.action = step.action == Action::Store ? step.action : use,
                     .value = step.value,
                     .position = step.position,
                     .id = step.id};
    const Region region(alone);
    mir::Function function = buildOnSlots(region, ir_.plan());
    if (!mir::optimise(function, "")) return lowerSlowPath(step);
    BasicBlock* slowPath = ir_.block("on.values");
    BasicBlock* joined = ir_.block("joined");
    std::vector<Slot> operands;
    for (const mir::Local& local : function.locals) operands.push_back(local.slot);
    ir_.leaveIf(ir_.isAnyBig(operands), slowPath, Likely::No, "on.words");
    Value* fast = lowerFastPath(step, function, slowPath);
    BasicBlock* fastEnd = ir_.GetInsertBlock();
    ir_.CreateBr(joined);
    ir_.SetInsertPoint(slowPath);
    Value* slow = lowerSlowPath(step);
    BasicBlock* slowEnd = ir_.GetInsertBlock();
    ir_.continueIn(joined);
    if (!fast) return nullptr;
    llvm::PHINode* result = ir_.CreatePHI(fast->getType(), 2, "condition");
    result->addIncoming(fast, fastEnd);
    result->addIncoming(slow, slowEnd);
    return result;
  }

  void leave(Label label) {
    if (BasicBlock* destination = destinations_.lookup(label)) {
      ir_.CreateBr(destination);
    } else {
      ir_.CreateRet(ir_.getInt32(label));
    }
  }

  // `left` is the result of a call to the step's own function. If it is the label of an enclosing
  // loop or block, jumps to the end of that.
  void followEscape(const Step& step, Value* left) {
    for (const Label label : step.escapes) {
      BasicBlock* next = ir_.block("stayed");
      ir_.leaveIf(ir_.CreateICmpNE(left, ir_.integer(label, left->getType())), next,
                  Likely::Either);
      leave(label);
      ir_.SetInsertPoint(next);
    }
  }

  void lowerTry(const Step& step, Context context) {
    const Step& body = *step.body.front();
    // Specialised code may have deoptimised inside the body, which must then resume at that step.
    Value* point = ir_.getInt32(0);
    if (context.isResumable) {
      BasicBlock* start = ir_.GetInsertBlock();
      BasicBlock* entered = ir_.block("try");
      ir_.CreateBr(entered);
      BasicBlock* inside = resumeInside(body);
      ir_.continueIn(entered);
      llvm::PHINode* either = ir_.CreatePHI(ir_.getInt32Ty(), 2);
      either->addIncoming(point, start);
      either->addIncoming(resumePoint_, inside);
      point = either;
    }
    llvm::Function* unit = ir_.declare(
        {mayRepeat_ ? Unit::Kind::Generic : Unit::Kind::Once, &body, 0, context.isResumable});
    Value* left = ir_.callRuntimeForResult("imp_try", {unit, point, ir_.frame()});
    if (hints::CutPoint* mark = cutPointAt(ir_, *step.alternative.front(), false))
      mark->followsTry = true;
    ir_.either(
        ir_.CreateIsNeg(left), [&] { lower(step.alternative, context); },
        [&] { followEscape(body, left); }, {"try.catch", "try.done", "try.end"});
  }

  void lowerLoop(const Step& step, Context context) {
    context.loop = step.keyword;
    BasicBlock* head = ir_.block(context.loop + ".head");
    context.afterLoop = destinations_[step.label] = ir_.block(context.loop + ".end");
    ir_.continueIn(head);
    cutPointAt(ir_, step, true);
    ir_.barrier();
    if (ir_.compilation().loops.contains(&step)) {
      context.isResumable = true;
      BasicBlock* refused = ir_.block("generic");
      Value* point = enterSpecialisedLoop(ir_, step, refused, Versions::All);
      resumePoint_->addIncoming(point, ir_.GetInsertBlock());
      ir_.branch(ir_.CreateIsNull(point), context.afterLoop, resumePoint_->getParent());
      ir_.SetInsertPoint(refused);
    }
    const bool outside = std::exchange(mayRepeat_, true);
    lower(step.body, context);
    mayRepeat_ = outside;
    ir_.CreateBr(head);
    ir_.SetInsertPoint(context.afterLoop);
  }

  void group(const Step& step, Context context) {
    const bool isSpecialised = mayRepeat_ && hasSpecialisedVersion(step, ir_.compilation());
    Unit unit{mayRepeat_ ? Unit::Kind::Generic : Unit::Kind::Once, &step, 0, context.isResumable};
    if (isSpecialised) unit = {Unit::Kind::Once, &step, 0, true};
    BasicBlock* after = ir_.block("endgroup");
    Value* point = isSpecialised ? ir_.call({Unit::Kind::SpecialisedGroup, &step}) : nullptr;
    if (point) ir_.leaveIf(ir_.CreateIsNull(point), after, Likely::Yes);
    followEscape(step, ir_.call(unit, point));
    if (context.isResumable) {
      ir_.CreateBr(after);
      resumeInside(step);
      followEscape(step, ir_.call(unit, resumePoint_));
    }
    ir_.continueIn(after);
  }

  // Lowers an outermost loop. Its generic code is a separate function, which the JIT need not
  // compile unless it is called.
  void outline(const Step& step) {
    const Unit generic{Unit::Kind::Generic, &step};
    BasicBlock* after = ir_.block("endloop");
    const auto versions = ir_.compilation().loops.find(&step);
    if (versions != ir_.compilation().loops.end() && versions->second.has(mir::Arithmetic::Words)) {
      BasicBlock* refused = ir_.block("generic");
      Value* point = enterSpecialisedLoop(ir_, step, refused, Versions::OneWord);
      ir_.leaveIf(ir_.CreateIsNull(point), after, Likely::Either);
      followEscape(step, ir_.call(generic, point));
      ir_.CreateBr(after);
      ir_.SetInsertPoint(refused);
    }
    followEscape(step, ir_.call(generic));
    ir_.continueIn(after);
  }

  Emitter& ir_;
  ValueExpressions values_;
  bool mayRepeat_;
  llvm::DenseMap<Label, BasicBlock*> destinations_;
  llvm::PHINode* resumePoint_ = nullptr;
  llvm::SwitchInst* resumption_ = nullptr;
};

}  // namespace

void lowerGeneric(Emitter& emitter, const Unit& unit) {
  GenericLowering(emitter, unit.kind != Unit::Kind::Once)
      .lower(stepsOf(unit, emitter.plan()), unit.isResumable);
}

}  // namespace imp::codegen
