#include "validate/ir_machine.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/InlineAsm.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/PatternMatch.h>

namespace imp::validate {
namespace {

constexpr std::size_t mostBlocksOnPath = 2000;
constexpr std::size_t mostPathsFromMark = 3000;
constexpr std::uint64_t slotSize = sizeof(runtime::Value);
constexpr std::uint64_t tagOffset = offsetof(runtime::Value, isBig);

[[noreturn]] void refuseInstruction(const llvm::Instruction& instruction) {
  throw Unmodelled(std::string("this use of `") + instruction.getOpcodeName() +
                   "` is not modelled");
}

// A counter that a function sets before anything else. Nothing is known of its value but that there
// is one.
bool isAlwaysSet(const llvm::AllocaInst& cell) {
  const auto* store = llvm::dyn_cast_or_null<llvm::StoreInst>(cell.getNextNode());
  return store && store->getPointerOperand() == &cell &&
         llvm::isa<llvm::ConstantInt>(store->getValueOperand()) &&
         !cell.getFunction()->hasFnAttribute("imp-words") &&
         cell.getAllocatedType()->isIntegerTy(64);
}

}  // namespace

BitOperations IrMachine::operationsOn(Path& path) {
  return {z_, path.conditions, [this, &path](const z3::expr& holds, const std::string& what) {
            require(path, holds, what);
          }};
}

void IrMachine::require(Path& path, const z3::expr& holds, const std::string& what) const {
  if (!holds.is_true())
    path.obligations.push_back({either(path.history.hasStopped(), holds), what});
}

SlotState IrMachine::slotIn(const Path& path, Slot slot) {
  if (path.slots.contains(slot)) return path.slots.at(slot);
  const std::optional<mpz_class> constant = parseInteger(code_.layout.labels[slot]);
  return constant ? SlotState::holding(z_.constant(*constant), z_) : start_.slot(slot);
}

void IrMachine::setSlot(Path& path, Slot slot, const SlotState& state) {
  require(path, z_.truth(!parseInteger(code_.layout.labels[slot])), "no constant is overwritten");
  path.slots.insert_or_assign(slot, state);
}

Bits IrMachine::cellIn(const Path& path, const llvm::AllocaInst& cell) {
  if (path.cells.contains(&cell)) return path.cells.at(&cell);
  const unsigned width = cell.getAllocatedType()->getIntegerBitWidth();
  if (!path.entered.contains(cell.getFunction())) {
    if (std::optional<Bits> held = start_.cell(cell)) return *held;
    if (isAlwaysSet(cell)) return {z_.fresh(Bounds::ofUnsigned(width)), width, z_.truth(false)};
  }
  return {z_.constant(0), width, z_.truth(true)};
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
  if (const auto* cell = llvm::dyn_cast<llvm::AllocaInst>(value);
      cell && cell->getAllocatedType()->isIntegerTy())
    return Address{cell};
  if (const auto* argument = llvm::dyn_cast<llvm::Argument>(value);
      argument && argument->getArgNo() == 0)
    return Address{nullptr};
  if (const auto* element = llvm::dyn_cast<llvm::GetElementPtrInst>(value)) {
    const Address base = addressOf(path, element->getPointerOperand());
    llvm::APInt offset(64, 0);
    if (base.cell ||
        !element->accumulateConstantOffset(element->getModule()->getDataLayout(), offset) ||
        offset.isNegative())
      refuseInstruction(*element);
    return Address{nullptr, base.offset + offset.getZExtValue()};
  }
  if (std::optional<Bits> held = start_.value(*value, bits)) return std::vector{*held};
  throw Unmodelled("a value is carried from one command to another with no hint");
}

Bits IrMachine::bitsOf(Path& path, const llvm::Value* value) {
  const Content content = contentOf(path, value);
  if (!std::holds_alternative<std::vector<Bits>>(content))
    throw Unmodelled("an address as an integer is not modelled");
  return std::get<std::vector<Bits>>(content).front();
}

Address IrMachine::addressOf(Path& path, const llvm::Value* value) {
  const Content content = contentOf(path, value);
  if (!std::holds_alternative<Address>(content))
    throw Unmodelled("an integer as an address is not modelled");
  return std::get<Address>(content);
}

Slot IrMachine::slotAt(const Address& address, std::uint64_t field) const {
  if (address.cell || address.offset % slotSize != field ||
      address.offset / slotSize >= code_.layout.labels.size())
    throw Unmodelled("an access that is not to a field of a slot is not modelled");
  return static_cast<Slot>(address.offset / slotSize);
}

Bits IrMachine::load(Path& path, const llvm::LoadInst& instruction) {
  const Address address = addressOf(path, instruction.getPointerOperand());
  if (address.cell ? instruction.getType() != address.cell->getAllocatedType()
                   : !instruction.getType()->isIntegerTy(64))
    refuseInstruction(instruction);
  if (address.cell) return cellIn(path, *address.cell);
  if (address.offset % slotSize == tagOffset)
    return operationsOn(path).of(slotIn(path, slotAt(address, tagOffset)).isBig, z_.truth(false),
                                 64);
  const SlotState state = slotIn(path, slotAt(address));
  if (state.word) return *state.word;
  const Bounds word = Bounds::ofSigned(64);
  const bool isWord = z_.plainlyImplies(path.conditions, negated(state.isBig));
  return {
      z_.clipped(isWord ? state.exact : z_.select(state.isBig, z_.fresh(word), state.exact), word),
      64, state.isUndefined};
}

void IrMachine::store(Path& path, const llvm::StoreInst& instruction) {
  const Address address = addressOf(path, instruction.getPointerOperand());
  const Bits value = bitsOf(path, instruction.getValueOperand());
  if (value.width != (address.cell ? address.cell->getAllocatedType()->getIntegerBitWidth() : 64))
    refuseInstruction(instruction);
  if (address.cell) {
    if (isAlwaysSet(*address.cell)) require(path, negated(value.isPoison), "a counter has a value");
    path.cells.insert_or_assign(address.cell, value);
    return;
  }
  const bool isTag = address.offset % slotSize == tagOffset;
  const Slot slot = slotAt(address, isTag ? tagOffset : 0);
  SlotState state = slotIn(path, slot);
  if (isTag && (!state.word || !value.isPoison.is_false() || !value.value.isConstant() ||
                value.value.bounds.low != 0))
    refuseInstruction(instruction);
  if (isTag) state.isBig = z_.truth(false);
  if (!isTag) state.word = value;
  setSlot(path, slot, state);
}

std::optional<Bits> IrMachine::byLemma(Path& path, const llvm::Instruction& instruction) {
  namespace pattern = llvm::PatternMatch;
  llvm::Value* a = nullptr;
  llvm::Value* b = nullptr;
  auto* subject = const_cast<llvm::Instruction*>(&instruction);
  if (pattern::match(subject,
                     pattern::m_FPToSI(pattern::m_FDiv(pattern::m_SIToFP(pattern::m_Value(a)),
                                                       pattern::m_SIToFP(pattern::m_Value(b)))))) {
    const auto* division = llvm::cast<llvm::Instruction>(instruction.getOperand(0));
    if (division->getFastMathFlags().any()) refuseInstruction(*division);
    return operationsOn(path).floatingQuotient(bitsOf(path, a), bitsOf(path, b),
                                               division->getType()->getFPMantissaWidth(),
                                               instruction.getType()->getIntegerBitWidth());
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
  if (assembly && assembly->getAsmString() == "divq $4" &&
      assembly->getConstraintString() == "={ax},={dx},0,1,r,~{flags}") {
    path.values.insert_or_assign(&call, bits.divideTwoWords(operand(0), operand(1), operand(2)));
  } else if (checked && checked->isSigned()) {
    path.values.insert_or_assign(&call,
                                 bits.checked(checked->getBinaryOp(), operand(0), operand(1)));
  } else if (id == llvm::Intrinsic::umin || id == llvm::Intrinsic::umax) {
    path.values.insert_or_assign(
        &call, std::vector{bits.extreme(id == llvm::Intrinsic::umax, operand(0), operand(1))});
  } else if (id != llvm::Intrinsic::sideeffect && !llvm::isa<llvm::DbgInfoIntrinsic>(call)) {
    throw Unmodelled(
        "`" + (assembly ? assembly->getAsmString() : call.getCalledFunction()->getName().str()) +
        "` is not modelled");
  }
}

void IrMachine::execute(Path& path, const llvm::Instruction& instruction) {
  using llvm::dyn_cast;
  // These are worked out where they are used.
  if (llvm::isa<llvm::AllocaInst, llvm::GetElementPtrInst, llvm::PHINode, llvm::SIToFPInst>(
          instruction) ||
      instruction.getOpcode() == llvm::Instruction::FDiv)
    return;
  if (const auto* storing = dyn_cast<llvm::StoreInst>(&instruction)) return store(path, *storing);
  if (const auto* call = dyn_cast<llvm::CallInst>(&instruction))
    return call->isInlineAsm() || llvm::isa<llvm::IntrinsicInst>(call) ? callIntrinsic(path, *call)
                                                                       : callRuntime(path, *call);
  BitOperations bits = operationsOn(path);
  const auto operand = [&](unsigned index) { return bitsOf(path, instruction.getOperand(index)); };
  const auto result = [&]() -> Bits {
    if (!instruction.getType()->isIntegerTy()) refuseInstruction(instruction);
    if (std::optional<Bits> known = byLemma(path, instruction)) return *known;
    if (const auto* loading = dyn_cast<llvm::LoadInst>(&instruction)) return load(path, *loading);
    if (const auto* binary = dyn_cast<llvm::BinaryOperator>(&instruction))
      return bits.binary(*binary, operand(0), operand(1));
    if (const auto* cast = dyn_cast<llvm::CastInst>(&instruction))
      return bits.cast(*cast, operand(0));
    if (const auto* comparison = dyn_cast<llvm::ICmpInst>(&instruction))
      return bits.compare(comparison->getPredicate(), operand(0), operand(1));
    if (llvm::isa<llvm::SelectInst>(instruction))
      return bits.select(operand(0), operand(1), operand(2));
    if (const auto* part = dyn_cast<llvm::ExtractValueInst>(&instruction))
      return std::get<std::vector<Bits>>(contentOf(path, part->getAggregateOperand()))
          .at(part->getIndices().front());
    if (!llvm::isa<llvm::FreezeInst>(instruction)) refuseInstruction(instruction);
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
  const llvm::Function& callee = *call.getCalledFunction();
  const Address slots = addressOf(path, call.getArgOperand(0));
  if (slots.cell || slots.offset != 0 || call.arg_size() != 3 || path.calls.size() > 100)
    refuseInstruction(call);
  path.values.insert_or_assign(callee.getArg(1), std::vector{bitsOf(path, call.getArgOperand(1))});
  std::erase_if(path.cells, [&](const auto& cell) { return cell.first->getFunction() == &callee; });
  path.entered.insert(&callee);
  path.calls.push_back(&call);
  runFrom(std::move(path), &callee.getEntryBlock(), nullptr);
}

// A path that started inside a function does not know its caller, so it goes on in each.
void IrMachine::giveBack(Path path, const llvm::ReturnInst& instruction) {
  const llvm::Function& function = *instruction.getFunction();
  const Bits result = bitsOf(path, instruction.getReturnValue());
  std::vector<const llvm::CallInst*> callers;
  if (!path.calls.empty()) {
    callers.push_back(path.calls.back());
    path.calls.pop_back();
  } else {
    path.hasReturned = true;
    if (&function == code_.entry) arrive_(path, End::Finished, nullptr);
    for (const llvm::User* user : function.users()) {
      if (const auto* call = llvm::dyn_cast<llvm::CallInst>(user)) callers.push_back(call);
    }
  }
  for (const llvm::CallInst* call : callers) {
    Path resumed = path;
    resumed.values.insert_or_assign(call, std::vector{result});
    runFrom(std::move(resumed), call->getParent(), call);
  }
}

void IrMachine::jump(Path path, const llvm::BasicBlock* from, const llvm::BasicBlock* to,
                     const z3::expr& when) {
  if (when.is_false()) return;
  if (!when.is_true()) {
    if (z_.plainlyImplies(path.conditions, negated(when))) return;
    if (++paths_ > mostPathsFromMark) throw Unmodelled("one command has too many paths");
    path.conditions.push_back(when);
  }
  std::vector<std::pair<const llvm::Value*, Content>> incoming;
  for (const llvm::PHINode& phi : to->phis())
    incoming.emplace_back(&phi, contentOf(path, phi.getIncomingValueForBlock(from)));
  for (const auto& [phi, content] : incoming) path.values.insert_or_assign(phi, content);
  runFrom(std::move(path), to, nullptr);
}

void IrMachine::finish(Path path, const llvm::Instruction& terminator) {
  const llvm::BasicBlock* block = terminator.getParent();
  if (const auto* leaving = llvm::dyn_cast<llvm::ReturnInst>(&terminator))
    return giveBack(std::move(path), *leaving);
  if (llvm::isa<llvm::UnreachableInst>(terminator)) {
    require(path, z_.truth(false), "`unreachable` is not reached");
    return arrive_(path, End::Stopped, nullptr);
  }
  const auto* branch = llvm::dyn_cast<llvm::BranchInst>(&terminator);
  const auto* choice = llvm::dyn_cast<llvm::SwitchInst>(&terminator);
  if (branch && branch->isUnconditional())
    return jump(std::move(path), block, branch->getSuccessor(0), z_.truth(true));
  if (!branch && !choice) refuseInstruction(terminator);
  const Bits tested = bitsOf(path, branch ? branch->getCondition() : choice->getCondition());
  require(path, negated(tested.isPoison), "no branch depends on poison");
  if (branch) {
    const z3::expr holds = operationsOn(path).isNotZero(tested);
    if (!holds.is_false()) jump(path, block, branch->getSuccessor(0), holds);
    return jump(std::move(path), block, branch->getSuccessor(1), negated(holds));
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
                        const hints::Mark* passed) {
  if (++path.blocks > mostBlocksOnPath) throw Unmodelled("a loop of the IR has no hint");
  for (;; passed = nullptr) {
    if (const auto here = code_.marks.find({block, after}); here != code_.marks.end()) {
      const auto next = passed ? std::ranges::find(here->second, passed) + 1 : here->second.begin();
      if (next != here->second.end()) return arrive_(path, End::AtMark, *next);
    }
    after = after ? after->getNextNode() : &block->front();
    if (after->isTerminator()) return finish(std::move(path), *after);
    const auto* call = llvm::dyn_cast<llvm::CallInst>(after);
    if (call && call->getCalledFunction() && !call->getCalledFunction()->isDeclaration())
      return enter(std::move(path), *call);
    execute(path, *after);
    if (path.history.hasStopped().is_true()) return arrive_(path, End::Stopped, nullptr);
  }
}

void IrMachine::run(const hints::Mark* from) {
  Path path{History(z_, code_.settings)};
  if (from) return runFrom(std::move(path), from->block, from->after, from);
  path.entered.insert(code_.entry);
  path.values.emplace(code_.entry->getArg(1),
                      std::vector{operationsOn(path).of(z_.constant(0), 32)});
  runFrom(std::move(path), &code_.entry->getEntryBlock(), nullptr);
}

}  // namespace imp::validate
