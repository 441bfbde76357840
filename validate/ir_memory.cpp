// The part of `IrMachine` that resolves addresses, and executes loads and stores of cells, slots
// and array elements. An access to an element adds the obligations that the index is in bounds,
// that the array has the representation that the access assumes, and that the array has not been
// reallocated since the address was loaded.
#include <llvm/IR/Constants.h>

#include "validate/ir_machine.h"

namespace imp::validate {
namespace {

constexpr std::uint64_t slotSize = sizeof(runtime::Value);
constexpr std::uint64_t tagOffset = offsetof(runtime::Value, isBig);

// Whether the cell is a counter that its function initialises at once. Such a cell needs no hint:
// the validator assumes only that it is not poison, and proves that at each store.
bool isAlwaysSet(const llvm::AllocaInst& cell) {
  const auto* store = llvm::dyn_cast_or_null<llvm::StoreInst>(cell.getNextNode());
  return store && store->getPointerOperand() == &cell &&
         llvm::isa<llvm::ConstantInt>(store->getValueOperand()) &&
         !cell.getFunction()->hasFnAttribute("imp-words") &&
         cell.getAllocatedType()->isIntegerTy(64);
}

}  // namespace

SlotState IrMachine::slotIn(const Path& path, Slot slot) {
  const Slot canonical = code_.layout.canonicalSlot(slot);
  if (path.slots.contains(canonical)) return path.slots.at(canonical);
  if (const std::optional<mpz_class> constant = parseInteger(code_.layout.labels[canonical]))
    return SlotState::holding(z_.constant(*constant), z_);
  return path.hasCalled && source_.isScratch(canonical) ? anySlot(canonical)
                                                        : start_.slot(canonical);
}

SlotState IrMachine::anySlot(Slot slot) {
  if (code_.layout.isArray(slot)) throw Unmodelled("an array is among the scratch slots");
  return SlotState::holding(z_.fresh(), z_);
}

Obligation IrMachine::inSlot(Path& path, Slot x, const Values& values) {
  const Integer expected = values(x);
  if (const SlotState array = slotIn(path, x); array.elements)
    return {both(same(array.exact.term, expected.term),
                 same(*array.elements, values(contentsOf(x)).term)),
            code_.layout.nameOf(x) + " has the same elements"};
  BitOperations bits = operationsOn(path);
  if (source_.isRawWord(x))
    return {bits.holds(wordIn(path, x), expected), source_.nameOf(x) + " is right"};
  const auto [value, isUndefined] = slotIn(path, x).contents(bits, z_);
  return {both(negated(isUndefined), same(value.term, expected.term)),
          source_.nameOf(x),
          {{expected.term, value.term}}};
}

void IrMachine::setSlot(Path& path, Slot slot, const SlotState& state) {
  require(path, z_.truth(!parseInteger(code_.layout.labels[slot])), "no constant is overwritten");
  if (code_.layout.isArray(slot)) throw Unmodelled("an array is written as if it were an integer");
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

Address IrMachine::addressOf(Path& path, const llvm::Value* value) {
  const Content content = contentOf(path, value);
  if (!std::holds_alternative<Address>(content))
    throw Unmodelled("an integer as an address is not modelled");
  return std::get<Address>(content);
}

Slot IrMachine::slotAt(const Address& address, std::uint64_t field) const {
  const std::uint64_t index = address.offset / slotSize;
  const bool isAmongSlots = index < code_.layout.labels.size() &&
                            !code_.layout.inFrames.contains(static_cast<Slot>(index));
  if (address.cell || address.offset % slotSize != field ||
      (address.array ? index != 0 : !address.isInFrame && !isAmongSlots))
    throw Unmodelled("an access that is not to a field of a slot is not modelled");
  return address.isInFrame ? inFrame(index) : address.array.value_or(index);
}

Bits IrMachine::load(Path& path, const llvm::LoadInst& instruction) {
  const Content content = contentOf(path, instruction.getPointerOperand());
  if (const auto* element = std::get_if<ElementAddress>(&content)) {
    const unsigned width = instruction.getType()->getIntegerBitWidth();
    if (width != 8 * code_.layout.packings.at(element->array).bytes())
      refuseInstruction(instruction.getOpcode());
    return {
        z_.clipped(elementAt(path, *element, width / 8), code_.layout.elementsOf(element->array)),
        width, z_.truth(false)};
  }
  const Address address = addressOf(path, instruction.getPointerOperand());
  if (address.cell ? instruction.getType() != address.cell->getAllocatedType()
                   : !instruction.getType()->isIntegerTy(64))
    refuseInstruction(instruction.getOpcode());
  if (address.cell) return cellIn(path, *address.cell);
  if (address.offset % slotSize == tagOffset)
    return operationsOn(path).of(slotIn(path, slotAt(address, tagOffset)).isBig, z_.truth(false),
                                 64);
  return wordIn(path, slotAt(address));
}

Bits IrMachine::wordIn(Path& path, Slot slot) {
  const SlotState state = slotIn(path, slot);
  if (state.word) return *state.word;
  const Bounds word = Bounds::ofSigned(64);
  const bool isWord = z_.linearlyImplies(path.conditions, negated(state.isBig));
  return {
      z_.clipped(isWord ? state.exact : z_.select(state.isBig, z_.fresh(word), state.exact), word),
      64, state.isUndefined};
}

void IrMachine::store(Path& path, const llvm::StoreInst& instruction) {
  const auto* global = llvm::dyn_cast<llvm::GlobalVariable>(instruction.getPointerOperand());
  if (global && global->getName() == "imp_current_frame")
    return setCurrentFrame(path, instruction.getValueOperand());
  const Content content = contentOf(path, instruction.getPointerOperand());
  const Content stored = contentOf(path, instruction.getValueOperand());
  if (const auto* first = std::get_if<ElementAddress>(&stored)) {
    const llvm::AllocaInst* cell = addressOf(path, instruction.getPointerOperand()).cell;
    if (!cell || !cell->getAllocatedType()->isPointerTy())
      refuseInstruction(instruction.getOpcode());
    path.addresses.insert_or_assign(cell, *first);
    return;
  }
  const Bits value = bitsOf(path, instruction.getValueOperand());
  if (const auto* element = std::get_if<ElementAddress>(&content)) {
    const runtime::Packing& packing = code_.layout.packings.at(element->array);
    if (value.width != 8 * packing.bytes()) refuseInstruction(instruction.getOpcode());
    BitOperations bits = operationsOn(path);
    const Integer held = packing.low < 0 ? bits.asSigned(value) : bits.asUnsigned(value);
    require(path, negated(value.isPoison), "no element is poison");
    require(path, z_.within(held, code_.layout.elementsOf(element->array)),
            "the elements of " + code_.layout.nameOf(element->array) + " are within its packing");
    return setElement(path, element->array, indexAt(path, *element, packing.bytes()), held);
  }
  const Address address = addressOf(path, instruction.getPointerOperand());
  if (address.cell ? !address.cell->getAllocatedType()->isIntegerTy(value.width)
                   : value.width != 64)
    refuseInstruction(instruction.getOpcode());
  if (address.cell) {
    if (isAlwaysSet(*address.cell)) require(path, negated(value.isPoison), "a counter has a value");
    path.cells.insert_or_assign(address.cell, value);
    return;
  }
  const bool isTag = address.offset % slotSize == tagOffset;
  const Slot slot = slotAt(address, isTag ? tagOffset : 0);
  SlotState state = slotIn(path, slot);
  if (isTag && !state.word) refuseInstruction(instruction.getOpcode());
  if (isTag)
    require(path, operationsOn(path).holds(value, z_.constant(0)),
            "only the runtime tags a slot as big");
  if (isTag) state.isBig = z_.truth(false);
  if (!isTag) state.word = value;
  setSlot(path, slot, state);
}

Content IrMachine::addressFrom(Path& path, const llvm::GEPOperator& instruction) {
  const llvm::DataLayout& sizes = code_.entry->getParent()->getDataLayout();
  const Content base = contentOf(path, instruction.getPointerOperand());
  if (const auto* first = std::get_if<ElementAddress>(&base)) {
    if (first->index || instruction.getNumIndices() != 1 ||
        !instruction.getOperand(1)->getType()->isIntegerTy(64))
      refuseInstruction(instruction.getOpcode());
    return ElementAddress{first->array, first->moves, bitsOf(path, instruction.getOperand(1)),
                          sizes.getTypeAllocSize(instruction.getSourceElementType())};
  }
  const Address slots = addressOf(path, instruction.getPointerOperand());
  llvm::APInt offset(64, 0);
  if (slots.cell || !instruction.accumulateConstantOffset(sizes, offset) || offset.isNegative())
    refuseInstruction(instruction.getOpcode());
  return Address{nullptr, slots.offset + offset.getZExtValue(), slots.isInFrame, slots.array};
}

Content IrMachine::loadAddress(Path& path, const llvm::LoadInst& instruction) {
  const Address address = addressOf(path, instruction.getPointerOperand());
  if (address.cell) {
    if (const std::optional<ElementAddress> held = addressIn(path, *address.cell)) return *held;
    throw Unmodelled("an address is carried from one command to another with no hint");
  }
  if (address.offset % slotSize == 0) {
    const Bits word = wordIn(path, slotAt(address));
    require(path, negated(word.isPoison), "no address is poison");
    if (!arrayAt(word.value)) throw Unmodelled("an integer as an address is not modelled");
    return Address{nullptr, 0, false, arrayAt(word.value)};
  }
  const Slot array = slotAt(address, offsetof(runtime::Elements, first));
  if (!code_.layout.isArray(array)) refuseInstruction(instruction.getOpcode());
  return ElementAddress{array, slotIn(path, array).moves};
}

std::optional<ElementAddress> IrMachine::addressIn(Path& path, const llvm::AllocaInst& cell) {
  if (path.addresses.contains(&cell)) return path.addresses.at(&cell);
  BitOperations bits = operationsOn(path);
  const std::optional<Content> held =
      path.entered.contains(cell.getFunction()) ? std::nullopt : start_.value(cell, bits);
  if (!held || !std::holds_alternative<ElementAddress>(*held)) return std::nullopt;
  return std::get<ElementAddress>(*held);
}

bool IrMachine::isFirstElement(Path& path, const llvm::Value* cell, Slot array) {
  const std::optional<ElementAddress> address =
      addressIn(path, *llvm::cast<llvm::AllocaInst>(cell));
  return address && address->array == code_.layout.canonicalSlot(array) && !address->index &&
         address->moves == slotIn(path, array).moves;
}

Integer IrMachine::indexAt(Path& path, const ElementAddress& address, std::uint64_t bytes) {
  const SlotState array = slotIn(path, address.array);
  Integer index = address.index ? operationsOn(path).asSigned(*address.index) : z_.constant(0);
  require(path, z_.truth(address.moves == array.moves), "no array has moved from under an address");
  require(path, z_.truth(!address.index || address.stride == bytes), "an element has its own size");
  require(path, bytes == slotSize ? array.isBig : negated(array.isBig),
          "an array is used as packed just when it is");
  require(path, address.index ? negated(address.index->isPoison) : z_.truth(true),
          "no index is poison");
  require(path, both(negated(z_.isNegative(index)), z_.less(index, array.exact)),
          "each access to " + code_.layout.nameOf(address.array) + " is in bounds");
  return index;
}

Integer IrMachine::elementAt(Path& path, const ElementAddress& address, std::uint64_t bytes) {
  const SlotState array = slotIn(path, address.array);
  return elementOf(*array.elements, indexAt(path, address, bytes),
                   code_.layout.elementsOf(address.array), negated(array.isBig), path.trace, z_);
}

void IrMachine::setElement(Path& path, Slot array, const Integer& index, const Integer& value) {
  SlotState state = slotIn(path, array);
  state.elements = z3::store(*state.elements, index.term, value.term);
  path.slots.insert_or_assign(array, state);
}

}  // namespace imp::validate
