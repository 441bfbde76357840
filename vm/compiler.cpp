// The compiler from the syntax tree to stack code. It makes one pass, and then replaces labels by
// addresses. It follows the four translation functions of docs/machine.md: `value` is A
// (expressions), `truth` is B (conditions as values), `jumpIf` is J (conditions as jumps), and
// `command` is C.
#include <algorithm>
#include <utility>

#include "lang/printer.h"
#include "lang/variables.h"
#include "vm/bytecode.h"

namespace imp::vm {
namespace {

using enum Opcode;

template <class Kind>
Opcode opcodeOf(Kind kind, Opcode first) {
  return static_cast<Opcode>(static_cast<int>(first) + static_cast<int>(kind));
}

class Compiler {
 public:
  Compiler(const Program& program, const Settings& settings)
      : program_(program), settings_(settings) {}

  Bytecode run() {
    const Names& names = program_.names;
    for (Variable x; x.slot < names.size(); ++x.slot) {
      result_.variables.push_back({names[x], names.isArray(x)});
      resolved_.push_back(x.slot);
    }
    result_.globals = static_cast<std::uint32_t>(names.size());
    result_.declared = program_.declared;
    result_.routines.push_back({"", "program"});
    command(*program_.body);
    emit(Halt, {});
    for (std::size_t index = 0; index < program_.procedures.size(); ++index)
      procedure(program_.procedures[index], names.procedures()[index]);
    for (Instruction& each : result_.code) {
      if (isJump(each.opcode)) each.operand = addresses_[each.operand];
      if (each.handler != none) each.handler = addresses_[each.handler];
    }
    return std::move(result_);
  }

 private:
  using Label = std::uint32_t;
  struct Loop {
    Label test, exit;
  };

  // `growth` is what the instruction adds to the height of the stack.
  void emit(Opcode opcode, Position position, int growth = 0, std::uint32_t operand = none) {
    result_.code.push_back({opcode, operand, 0, position, height_, scope_, handler_, junction_});
    height_ += growth;
  }
  std::uint32_t here() const { return static_cast<std::uint32_t>(result_.code.size()); }

  Label newLabel() {
    addresses_.push_back(none);
    return static_cast<Label>(addresses_.size() - 1);
  }
  void place(Label label) { addresses_[label] = here(); }
  void jump(Label label) { emit(Opcode::Jump, {}, 0, label); }

  void push(const mpz_class& value, Position position) {
    const auto [entry, isNew] = numbers_.try_emplace(value, result_.numbers.size());
    if (isNew) result_.numbers.push_back(value);
    emit(Push, position, +1, entry->second);
  }

  // Allocates a local in the frame. The name x refers to the local only inside `inScopeOf`.
  std::uint32_t declare(Variable x, std::uint32_t outer) {
    const std::uint32_t depth = outer == none ? 0 : result_.variables[outer].depth + 1;
    result_.variables.push_back({program_.names[x], program_.names.isArray(x), depth, outer});
    return static_cast<std::uint32_t>(result_.variables.size() - 1);
  }

  // Pops the initial value into a new local, and opens the local's scope.
  std::uint32_t storeNewLocal(Variable x, Position position) {
    const std::uint32_t local = declare(x, scope_);
    emit(Store, position, -1, local);
    return scope_ = local;
  }

  void inScopeOf(std::uint32_t local, Variable x, const Command& body) {
    const std::uint32_t shadowed = std::exchange(resolved_[x.slot], local);
    command(body);
    resolved_[x.slot] = shadowed;
    scope_ = result_.variables[local].outer;
  }

  // A⟦a⟧ pushes the value of a.
  void value(const Arith& arith) {
    const Position at = arith.position;
    match(
        arith, [&](const Number& a) { push(a.value, at); },
        [&](Variable x) { emit(Load, at, +1, resolved_[x.slot]); },
        [&](const Negation& a) {
          value(*a.operand);
          emit(Negate, at);
        },
        [&](const Operation& a) {
          value(*a.left);
          value(*a.right);
          emit(opcodeOf(a.op, Add), at, -1);
        },
        [&](const Conditional& a) {
          const Label alternative = newLabel();
          const Label end = newLabel();
          jumpIf(false, *a.condition, alternative);
          value(*a.consequent);
          jump(end);
          --height_;
          place(alternative);
          value(*a.alternative);
          place(end);
        },
        [&](const Element& a) {
          value(*a.index);
          emit(Get, at, 0, resolved_[a.array.slot]);
        },
        [&](const imp::Length& a) { emit(Opcode::Length, at, +1, resolved_[a.array.slot]); },
        [&](const imp::Call& a) { call(a, at); },
        [&](const imp::Read&) { emit(Opcode::Read, at, +1); });
  }

  // The callee leaves its result on the stack, with the values of its `res` parameters above the
  // result.
  void call(const imp::Call& call, Position at) {
    for (const auto& [passing, argument, x] : call.arguments) {
      if (passing == Passing::Value) value(*argument);
      if (passing == Passing::Result) push(0, {});
      if (passing == Passing::Array) emit(Load, at, +1, resolved_[x.slot]);
    }
    const auto results = std::ranges::count(call.arguments, Passing::Result, &Argument::passing);
    emit(Opcode::Call, at, static_cast<int>(1 + results - std::ssize(call.arguments)),
         call.procedure + 1);
    for (const auto& [passing, argument, x] : call.arguments) {
      if (passing == Passing::Result) emit(Store, at, -1, resolved_[x.slot]);
    }
  }

  // B⟦b⟧ pushes 1 if b holds, and 0 otherwise. Here `and` and `or` evaluate both operands.
  void truth(const Bool& boolean) {
    const Position at = boolean.position;
    match(
        boolean, [&](const Truth& b) { push(b.value ? 1 : 0, {}); },
        [&](const Comparison& b) {
          value(*b.left);
          value(*b.right);
          emit(opcodeOf(b.relation, Equal), at, -1);
        },
        [&](const imp::Not& b) {
          truth(*b.operand);
          emit(Opcode::Not, at);
        },
        [&](const Junction& b) {
          truth(*b.left);
          result_.junctions.push_back({height_ - 1, b.junctor == Junctor::Or, junction_});
          const std::uint32_t outer = std::exchange(junction_, result_.junctions.size() - 1);
          truth(*b.right);
          junction_ = outer;
          emit(opcodeOf(b.junctor, And), at, -1);
        });
  }

  // J⟦b⟧(t, L) jumps to L if the value of b is t, and otherwise goes on.
  void jumpIf(bool wanted, const Bool& boolean, Label target) {
    const auto* junction = as<Junction>(boolean);
    if (const auto* negation = as<imp::Not>(boolean)) {
      jumpIf(!wanted, *negation->operand, target);
    } else if (junction && settings_.semantics.logic == Logic::ShortCircuit) {
      const bool deciding = junction->junctor == Junctor::Or;
      const Label end = newLabel();
      jumpIf(deciding, *junction->left, deciding == wanted ? target : end);
      jumpIf(wanted, *junction->right, target);
      place(end);
    } else {
      truth(boolean);
      emit(wanted ? JumpIf : JumpUnless, boolean.position, -1, target);
    }
  }

  // C⟦c⟧ starts and ends with an empty stack.
  void command(const Command& whole) {
    match(whole, [&](const auto& node) { command(node, whole.position); });
  }

  void command(const Skip& /*c*/, Position /*at*/) {}

  void command(const Assign& c, Position at) {
    value(*c.value);
    emit(Store, at, -1, resolved_[c.variable.slot]);
  }

  void command(const Sequence& c, Position /*at*/) {
    for (const CommandPtr& part : c.commands) command(*part);
  }

  void command(const If& c, Position /*at*/) {
    const Label alternative = newLabel();
    const Label end = newLabel();
    jumpIf(false, *c.condition, alternative);
    command(*c.consequent);
    if (!as<Skip>(*c.alternative)) jump(end);
    place(alternative);
    command(*c.alternative);
    place(end);
  }

  // The test is placed after the body, so that an iteration takes one jump and not two.
  void loop(const Loop& labels, const Command& body, const Bool& test, bool goesOnIf, Position at) {
    const Label start = newLabel();
    place(start);
    if (settings_.limits.maxIterations) emit(Count, at);
    const Loop outer = std::exchange(loop_, labels);
    command(body);
    loop_ = outer;
    place(labels.test);
    jumpIf(goesOnIf, test, start);
    place(labels.exit);
  }

  void command(const While& c, Position at) {
    const Loop labels{newLabel(), newLabel()};
    emit(Opcode::Jump, at, 0, labels.test);
    loop(labels, *c.body, *c.condition, true, at);
  }

  void command(const Repeat& c, Position at) {
    loop({newLabel(), newLabel()}, *c.body, *c.condition, false, at);
  }

  void command(const NewVar& c, Position at) {
    value(*c.initializer);
    inScopeOf(storeNewLocal(c.variable, at), c.variable, *c.body);
  }

  void command(const Input& c, Position at) {
    emit(Opcode::Read, at, +1, resolved_[c.variable.slot]);
    emit(Store, at, -1, resolved_[c.variable.slot]);
  }

  void command(const imp::Print& c, Position at) {
    value(*c.value);
    emit(c.endsLine ? Opcode::Print : Put, at, -1);
  }

  void command(const PutText& c, Position at) {
    result_.texts.push_back(c.text);
    emit(Text, at, 0, result_.texts.size() - 1);
  }

  void command(const Assert& c, Position at) {
    const Label end = newLabel();
    jumpIf(true, *c.condition, end);
    emit(Fail, at, 0, result_.assertions.size());
    std::vector<std::uint32_t>& shown = result_.assertions.emplace_back();
    for (const Variable x : variablesInOrder(*c.condition)) shown.push_back(resolved_[x.slot]);
    place(end);
  }

  void fill(std::uint32_t array, const ArrayValue& contents, Position at) {
    if (contents.size) {
      value(*contents.size);
      return emit(Zeros, at, -1, array);
    }
    for (const ArithPtr& element : contents.elements) value(*element);
    emit(List, at, -static_cast<int>(contents.elements.size()), array);
    result_.code.back().count = contents.elements.size();
  }

  void command(const AssignArray& c, Position at) { fill(resolved_[c.array.slot], c.value, at); }

  void command(const NewArray& c, Position at) {
    emit(New, at, +1);
    const std::uint32_t local = storeNewLocal(c.array, at);
    fill(local, c.initializer, at);
    inScopeOf(local, c.array, *c.body);
  }

  void command(const AssignElement& c, Position at) {
    value(*c.index);
    value(*c.value);
    emit(Set, at, -2, resolved_[c.array.slot]);
  }

  void command(const Invoke& c, Position at) {
    value(*c.call);
    emit(Pop, at, -1);
  }

  void command(const imp::Return& c, Position at) {
    value(*c.value);
    emitReturn(at);
  }

  void command(imp::Jump c, Position at) {
    switch (c) {
      case imp::Jump::Break: return emit(Opcode::Jump, at, 0, loop_.exit);
      case imp::Jump::Continue: return emit(Opcode::Jump, at, 0, loop_.test);
      case imp::Jump::Halt: return emit(Halt, at);
      case imp::Jump::Abort: return emit(Abort, at);
    }
  }

  void command(const Try& c, Position /*at*/) {
    const Label handler = newLabel();
    const Label end = newLabel();
    const Label outer = std::exchange(handler_, handler);
    command(*c.body);
    handler_ = outer;
    jump(end);
    place(handler);
    command(*c.handler);
    place(end);
  }

  // Pushes the `res` parameters in reverse order, because the caller pops and stores them from left
  // to right.
  void emitReturn(Position at) {
    for (auto each = results_.rbegin(); each != results_.rend(); ++each) emit(Load, at, +1, *each);
    emit(Opcode::Return, at, -static_cast<int>(height_));
  }

  void procedure(const Procedure& procedure, const std::string& name) {
    std::vector<std::uint32_t> shadowed;
    results_.clear();
    for (const auto& [x, passing] : procedure.parameters) {
      shadowed.push_back(std::exchange(resolved_[x.slot], scope_ = declare(x, scope_)));
      if (passing == Passing::Result) results_.push_back(scope_);
    }
    result_.routines.push_back({name, headingOf(procedure, name, program_.names), here(),
                                static_cast<std::uint32_t>(shadowed.size()),
                                static_cast<std::uint32_t>(results_.size())});
    command(*procedure.body);
    push(0, {});
    emitReturn({});
    for (std::size_t index = shadowed.size(); index-- > 0;)
      resolved_[procedure.parameters[index].variable.slot] = shadowed[index];
    scope_ = none;
  }

  const Program& program_;
  const Settings& settings_;
  Bytecode result_;
  std::map<mpz_class, std::uint32_t> numbers_;
  std::vector<std::uint32_t> addresses_;  // By label.
  std::vector<std::uint32_t> resolved_;   // By slot: the declaration to which the name refers here.
  std::vector<std::uint32_t> results_;    // The `res` parameters of this procedure.
  Loop loop_{none, none};
  std::uint32_t height_ = 0, scope_ = none, handler_ = none, junction_ = none;
};

}  // namespace

Bytecode compile(const Program& program, const Settings& settings) {
  return Compiler(program, settings).run();
}

}  // namespace imp::vm
