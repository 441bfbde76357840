// The translation runs the stack code symbolically, on a stack of register numbers. A `load` pushes
// the number of its variable's register and emits nothing. The value is materialised, that is,
// copied to the register of its stack position, only where that is necessary: at a jump or a call,
// for example.
#include "vm/fusion.h"

#include <algorithm>

#include "vm/arithmetic.h"

namespace imp::vm {
namespace {

// The routine that holds each instruction.
std::vector<std::uint32_t> ownersIn(const Bytecode& bytecode) {
  std::vector<std::uint32_t> owners;
  for (std::uint32_t index = 1; index < bytecode.routines.size(); ++index)
    owners.resize(bytecode.routines[index].entry, index - 1);
  owners.resize(bytecode.code.size(), bytecode.routines.size() - 1);
  return owners;
}

// For each routine, whether it can reach a cycle in the call graph. Routines are removed in
// topological order, callees first, and those that remain can reach a cycle.
std::vector<bool> findRecursion(const Bytecode& bytecode,
                                const std::vector<std::uint32_t>& owners) {
  std::vector<std::vector<std::uint32_t>> callers(bytecode.routines.size());
  std::vector<std::uint32_t> openCalls(callers.size());
  for (std::size_t place = 0; place < owners.size(); ++place) {
    if (bytecode.code[place].opcode != Opcode::Call) continue;
    callers[bytecode.code[place].operand].push_back(owners[place]);
    ++openCalls[owners[place]];
  }
  std::vector<std::uint32_t> settled;
  for (std::uint32_t index = 0; index < callers.size(); ++index) {
    if (openCalls[index] == 0) settled.push_back(index);
  }
  for (std::size_t next = 0; next < settled.size(); ++next) {
    for (const std::uint32_t caller : callers[settled[next]]) {
      if (--openCalls[caller] == 0) settled.push_back(caller);
    }
  }
  return {openCalls.begin(), openCalls.end()};
}

class Fuser {
 public:
  Fuser(const Bytecode& bytecode, const Settings& settings, Pace pace)
      : bytecode_(bytecode),
        settings_(settings),
        pace_(pace),
        owners_(ownersIn(bytecode)),
        mayRecurse_(findRecursion(bytecode, owners_)) {}

  FusedCode run() {
    allocateRegisters();
    std::vector<bool> isEntered(bytecode_.code.size(), pace_ == Pace::SingleSteps);
    for (const Routine& routine : bytecode_.routines) isEntered[routine.entry] = true;
    for (const Instruction& each : bytecode_.code) {
      if (isJump(each.opcode)) isEntered[each.operand] = true;
      if (each.handler != none) isEntered[each.handler] = true;
    }
    for (const Instruction& each : bytecode_.code) {
      if (isEntered[place_]) materialiseAll();
      result_.frames.push_back(frames_[owners_[place_]]);
      bottom_ = result_.frames.back() + bytecode_.localsAt(each);
      if (isEntered[place_]) startBlock(each.height);
      result_.starts.push_back(result_.code.size());
      if (pace_ == Pace::SingleSteps) emit({Op::Pause});
      if (each.junction != none) materialise(bytecode_.junctions[each.junction].leftOperand);
      translate(each);
      ++place_;
    }
    for (Fused& each : result_.code) {
      if (each.op >= Op::Jump && each.op <= Op::JumpLessEqual) each.a = result_.starts[each.a];
    }
    for (CallSite& site : result_.sites) site.entry = result_.starts[site.entry];
    return std::move(result_);
  }

 private:
  void allocateRegisters() {
    std::uint32_t mostResults = 0;
    for (const Routine& each : bytecode_.routines)
      mostResults = std::max(mostResults, each.resultParameters);
    std::vector<std::uint32_t> sizes(bytecode_.routines.size());
    for (std::size_t place = 0; place < owners_.size(); ++place) {
      const Instruction& each = bytecode_.code[place];
      std::uint32_t& size = sizes[owners_[place]];
      size = std::max(size, bytecode_.localsAt(each) + each.height + 1);
    }
    result_.firstNumber = bytecode_.globals;
    zero_ = result_.firstNumber + bytecode_.numbers.size();
    firstResult_ = zero_ + 1;
    result_.registers = firstResult_ + mostResults;
    for (const std::uint32_t size : sizes)
      frames_.push_back(std::exchange(result_.registers, result_.registers + size));
  }

  void emit(const Fused& fused) {
    result_.code.push_back(fused);
    result_.origins.push_back(place_);
    lastMadeTop_ = false;
  }

  // Emits an operation whose result `a` becomes the new top of the stack.
  void emitResult(Fused fused) {
    fused.a = bottom_ + stack_.size();
    emit(fused);
    stack_.push_back(fused.a);
    lastMadeTop_ = true;
  }

  void push(Register source) {
    stack_.push_back(source);
    lastMadeTop_ = false;
  }

  Register pop() {
    const Register top = stack_.back();
    stack_.pop_back();
    materialised_ = std::min(materialised_, stack_.size());
    return top;
  }

  // Copies a value to the register of its stack position, unless it is there already.
  void materialise(std::size_t index) {
    const Register own = bottom_ + index;
    if (stack_[index] != own) emit({Op::Move, 0, own, std::exchange(stack_[index], own)});
  }
  void materialiseAll() {
    for (; materialised_ < stack_.size(); ++materialised_) materialise(materialised_);
  }

  // At the target of a jump, every value on the stack is materialised.
  void startBlock(std::size_t height) {
    stack_.resize(std::min(height, stack_.size()));
    while (stack_.size() < height) stack_.push_back(bottom_ + stack_.size());
    materialised_ = height;
    lastMadeTop_ = false;
  }

  Register registerOf(std::uint32_t variable) const {
    const Declaration& declaration = bytecode_.variables[variable];
    return declaration.isLocal() ? result_.frames.back() + declaration.depth : variable;
  }

  void translate(const Instruction& instruction) {
    const std::uint32_t operand = instruction.operand;
    switch (instruction.opcode) {
      case Opcode::Push: return pushNumber(instruction);
      case Opcode::Load: return load(operand);
      case Opcode::Store: return store(registerOf(operand));
      case Opcode::Pop: pop(); return void(lastMadeTop_ = false);
      case Opcode::Negate: return emitResult({Op::Negate, 0, 0, pop()});
      case Opcode::Add: return arithmetic(Op::Add);
      case Opcode::Subtract:
        return arithmetic(settings_.semantics.subtraction == Subtraction::Integer
                              ? Op::Subtract
                              : Op::NaturalSubtract);
      case Opcode::Multiply: return arithmetic(Op::Multiply);
      case Opcode::Divide: return division(Op::Divide, Op::ShiftRight);
      case Opcode::Remainder: return division(Op::Remainder, Op::Mask);
      case Opcode::Power: return binary(Op::General);
      case Opcode::Equal: return binary(Op::Equal);
      case Opcode::NotEqual: return binary(Op::NotEqual);
      case Opcode::Less: return binary(Op::Less);
      case Opcode::LessEqual: return binary(Op::LessEqual);
      case Opcode::Greater: return mirrored(Op::Less);
      case Opcode::GreaterEqual: return mirrored(Op::LessEqual);
      case Opcode::Not: return emitResult({Op::Equal, 0, 0, pop(), zero_});
      case Opcode::And: return binary(Op::And);
      case Opcode::Or: return binary(Op::Or);
      case Opcode::Jump: materialiseAll(); return emit({Op::Jump, 0, operand});
      case Opcode::JumpIf: return branch(true, operand);
      case Opcode::JumpUnless: return branch(false, operand);
      case Opcode::Count: return emit({Op::Count});
      case Opcode::Call: return call(operand);
      case Opcode::Return: return emitReturn();
      case Opcode::New:
      case Opcode::Read: return emitResult({Op::General});
      case Opcode::Zeros: return emit({Op::General, 0, 0, registerOf(operand), pop()});
      case Opcode::List: return list(instruction);
      case Opcode::Get: return emitResult({Op::Get, 0, 0, registerOf(operand), pop()});
      case Opcode::Set: return emit({Op::Set, 0, pop(), registerOf(operand), pop()});
      case Opcode::Length: return emitResult({Op::Length, 0, 0, registerOf(operand)});
      case Opcode::Print:
      case Opcode::Put: return emit({Op::General, 0, 0, pop()});
      case Opcode::Text:
      case Opcode::Halt:
      case Opcode::Abort:
      case Opcode::Fail: return emit({Op::General});
    }
  }

  // A numeral in the source that exceeds the number limit stops the run, but only if it is reached.
  void pushNumber(const Instruction& instruction) {
    const mpz_class& number = bytecode_.numbers[instruction.operand];
    if (instruction.position.line != 0 &&
        hasMoreBitsThan(settings_.limits.maxBits, number.get_mpz_t()))
      emit({Op::General});
    push(result_.firstNumber + instruction.operand);
  }

  void load(std::uint32_t variable) {
    if (settings_.semantics.unset == Unset::Error && !bytecode_.variables[variable].isLocal())
      emit({Op::CheckSet, 0, 0, variable});
    push(registerOf(variable));
  }

  // An entry lower on the stack may still refer to `target`, as in `load x; load y; store x`. It is
  // materialised first, so that it keeps the old value.
  void store(Register target) {
    const Register source = pop();
    for (std::size_t index = materialised_; index < stack_.size(); ++index) {
      if (stack_[index] == target) materialise(index);
    }
    if (std::exchange(lastMadeTop_, false)) {
      result_.code.back().a = target;
    } else if (source != target) {
      emit({Op::Move, 0, target, source});
    }
  }

  void binary(Op op, std::uint8_t detail = 0) {
    const Register right = pop();
    emitResult({op, detail, 0, pop(), right});
  }

  void mirrored(Op op) {
    binary(op);
    std::swap(result_.code.back().b, result_.code.back().c);
  }

  // The fast paths do not check the number limit, so they need a limit that admits every small
  // integer.
  void arithmetic(Op op, std::uint8_t detail = 0) {
    binary(settings_.limits.maxBits < smallBits ? Op::General : op, detail);
  }

  void division(Op general, Op byPowerOfTwo) {
    const Register divisor = stack_.back();
    if (divisor < result_.firstNumber || divisor >= zero_) return arithmetic(general);
    mpz_srcptr number = bytecode_.numbers[divisor - result_.firstNumber].get_mpz_t();
    if (mpz_popcount(number) != 1 || hasMoreBitsThan(smallBits - 1, number))
      return arithmetic(general);
    arithmetic(byPowerOfTwo, mpz_scan1(number, 0));
  }

  // A jump merges with a comparison that has just been emitted. The opposite of `b < c` is
  // `c <= b`.
  void branch(bool wanted, std::uint32_t target) {
    Fused test{Op::NotEqual, 0, 0, pop(), zero_};
    if (const Op last = lastMadeTop_ ? result_.code.back().op : Op::Move;
        last >= Op::Equal && last <= Op::LessEqual) {
      test = result_.code.back();
      result_.code.pop_back();
      result_.origins.pop_back();
    }
    materialiseAll();
    if (test.op == Op::Equal || test.op == Op::NotEqual) {
      test.op = (test.op == Op::Equal) == wanted ? Op::JumpEqual : Op::JumpNotEqual;
    } else {
      test.op = (test.op == Op::Less) == wanted ? Op::JumpLess : Op::JumpLessEqual;
      if (!wanted) std::swap(test.b, test.c);
    }
    test.a = target;
    emit(test);
  }

  void list(const Instruction& instruction) {
    materialiseAll();
    for (std::uint32_t count = instruction.count; count > 0; --count) pop();
    emit({Op::General, 0, 0, registerOf(instruction.operand), bottom_});
  }

  void call(std::uint32_t callee) {
    const Routine& routine = bytecode_.routines[callee];
    const Register first = frames_[callee];
    const std::size_t below = stack_.size() - routine.parameters;
    // Arguments are copied to the parameters one at a time. In a recursive call such as `f(b, a)`
    // inside `f(a, b)`, the first copy would overwrite `a` before it is read, so `a` is
    // materialised first.
    for (std::size_t index = 0; index < routine.parameters; ++index) {
      if (stack_[below + index] >= first && stack_[below + index] < first + index)
        materialise(below + index);
    }
    CallSite site{routine.entry, first, std::vector<Register>(routine.parameters),
                  result_.frames.back(), 0};
    for (std::size_t index = routine.parameters; index-- > 0;) site.arguments[index] = pop();
    // The callee may assign a variable that a stack entry still refers to, so the values are copied
    // first.
    materialiseAll();
    if (mayRecurse_[callee] && owners_[place_] != 0) site.saved = bottom_ + below - site.firstSaved;
    result_.sites.push_back(std::move(site));
    emitResult({Op::Call, 0, 0, static_cast<std::uint32_t>(result_.sites.size() - 1)});
    for (std::uint32_t index = 0; index < routine.resultParameters; ++index)
      push(firstResult_ + index);
  }

  // The `res` values are moved to registers outside every frame, because the return may overwrite
  // the current frame when it restores the caller's registers.
  void emitReturn() {
    while (stack_.size() > 1) {
      const Register source = pop();
      emit({Op::Move, 0, static_cast<Register>(firstResult_ + stack_.size() - 1), source});
    }
    emit({Op::Return, 0, 0, pop()});
  }

  const Bytecode& bytecode_;
  const Settings& settings_;
  const Pace pace_;
  const std::vector<std::uint32_t> owners_;
  const std::vector<bool> mayRecurse_;
  FusedCode result_;
  std::vector<Register> frames_;  // By routine.
  Register zero_ = 0, firstResult_ = 0;

  std::uint32_t place_ = 0;       // The index of the current plain instruction.
  Register bottom_ = 0;           // The register of the bottom of the stack.
  std::vector<Register> stack_;   // The register that holds each value.
  std::size_t materialised_ = 0;  // This many values at the bottom are known to be materialised.
  bool lastMadeTop_ = false;  // The last operation computed the top value, and can be retargeted.
};

}  // namespace

FusedCode fuse(const Bytecode& bytecode, const Settings& settings, Pace pace) {
  return Fuser(bytecode, settings, pace).run();
}

}  // namespace imp::vm
