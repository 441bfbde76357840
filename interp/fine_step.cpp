// Most rules only say which operand steps next, and they follow one pattern: rules 1 and 3 of a
// family step its first and second operand to a phrase, and rules 2 and 4 step them to a value.
// `familyOf` is those rules. The axioms are the functions called `contract`.
#include "interp/fine_step.h"

#include <array>

#include "lang/traversal.h"

namespace imp {
namespace {

using Phrase = std::variant<const Command*, const Arith*, const Bool*>;
using Value = std::variant<bool, mpz_class>;

template <class Node, class Sort>
const Node* nodeOf(Phrase phrase) {
  const auto* sort = std::get_if<const Sort*>(&phrase);
  return sort ? as<Node>(**sort) : nullptr;
}

// The name that a phrase's rules share, and the operands that step before the phrase does.
struct Family {
  const char* name = "";
  std::size_t arity = 0;
  std::array<Phrase, 2> operands = {};
};

template <class... Operands>
Family family(const char* name, const Operands&... operands) {
  return {name, sizeof...(operands), {operands.get()...}};
}

Family familyOf(Phrase phrase) {
  const Overloaded cases{
      [](const Negation& a) { return family("neg", a.operand); },
      [](const Operation& a) { return family("op", a.left, a.right); },
      [](const Comparison& b) { return family("rel", b.left, b.right); },
      [](const Not& b) { return family("not", b.operand); },
      [](const Junction& b) {
        return family(b.junctor == Junctor::And ? "conj" : "disj", b.left, b.right);
      },
      [](const Assign& c) { return family("ass", c.value); },
      [](const If& c) { return family("if", c.condition); },
      [](const NewVar& c) { return family("newvar", c.initializer); },
      [](const Print& c) { return family("print", c.value); },
      [](const Assert& c) { return family("assert", c.condition); },
      [](const auto& /*withoutOperands*/) { return Family{}; },
  };
  return std::visit([&](const auto* sort) { return std::visit(cases, sort->node); }, phrase);
}

// A phrase whose first `done` operands have become values.
struct Pending {
  explicit Pending(Phrase start) : phrase(start), family(familyOf(start)) {}

  Phrase next() const { return family.operands[done]; }
  void supply(Value value) { values[done++] = std::move(value); }
  mpz_class& number(std::size_t index) { return std::get<mpz_class>(values[index]); }
  bool truth(std::size_t index) const { return std::get<bool>(values[index]); }

  // A numeral or a truth value takes no step.
  bool takeLiteral() {
    if (const auto* numeral = nodeOf<Number, Arith>(next())) {
      supply(numeral->value);
    } else if (const auto* literal = nodeOf<Truth, Bool>(next())) {
      supply(literal->value);
    } else {
      return false;
    }
    return true;
  }

  // Whether it is a junction that its left operand has settled.
  bool isDecided() const {
    const auto* junction = nodeOf<Junction, Bool>(phrase);
    return junction && done == 1 && decides(junction->junctor, truth(0));
  }

  Phrase phrase;
  Family family;
  std::size_t done = 0;
  std::array<Value, 2> values;
};

class FineStep final : public Machine {
 public:
  FineStep(const Program& program, const Settings& settings, State initial, World& world)
      : Machine(program, settings, std::move(initial), world) {
    focusOn(*program.body);
  }

 private:
  bool isTerminal() const override { return path_.empty(); }

  void reduce() override {
    try {
      findRedex();
      std::visit(
          [&](const auto* phrase) {
            match(*phrase, [&](const auto& node) { contract(node, *phrase); });
          },
          path_.back().phrase);
    } catch (Stop& stop) {
      for (const Pending& pending : path_) stop.shortCircuitWouldSkip |= pending.isDecided();
      throw;
    }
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

  void contract(const Variable& x, const Arith& /*phrase*/) {
    yield(context_.state()[x.slot], "var");
  }

  void contract(const Negation& /*a*/, const Arith& /*phrase*/) {
    yield(mpz_class(-redex().number(0)), "neg3");
  }

  // op5, and div0 if it throws.
  void contract(const Operation& a, const Arith& phrase) {
    mpz_class& left = redex().number(0);
    primitives_.apply(a.op, left, redex().number(1), phrase.position, left);
    yield(std::move(left), "op5");
  }

  // Boolean expressions

  void contract(const Comparison& b, const Bool& /*phrase*/) {
    static constexpr std::array names{"eq", "neq", "lt", "leq", "gt", "geq"};
    const bool result = holds(b.relation, redex().number(0), redex().number(1));
    yield(result, names[static_cast<std::size_t>(b.relation)], result ? "-tt" : "-ff");
  }

  void contract(const Not& /*b*/, const Bool& /*phrase*/) {
    const bool operand = redex().truth(0);
    yield(!operand, operand ? "not3" : "not4");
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

  // Commands

  void contract(const Skip& /*c*/, const Command& /*phrase*/) { finish("skip"); }

  void contract(const Assign& c, const Command& /*phrase*/) {
    context_.state()[c.variable.slot].swap(redex().number(0));
    finish("ass3");
  }

  // comp1, comp2: the first command steps.
  void contract(const Sequence& c, const Command& /*phrase*/) {
    focusOn(context_.enter(c));
    reduce();
  }

  void contract(const If& c, const Command& phrase) {
    if (!redex().truth(0)) return stepTo(*c.alternative, "if-ff");
    if (&phrase == unfoldedWhile_) primitives_.enterBody(phrase.position);
    stepTo(*c.consequent, "if-tt");
  }

  void contract(const While& c, const Command& loop) {
    unfoldedWhile_ = &unfolding(loop, [&] {
      const CommandPtr again = makeSequence({c.body, borrowed(loop)});
      return makeCommand(If{c.condition, again, makeCommand(Skip{}, loop.position)}, loop.position);
    });
    stepTo(*unfoldedWhile_, "while");
  }

  // newvar3, newvar4: the body steps with the local value, which the binder carries.
  void contract(const NewVar& c, const Command& /*phrase*/) {
    focusOn(context_.enter(c, std::move(redex().number(0))));
    reduce();
  }

  // input, and input-err if it throws.
  void contract(const Input& c, const Command& phrase) {
    read(c.variable, phrase.position);
    finish("input");
  }

  void contract(const Print& /*c*/, const Command& /*phrase*/) {
    print(redex().number(0));
    finish("print3");
  }

  void contract(const Repeat& c, const Command& loop) { stepTo(unfold(c, loop), "repeat"); }

  // assert-tt, assert-ff
  void contract(const Assert& /*c*/, const Command& phrase) {
    if (!redex().truth(0)) throw Stop{Stop::Cause::AssertFailed, phrase.position};
    finish("assert-tt");
  }

  // The three kinds of step: an expression gives a value, and a command gives a command or a state.

  void yield(Value value, const char* axiom, const char* variant = "") {
    if (transition_) transition_->rules = rulesTo(std::string(axiom) + variant, Result::Phrase);
    path_.pop_back();
    path_.back().supply(std::move(value));
  }

  void stepTo(const Command& next, const char* axiom) {
    if (transition_) transition_->rules = rulesTo(axiom, Result::Phrase);
    focusOn(next);
  }

  void finish(const char* axiom) {
    if (transition_) transition_->rules = rulesTo(axiom, Result::FinalState);
    while (context_.endsInScope()) context_.leaveScope();
    path_.clear();
    if (!context_.isEmpty()) focusOn(context_.advance());
  }

  void focusOn(const Command& command) {
    path_.clear();
    path_.emplace_back(&command);
  }

  Pending& redex() { return path_.back(); }

  // What a trace shows

  enum class Result : std::uint8_t { Phrase, FinalState, Error };

  // Each rule is chosen by what its premise gives, so they are found from the axiom downwards.
  Rules rulesTo(const std::string& axiom, Result result) const {
    Rules rules{axiom};
    for (auto outer = path_.rbegin() + 1; outer != path_.rend(); ++outer) {
      const std::size_t number = (2 * outer->done) + (rules.size() == 1 ? 2 : 1);
      rules.push_back(outer->family.name +
                      (result == Result::Error ? "-err" : std::to_string(number)));
    }
    const std::vector<Context::Layer> layers = context_.layers();
    for (auto layer = layers.rbegin(); layer != layers.rend(); ++layer) {
      const auto index = static_cast<std::size_t>(result);
      if (*layer == Context::Layer::Scope) {
        rules.emplace_back(std::array{"newvar3", "newvar4", "newvar-err"}[index]);
      } else {
        rules.emplace_back(std::array{"comp1", "comp2", "comp-err"}[index]);
        if (result == Result::FinalState) result = Result::Phrase;
      }
    }
    return {rules.rbegin(), rules.rend()};
  }

  Rules errorRules(const Stop& stop) const override {
    if (stop.cause == Stop::Cause::DivisionByZero) return rulesTo("div0", Result::Error);
    return rulesTo(stop.cause == Stop::Cause::AssertFailed ? "assert-ff" : "input-err",
                   Result::Error);
  }

  CommandPtr hole() const override { return path_.empty() ? nullptr : rebuilt<Command>(0); }

  static ArithPtr literal(const Value& value, const ArithPtr& /*sort*/) {
    return makeArith(Number{std::get<mpz_class>(value)});
  }
  static BoolPtr literal(const Value& value, const BoolPtr& /*sort*/) {
    return makeBool(Truth{std::get<bool>(value)});
  }

  // The phrase at this level of the path, with the values so far in place of their operands.
  template <class Sort>
  std::shared_ptr<const Sort> rebuilt(std::size_t level) const {
    const Pending& pending = path_[level];
    const bool isInnermost = level + 1 == path_.size();
    auto phrase = borrowed(*std::get<const Sort*>(pending.phrase));
    if (isInnermost && pending.done == 0) return phrase;
    std::size_t count = 0;
    const auto rebuild = [&]<class Operand>(const std::shared_ptr<const Operand>& operand) {
      const std::size_t index = count++;
      if (index < pending.done) return literal(pending.values[index], operand);
      return index == pending.done && !isInnermost ? rebuilt<Operand>(level + 1) : operand;
    };
    return rewriteParts(phrase, {.arith = rebuild, .boolean = rebuild});
  }

  const void* redexOf(const Command& command) const override {
    Pending pending(&command);
    while (wantsOperand(pending)) {
      if (!pending.takeLiteral()) pending = Pending(pending.next());
    }
    if (const auto* c = nodeOf<Sequence, Command>(pending.phrase)) {
      return redexOf(*c->commands.front());
    }
    if (const auto* c = nodeOf<NewVar, Command>(pending.phrase)) return redexOf(*c->body);
    return std::visit([](const void* address) { return address; }, pending.phrase);
  }

  // From the command in the hole of the context down to the phrase that steps.
  std::vector<Pending> path_;
  // The `if` that a `while` last became. Taking its first branch enters the loop's body.
  const Command* unfoldedWhile_ = nullptr;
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
