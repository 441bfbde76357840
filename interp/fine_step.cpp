// Most fine-step rules are congruence rules, which only say which operand steps next. They follow
// one pattern: rules 1 and 3 of a family step its first and second operand to a phrase, and rules 2
// and 4 step them to a value. The table in operands.cpp stands for all of them. The axioms, which
// do the work, are the overloads of `contract` in this file.
#include "interp/fine_step.h"

#include <algorithm>
#include <array>

#include "interp/next_effect.h"
#include "interp/operands.h"
#include "lang/traversal.h"

namespace imp {
namespace {

using fine::nodeOf;
using fine::Path;
using fine::Pending;
using fine::Phrase;
using fine::Value;

class FineStep final : public Machine {
 public:
  FineStep(const Program& program, const Settings& settings, State initial, World& world)
      : Machine(program, settings, std::move(initial), world),
        literalsStep_(settings.variations.literalsStep),
        hasSemanticFunctions_(settings.variations.hasSemanticFunctions) {
    focusOn(*program.body);
  }

 private:
  using Layer = Context::Layer;

  bool isTerminal() const override { return path_.empty(); }

  void reduce() override {
    try {
      // In a course with the semantic functions 𝒜 and ℬ, a step inside an expression counts as a
      // transition only if it is a call or a read.
      for (bool counts = false; !counts;) {
        findRedex();
        counts = !hasSemanticFunctions_ || path_.size() == 1 || redexHasEffects();
        std::visit(
            [&](const auto* phrase) {
              match(*phrase, [&](const auto& node) { contract(node, *phrase); });
            },
            path_.back().phrase);
      }
    } catch (Stop& stop) {
      for (const Pending& pending : path_) stop.shortCircuitWouldSkip |= pending.isDecided();
      throw;
    }
  }

  bool redexHasEffects() {
    const auto* arith = std::get_if<const Arith*>(&redex().phrase);
    return arith && isEffect(**arith);
  }

  bool wantsOperand(const Pending& pending) const {
    return pending.done < pending.family.arity &&
           !(primitives_.shortCircuits() && pending.isDecided());
  }

  void findRedex() {
    while (wantsOperand(redex())) {
      const Phrase operand = redex().next();
      if (const auto* numeral = nodeOf<Number, Arith>(operand)) {
        primitives_.admit(numeral->value, std::get<const Arith*>(operand)->position);
      }
      if (!redex().takeLiteral()) path_.emplace_back(operand);
    }
  }

  // Arithmetic expressions

  void contract(const Variable& x, const Arith& phrase) {
    yield(store_.get(x, phrase.position), "var");
  }

  void contract(const Negation& /*a*/, const Arith& /*phrase*/) {
    yield(-redex().number(0), "neg3");
  }

  // op5, and div0 if it throws.
  void contract(const Operation& a, const Arith& phrase) {
    Integer& left = redex().number(0);
    left = primitives_.apply(a.op, left, redex().number(1), phrase.position);
    yield(std::move(left), "op5");
  }

  void contract(const Conditional& a, const Arith& /*phrase*/) {
    const char* axiom = redex().truth(0) ? "cond-tt" : "cond-ff";
    const Arith& branch = redex().truth(0) ? *a.consequent : *a.alternative;
    if (const auto* numeral = as<Number>(branch)) {
      primitives_.admit(numeral->value, branch.position);
      return yield(numeral->value, axiom);
    }
    if (transition_) transition_->rules = rulesTo(axiom, Result::Phrase);
    redex() = Pending(&branch);
  }

  // elem3, and elem0 if it throws.
  void contract(const Element& a, const Arith& phrase) {
    yield(store_.element(a.array, redex().number(0), phrase.position), "elem3");
  }

  void contract(const Length& a, const Arith& /*phrase*/) {
    yield(Integer(std::ssize(store_.array(a.array))), "length");
  }

  void contract(const Read& /*a*/, const Arith& phrase) {
    yield(read(std::nullopt, phrase.position), "read");
  }

  // call: the caller's path is saved, and the procedure's body becomes the command that steps.
  void contract(const Call& a, const Arith& phrase) {
    if (transition_) transition_->rules = rulesTo("call", Result::Phrase);
    const auto around = [this, index = context_.depth()](const ArithPtr& running) {
      return rebuilt<Command>(callers_[index], 0, running);
    };
    const bool shortCircuitWouldSkip = std::ranges::any_of(path_, &Pending::isDecided);
    const Command& body =
        beginCall({&a, around, shortCircuitWouldSkip}, redex().numbers(), phrase.position);
    callers_.push_back(std::exchange(path_, {}));
    focusOn(body);
  }

  // Boolean expressions

  void contract(const Comparison& b, const Bool& /*phrase*/) {
    static constexpr std::array names{"eq", "neq", "lt", "leq", "gt", "geq"};
    const bool result = holds(b.relation, redex().number(0), redex().number(1));
    yield(result, names[static_cast<std::size_t>(b.relation)], result ? "-tt" : "-ff");
  }

  void contract(const Not& /*b*/, const Bool& /*phrase*/) {
    const bool operand = redex().truth(0);
    const char* axiom = operand ? "not3" : "not4";
    // In some courses, not3 and not4 give a literal and not a value. The resulting phrase is the
    // same, so only the names of the enclosing rules differ.
    const Rules rules = transition_ && literalsStep_ ? rulesTo(axiom, Result::Phrase) : Rules{};
    yield(!operand, axiom);
    if (!rules.empty()) transition_->rules = rules;
  }

  // conj5 to conj8 and disj5 to disj8 are the truth tables; conj-sc and disj-sc short-circuit.
  void contract(const Junction& b, const Bool& /*phrase*/) {
    const bool left = redex().truth(0);
    if (redex().done == 1) return yield(left, redex().family.name, "-sc");
    const bool right = redex().truth(1);
    const char* row = right ? (left ? "5" : "6") : (left ? "7" : "8");
    yield(b.junctor == Junctor::And ? left && right : left || right, redex().family.name, row);
  }

  // `findRedex` takes these as values, so they are never the redex.
  void contract(const Number& /*a*/, const Arith& /*phrase*/) {}
  void contract(const Truth& /*b*/, const Bool& /*phrase*/) {}
  // `returnToCaller` ends an `Invoke` together with its call, so it is never the redex either.
  void contract(const Invoke& /*c*/, const Command& /*phrase*/) {}

  // Commands

  void contract(const Skip& /*c*/, const Command& /*phrase*/) { finish("skip"); }

  void contract(const Assign& c, const Command& /*phrase*/) {
    store_.set(c.variable, redex().number(0));
    finish("ass3");
  }

  // comp1, comp2, iter1, iter2: the first command steps.
  void contract(const Sequence& /*c*/, const Command& phrase) {
    focusOn(context_.enterSequence(phrase));
    reduce();
  }

  void contract(const If& c, const Command& /*phrase*/) {
    if (!redex().truth(0)) return stepTo(*c.alternative, "if-ff");
    takeConsequent(c);
    stepTo(*c.consequent, "if-tt");
  }

  void contract(const While& c, const Command& loop) { stepTo(unfold(c, loop), "while"); }

  // newvar3, newvar4: the body steps with the local value, which the binder carries.
  void contract(const NewVar& c, const Command& /*phrase*/) {
    context_.enter(Local{c.variable, std::move(redex().number(0))});
    focusOn(*c.body);
    reduce();
  }

  // input, and input-err if it throws.
  void contract(const Input& c, const Command& phrase) {
    store_.set(c.variable, read(c.variable, phrase.position));
    finish("input");
  }

  void contract(const Print& c, const Command& /*phrase*/) {
    print(redex().number(0), c.endsLine);
    finish("print3");
  }

  void contract(const Repeat& c, const Command& loop) { stepTo(unfold(c, loop), "repeat"); }

  // assert-tt, assert-ff
  void contract(const Assert& c, const Command& phrase) {
    if (!redex().truth(0)) throw store_.failure(c, phrase.position);
    finish("assert-tt");
  }

  void contract(const PutText& c, const Command& /*phrase*/) {
    put(c);
    finish("text");
  }

  void contract(const AssignArray& c, const Command& phrase) {
    store_.array(c.array) = arrayOf(c.value, c.array, phrase.position);
    finish("array");
  }

  void contract(const NewArray& c, const Command& phrase) {
    context_.enter(localArray(c.array, arrayOf(c.initializer, c.array, phrase.position)));
    focusOn(*c.body);
    reduce();
  }

  Integers arrayOf(const ArrayValue& value, Variable array, Position position) {
    return value.size ? store_.zeros(array, redex().number(0), position) : redex().numbers();
  }

  // store5, and elem0 if it throws.
  void contract(const AssignElement& c, const Command& phrase) {
    store_.element(c.array, redex().number(0), phrase.position).swap(redex().number(1));
    finish("store5");
  }

  void contract(const Return& /*c*/, const Command& /*phrase*/) {
    context_.leaveUpTo(Layer::Call);
    if (transition_) {
      transition_->rules = rulesTo("return3", Result::Phrase);
      transition_->rules.erase(transition_->rules.end() - 2);
    }
    if (!returnToCaller(std::move(redex().number(0)))) goOn();
  }

  void contract(Jump c, const Command& phrase) {
    if (c == Jump::Abort) throw Stop{Stop::Cause::Aborted, phrase.position};
    if (c == Jump::Halt) {
      context_.leaveAll();
      return finish("halt");
    }
    context_.leaveUpTo(Layer::Iteration);
    const Command& next = context_.advance();
    (c == Jump::Break ? finish("break") : stepTo(next, "continue"));
  }

  // try1, try2: the body steps.
  void contract(const Try& c, const Command& /*phrase*/) {
    focusOn(context_.enter(c));
    reduce();
  }

  void resume(const Command& handler) override {
    callers_.resize(context_.depth());
    focusOn(handler);
  }

  // The three kinds of step: an expression gives a value, and a command gives a command or a state.

  void yield(Value value, const char* axiom, const char* variant = "") {
    if (transition_) transition_->rules = rulesTo(std::string(axiom) + variant, Result::Value);
    path_.pop_back();
    path_.back().supply(std::move(value));
  }

  void stepTo(const Command& next, const char* axiom) {
    if (transition_) transition_->rules = rulesTo(axiom, Result::Phrase);
    focusOn(next);
  }

  void finish(const char* axiom) {
    if (transition_) transition_->rules = rulesTo(axiom, Result::FinalState);
    goOn();
  }

  // Finds the next command to run, once the command in the hole has ended.
  void goOn() {
    while (!context_.isEmpty()) {
      const Layer layer = context_.innermost();
      if (layer == Layer::Sequence || layer == Layer::Iteration) return focusOn(context_.advance());
      if (layer != Layer::Call) {
        context_.leave();
      } else if (returnToCaller(0)) {
        return;
      }
    }
    path_.clear();
  }

  // Ends the innermost call. Returns whether the caller is an expression, which takes the value.
  bool returnToCaller(Integer value) {
    context_.finishCall();
    path_ = std::move(callers_.back());
    callers_.pop_back();
    path_.pop_back();
    if (nodeOf<Invoke, Command>(redex().phrase)) return false;
    redex().supply(std::move(value));
    return true;
  }

  void focusOn(const Command& command) {
    path_.clear();
    path_.emplace_back(&command);
  }

  Pending& redex() { return path_.back(); }

  // What a trace shows

  enum class Result : std::uint8_t { Phrase, FinalState, Error, Value };

  // The name of each rule depends on what its premise gives, so the rules are found from the axiom
  // down to the conclusion.
  Rules rulesTo(const std::string& axiom, Result result) const {
    Rules rules{axiom};
    for (auto outer = path_.rbegin() + 1; outer != path_.rend(); ++outer) {
      const std::size_t number = (2 * outer->done) + (result == Result::Value ? 2 : 1);
      rules.push_back(outer->family.name +
                      (result == Result::Error ? "-err" : std::to_string(number)));
      if (result == Result::Value) result = Result::Phrase;
    }
    // By layer, and then by the result of the command in it.
    static constexpr std::array<std::array<const char*, 3>, 5> names{
        {{"comp1", "comp2", "comp-err"},
         {"newvar3", "newvar4", "newvar-err"},
         {"iter1", "iter2", "iter-err"},
         {"try1", "try2", "catch"},
         {"call1", "call2", "call-err"}}};
    const std::vector<Layer> layers = context_.layers();
    for (auto layer = layers.rbegin(); layer != layers.rend(); ++layer) {
      rules.emplace_back(names[static_cast<std::size_t>(*layer)][static_cast<std::size_t>(result)]);
      const bool passesOn = result == Result::Error
                                ? *layer != Layer::Try
                                : *layer == Layer::Scope || *layer == Layer::Try;
      if (!passesOn) result = Result::Phrase;
    }
    return {rules.rbegin(), rules.rend()};
  }

  Rules errorRules(const Stop& stop) const override {
    using enum Stop::Cause;
    static const std::map<Stop::Cause, const char*> axioms{
        {DivisionByZero, "div0"},     {NegativeExponent, "pow0"},
        {NegativeDifference, "sub0"}, {AssertFailed, "assert-ff"},
        {InputEnded, "input-err"},    {InputMalformed, "input-err"},
        {BadIndex, "elem0"},          {NegativeSize, "array0"},
        {Aborted, "abort"},           {Unset, "var0"}};
    return rulesTo(axioms.at(stop.cause), Result::Error);
  }

  CommandPtr hole() const override { return path_.empty() ? nullptr : rebuilt<Command>(path_, 0); }

  static ArithPtr literal(const Value& value, const ArithPtr& /*sort*/) {
    return makeArith(Number{std::get<Integer>(value).exact()});
  }
  static BoolPtr literal(const Value& value, const BoolPtr& /*sort*/) {
    return makeBool(Truth{std::get<bool>(value)});
  }

  // Rebuilds the phrase at this level of the path, with the operands that have been evaluated
  // replaced by their values. If the path is waiting for a call, `running` replaces the call.
  template <class Sort>
  static std::shared_ptr<const Sort> rebuilt(const Path& path, std::size_t level,
                                             const ArithPtr& running = {}) {
    const Pending& pending = path[level];
    const bool isInnermost = level + 1 == path.size();
    if constexpr (std::is_same_v<Sort, Arith>) {
      if (isInnermost && running) return running;
    }
    auto phrase = borrowed(*std::get<const Sort*>(pending.phrase));
    if (isInnermost && pending.done == 0) return phrase;
    if constexpr (std::is_same_v<Sort, Command>) {
      if (as<Invoke>(*phrase)) return makeCommand(Invoke{rebuilt<Arith>(path, level + 1, running)});
    }
    std::size_t count = 0;
    const auto rebuild = [&]<class Operand>(const std::shared_ptr<const Operand>& operand) {
      const std::size_t index = count++;
      if (index < pending.done) return literal(pending.value(index), operand);
      return index == pending.done && !isInnermost ? rebuilt<Operand>(path, level + 1, running)
                                                   : operand;
    };
    return rewriteParts(phrase, {.arith = rebuild, .boolean = rebuild});
  }

  // The nested command that steps once the operands are values, or null if an axiom applies.
  static const Command* steppingPartOf(const Command& command) {
    return match(
        command, [](const Sequence& c) { return c.commands.front().get(); },
        [](const OneOf<NewVar, NewArray, Try> auto& c) { return c.body.get(); },
        [](const OneOf<Skip, Assign, If, While, Repeat, Input, Print, PutText, Assert, AssignArray,
                       AssignElement, Invoke, Return, Jump> auto&) -> const Command* {
          return nullptr;
        });
  }

  const void* redexOf(const Command& hole, const Command* /*around*/) const override {
    Pending pending(&hole);
    while (wantsOperand(pending)) {
      if (!pending.takeLiteral()) pending = Pending(pending.next());
    }
    const auto* command = std::get_if<const Command*>(&pending.phrase);
    const Command* inner = command ? steppingPartOf(**command) : nullptr;
    if (inner) return redexOf(*inner, nullptr);
    return std::visit([](const void* address) { return address; }, pending.phrase);
  }

  bool literalsStep_, hasSemanticFunctions_;
  Store& store_ = context_.store();
  Path path_;                  // From the command in the hole down to the redex.
  std::vector<Path> callers_;  // The saved path of each call in the context.
};

}  // namespace

std::unique_ptr<Machine> startFineStep(const Program& program, const Settings& settings,
                                       State initial, World& world) {
  return std::make_unique<FineStep>(program, settings, std::move(initial), world);
}

Outcome runFineStep(const Program& program, const Settings& settings, State initial, World& world) {
  return FineStep(program, settings, std::move(initial), world).run();
}

}  // namespace imp
