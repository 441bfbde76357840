// The machine's slow paths: everything that the dispatch loop in dispatch.cpp does not handle
// inline, such as big integers, input and output, and errors.
#include "vm/machine.h"

#include <algorithm>

#include "lang/value_lines.h"
#include "vm/listing.h"

namespace imp::vm {
namespace {

Array integersIn(Value array) {
  Array integers;
  integers.reserve(arrayIn(array).elements.size());
  for (const Value each : arrayIn(array).elements) integers.push_back(toInteger(each));
  return integers;
}

std::string shown(Value value) {
  return isArray(value) ? toText(integersIn(value)) : toInteger(value).get_str();
}

}  // namespace

Machine::Machine(const Bytecode& bytecode, const Settings& settings, const State& initial,
                 World& world, Pace pace)
    : bytecode_(bytecode),
      settings_(settings),
      world_(world),
      fused_(fuse(bytecode, settings, pace)),
      arithmetic_(settings, heap_),
      next_(fused_.code.data()),
      registers_(fused_.registers, small(0)) {
  for (Variable x; x.slot < bytecode.globals; ++x.slot) {
    const bool isSet = settings.semantics.unset == Unset::Zero || initial[x.slot] != 0 ||
                       initial.given.contains(x);
    registers_[x.slot] = bytecode.variables[x.slot].isArray ? heap_.newArray()
                         : isSet                            ? arithmetic_.valueOf(initial[x.slot])
                                                            : unsetValue;
  }
  for (const Variable x : bytecode.declared) {
    if (registers_[x.slot] == unsetValue) registers_[x.slot] = small(0);
  }
  for (const auto& [array, integers] : initial.arrays) {
    std::vector<Value> elements;
    for (const mpz_class& each : integers) elements.push_back(arithmetic_.valueOf(each));
    heap_.replaceElements(registers_[array.slot], std::move(elements));
  }
  for (std::size_t index = 0; index < bytecode.numbers.size(); ++index)
    registers_[fused_.firstNumber + index] = arithmetic_.valueOf(bytecode.numbers[index]);
  if (pace == Pace::SingleSteps) resume();
}

const Fused* Machine::execute(const Fused& fused) {
  // Between two operations, every value is in a register or on the call stack.
  if (heap_.isDue()) heap_.collect({registers_, {callStack_.data(), callTop_}});
  const Instruction& instruction = bytecode_.code[originOf(fused)];
  using Cause = Stop::Cause;
  const Position at = instruction.position;
  const auto name = [&] { return bytecode_.variables[instruction.operand].name; };
  const Value b = fused.op == Op::Call ? 0 : registers_[fused.b];
  switch (instruction.opcode) {
    case Opcode::Push: return raise(fused, {Cause::NumberLimit, at});
    case Opcode::Load: return raise(fused, {Cause::Unset, at, name()});
    case Opcode::Negate: registers_[fused.a] = arithmetic_.negate(b); break;
    case Opcode::Count: return raise(fused, {Cause::IterationLimit, at});
    case Opcode::Call: {
      if (depth_ == settings_.limits.maxDepth) return raise(fused, {Cause::DepthLimit, at});
      // The call stack is full, so it is enlarged and the call is executed again.
      const std::ptrdiff_t used = callTop_ - callStack_.data();
      callStack_.resize((2 * callStack_.size()) + 1024);
      callTop_ = callStack_.data() + used;
      return &fused;
    }
    case Opcode::New: registers_[fused.a] = heap_.newArray(); break;
    case Opcode::Zeros: return makeZeros(fused, instruction);
    case Opcode::List: {
      const auto elements = std::span(registers_).subspan(fused.c, instruction.count);
      heap_.replaceElements(b, {elements.begin(), elements.end()});
      break;
    }
    case Opcode::Get:
    case Opcode::Set:
      return raise(fused, {Cause::BadIndex, at, name(), shown(registers_[fused.c]),
                           arrayIn(b).elements.size()});
    case Opcode::Read: return read(fused, instruction);
    case Opcode::Print: world_.write(shown(b) + "\n"); break;
    case Opcode::Put: world_.write(shown(b)); break;
    case Opcode::Text: world_.write(bytecode_.texts[instruction.operand]); break;
    case Opcode::Halt: return nullptr;
    case Opcode::Abort: return raise(fused, {Cause::Aborted, at});
    case Opcode::Fail: return raise(fused, failureAt(originOf(fused)));
    // Only arithmetic is left, because the other instructions never leave the dispatch loop.
    default: {
      const auto op = static_cast<Operator>(static_cast<int>(instruction.opcode) -
                                            static_cast<int>(Opcode::Add));
      const Arithmetic::Result result = arithmetic_.apply(op, b, registers_[fused.c]);
      if (const auto* cause = std::get_if<Cause>(&result)) return raise(fused, {*cause, at});
      registers_[fused.a] = std::get<Value>(result);
    }
  }
  return &fused + 1;
}

const Fused* Machine::read(const Fused& fused, const Instruction& instruction) {
  const Position at = instruction.position;
  const std::string name =
      instruction.operand == none ? "" : bytecode_.variables[instruction.operand].name;
  const std::optional<std::string> word = world_.read(name);
  if (!word) return raise(fused, {Stop::Cause::InputEnded, at, name});
  const std::optional<mpz_class> number = parseInteger(*word);
  if (!number) return raise(fused, {Stop::Cause::InputMalformed, at, name, *word});
  if (hasMoreBitsThan(settings_.limits.maxBits, number->get_mpz_t()))
    return raise(fused, {Stop::Cause::NumberLimit, at});
  registers_[fused.a] = arithmetic_.valueOf(*number);
  return &fused + 1;
}

const Fused* Machine::makeZeros(const Fused& fused, const Instruction& instruction) {
  const Value size = registers_[fused.c];
  if (isSmall(size) && size >= 0 && size <= small(mostElements)) {
    heap_.replaceElements(registers_[fused.b], {});  // Frees the old elements first.
    heap_.replaceElements(registers_[fused.b], std::vector<Value>(numberIn(size), small(0)));
    return &fused + 1;
  }
  return raise(fused,
               {compare(size, small(0)) < 0 ? Stop::Cause::NegativeSize : Stop::Cause::ArrayLimit,
                instruction.position, bytecode_.variables[instruction.operand].name, shown(size)});
}

// Unwinds calls until one has a handler that catches the stop. If none does, the run ends.
const Fused* Machine::raise(const Fused& fused, Stop stop) {
  for (std::uint32_t place = originOf(fused);;) {
    if (const std::uint32_t handler = bytecode_.code[place].handler;
        handler != none && isCaught(stop)) {
      ++errorsCaught_;
      return &fused_.code[fused_.starts[handler]];
    }
    stop.shortCircuitWouldSkip = stop.shortCircuitWouldSkip || shortCircuitWouldSkipAt(place);
    if (depth_ == 0) break;
    place = originOf(*popCall());
    // The procedures are the routines after the first, which is the main program.
    stop.calls.push_back({bytecode_.code[place].operand - 1, bytecode_.code[place].position});
  }
  std::ranges::reverse(stop.calls);
  stop_ = std::move(stop);
  return nullptr;
}

// Builds the error for the `fail` instruction at this index, with the values of the assertion's
// variables.
Stop Machine::failureAt(std::uint32_t place) const {
  const Instruction& instruction = bytecode_.code[place];
  Stop stop{Stop::Cause::AssertFailed, instruction.position};
  if (instruction.handler != none) return stop;  // No message will be written.
  ValueLines lines([&](std::string_view text) { stop.values += text; });
  for (const std::uint32_t variable : bytecode_.assertions[instruction.operand]) {
    const Declaration& declaration = bytecode_.variables[variable];
    const Value value =
        registers_[declaration.isLocal() ? fused_.frames[place] + declaration.depth : variable];
    if (declaration.isArray) {
      const std::vector<Value>& elements = arrayIn(value).elements;
      lines.array(declaration.name, elements.size(),
                  [&](std::size_t index) { return shown(elements[index]); });
    } else if (value == unsetValue) {
      lines.unset(declaration.name);
    } else {
      lines.integer(declaration.name, shown(value));
    }
  }
  return stop;
}

bool Machine::shortCircuitWouldSkipAt(std::uint32_t place) const {
  const Instruction& instruction = bytecode_.code[place];
  const Register bottom = fused_.frames[place] + bytecode_.localsAt(instruction);
  for (std::uint32_t index = instruction.junction; index != none;) {
    const auto& [leftOperand, decidingValue, outer] = bytecode_.junctions[index];
    if (registers_[bottom + leftOperand] == truthValue(decidingValue)) return true;
    index = outer;
  }
  return false;
}

State Machine::state() const {
  State state(bytecode_.globals);
  for (Variable x; x.slot < bytecode_.globals; ++x.slot) {
    const Value value = registers_[x.slot];
    if (isArray(value)) {
      if (!arrayIn(value).elements.empty()) state.arrays[x] = integersIn(value);
    } else if (value != unsetValue) {
      state[x.slot] = toInteger(value);
      if (settings_.semantics.unset == Unset::Error) state.given.insert(x);
    }
  }
  return state;
}

Snapshot Machine::snapshot() const {
  Snapshot snapshot{originOf(next_[-1]), {}, {}, {}};
  const Instruction& instruction = bytecode_.code[snapshot.position];
  const Value* frame = &registers_[fused_.frames[snapshot.position]];
  for (std::uint32_t index = 0; index < instruction.height; ++index)
    snapshot.stack.push_back(shown(frame[bytecode_.localsAt(instruction) + index]));
  for (std::uint32_t local = instruction.scope; local != none;) {
    const Declaration& declaration = bytecode_.variables[local];
    snapshot.locals.emplace_back(nameOf(declaration), shown(frame[declaration.depth]));
    local = declaration.outer;
  }
  for (const Value* top = callTop_; top != callStack_.data();) {
    const Fused& call = fused_.code[numberIn(*--top)];
    snapshot.calls.push_back(originOf(call) + 1);
    top -= fused_.sites[call.b].saved;
  }
  std::ranges::reverse(snapshot.locals);
  std::ranges::reverse(snapshot.calls);
  return snapshot;
}

}  // namespace imp::vm
