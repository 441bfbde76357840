#include "codegen/lowering/general.h"

#include "codegen/lowering/call.h"
#include "codegen/lowering/hinting.h"
#include "codegen/lowering/value_expression.h"
#include "codegen/lowering/word_entry.h"
#include "codegen/lowering/word_expression.h"
#include "codegen/lowering/word_group.h"

namespace imp::codegen {
namespace {

using llvm::BasicBlock;
using llvm::Value;

Steps stepsOf(const Unit& unit, const Plan& plan) {
  if (!unit.step) return plan.body;
  return unit.step->action == Action::Group ? unit.step->body : Steps{unit.step};
}

class GeneralLowering {
 public:
  GeneralLowering(Emitter& emitter, bool mayRepeat)
      : ir_(emitter), values_(emitter), mayRepeat_(mayRepeat) {}

  void lower(const Steps& steps, bool isResumable) {
    // A word version names the step to carry on from, which this switch turns into a jump.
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
    ir_.CreateRet(ir_.getInt32(finished));
  }

 private:
  struct Context {
    BasicBlock* afterLoop = nullptr;
    bool isResumable = false;  // Inside a loop or group that has a word version.
    llvm::StringRef loop = {};
  };

  void lower(const Steps& steps, Context context) {
    for (const Step* step : steps) lower(*step, context);
  }

  void resumeHere(std::uint32_t point) {
    ir_.continueIn(ir_.block("step"));
    resumption_->addCase(ir_.getInt32(point), ir_.GetInsertBlock());
  }

  void lower(const Step& step, Context context) {
    ir_.locate(step);
    if (context.isResumable) resumeHere(step.id);
    markStep(ir_, step, false);
    const runtime::Site site = siteOf(step.position);
    switch (step.action) {
      case Action::Assign: assign(step); break;
      case Action::Input:
        ir_.tell("imp_input",
                 {ir_.address(step.slot), ir_.getInt64(site), ir_.getInt64(step.slot)});
        ir_.noteAssigned(step.slot);
        break;
      case Action::Print: ir_.tell("imp_print", {values_.address(*step.value)}); break;
      case Action::Put: ir_.tell("imp_put", {values_.address(*step.value)}); break;
      case Action::Text: ir_.putText(*step.text); break;
      case Action::Store: store(*step.value); break;
      case Action::NewArray:
        ir_.tell("imp_new_array", {ir_.address(step.slot), values_.address(*step.value),
                                   ir_.getInt64(site), ir_.getInt64(step.slot)});
        break;
      case Action::LocalArray: ir_.tell("imp_local_array", {ir_.place(step.slot)}); break;
      case Action::Lend:
        ir_.storeWord(step.slot,
                      ir_.CreatePtrToInt(ir_.address(step.value->slot), ir_.getInt64Ty()));
        break;
      case Action::Call:
        lowerCall(ir_, step);
        if (context.isResumable) resumeHere(step.id + afterCall);
        break;
      case Action::Try: attempt(step, context); break;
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
        ir_.leaveIf(condition(*step.value), holds, Likely::Yes, "check.fails");
        if (step.cause == runtime::Cause::Unset) {
          ir_.tell("imp_stop_unset", {ir_.getInt64(site), ir_.getInt64(step.slot)});
        } else {
          ir_.stop(step.cause, site);
        }
        ir_.CreateUnreachable();
        ir_.SetInsertPoint(holds);
        break;
      }
      case Action::Stay:
        ir_.leaveIf(ir_.CreateNot(condition(*step.value)), context.afterLoop, Likely::Either,
                    context.loop + (context.loop == "while" ? ".body" : ".again"));
        break;
      case Action::If:
        ir_.either(
            condition(*step.value), [&] { lower(step.body, context); },
            [&] { lower(step.alternative, context); });
        break;
      case Action::Loop:
        (mayRepeat_ || ir_.compilation().options.level == 0 ? repeat(step, context)
                                                            : outline(step));
        break;
      case Action::Group: group(step, context); break;
    }
  }

  // Emits `onWords` if it can serve, and `onValues` for when it gives up. Both give one value.
  Value* wordsOrValues(const Expr& expr, llvm::function_ref<Value*(WordExpressions&)> onWords,
                       llvm::function_ref<Value*()> onValues) {
    // With two ways through a step, a debugger would stop at its line twice.
    if (!mayRepeat_ || !allowsWords(ir_.settings()) || ir_.compilation().isForDebugger())
      return onValues();
    BasicBlock* general = ir_.block("on.values");
    BasicBlock* joined = ir_.block("joined");
    std::vector<Slot> operands;
    forEachRead(&expr, [&](Slot slot) {
      if (!llvm::is_contained(operands, slot)) operands.push_back(slot);
    });
    ir_.leaveIf(ir_.isAnyBig(operands), general, Likely::No, "on.words");
    Facts facts(ir_.plan(), Arithmetic::Words);
    facts.evaluate(expr, [](Slot) { return Known{Range::word()}; });
    WordExpressions words(
        ir_, facts,
        {[&](Slot slot) { return ir_.loadWord(slot); },
         [&](Value* fails) { ir_.leaveIf(fails, general, Likely::No, "checked"); },
         [&](Slot array) { return ir_.loadElements(array); }});
    Value* quick = onWords(words);
    BasicBlock* quickEnd = ir_.GetInsertBlock();
    ir_.CreateBr(joined);
    ir_.SetInsertPoint(general);
    Value* slow = onValues();
    BasicBlock* slowEnd = ir_.GetInsertBlock();
    ir_.continueIn(joined);
    if (!quick) return nullptr;
    llvm::PHINode* result = ir_.CreatePHI(quick->getType(), 2, "condition");
    result->addIncoming(quick, quickEnd);
    result->addIncoming(slow, slowEnd);
    return result;
  }

  void assign(const Step& step) {
    wordsOrValues(
        *step.value,
        [&](WordExpressions& words) {
          ir_.storeWord(step.slot, words.integer(*step.value, 64));
          return nullptr;
        },
        [&] {
          values_.assign(step.slot, *step.value);
          ir_.noteAssigned(step.slot);
          return nullptr;
        });
  }

  void store(const Expr& update) {
    wordsOrValues(
        update,
        [&](WordExpressions& words) {
          words.store(update);
          return nullptr;
        },
        [&] {
          values_.store(update);
          return nullptr;
        });
  }

  void leave(Label label) {
    if (BasicBlock* destination = destinations_.lookup(label)) {
      ir_.CreateBr(destination);
    } else {
      ir_.CreateRet(ir_.getInt32(label));
    }
  }

  // After a unit for the step has returned this, goes to whichever label it left.
  void follow(const Step& step, Value* left) {
    for (const Label label : step.escapes) {
      BasicBlock* next = ir_.block("stayed");
      ir_.leaveIf(ir_.CreateICmpNE(left, ir_.integer(label, left->getType())), next,
                  Likely::Either);
      leave(label);
      ir_.SetInsertPoint(next);
    }
  }

  void attempt(const Step& step, Context context) {
    const Step& body = *step.body.front();
    llvm::Function* unit =
        ir_.declare({mayRepeat_ ? Unit::Kind::General : Unit::Kind::Once, &body});
    Value* left = ir_.ask("imp_try", {unit, ir_.frame()});
    if (hints::Mark* mark = markStep(ir_, step, false))
      mark->origin.phase = hints::Origin::Phase::Catch;
    ir_.either(
        ir_.CreateIsNeg(left), [&] { lower(step.alternative, context); },
        [&] { follow(body, left); }, {"try.catch", "try.done", "try.end"});
  }

  Value* condition(const Expr& expr) {
    return wordsOrValues(
        expr, [&](WordExpressions& words) { return words.condition(expr); },
        [&] { return values_.condition(expr); });
  }

  void repeat(const Step& step, Context context) {
    context.loop = step.keyword;
    BasicBlock* head = ir_.block(context.loop + ".head");
    context.afterLoop = destinations_[step.label] = ir_.block(context.loop + ".end");
    ir_.continueIn(head);
    markStep(ir_, step, true);
    ir_.barrier();
    if (ir_.compilation().wordLoops.contains(&step)) {
      context.isResumable = true;
      BasicBlock* refused = ir_.block("general");
      Value* point = enterWordLoop(ir_, step, refused, Arithmetic::TwoWords);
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
    const bool isOnWords = mayRepeat_ && hasWordVersion(step, ir_.compilation());
    Unit unit{mayRepeat_ ? Unit::Kind::General : Unit::Kind::Once, &step, 0, context.isResumable};
    if (isOnWords) unit = {Unit::Kind::Rest, &step};
    BasicBlock* after = ir_.block("endgroup");
    Value* point = isOnWords ? ir_.call({Unit::Kind::WordGroup, &step}) : nullptr;
    if (point) ir_.leaveIf(ir_.CreateIsNull(point), after, Likely::Yes);
    follow(step, ir_.call(unit, point));
    if (context.isResumable) {
      ir_.CreateBr(after);
      ir_.SetInsertPoint(ir_.block("ingroup"));
      forEachStep(step, [&](const Step& part) {
        if (&part != &step) resumption_->addCase(ir_.getInt32(part.id), ir_.GetInsertBlock());
        if (part.action == Action::Call)
          resumption_->addCase(ir_.getInt32(part.id + afterCall), ir_.GetInsertBlock());
      });
      follow(step, ir_.call(unit, resumePoint_));
    }
    ir_.continueIn(after);
  }

  // An outermost loop. Its general version is a unit of its own, which may never be needed.
  void outline(const Step& step) {
    const Unit general{Unit::Kind::General, &step};
    BasicBlock* after = ir_.block("endloop");
    const auto versions = ir_.compilation().wordLoops.find(&step);
    if (versions != ir_.compilation().wordLoops.end() && !versions->second.guards.empty()) {
      BasicBlock* refused = ir_.block("general");
      Value* point = enterWordLoop(ir_, step, refused, Arithmetic::Words);
      ir_.leaveIf(ir_.CreateIsNull(point), after, Likely::Either);
      follow(step, ir_.call(general, point));
      ir_.CreateBr(after);
      ir_.SetInsertPoint(refused);
    }
    follow(step, ir_.call(general));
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

void lowerGeneral(Emitter& emitter, const Unit& unit) {
  const bool isProcedure = unit.kind == Unit::Kind::Procedure;
  const bool isResumable = unit.kind == Unit::Kind::Rest || unit.isResumable;
  GeneralLowering(emitter, unit.kind == Unit::Kind::General || isProcedure)
      .lower(stepsOf(unit, emitter.plan()), isResumable);
}

}  // namespace imp::codegen
