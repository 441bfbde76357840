// The calling contract of procedures. Calls are proved modularly: a call site proves the
// precondition and assumes the postcondition, and the procedure does the reverse.
//
// A procedure finds the globals that it uses in their slots, and leaves them there. It changes no
// other global slot except the scratch slots, and nothing below its frame. (The runtime's
// bookkeeping for error messages uses the word just below the frame, which is trusted to hold no
// variable.)
//
// A generic procedure is passed the remaining call depth and its arguments in its new frame, and
// returns its results there.
//
// A specialised procedure takes the depth and its arguments as arguments of the LLVM function. The
// globals in `hints::Entry::words` must be words, and the arrays must be packed. Normally it
// returns its result and the flag 0, and then those conditions still hold and no array has been
// reallocated. If it has deoptimised it returns the flag 1, and its results are as after a generic
// call.
#include <llvm/IR/IntrinsicInst.h>

#include "validate/ir_machine.h"

namespace imp::validate {
namespace {

using Kind = hints::Entry::Kind;

bool isStackPointer(const llvm::Value* value) {
  const auto* call = llvm::dyn_cast<llvm::IntrinsicInst>(value);
  return call && call->getIntrinsicID() == llvm::Intrinsic::stacksave;
}

// Whether the value is the stack pointer minus a constant. The constant may be at most the distance
// to the area that holds the frames, plus the stack's margin and the size of one frame.
bool isNearStack(const llvm::Value* value, const Layout& layout) {
  const auto* address = llvm::dyn_cast<llvm::GetElementPtrInst>(value);
  llvm::APInt offset(64, 0);
  return address && !address->hasPoisonGeneratingFlags() &&
         isStackPointer(address->getPointerOperand()) &&
         address->accumulateConstantOffset(address->getModule()->getDataLayout(), offset) &&
         (-offset).ule(runtime::stackDistance + runtime::stackMargin +
                       (layout.labels.size() * sizeof(runtime::Value)));
}

bool isNearFrame(const Address& address, const Layout& layout) {
  return address.isInFrame && address.offset <= layout.labels.size() * sizeof(runtime::Value);
}

}  // namespace

Slot IrMachine::inFrame(std::size_t place) const {
  if (place >= routine_.frame.size()) throw Unmodelled("an access is outside the frame");
  return routine_.frame[place];
}

// Recognises the test for a stack overflow. The validator assumes that memory never runs out, so
// the test is false.
std::optional<Bits> IrMachine::stackCheck(Path& path, const llvm::Instruction& instruction) {
  const auto* comparison = llvm::dyn_cast<llvm::ICmpInst>(&instruction);
  if (comparison && comparison->getPredicate() == llvm::CmpInst::ICMP_ULT &&
      isNearStack(comparison->getOperand(0), code_.layout) &&
      isNearFrame(addressOf(path, comparison->getOperand(1)), code_.layout))
    return operationsOn(path).of(z_.truth(false), z_.truth(false));
  return std::nullopt;
}

void IrMachine::requireWord(Path& path, const llvm::Value* value, const Integer& expected,
                            const std::string& what) {
  const Bits given = bitsOf(path, value);
  if (given.width != 64) throw Unmodelled("an argument of a procedure is not a word");
  const Integer actual = operationsOn(path).asSigned(given);
  path.obligations.push_back(
      {either(path.trace.hasStopped(),
              both(negated(given.isPoison), same(actual.term, expected.term))),
       what,
       {{expected.term, actual.term}}});
}

void IrMachine::requireArguments(Path& path, const llvm::CallInst& call, const SourceCall& made,
                                 std::size_t frame) {
  const hints::Entry& entry = code_.entries.at(call.getCalledFunction());
  BitOperations bits = operationsOn(path);
  for (std::size_t index = 0; index < made.arguments.size(); ++index) {
    const Integer& expected = made.arguments[index];
    const std::string what = "the argument " + code_.layout.nameOf(made.callee->parameters[index]);
    if (entry.kind != Kind::Generic) {
      requireWord(path, call.getArgOperand(firstArgument + index), expected, what);
      continue;
    }
    const Slot slot = inFrame(frame + parametersInFrame + index);
    const auto [value, isUndefined] = slotIn(path, slot).contents(bits, z_);
    require(path,
            arrayAt(expected) ? bits.holds(wordIn(path, slot), expected)
                              : both(negated(isUndefined), same(value.term, expected.term)),
            what + " is right");
  }
  for (const auto& [x, value] : made.before) {
    if (isContents(x)) continue;
    Obligation obligation = inSlot(path, x, [&](Slot each) { return made.before.at(each); });
    obligation.holds = either(path.trace.hasStopped(), obligation.holds);
    path.obligations.push_back(obligation);
  }
  for (const auto& [x, state] : path.slots) {
    if (state.word) require(path, negated(state.word->isPoison), "no slot holds poison");
  }
  if (entry.kind == Kind::Generic) {
    require(path, bits.holds(wordIn(path, inFrame(frame)), made.depth), "the depth is right");
    return require(path, bits.holds(bitsOf(path, call.getArgOperand(1)), z_.constant(0)),
                   "a procedure starts at its start");
  }
  require(path, bits.holds(bitsOf(path, call.getArgOperand(depthArgument)), made.depth),
          "the depth is right");
  std::set<Slot> words = entry.words;
  for (const Integer& argument : made.arguments) {
    if (const std::optional<Slot> array = arrayAt(argument)) words.insert(*array);
  }
  for (const Slot x : words)
    require(path, negated(slotIn(path, x).isBig), "a specialised procedure is given words");
}

void IrMachine::takeEffects(Path& path, const SourceCall& made, std::size_t frame) {
  for (const auto& [x, value] : made.after) {
    if (isContents(x)) continue;
    path.slots.insert_or_assign(
        x, code_.layout.isArray(x)
               ? SlotState::ofArray(value, made.after.at(contentsOf(x)).term, z_.freshTruth(),
                                    slotIn(path, x).moves + 1, z_)
               : SlotState::holding(value, z_));
  }
  // An array that the callee only reads keeps its elements, but they may be reallocated.
  for (const auto& [x, value] : made.before) {
    if (isContents(x) || !code_.layout.isArray(x) || made.after.contains(x)) continue;
    SlotState array = slotIn(path, x);
    array.isBig = z_.freshTruth();
    ++array.moves;
    path.slots.insert_or_assign(x, array);
  }
  for (std::size_t place = frame; place < routine_.frame.size(); ++place)
    setSlot(path, inFrame(place), anySlot(inFrame(place)));
  std::erase_if(path.slots, [&](const auto& entry) { return source_.isScratch(entry.first); });
  path.hasCalled = true;
  for (const auto& [index, value] : made.results)
    setSlot(path, inFrame(frame + parametersInFrame + index), SlotState::holding(value, z_));
}

void IrMachine::returnFromSpecialised(Path path, const llvm::CallInst& call, const SourceCall& made,
                                      const Path& before) {
  const Bounds word = Bounds::ofSigned(64);
  const auto knownWord = [&](const Integer& value) {
    path.conditions.push_back(z_.within(value, word));
    return z_.clipped(value, word);
  };
  const std::set<Slot>& words = code_.entries.at(call.getCalledFunction()).words;
  for (const auto& [x, value] : made.before) {
    if (isContents(x)) continue;
    const bool isPassed = std::ranges::any_of(
        made.arguments, [&, x = x](const Integer& each) { return arrayAt(each) == x; });
    if (!code_.layout.isArray(x)) {
      if (words.contains(x) && made.after.contains(x))
        setSlot(path, x, SlotState::holding(knownWord(made.after.at(x)), z_));
      continue;
    }
    const SlotState old = slotIn(before, x);
    SlotState& array = path.slots.at(x);
    path.conditions.push_back(same(array.exact.term, old.exact.term));
    array.moves = old.moves;
    if (isPassed || words.contains(x)) path.conditions.push_back(negated(array.isBig));
  }
  for (const auto& [index, value] : made.results) knownWord(value);
  BitOperations bits = operationsOn(path);
  path.values.insert_or_assign(&call, std::vector{bits.of(knownWord(made.result), 64),
                                                  bits.of(z_.truth(false), z_.truth(false))});
  runFrom(std::move(path), call.getParent(), &call);
}

void IrMachine::callProcedure(Path path, const llvm::CallInst& call) {
  const SourceCall* made = start_.call(*code_.calls.at(&call));
  if (!made) {
    require(path, z_.truth(false), "the command makes this call");
    return arrive_(path, End::Stopped, nullptr);
  }
  const Kind kind = code_.entries.at(call.getCalledFunction()).kind;
  const bool isNative = kind == Kind::Specialised;
  const Address address = addressOf(path, call.getArgOperand(isNative ? frameArgument : 2));
  if ((!isNative && !addressOf(path, call.getArgOperand(0)).isSlots()) || !address.isInFrame ||
      address.offset % sizeof(runtime::Value) != 0)
    refuseInstruction(call.getOpcode());
  const std::size_t frame = address.offset / sizeof(runtime::Value);
  require(path, made->depth.term >= 0, "a call is within the depth limit");
  requireArguments(path, call, *made, frame);
  isNative ? requireOwnFrame(path) : requireLinkedFrame(path, frame);
  if (!isNative && isInSpecialisedProcedure(call)) refuseInstruction(call.getOpcode());
  // The callee would free a local array whose holder overlaps its frame.
  for (const auto& [array, holder] : code_.layout.holders) {
    const auto place = std::ranges::find(routine_.frame, holder);
    if (place != routine_.frame.end() && !routine_.arrayParameters.contains(array) &&
        static_cast<std::size_t>(place - routine_.frame.begin()) >= frame)
      refuseInstruction(call.getOpcode());
  }

  const Path before = path;
  takeEffects(path, *made, frame);
  Trace after = path.trace;
  after.call(z_.truth(true), made->effects);
  beforeStop_(path, after, *call.getFunction());
  path.trace = after;
  if (isNative) {
    // `imp_finish_call` overwrites the word below the callee's frame.
    if (frame > 0) setSlot(path, inFrame(frame - 1), anySlot(inFrame(frame - 1)));
    returnFromSpecialised(path, call, *made, before);
    path.currentFrame.reset();
  }
  setSlot(path, inFrame(frame + resultInFrame), SlotState::holding(made->result, z_));
  BitOperations bits = operationsOn(path);
  path.values.insert_or_assign(
      &call, kind == Kind::Specialised
                 ? std::vector{bits.poison(64), bits.of(z_.truth(true), z_.truth(false))}
                 : std::vector{bits.poison(32)});
  runFrom(std::move(path), call.getParent(), &call);
}

// Requires that this segment of a specialised procedure has reallocated no array except its own
// local arrays. By induction over segments, no array of a caller has then moved since the procedure
// was entered.
void IrMachine::requireNoMoves(Path& path, const llvm::Function& function) {
  if (!code_.isEntry(function, Kind::Specialised)) return;
  const bool hasMoved = std::ranges::any_of(path.slots, [&](const auto& entry) {
    const bool isOwn = code_.layout.holders.contains(entry.first) &&
                       !routine_.arrayParameters.contains(entry.first);
    return entry.second.moves > 0 && !isOwn;
  });
  require(path, z_.truth(&function == first_ && !hasMoved),
          "a specialised procedure moves no array");
}

void IrMachine::leaveProcedure(Path path, const llvm::ReturnInst& instruction) {
  const llvm::Function& function = *instruction.getFunction();
  const auto fields = std::get<std::vector<Bits>>(contentOf(path, instruction.getReturnValue()));
  BitOperations bits = operationsOn(path);
  const z3::expr hasDeoptimised = bits.isNotZero(fields.at(1));
  if (!code_.entries.contains(&function) || !fields[1].isPoison.is_false() ||
      !(hasDeoptimised.is_true() || hasDeoptimised.is_false()))
    refuseInstruction(instruction.getOpcode());
  path.hasReturned = true;
  if (hasDeoptimised.is_true()) return arrive_(path, End::Finished, nullptr);
  requireOwnFrame(path);
  require(path, negated(fields[0].isPoison), "no result is poison");
  path.result = bits.asSigned(fields[0]);
  requireNoMoves(path, function);
  for (const auto& words :
       {code_.entries.at(&function).words, routine_.arrayParameters, routine_.results}) {
    for (const Slot x : words)
      require(path, negated(slotIn(path, x).isBig), "a specialised procedure leaves words");
  }
  arrive_(path, End::Finished, nullptr);
}

}  // namespace imp::validate
