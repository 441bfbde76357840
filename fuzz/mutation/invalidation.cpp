#include "fuzz/mutation/invalidation.h"

#include <algorithm>

#include "fuzz/mutation/editing.h"
#include "lang/variables.h"

namespace imp {
namespace {

using Needs = RouteTemplate::Needs;

// The hole `change()` changes the variable `x`, and `changeAlias()` does the same to `alias`.
// `when()` holds on some visits, and `jump()` is a `break` or a `continue`. A procedure that calls
// itself is not inlined.
// clang-format off
constexpr auto allRouteTemplates = std::to_array<RouteTemplate>({
  {Route::Direct, 100, Needs::Nothing, "change()"},
  {Route::Branch, 100, Needs::Nothing, "if when() then change()"},
  {Route::Branch, 100, Needs::Nothing, "if when() then skip else change()"},
  {Route::Branch, 25, Needs::Loop, "if when() then { change(); jump() }"},
  {Route::InnerLoop, 30, Needs::Nothing, "while when() do { change(); break }"},
  {Route::InnerLoop, 30, Needs::Nothing, "t := 0; while t < 2 and when() do { change(); t := t + 1 }"},
  {Route::InnerLoop, 30, Needs::Nothing, "t := when() ? 2 : 0; while t > 0 do { t := t - 1; change() }"},
  {Route::Callee, 25, Needs::Global, "proc set() { if when() then change() } set()"},
  {Route::Callee, 100, Needs::Global, "proc set(d) { if d > 0 then set(d - 1) else if when() then change() } set(1)"},
  {Route::Callee, 25, Needs::Global, "proc set(d) { if d > 0 then set(d - 1) else change() } if when() then set(0)"},
  {Route::Callee, 40, Needs::Global, "proc via(d) { if d > 0 then via(d - 1) else set(d) }"
                                     "proc set(d) { if d > 0 then set(d - 1); if when() then change() } via(1)"},
  {Route::Handler, 35, Needs::Nothing, "try { if when() then abort } catch change()"},
  {Route::Handler, 35, Needs::Nothing, "try t := 1 / (when() ? 0 : 1) catch change()"},
  {Route::Handler, 30, Needs::Integer, "try { t := x; change(); if when() then abort; x := t } catch skip"},
  {Route::Alias, 25, Needs::Integer, "proc set(v, res r) { r := v } if when() then set(value(), x)"},
  {Route::Alias, 40, Needs::Integer, "proc set(d, v, res r) { r := v; if d > 0 then set(0, v, r) }"
                                     "set(0, when() ? value() : x, x)"},
  {Route::Alias, 60, Needs::Array, "proc set(alias[]) { if when() then changeAlias() } set(x)"},
  {Route::Alias, 100, Needs::Array, "proc set(d, alias[]) { if d > 0 then set(0, alias) else if when() then changeAlias() }"
                                    "set(1, x)"},
});
// clang-format on

class Invalidator {
 public:
  Invalidator(Program& program, const Invalidation& invalidation)
      : program_(program),
        reliance_(*invalidation.reliance),
        fact_(*invalidation.fact),
        template_(*invalidation.routeTemplate),
        placeRandom_(invalidation.place),
        valueRandom_(invalidation.value),
        random_(invalidation.trigger),
        places_(placesIn(program)) {}

  bool run() {
    const Place* use = placeAt(places_, reliance_.use);
    const std::optional<Variable> x = variableNamed(fact_.variable);
    if (!use || !x) return false;
    x_ = *x;
    const Place& place = *placeNear(*use);
    if (!suits(place)) return false;
    const Trigger trigger = randomTrigger(place, program_, random_);
    const CommandPtr change = changeAt(place, trigger);
    // Sometimes hide the change in a call inside the command's own expression, so that it runs
    // after some operands have been read and before the others.
    const std::vector<ArithPtr> operands = operandsOf(use->command).integers;
    const CommandPtr witness = witnessOfRelation();
    if (template_.route == Route::Callee && &place == use && !witness && !operands.empty() &&
        random_.percent(30)) {
      const ArithPtr operand = random_.among(operands);
      const CommandPtr sum = instantiate(
          random_.percent(50) ? "proc zero() { change(); return 0 } t := operand() + zero()"
                              : "proc zero() { change(); return 0 } t := zero() + operand()",
          program_, {.holes = {{"change", change}, {"operand", operand}}});
      replace(program_, operand, as<Assign>(*sum)->value);
    } else {
      replace(program_, place.command, insertion(change, place, &place == use));
    }
    if (witness) insertBefore(use->command->position, witness);
    if (template_.route != Route::Direct)
      program_.body = makeSequence({trigger.atStart, program_.body});
    return true;
  }

 private:
  // Returns nothing if the source has no such variable, as when the fact is about a temporary of
  // the compiler.
  std::optional<Variable> variableNamed(const std::string& name) const {
    for (Variable x; x.slot < program_.names.size(); ++x.slot) {
      if (program_.names[x] == name) return x;
    }
    return std::nullopt;
  }

  // A command that exposes a stale relation. If the compiler believes that x <= n, it takes `n - x`
  // to be natural, and divides it as an unsigned number.
  CommandPtr witnessOfRelation() const {
    if (reliance_.ordered.empty()) return nullptr;
    const std::optional<Variable> lower = variableNamed(reliance_.ordered[0]);
    const std::optional<Variable> upper = variableNamed(reliance_.ordered[1]);
    if (!lower || !upper) return nullptr;
    const ArithPtr gap = makeOperation(Operator::Subtract, makeArith(*upper), makeArith(*lower));
    return makeCommand(Print{makeOperation(Operator::Divide, gap, makeInteger(2))});
  }

  // Commands that were inserted earlier have no position, so they are never matched here.
  void insertBefore(Position position, const CommandPtr& added) {
    for (const Place& each : placesIn(program_)) {
      if (each.command->position == position)
        return replace(program_, each.command, makeSequence({added, each.command}));
    }
  }

  bool isArray() const { return program_.names.isArray(x_); }

  // Where to put the assignment. The optimiser may have derived the fact just before the use, in an
  // earlier iteration, or further out.
  const Place* placeNear(const Place& use) {
    const CommandPtr loop = use.loop();
    const std::uint64_t choice = placeRandom_.below(100);
    if (choice < (loop == use.command ? 10 : 40)) return &use;
    std::vector<const Place*> near;
    for (const Place& each : places_) {
      const bool isBeside = each.around == use.around || isInside(use, each.command);
      if (choice < 80 && loop ? isInside(each, loop) : isBeside) near.push_back(&each);
    }
    return near.empty() ? &use : placeRandom_.among(near);
  }

  bool suits(const Place& place) const {
    switch (template_.needs) {
      case Needs::Loop: return place.loop() && place.loop() != place.command;
      case Needs::Global: return !place.locals.contains(fact_.variable);
      case Needs::Integer: return !isArray();
      case Needs::Array: return isArray();
      case Needs::Nothing: break;
    }
    return true;
  }

  // The value to assign, which is often just outside the fact's range.
  ArithPtr newValue(const Place& place) {
    using enum Operator;
    const ArithPtr old = isArray() ? makeArith(Length{x_}) : makeArith(x_);
    const auto small = [&] { return makeInteger(valueRandom_.among({1, 1, 1, 2, 3, 7})); };
    const auto sign = [&] { return valueRandom_.among({Add, Subtract}); };
    const auto apply = [&](Operator op, const ArithPtr& left, const ArithPtr& right) {
      return makeOperation(op, left, right);
    };
    const std::vector<Variable> near = variablesNear(place, program_);
    const ArithPtr other = near.empty() ? old : makeArith(valueRandom_.among(near));
    const ArithPtr step = small();
    const ArithPtr large = makeInteger(valueRandom_.magnitude(valueRandom_.among({8, 32, 63, 65})));
    switch (valueRandom_.below(12)) {
      case 0:
      case 1:
      case 2: return apply(sign(), old, step);
      case 3: return apply(sign(), other, step);
      case 4: return valueRandom_.percent(50) ? other : apply(sign(), old, other);
      case 5: return makeInteger(valueRandom_.among({0, 1, 1, 2, 3, -1, -1, -5}));
      case 6: return apply(Subtract, makeInteger(valueRandom_.among({0, 0, 1})), old);
      case 7:
        return apply(Add, apply(valueRandom_.among({Multiply, Divide}), old, makeInteger(2)), step);
      case 8: return apply(valueRandom_.among({Add, Subtract, Multiply}), old, large);
      case 9:
        return apply(Add, old, makeInteger(valueRandom_.among({-300, -40, -10, 10, 40, 300})));
      case 10: return fact_.low ? makeInteger(*fact_.low - valueRandom_.among({1, 1, 0})) : large;
      default: return fact_.high ? makeInteger(*fact_.high + valueRandom_.among({1, 1, 0})) : large;
    }
  }

  CommandPtr changeAt(const Place& place, const Trigger& trigger) {
    ArithPtr value = newValue(place);
    std::vector<CommandPtr> commands;
    if (template_.route != Route::Direct) commands.push_back(trigger.before);
    // A callee cannot see the caller's locals, so a value that uses them is first stored in a
    // global.
    const bool isInCallee = template_.route == Route::Callee || template_.route == Route::Alias;
    if (isInCallee && std::ranges::any_of(freeVariables(*value), [&](Variable y) {
          return place.locals.contains(program_.names[y]);
        })) {
      const Variable held = freshVariable(program_, "value");
      commands.push_back(makeCommand(Assign{held, std::exchange(value, makeArith(held))}));
    }
    const bool isReplaced = valueRandom_.percent(55);
    const ArithPtr index = makeInteger(valueRandom_.below(3));
    const auto changeOf = [&](Variable target) {
      if (!program_.names.isArray(target)) return makeCommand(Assign{target, value});
      return isReplaced ? makeCommand(AssignArray{target, {value}})
                        : makeCommand(AssignElement{target, index, value});
    };
    const Variable alias = freshVariable(program_, "alias", isArray());
    commands.push_back(
        instantiate(template_.text, program_,
                    {{{"x", x_}, {"alias", alias}},
                     {{"when", trigger.condition},
                      {"jump", makeCommand(random_.among({Jump::Break, Jump::Continue}))},
                      {"value", value},
                      {"change", changeOf(x_)},
                      {"changeAlias", changeOf(alias)}}}));
    return makeSequence(commands);
  }

  CommandPtr insertion(const CommandPtr& change, const Place& place, bool isUse) {
    if (!isUse && placeRandom_.percent(50)) return makeSequence({place.command, change});
    std::vector<CommandPtr> commands{change, place.command};
    // Sometimes print the command's result, as a wrong value might be overwritten before it is
    // observed.
    if (const auto* assign = as<Assign>(*place.command); assign && placeRandom_.percent(40))
      commands.push_back(makeCommand(Print{makeArith(assign->variable)}));
    // Sometimes restore the old value afterwards, so that the rest of the program runs as before.
    if (!isArray() && placeRandom_.percent(20)) {
      const Variable saved = freshVariable(program_, "saved");
      commands.insert(commands.begin(), makeCommand(Assign{saved, makeArith(x_)}));
      commands.push_back(makeCommand(Assign{x_, makeArith(saved)}));
    }
    return makeSequence(commands);
  }

  Program& program_;
  const codegen::Reliance& reliance_;
  const codegen::Fact& fact_;
  const RouteTemplate& template_;
  Random placeRandom_, valueRandom_, random_;
  std::vector<Place> places_;
  Variable x_;
};

}  // namespace

std::span<const RouteTemplate> routeTemplates() { return allRouteTemplates; }

bool invalidate(Program& program, const Invalidation& invalidation) {
  return Invalidator(program, invalidation).run();
}

}  // namespace imp
