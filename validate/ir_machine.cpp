#include "validate/ir_machine.h"

#include <llvm/ADT/APSInt.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/InlineAsm.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/PatternMatch.h>

namespace imp::validate {
namespace {

constexpr std::size_t mostBlocksOnPath = 2000;
constexpr std::size_t mostPathsInSegment = 3000;

// The integer that a floating-point value was converted from.
const llvm::Value* convertedInteger(const llvm::Value& real) {
  if (const auto* conversion = llvm::dyn_cast<llvm::SIToFPInst>(&real))
    return conversion->getOperand(0);
  llvm::APSInt whole(64, false);
  bool isExact = false;
  if (const auto* constant = llvm::dyn_cast<llvm::ConstantFP>(&real))
    constant->getValueAPF().convertToInteger(whole, llvm::APFloat::rmTowardZero, &isExact);
  if (!isExact) throw Unmodelled("floating point is only modelled on integers");
  return llvm::ConstantInt::get(real.getContext(), whole);
}

// Whether the call is of `imp_try` or `imp_finish_call`. These runtime functions call the function
// in their first argument, and pass it the slots.
bool callsItsArgument(const llvm::CallInst& call) {
  return isTry(call) || isCallOf(call, "imp_finish_call");
}

const llvm::Function* calleeOf(const llvm::CallInst& call) {
  return callsItsArgument(call) ? llvm::dyn_cast<llvm::Function>(call.getArgOperand(0))
                                : call.getCalledFunction();
}

}  // namespace

bool isBarrier(const llvm::CallInst& call) {
  const auto* assembly = llvm::dyn_cast<llvm::InlineAsm>(call.getCalledOperand());
  return assembly && assembly->getAsmString().empty() && assembly->getConstraintString().empty() &&
         assembly->hasSideEffects() && !call.willReturn() && !call.doesNotReturn() &&
         call.mayWriteToMemory() && !call.hasFnAttr(llvm::Attribute::Speculatable);
}

BitOperations IrMachine::operationsOn(Path& path) {
  return {z_, path.conditions, [this, &path](const z3::expr& holds, const std::string& what) {
            require(path, holds, what);
          }};
}

void IrMachine::require(Path& path, const z3::expr& holds, const std::string& what) const {
  if (!holds.is_true()) path.obligations.push_back({either(path.trace.hasStopped(), holds), what});
}

Content IrMachine::contentOf(Path& path, const llvm::Value* value) {
  if (const auto found = path.values.find(value); found != path.values.end()) return found->second;
  BitOperations bits = operationsOn(path);
  if (const auto* constant = llvm::dyn_cast<llvm::ConstantInt>(value)) {
    if (constant->getBitWidth() == 1)
      return std::vector{bits.of(z_.truth(constant->isOne()), z_.truth(false))};
    return std::vector{
        bits.of(z_.constant(mpz_class(llvm::toString(constant->getValue(), 10, true))),
                constant->getBitWidth())};
  }
  if (llvm::isa<llvm::UndefValue>(value) && value->getType()->isIntegerTy())
    return std::vector{bits.poison(value->getType()->getIntegerBitWidth())};
  if (llvm::isa<llvm::Constant>(value) && value->getType()->isStructTy()) {
    std::vector<Bits> fields;
    for (unsigned index = 0; index < value->getType()->getStructNumElements(); ++index)
      fields.push_back(bitsOf(path, llvm::cast<llvm::Constant>(value)->getAggregateElement(index)));
    return fields;
  }
  if (const auto* cell = llvm::dyn_cast<llvm::AllocaInst>(value);
      cell && cell->getAllocatedType()->isIntOrPtrTy())
    return Address{cell};
  if (const auto* argument = llvm::dyn_cast<llvm::Argument>(value);
      argument && argument->getType()->isPointerTy()) {
    return Address{nullptr, 0, argument->getArgNo() != 0};
  }
  if (value == code_.slots) return Address{nullptr};
  if (const auto* element = llvm::dyn_cast<llvm::GEPOperator>(value))
    return addressFrom(path, *element);
  if (const auto* conversion = llvm::dyn_cast<llvm::PtrToIntOperator>(value)) {
    const Slot array = slotAt(addressOf(path, conversion->getPointerOperand()));
    if (!code_.layout.isArray(array) || !value->getType()->isIntegerTy(64))
      refuseInstruction(conversion->getOpcode());
    return std::vector{bits.of(addressOfArray(array, z_), 64)};
  }
  if (std::optional<Content> held = start_.value(*value, bits)) return *held;
  throw Unmodelled("a value is carried from one command to another with no hint");
}

Bits IrMachine::bitsOf(Path& path, const llvm::Value* value) {
  const Content content = contentOf(path, value);
  if (!std::holds_alternative<std::vector<Bits>>(content))
    throw Unmodelled("an address as an integer is not modelled");
  return std::get<std::vector<Bits>>(content).front();
}

std::optional<Bits> IrMachine::byLemma(Path& path, const llvm::Instruction& instruction) {
  namespace pattern = llvm::PatternMatch;
  llvm::Value* a = nullptr;
  llvm::Value* b = nullptr;
  auto* subject = const_cast<llvm::Instruction*>(&instruction);
  if (pattern::match(
          subject, pattern::m_FPToSI(pattern::m_FDiv(pattern::m_Value(a), pattern::m_Value(b))))) {
    const auto* division = llvm::cast<llvm::Instruction>(instruction.getOperand(0));
    if (division->getFastMathFlags().any()) refuseInstruction(division->getOpcode());
    return operationsOn(path).floatingQuotient(
        bitsOf(path, convertedInteger(*a)), bitsOf(path, convertedInteger(*b)),
        division->getType()->getFPMantissaWidth(), instruction.getType()->getIntegerBitWidth());
  }
  const bool isHighWord =
      instruction.getType()->isIntegerTy(128) && !instruction.hasPoisonGeneratingFlags() &&
      pattern::match(subject,
                     pattern::m_LShr(pattern::m_Mul(pattern::m_Value(a), pattern::m_Value(b)),
                                     pattern::m_SpecificInt(64))) &&
      !llvm::cast<llvm::Instruction>(instruction.getOperand(0))->hasPoisonGeneratingFlags();
  return isHighWord ? operationsOn(path).highWordOfProduct(bitsOf(path, a), bitsOf(path, b))
                    : std::nullopt;
}

void IrMachine::callIntrinsic(Path& path, const llvm::CallInst& call) {
  BitOperations bits = operationsOn(path);
  const auto operand = [&](unsigned index) { return bitsOf(path, call.getArgOperand(index)); };
  const llvm::Intrinsic::ID id = call.getIntrinsicID();
  const auto* assembly = llvm::dyn_cast<llvm::InlineAsm>(call.getCalledOperand());
  const auto* checked = llvm::dyn_cast<llvm::WithOverflowInst>(&call);
  if (isBarrier(call)) {
    path.hasPassedBarrier = true;
  } else if (assembly && assembly->getAsmString() == "divq $4" &&
             assembly->getConstraintString() == "={ax},={dx},0,1,r,~{flags}") {
    path.values.insert_or_assign(&call, bits.divideTwoWords(operand(0), operand(1), operand(2)));
  } else if (checked && checked->isSigned()) {
    path.values.insert_or_assign(&call,
                                 bits.checked(checked->getBinaryOp(), operand(0), operand(1)));
  } else if (id == llvm::Intrinsic::umin || id == llvm::Intrinsic::umax) {
    path.values.insert_or_assign(
        &call, std::vector{bits.extreme(id == llvm::Intrinsic::umax, operand(0), operand(1))});
  } else if (id != llvm::Intrinsic::stacksave && !llvm::isa<llvm::DbgInfoIntrinsic>(call)) {
    const llvm::StringRef name =
        assembly ? llvm::StringRef(assembly->getAsmString()) : call.getCalledFunction()->getName();
    throw Unmodelled("`" + name.str() + "` is not modelled");
  }
}

void IrMachine::execute(Path& path, const llvm::Instruction& instruction) {
  using llvm::dyn_cast;
  // These instructions are evaluated where their results are used.
  if (llvm::isa<llvm::AllocaInst, llvm::GetElementPtrInst, llvm::PtrToIntInst, llvm::PHINode,
                llvm::SIToFPInst>(instruction) ||
      instruction.getOpcode() == llvm::Instruction::FDiv || onlySplitsTwoWords(instruction))
    return;
  if (const auto* storing = dyn_cast<llvm::StoreInst>(&instruction)) return store(path, *storing);
  if (const auto* call = dyn_cast<llvm::CallInst>(&instruction))
    return call->isInlineAsm() || llvm::isa<llvm::IntrinsicInst>(call) ? callIntrinsic(path, *call)
                                                                       : callRuntime(path, *call);
  if (llvm::isa<llvm::LoadInst>(instruction) && instruction.getType()->isPointerTy()) {
    path.values.insert_or_assign(&instruction,
                                 loadAddress(path, llvm::cast<llvm::LoadInst>(instruction)));
    return;
  }
  BitOperations bits = operationsOn(path);
  const auto operand = [&](unsigned index) { return bitsOf(path, instruction.getOperand(index)); };
  if (const auto* field = dyn_cast<llvm::InsertValueInst>(&instruction)) {
    auto fields = std::get<std::vector<Bits>>(contentOf(path, field->getAggregateOperand()));
    fields.at(field->getIndices().front()) = operand(1);
    path.values.insert_or_assign(&instruction, fields);
    return;
  }
  const auto result = [&]() -> Bits {
    if (!instruction.getType()->isIntegerTy()) refuseInstruction(instruction.getOpcode());
    if (std::optional<Bits> known = byLemma(path, instruction)) return *known;
    if (std::optional<Bits> known = stackCheck(path, instruction)) return *known;
    if (const auto* loading = dyn_cast<llvm::LoadInst>(&instruction)) return load(path, *loading);
    if (const auto* binary = dyn_cast<llvm::BinaryOperator>(&instruction))
      return bits.binary(*binary, operand(0), operand(1));
    if (const auto* cast = dyn_cast<llvm::CastInst>(&instruction))
      return bits.cast(*cast, operand(0));
    if (const auto* comparison = dyn_cast<llvm::ICmpInst>(&instruction))
      return bits.compare(comparison->getPredicate(), operand(0), operand(1));
    if (llvm::isa<llvm::SelectInst>(instruction))
      return bits.select(operand(0), operand(1), operand(2));
    if (const auto* field = dyn_cast<llvm::ExtractValueInst>(&instruction))
      return std::get<std::vector<Bits>>(contentOf(path, field->getAggregateOperand()))
          .at(field->getIndices().front());
    if (!llvm::isa<llvm::FreezeInst>(instruction)) refuseInstruction(instruction.getOpcode());
    const Bits frozen = operand(0);
    return frozen.isPoison.is_false()
               ? frozen
               : bits.of(z_.select(frozen.isPoison, z_.fresh(Bounds::ofUnsigned(frozen.width)),
                                   frozen.value),
                         frozen.width);
  };
  path.values.insert_or_assign(&instruction, std::vector{result()});
}

void IrMachine::enter(Path path, const llvm::CallInst& call) {
  const llvm::Function& callee = *calleeOf(call);
  const Address slots =
      callsItsArgument(call) ? Address{nullptr} : addressOf(path, call.getArgOperand(0));
  if (callee.arg_size() != 3 || !callee.getReturnType()->isIntegerTy(32) || path.calls.size() > 100)
    refuseInstruction(call.getOpcode());
  if (!slots.isSlots() || !addressOf(path, call.getArgOperand(2)).isFrame())
    refuseInstruction(call.getOpcode());
  if (isCallOf(call, "imp_finish_call") != isInSpecialisedProcedure(call))
    refuseInstruction(call.getOpcode());
  path.values.insert_or_assign(callee.getArg(1), std::vector{bitsOf(path, call.getArgOperand(1))});
  const auto isCallees = [&](const auto& cell) { return cell.first->getFunction() == &callee; };
  std::erase_if(path.cells, isCallees);
  std::erase_if(path.addresses, isCallees);
  path.entered.insert(&callee);
  path.calls.push_back(&call);
  runFrom(std::move(path), &callee.getEntryBlock(), nullptr);
}

// A path that started inside a function does not know its caller, so it continues after each call
// of the function.
void IrMachine::executeReturn(Path path, const llvm::ReturnInst& instruction) {
  const llvm::Function& function = *instruction.getFunction();
  if (!function.getReturnType()->isIntegerTy()) return leaveProcedure(std::move(path), instruction);
  const Bits result = bitsOf(path, instruction.getReturnValue());
  std::vector<const llvm::CallInst*> callers;
  if (!path.calls.empty()) {
    callers.push_back(path.calls.back());
    path.calls.pop_back();
  } else {
    path.hasReturned = true;
    if (&function == code_.entry && &routine_ != &source_.main())
      throw Unmodelled("a procedure has a hint in the main program");
    if (&function == code_.entry || code_.entries.contains(&function)) {
      requireOwnFrame(path);
      arrive_(path, End::Finished, nullptr);
    }
    for (const llvm::User* user : function.users()) {
      const auto* call = llvm::dyn_cast<llvm::CallInst>(user);
      if (call && !code_.calls.contains(call)) callers.push_back(call);
    }
  }
  for (const llvm::CallInst* call : callers) {
    Path resumed = path;
    if (isCallOf(*call, "imp_finish_call")) {
      requireOwnFrame(resumed);
      resumed.currentFrame.reset();
    }
    BitOperations bits = operationsOn(resumed);
    resumed.values.insert_or_assign(
        call,
        std::vector{isTry(*call) ? Bits{bits.asSigned(result), 64, result.isPoison} : result});
    runFrom(std::move(resumed), call->getParent(), call);
  }
}

void IrMachine::jump(Path path, const llvm::BasicBlock* from, const llvm::BasicBlock* to,
                     const z3::expr& when) {
  if (when.is_false()) return;
  if (!when.is_true()) {
    if (z_.linearlyImplies(path.conditions, negated(when))) return;
    if (++paths_ > mostPathsInSegment) throw Unmodelled("one command has too many paths");
    path.conditions.push_back(when);
  }
  std::vector<std::pair<const llvm::Value*, Content>> incoming;
  for (const llvm::PHINode& phi : to->phis())
    incoming.emplace_back(&phi, contentOf(path, phi.getIncomingValueForBlock(from)));
  for (const auto& [phi, content] : incoming) path.values.insert_or_assign(phi, content);
  if (to == waiting_.first) return waiting_.second->push_back(std::move(path));
  runFrom(std::move(path), to, nullptr);
}

void IrMachine::executeTerminator(Path path, const llvm::Instruction& terminator) {
  const llvm::BasicBlock* block = terminator.getParent();
  if (const auto* leaving = llvm::dyn_cast<llvm::ReturnInst>(&terminator))
    return executeReturn(std::move(path), *leaving);
  if (llvm::isa<llvm::UnreachableInst>(terminator)) {
    require(path, z_.truth(false), "`unreachable` is not reached");
    return arrive_(path, End::Stopped, nullptr);
  }
  const auto* branch = llvm::dyn_cast<llvm::BranchInst>(&terminator);
  const auto* choice = llvm::dyn_cast<llvm::SwitchInst>(&terminator);
  if (branch && branch->isUnconditional())
    return jump(std::move(path), block, branch->getSuccessor(0), z_.truth(true));
  if (!branch && !choice) refuseInstruction(terminator.getOpcode());
  const Bits tested = bitsOf(path, branch ? branch->getCondition() : choice->getCondition());
  require(path, negated(tested.isPoison), "no branch depends on poison");
  if (branch) {
    const z3::expr holds = operationsOn(path).isNotZero(tested);
    const auto followBoth = [&](Path from) {
      if (holds.is_true()) return jump(std::move(from), block, branch->getSuccessor(0), holds);
      if (!holds.is_false()) jump(from, block, branch->getSuccessor(0), holds);
      jump(std::move(from), block, branch->getSuccessor(1), negated(holds));
    };
    const llvm::BasicBlock* joinBlock = joinBlockAfter(*branch);
    return joinBlock ? joinAt(std::move(path), *joinBlock, followBoth)
                     : followBoth(std::move(path));
  }
  const Integer value = operationsOn(path).asUnsigned(tested);
  z3::expr isOther = z_.truth(true);
  for (const auto& each : choice->cases()) {
    const mpz_class label = each.getCaseValue()->getZExtValue();
    if (label < value.bounds.low || label > value.bounds.high) continue;
    jump(path, block, each.getCaseSuccessor(), z_.equal(value, z_.constant(label)));
    isOther = both(isOther, negated(z_.equal(value, z_.constant(label))));
  }
  jump(std::move(path), block, choice->getDefaultDest(), isOther);
}

void IrMachine::runFrom(Path path, const llvm::BasicBlock* block, const llvm::Instruction* after,
                        const hints::CutPoint* passed) {
  if (++path.blocks > mostBlocksOnPath) throw Unmodelled("a loop of the IR has no hint");
  for (;; passed = nullptr) {
    if (const auto here = code_.cutPoints.find({block, after}); here != code_.cutPoints.end()) {
      const auto next = passed ? std::ranges::find(here->second, passed) + 1 : here->second.begin();
      if (next != here->second.end()) {
        requireNoMoves(path, *block->getParent());
        requireOwnFrame(path);
        return arrive_(path, End::AtCutPoint, *next);
      }
    }
    after = after ? after->getNextNode() : &block->front();
    if (after->isTerminator()) return executeTerminator(std::move(path), *after);
    const auto* call = llvm::dyn_cast<llvm::CallInst>(after);
    if (call && code_.calls.contains(call)) return callProcedure(std::move(path), *call);
    if (call && calleeOf(*call) && !calleeOf(*call)->isDeclaration())
      return enter(std::move(path), *call);
    execute(path, *after);
    if (path.trace.hasStopped().is_true()) return arrive_(path, End::Stopped, nullptr);
  }
}

void IrMachine::run(const hints::CutPoint& from, bool isEntry) {
  first_ = from.block->getParent();
  Path path{Trace(z_, code_.settings)};
  if (from.followsTry) {
    path.values.emplace(from.after, std::vector{operationsOn(path).of(z_.constant(-1), 64)});
    return runFrom(std::move(path), from.after->getParent(), from.after);
  }
  if (!isEntry) return runFrom(std::move(path), from.block, from.after, &from);
  path.entered.insert(first_);
  if (first_->getReturnType()->isIntegerTy())
    path.values.emplace(first_->getArg(1), std::vector{operationsOn(path).of(z_.constant(0), 32)});
  runFrom(std::move(path), from.block, nullptr);
}

}  // namespace imp::validate
