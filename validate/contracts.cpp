// The contracts of the runtime's functions (runtime/abi.h): the effect that the validator trusts
// each of them to have. For example, `imp_add(r, a, b, site)` stops the run at `site` if a + b
// exceeds the number limit, and otherwise stores the sum in r. A result is always in its canonical
// representation, a word if it fits, and may be in the same slot as an operand. A call of a
// function that has no contract here makes the verdict unknown.
#include <llvm/IR/Constants.h>
#include <llvm/IR/PatternMatch.h>

#include "validate/ir_machine.h"

namespace imp::validate {

// If `user` is a call of `imp_set_wide` on the two halves of a 128-bit value, returns that value.
// Otherwise returns null.
static const llvm::Value* wideValueOf(const llvm::User& user) {
  using namespace llvm::PatternMatch;
  const auto* call = llvm::dyn_cast<llvm::CallInst>(&user);
  llvm::Value* whole = nullptr;
  llvm::Value* shifted = nullptr;
  if (!isCallOf(user, "imp_set_wide") || call->arg_size() != 3 ||
      !llvm::PatternMatch::match(call->getArgOperand(1), m_Trunc(m_Value(whole))) ||
      !llvm::PatternMatch::match(call->getArgOperand(2), m_Trunc(m_Value(shifted))) ||
      !llvm::PatternMatch::match(shifted, m_LShr(m_Specific(whole), m_SpecificInt(64))))
    return nullptr;
  const auto isPlain = [](const llvm::Value* part, unsigned width) {
    return part->getType()->isIntegerTy(width) &&
           !llvm::cast<llvm::Operator>(part)->hasPoisonGeneratingFlags();
  };
  return isPlain(shifted, 128) && isPlain(call->getArgOperand(1), 64) &&
                 isPlain(call->getArgOperand(2), 64)
             ? whole
             : nullptr;
}

bool onlySplitsTwoWords(const llvm::Instruction& instruction) {
  const llvm::User* user = instruction.hasOneUse() ? *instruction.user_begin() : nullptr;
  if (!user) return false;
  if (llvm::isa<llvm::TruncInst>(instruction)) return wideValueOf(*user) != nullptr;
  return instruction.getOpcode() == llvm::Instruction::LShr && llvm::isa<llvm::TruncInst>(user) &&
         user->hasOneUse() && wideValueOf(**user->user_begin()) &&
         (*user->user_begin())->getOperand(2) == user;
}

class IrMachine::RuntimeCall {
 public:
  RuntimeCall(IrMachine& machine, Path& path, const llvm::CallInst& call)
      : machine_(machine),
        path_(path),
        call_(call),
        z_(machine.z_),
        bits_(machine.operationsOn(path)),
        trace_(path.trace) {}

  void make(const std::string& name) {
    static const std::map<std::string, Operator> operators{{"imp_add", Operator::Add},
                                                           {"imp_subtract", Operator::Subtract},
                                                           {"imp_multiply", Operator::Multiply},
                                                           {"imp_divide", Operator::Divide},
                                                           {"imp_remainder", Operator::Remainder},
                                                           {"imp_power", Operator::Power}};
    if (operators.contains(name))
      return setResult(trace_.apply(always(), operators.at(name), operand(1), operand(2), site(3)));
    if (name == "imp_add_product" || name == "imp_subtract_product") {
      const Integer addend = operand(1);
      const Integer product =
          trace_.apply(always(), Operator::Multiply, operand(2), operand(3), site(4));
      return setResult(trace_.apply(always(),
                                    name == "imp_add_product" ? Operator::Add : Operator::Subtract,
                                    addend, product, site(5)));
    }
    if (name == "imp_copy") return setResult(operand(1));
    if (name == "imp_negate") return setResult(z_.negate(operand(1)));
    if (name == "imp_input") return setResult(trace_.read(always(), site(1), label(2)));
    if (name == "imp_set_wide") return setResult(twoWords());
    if (name == "imp_new_array") {
      const Integer size = operand(1);
      trace_.requireSize(size, site(2), label(3));
      return makeArray(size, 4);
    }
    if (name == "imp_fill_array") {
      const Integer size = bits_.asSigned(word(1));
      machine_.require(path_, z_.within(size, lengths()), "the size of an array is allowed");
      return makeArray(size, 2);
    }
    if (name == "imp_local_array") return makeLocalArray();
    if (name == "imp_load") return loadElement();
    if (name == "imp_store") return storeElement();
    if (name == "imp_compare") return compare(operand(0), operand(1));
    if (name == "imp_divide_wide") {
      const Bits high = word(0);
      const Bits low = word(1);
      return setReturnValue(bits_.divideTwoWords(low, high, word(2)).front());
    }
    if (name.starts_with("imp_try_")) return tryOperation(name);
    if (name == "imp_print" || name == "imp_put") {
      trace_.write(operand(0), name == "imp_print");
    } else if (name == "imp_print_word" || name == "imp_put_word") {
      trace_.write(bits_.asSigned(word(0)), name == "imp_print_word");
    } else if (name == "imp_put_text") {
      trace_.write(text(0, number(1)));
    } else if (name == "imp_stop") {
      trace_.stop(always(), static_cast<Cause>(number(0)), site(1));
    } else if (name == "imp_stop_unset") {
      trace_.stop(always(), Cause::Unset, site(0), label(1));
    } else if (name == "imp_stop_assert") {
      trace_.stop(always(), Cause::AssertFailed, site(0));
    } else if (name == "imp_wrong_range") {
      machine_.require(path_, z_.truth(false), "no checked range is wrong");
    } else if (name == "imp_out_of_memory") {
      machine_.require(path_, z_.truth(false), "there is memory unless the stack is full");
    } else if (name != "imp_describe") {
      throw Unmodelled("`" + name + "` has no contract");
    }
    commit();
  }

 private:
  z3::expr always() const { return z_.truth(true); }

  // Records the call's effect on the trace. This must come after the call's preconditions, which
  // have to hold even if it stops the run, and before its result is written.
  void commit() {
    if (!z3::eq(trace_.termination, path_.trace.termination)) {
      machine_.beforeStop_(path_, trace_, *call_.getFunction());
      if (machine_.isInSpecialisedProcedure(call_))
        machine_.require(path_, negated(trace_.hasStopped()),
                         "a specialised procedure reports no error");
    }
    path_.trace = trace_;
  }

  void setResult(const Integer& result) {
    const std::optional<ElementAddress> element = elementIn(0);
    const std::optional<Integer> index =
        element ? std::optional(machine_.indexAt(path_, *element, sizeof(runtime::Value)))
                : std::nullopt;
    commit();
    if (element) return machine_.setElement(path_, element->array, *index, result);
    machine_.setSlot(path_, slot(0, false), SlotState::holding(result, z_));
  }

  // The array element that an argument points to, if any. An operand or a result may be an element
  // of an array that is not packed.
  std::optional<ElementAddress> elementIn(unsigned index) {
    const Content content = machine_.contentOf(path_, call_.getArgOperand(index));
    const auto* element = std::get_if<ElementAddress>(&content);
    return element ? std::optional(*element) : std::nullopt;
  }

  void setReturnValue(const Bits& result) {
    commit();
    path_.values.insert_or_assign(&call_, std::vector{result});
  }

  Slot slot(unsigned index, bool isArray) {
    const Slot given = machine_.slotAt(machine_.addressOf(path_, call_.getArgOperand(index)));
    if (machine_.code_.layout.isArray(given) != isArray)
      throw Unmodelled("the runtime is given the wrong kind of slot");
    return given;
  }

  // The arguments numbered `packing` and `packing + 1` are the bounds of the array's packing.
  void makeArray(const Integer& size, unsigned packing) {
    const Slot array = slot(0, true);
    const auto [low, high] = machine_.code_.layout.packings.at(array);
    if (static_cast<std::int64_t>(number(packing)) != low ||
        static_cast<std::int64_t>(number(packing + 1)) != high || low > 0 || high < 0)
      throw Unmodelled("an array has two packings");
    commit();
    const unsigned moves = machine_.slotIn(path_, array).moves + 1;
    path_.slots.insert_or_assign(array, SlotState::ofArray(z_.clipped(size, lengths()), zeros(z_),
                                                           z_.truth(false), moves, z_));
  }

  // `imp_local_array` creates an empty local array in the given holder (see `Layout::holders`). It
  // also frees the arrays of all later holders in the frame.
  void makeLocalArray() {
    const Slot holder = slot(0, false);
    const std::vector<Slot>& frame = machine_.routine_.frame;
    for (const auto& [array, each] : machine_.code_.layout.holders) {
      const auto place = std::ranges::find(frame, each);
      if (place == frame.end() || place < std::ranges::find(frame, holder)) continue;
      if (machine_.routine_.arrayParameters.contains(array))
        throw Unmodelled("a parameter is made anew");
      machine_.setSlot(path_, each,
                       each == holder ? SlotState::holding(addressOfArray(array, z_), z_)
                                      : machine_.anySlot(each));
      const unsigned moves = machine_.slotIn(path_, array).moves + 1;
      path_.slots.insert_or_assign(
          array, SlotState::ofArray(z_.constant(0), zeros(z_), z_.truth(false), moves, z_));
    }
    if (!machine_.source_.isRawWord(holder) || holder == frame.front())
      throw Unmodelled("the runtime is given the wrong kind of slot");
  }

  void loadElement() {
    const Slot array = slot(1, true);
    const SlotState state = machine_.slotIn(path_, array);
    const Integer index = operand(2);
    trace_.requireIndex(always(), index, state.exact, site(3), label(4));
    setResult(elementOf(*state.elements, index, machine_.code_.layout.elementsOf(array),
                        negated(state.isBig), trace_, z_));
  }

  void storeElement() {
    const Slot array = slot(0, true);
    const Integer index = operand(1);
    const Integer value = operand(2);
    trace_.requireIndex(always(), index, machine_.slotIn(path_, array).exact, site(3), label(4));
    commit();
    machine_.setElement(path_, array, index, value);
    SlotState& state = path_.slots.at(array);
    state.isBig =
        either(state.isBig, negated(z_.within(value, machine_.code_.layout.elementsOf(array))));
    ++state.moves;
  }

  Integer operand(unsigned index) {
    if (const std::optional<ElementAddress> element = elementIn(index))
      return machine_.elementAt(path_, *element, sizeof(runtime::Value));
    const SlotState state = machine_.slotIn(path_, slot(index, false));
    const auto [value, isUndefined] = state.contents(bits_, z_);
    machine_.require(path_, negated(isUndefined), "the runtime is given no undefined value");
    return value;
  }

  Bits word(unsigned index) {
    Bits value = machine_.bitsOf(path_, call_.getArgOperand(index));
    if (value.width != 64) throw Unmodelled("an argument of the runtime is not a word");
    machine_.require(path_, negated(value.isPoison), "the runtime is given no poison");
    return value;
  }

  Integer twoWords() {
    const llvm::Value* whole = wideValueOf(call_);
    if (!whole) {
      const Integer high = bits_.asSigned(word(2));
      return z_.add(z_.multiply(high, z_.constant(twoTo(64))), bits_.asUnsigned(word(1)));
    }
    const Bits value = machine_.bitsOf(path_, whole);
    machine_.require(path_, negated(value.isPoison), "the runtime is given no poison");
    return bits_.asSigned(value);
  }

  std::uint64_t number(unsigned index) const {
    const auto* constant = llvm::dyn_cast<llvm::ConstantInt>(call_.getArgOperand(index));
    if (!constant) throw Unmodelled("a place in the source is not a constant");
    return constant->getZExtValue();
  }

  // The source position in an argument. The list of calls in an error message is not validated, so
  // the site's inlined-call number is dropped.
  runtime::Site site(unsigned index) const { return runtime::withoutInlinedCall(number(index)); }

  std::string label(unsigned index) const {
    return machine_.code_.layout.nameOf(static_cast<Slot>(number(index)));
  }

  std::string text(unsigned index, std::uint64_t size) const {
    const auto* global = llvm::dyn_cast<llvm::GlobalVariable>(call_.getArgOperand(index));
    if (size == 0) return "";
    const auto* bytes = global && global->isConstant()
                            ? llvm::dyn_cast<llvm::ConstantDataArray>(global->getInitializer())
                            : nullptr;
    if (!bytes || bytes->getRawDataValues().size() < size)
      throw Unmodelled("a text is not a constant");
    return bytes->getRawDataValues().take_front(size).str();
  }

  void compare(const Integer& a, const Integer& b) {
    const Integer sign = z_.fresh(Bounds::ofSigned(64));
    z_.assume((sign.term < 0) == (a.term < b.term) && (sign.term > 0) == (a.term > b.term));
    setReturnValue(bits_.of(sign, 64));
  }

  // `imp_try_wide`, `imp_try_power` and `imp_try_input` either store a value in a cell and return
  // 1, or leave the cell undefined and return 0.
  void tryOperation(const std::string& name) {
    const Bounds range =
        name == "imp_try_wide" ? Bounds{1 - twoTo(127), twoTo(127) - 1} : Bounds::ofSigned(64);
    z3::expr succeeds = always();
    std::optional<Integer> value;
    if (name == "imp_try_wide") {
      value = operand(1);
    } else if (name == "imp_try_power") {
      const Integer exponent = bits_.asSigned(word(2));
      value = z_.power(bits_.asSigned(word(1)), exponent);
      succeeds = both(z_.freshTruth(), negated(z_.isNegative(exponent)));
    } else if (name == "imp_try_input") {
      value = trace_.nextWord().first;
      succeeds = both(z_.freshTruth(), trace_.nextWord().second);
    } else {
      throw Unmodelled("`" + name + "` has no contract");
    }
    succeeds = both(succeeds, z_.within(*value, range));
    if (name == "imp_try_input")
      trace_.wordsRead = choose(both(succeeds, negated(trace_.hasStopped())),
                                (trace_.wordsRead + 1).simplify(), trace_.wordsRead);
    const Address target = machine_.addressOf(path_, call_.getArgOperand(0));
    const unsigned width = name == "imp_try_wide" ? 128 : 64;
    if (!target.cell || !target.cell->getAllocatedType()->isIntegerTy(width))
      throw Unmodelled("`" + name + "` is given no cell for its result");
    path_.cells.insert_or_assign(target.cell,
                                 Bits{z_.clipped(*value, range), width, negated(succeeds)});
    setReturnValue(bits_.of(succeeds, z_.truth(false), 64));
  }

  IrMachine& machine_;
  Path& path_;
  const llvm::CallInst& call_;
  Integers& z_;
  BitOperations bits_;
  Trace trace_;
};

void IrMachine::callRuntime(Path& path, const llvm::CallInst& call) {
  if (!call.getCalledFunction()) throw Unmodelled("an indirect call is not modelled");
  const std::string name = call.getCalledFunction()->getName().str();
  if (name == "imp_after_deoptimised_call") return afterDeoptimisedCall(path, call);
  // A side exit saves a variable with `imp_set_wide`, which has no other effect and cannot fail.
  if (name != "imp_set_wide") requireOwnFrame(path);
  RuntimeCall(*this, path, call).make(name);
}

}  // namespace imp::validate
