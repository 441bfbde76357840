// Calls that the compiler has inlined. The source machine steps through the body of such a call
// too, with the body's locals in the slots that the hints give. A command that makes an inlined
// call is split into parts, in the order of its evaluation:
//
//   y := a * b + f(x + 1)   =>   t := a * b; p := x + 1; enter; body of f; y := t + result
//
// The parts before the body form one step, and so do the parts after it. The hints only choose
// slots, and each variable must have a slot of its own, so no hint can change the meaning of the
// source.
#include <llvm/ADT/STLExtras.h>

#include "lang/traversal.h"
#include "lang/variables.h"
#include "validate/source_machine.h"

namespace imp::validate {
namespace {

Variable variableIn(Slot slot) { return {hints::firstSlotVariable + slot}; }
ArithPtr valueIn(Slot slot) { return makeArith(variableIn(slot), hints::nowhere); }
ArithPtr numeral(int value) { return makeArith(Number{value}, hints::nowhere); }

void forEachCall(const ArithPtr& arith, const std::function<void(const Call&)>& visit) {
  forEachArith(makeCommand(Print{arith}), [&](const Arith& part) {
    if (const auto* call = as<Call>(part)) visit(*call);
  });
}

ArithPtr asInteger(const BoolPtr& truth) {
  return makeArith(Conditional{truth, numeral(1), numeral(0)}, hints::nowhere);
}

bool sharesSlot(const Argument& argument, Slot slot, const SourceMachine& machine,
                const Point& caller) {
  const Variable* x = argument.value ? as<Variable>(*argument.value) : nullptr;
  return x && machine.slotOf(*x, caller) == slot;
}

}  // namespace

// Splits one command into parts. Each overload of `of` adds the parts that evaluate a phrase up to
// the return of its last inlined call, and returns the phrase that remains to be evaluated.
class SourceMachine::Expansion {
 public:
  using Calls = std::map<const Call*, const hints::InlinedCall*>;

  Expansion(SourceMachine& machine, std::uint32_t number, const Calls& inlined)
      : machine_(machine), number_(number), whole_(machine.pointOf(number)), inlined_(inlined) {}

  void run() {
    Point& first = machine_.pointOf(number_);
    first.command = machine_.skip_.get();
    first.otherwise = nullptr;
    openEdges_ = {&first.next};
    const auto* invoke = as<Invoke>(*whole_.command);
    Point& last = add(invoke ? makeCommand(Invoke{of(invoke->call)}, whole_.position)
                             : withParts(std::make_shared<const Command>(*whole_.command)));
    // An inlined call that is used as a command leaves nothing to evaluate, because its result is
    // discarded.
    if (invoke && inlined_.contains(as<Call>(*invoke->call))) last.command = machine_.skip_.get();
    last.phase = whole_.phase;
    last.bound = whole_.bound;
    last.next = whole_.next;
    last.otherwise = whole_.otherwise;
  }

 private:
  void goTo(const Point* point) {
    for (const Point** edge : std::exchange(openEdges_, {})) *edge = point;
  }

  Point& add(const CommandPtr& command) {
    Point& part = machine_.points_.emplace_back(
        whole_.inSameScope(machine_.parts_.emplace_back(command).get()));
    part.isInternal = true;
    part.handler = whole_.handler;
    goTo(&part);
    openEdges_ = {&part.next};
    return part;
  }

  void assign(Slot slot, const ArithPtr& value) {
    add(makeCommand(Assign{variableIn(slot), value}));
  }

  void branch(const BoolPtr& condition, const std::function<void()>& yes,
              const std::function<void()>& no) {
    Point& test = add(makeCommand(If{condition, machine_.skip_, machine_.skip_}));
    yes();
    const std::vector<const Point**> afterYes = std::exchange(openEdges_, {&test.otherwise});
    no();
    llvm::append_range(openEdges_, afterYes);
  }

  // Allocates a ghost variable, which exists only in the source machine. It is dead again before
  // the step ends.
  Slot ghost() {
    const auto slot = static_cast<Slot>(machine_.layout_.labels.size());
    machine_.layout_.labels.emplace_back();
    machine_.name(slot, "a part of a command");
    return slot;
  }

  bool hasInlinedCall(const ArithPtr& arith) const {
    bool has = false;
    if (arith->hasEffects)
      forEachCall(arith, [&](const Call& call) { has = has || inlined_.contains(&call); });
    return has;
  }

  template <class Phrase>
  std::shared_ptr<const Phrase> withParts(const std::shared_ptr<const Phrase>& phrase) {
    std::vector<ArithPtr> operands;
    rewriteParts(phrase,
                 {.arith = [&](const ArithPtr& part) { return operands.emplace_back(part); }});
    operands = inOrder(operands);
    auto next = operands.begin();
    return rewriteParts(phrase, {.arith = [&](const ArithPtr&) { return *next++; },
                                 .boolean = [&](const BoolPtr& part) { return of(part); }});
  }

  std::vector<ArithPtr> inOrder(const std::vector<ArithPtr>& operands) {
    std::vector<ArithPtr> values;
    for (const auto [index, operand] : llvm::enumerate(operands)) {
      const auto later = llvm::ArrayRef(operands).drop_front(index + 1);
      values.push_back(of(operand));
      if (llvm::any_of(later, [&](const ArithPtr& each) { return hasInlinedCall(each); }))
        values.back() = saved(*operand, values.back(), later);
    }
    return values;
  }

  // Saves the value of an operand, for use after the later operands have been evaluated.
  ArithPtr saved(const Arith& operand, const ArithPtr& value, llvm::ArrayRef<ArithPtr> later) {
    const auto hint = machine_.hints_.operands.find({number_, &operand});
    if (hint == machine_.hints_.operands.end()) {
      requireUnchanged(*value, later);
      // Evaluates the operand now, so that reading an unset variable stops the run here and not
      // later.
      assign(ghost(), value);
      const auto* x = as<Variable>(*value);
      return x ? valueIn(machine_.slotOf(*x, whole_)) : value;
    }
    const auto* x = as<Variable>(*value);
    if (as<Call>(operand) && x && *x == variableIn(hint->second)) return value;
    machine_.name(hint->second, "an operand");
    assign(hint->second, value);
    return valueIn(hint->second);
  }

  void requireUnchanged(const Arith& value, llvm::ArrayRef<ArithPtr> later) const {
    if (as<Number>(value)) return;
    if (!as<Variable>(value)) throw Unmodelled("an operand has no slot to wait in");
    const Slot slot = machine_.slotOf(*as<Variable>(value), whole_);
    const auto isResult = [&](const Argument& argument) {
      return argument.passing == Passing::Result &&
             machine_.slotOf(argument.variable, whole_) == slot;
    };
    for (const ArithPtr& each : later)
      forEachCall(each, [&](const Call& call) {
        if (machine_.calleeOf(call).changed.contains(slot) ||
            llvm::any_of(call.arguments, isResult))
          throw Unmodelled("an operand is read after a call that may change it");
      });
  }

  ArithPtr of(const ArithPtr& arith) {
    if (!hasInlinedCall(arith)) return arith;
    return match(
        *arith,
        [&](const Call& call) {
          if (inlined_.contains(&call)) return enter(*inlined_.at(&call), arith->position);
          ArithPtr rest = withParts(arith);
          machine_.originalCalls_[as<Call>(*rest)] = &call;
          return rest;
        },
        [&](const Conditional& a) {
          if (!hasInlinedCall(a.consequent) && !hasInlinedCall(a.alternative))
            return withParts(arith);
          const Slot result = ghost();
          branch(
              of(a.condition), [&] { assign(result, of(a.consequent)); },
              [&] { assign(result, of(a.alternative)); });
          return valueIn(result);
        },
        // These evaluate all their operands, from left to right.
        [&](const OneOf<Number, Variable, Negation, Operation, Element, Length, Read> auto&) {
          return withParts(arith);
        });
  }

  BoolPtr of(const BoolPtr& boolean) {
    if (!hasInlinedCall(asInteger(boolean))) return boolean;
    return match(
        *boolean,
        [&](const Junction& b) {
          return hasInlinedCall(asInteger(b.right)) ? splitJunction(b) : withParts(boolean);
        },
        [&](const OneOf<Truth, Comparison, Not> auto&) { return withParts(boolean); });
  }

  // The right operand has an inlined call, so the left operand's truth value is saved in a slot.
  BoolPtr splitJunction(const Junction& junction) {
    const Slot first = machine_.hints_.operands.at({number_, junction.left.get()});
    machine_.name(first, "the truth of an operand");
    assign(first, asInteger(of(junction.left)));
    BoolPtr holds = makeBool(Comparison{Relation::Equal, valueIn(first), numeral(1)});
    if (machine_.settings_.semantics.logic == Logic::Strict)
      return makeBool(Junction{junction.junctor, holds, of(junction.right)});
    branch(
        junction.junctor == Junctor::And ? holds : makeBool(Not{holds}),
        [&] { assign(first, asInteger(of(junction.right))); }, [] {});
    return holds;
  }

  // CALL: passes the arguments, tests the depth limit, runs the body, and copies the `res`
  // parameters out.
  ArithPtr enter(const hints::InlinedCall& inlined, Position position) {
    const Call& call = *inlined.call;
    const Procedure& callee = machine_.program_.procedures[call.procedure];
    passArguments(inlined);
    add(makeCommand(Skip{}, position)).entersCall = true;
    Point& returned = *machine_.byOrigin_.at({inlined.body, hints::Origin::Phase::Returned});
    returned.handler = whole_.handler;
    const Exits exits{nullptr, nullptr, whole_.handler};
    const Point* last =
        machine_.link(*machine_.lastReturn_, machine_.ends_[inlined.body], nullptr, exits);
    goTo(machine_.link(*callee.body, inlined.body, last, exits));
    openEdges_ = {&returned.next};
    for (const auto [argument, slot] : llvm::zip(call.arguments, inlined.parameters)) {
      if (argument.passing == Passing::Result)
        add(makeCommand(Assign{argument.variable, valueIn(slot)}));
    }
    return valueIn(inlined.result);
  }

  void passArguments(const hints::InlinedCall& inlined) {
    const Call& call = *inlined.call;
    const Procedure& callee = machine_.program_.procedures[call.procedure];
    const std::vector<ArithPtr> written = call.byValue();
    const std::vector<ArithPtr> values = inOrder(written);
    std::size_t passed = 0;
    for (const auto [argument, parameter, slot] :
         llvm::zip(call.arguments, callee.parameters, inlined.parameters)) {
      if (argument.passing == Passing::Array) continue;
      const ArithPtr value = argument.value ? values[passed++] : numeral(0);
      const bool isShared = sharesSlot(argument, slot, machine_, whole_);
      assign(isShared ? ghost() : slot, value);
      if (!isShared) continue;
      requireUnchanged(*argument.value, llvm::ArrayRef(written).drop_front(passed));
      if (machine_.calleeOf(call).changed.contains(slot) ||
          freeUses(*callee.body).set.contains(parameter.variable))
        throw Unmodelled("a parameter shares the slot of a variable, and one of them may change");
    }
  }

  SourceMachine& machine_;
  std::uint32_t number_;
  const Point whole_;  // The command's point before it was split.
  const Calls& inlined_;
  std::vector<const Point**> openEdges_;  // The edges that will lead to the next part.
};

Point& SourceMachine::pointOf(std::uint32_t command) {
  using enum hints::Origin::Phase;
  const auto found = byOrigin_.find({command, byOrigin_.contains({command, Test}) ? Test : Start});
  if (found == byOrigin_.end()) throw Unmodelled("a hint names no place in the source");
  return *found->second;
}

void SourceMachine::addInlinedBody(const hints::InlinedCall& inlined) {
  const Point& caller = pointOf(inlined.command);
  const Procedure& callee = program_.procedures.at(inlined.call->procedure);
  if (inlined.body != ends_.size() || inlined.parameters.size() != callee.parameters.size())
    throw Unmodelled("an inlined call has the wrong hint");
  Point& returned =
      points_.emplace_back(caller.inSameScope(skip_.get(), hints::Origin::Phase::Returned));
  returned.position = caller.position;
  byOrigin_[{inlined.body, returned.phase}] = &returned;
  Point inside{nullptr,        {},       {}, caller.routine, {}, caller.holders, caller.levels + 1,
               inlined.result, &returned};
  name(inlined.result, "the result of " + program_.names.procedures()[inlined.call->procedure]);
  for (const auto [argument, parameter, slot] :
       llvm::zip(inlined.call->arguments, callee.parameters, inlined.parameters)) {
    const bool isArray = argument.passing == Passing::Array;
    inside.locals[parameter.variable] = isArray ? slotOf(argument.variable, caller) : slot;
    if (!isArray && !sharesSlot(argument, slot, *this, caller)) name(slot, parameter.variable);
  }
  number(*callee.body, inside);
  number(*lastReturn_, inside);
}

// A caller has a lower number than the bodies that it inlines, so each body has been linked before
// its own calls are expanded.
void SourceMachine::expandInlinedCalls() {
  std::map<std::uint32_t, Expansion::Calls> byCommand;
  for (const hints::InlinedCall& inlined : hints_.inlinedCalls) {
    if (!byCommand[inlined.command].emplace(inlined.call, &inlined).second)
      throw Unmodelled("one call stands in two places");
  }
  for (const auto& [number, calls] : byCommand) Expansion(*this, number, calls).run();
}

}  // namespace imp::validate
