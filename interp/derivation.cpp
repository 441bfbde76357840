#include "interp/derivation.h"

#include <algorithm>
#include <array>

#include "interp/big_step.h"
#include "lang/printer.h"
#include "lang/variables.h"

namespace imp {
namespace {

// Every node repeats a phrase and a state, so a few nodes can be too much as well as many.
constexpr std::size_t largestTextMebibytes = 64;

[[noreturn]] void refuseTree(const std::string& reason) {
  throw Failure(ExitStatus::Limit, "the derivation is too large to show: " + reason +
                                       "; `imp trace` shows a run of any length");
}

// Each function called `conclude` fills in the rule and the premises of `node`. Its result is empty
// or false if the phrase gives `err`.
class Deriver {
 public:
  Deriver(const Program& program, const Settings& settings, State initial, World& world,
          std::uint64_t maxNodes)
      : names_(program.names),
        primitives_(program.names, settings, world),
        state_(std::move(initial)),
        variables_(stateVariables(program)),
        maxNodes_(maxNodes) {
    noteState();
  }

  Derived derive(const Command& command) {
    Derivation root;
    try {
      premise(root, command);
    } catch (const Stop& limit) {
      return {std::nullopt, limit};
    }
    return {std::move(root.premises.front()), error_};
  }

 private:
  using Integer = std::optional<mpz_class>;
  using Boolean = std::optional<bool>;

  Integer premise(Derivation& parent, const Arith& arith) {
    Derivation& node = add(parent, toText(arith, names_));
    Integer result = match(arith, [&](const auto& a) { return conclude(node, a, arith.position); });
    node.fails = !result;
    if (result) node.value = result->get_str();
    charge(node.value.size());
    return result;
  }

  Boolean premise(Derivation& parent, const Bool& boolean) {
    Derivation& node = add(parent, toText(boolean, names_));
    const Boolean result = match(boolean, [&](const auto& b) { return conclude(node, b); });
    node.fails = !result;
    if (result) node.value = *result ? "true" : "false";
    return result;
  }

  bool premise(Derivation& parent, const Command& command) {
    Derivation& node = add(parent, toText(command, names_));
    node.fails = !match(command, [&](const auto& c) { return conclude(node, c, command); });
    node.after = bindings_;
    charge(bindingsSize_);
    return !node.fails;
  }

  template <class Result>
  static Result by(Derivation& node, std::string rule, Result result) {
    node.rule = std::move(rule);
    return result;
  }

  // Arithmetic expressions

  Integer conclude(Derivation& node, const Number& a, Position position) {
    primitives_.admit(a.value, position);
    return by(node, "NUM", a.value);
  }

  Integer conclude(Derivation& node, Variable x, Position /*position*/) {
    return by(node, "VAR", state_[x.slot]);
  }

  Integer conclude(Derivation& node, const Negation& a, Position /*position*/) {
    const Integer operand = premise(node, *a.operand);
    return operand ? by(node, "NEG", Integer(-*operand)) : by(node, "NEG-0", operand);
  }

  Integer conclude(Derivation& node, const Operation& a, Position position) {
    const std::string name =
        std::array{"ADD", "SUB", "MUL", "DIV", "MOD"}[static_cast<std::size_t>(a.op)];
    const Integer left = premise(node, *a.left);
    if (!left) return by(node, name + "-2", left);
    const Integer right = premise(node, *a.right);
    if (!right) return by(node, name + "-3", right);
    mpz_class result;
    if (!succeeds([&] { primitives_.apply(a.op, *left, *right, position, result); })) {
      return by(node, name + "0", std::nullopt);
    }
    if (a.op != Operator::Divide && a.op != Operator::Remainder) return by(node, name, result);
    return by(node, name + (*right == 0 ? "-Z" : "-1"), result);
  }

  // Boolean expressions

  static Boolean conclude(Derivation& node, Truth b) {
    return by(node, b.value ? "TRUE" : "FALSE", b.value);
  }

  Boolean conclude(Derivation& node, const Comparison& b) {
    const std::string name =
        std::array{"EQ", "NE", "LT", "LE", "GT", "GE"}[static_cast<std::size_t>(b.relation)];
    const Integer left = premise(node, *b.left);
    if (!left) return by(node, name + "-0", std::nullopt);
    const Integer right = premise(node, *b.right);
    if (!right) return by(node, name + "-1", std::nullopt);
    return by(node, name, holds(b.relation, *left, *right));
  }

  Boolean conclude(Derivation& node, const Not& b) {
    const Boolean operand = premise(node, *b.operand);
    if (!operand) return by(node, "NOT-0", operand);
    return by(node, *operand ? "NOT1" : "NOT2", !*operand);
  }

  Boolean conclude(Derivation& node, const Junction& b) {
    const bool isAnd = b.junctor == Junctor::And;
    const std::string name = isAnd ? "AND" : "OR";
    const Boolean left = premise(node, *b.left);
    if (!left) return by(node, name + "-0", left);
    const bool isDecided = decides(b.junctor, *left);
    if (primitives_.shortCircuits()) {
      if (isDecided) return by(node, isAnd ? "E2" : "OU1", left);
      return by(node, isAnd ? "E1" : "OU2", premise(node, *b.right));
    }
    const Boolean right = premise(node, *b.right);
    if (right) return by(node, name, isDecided ? left : right);
    error_->shortCircuitWouldSkip |= isDecided;
    return by(node, name + "-1", right);
  }

  // Commands

  static bool conclude(Derivation& node, Skip /*c*/, const Command& /*command*/) {
    return by(node, "SKIP", true);
  }

  bool conclude(Derivation& node, const Assign& c, const Command& /*command*/) {
    const Integer value = premise(node, *c.value);
    if (!value) return by(node, "ASS-0", false);
    state_[c.variable.slot] = *value;
    noteState();
    return by(node, "ASS", true);
  }

  bool conclude(Derivation& node, const Sequence& c, const Command& /*command*/) {
    if (!premise(node, *c.commands.front())) return by(node, "SEQ-0", false);
    const CommandPtr rest = makeSequence({c.commands.begin() + 1, c.commands.end()});
    return by(node, "SEQ", premise(node, *rest));
  }

  bool conclude(Derivation& node, const If& c, const Command& /*command*/) {
    const Boolean condition = premise(node, *c.condition);
    if (!condition) return by(node, "IF-0", false);
    if (*condition) return by(node, "IF-T", premise(node, *c.consequent));
    return by(node, "IF-F", premise(node, *c.alternative));
  }

  bool conclude(Derivation& node, const While& c, const Command& loop) {
    const Boolean condition = premise(node, *c.condition);
    if (!condition) return by(node, "WHILE-0", false);
    if (!*condition) return by(node, "WHILE-F", true);
    primitives_.enterBody(loop.position);
    if (!premise(node, *c.body)) return by(node, "WHILE-1", false);
    return by(node, "WHILE-T", premise(node, loop));
  }

  bool conclude(Derivation& node, const NewVar& c, const Command& /*command*/) {
    const Integer value = premise(node, *c.initializer);
    if (!value) return by(node, "NEWVAR-0", false);
    const bool ends = premiseInScope(node, c, *value);
    noteState();
    return by(node, "NEWVAR", ends);
  }

  bool premiseInScope(Derivation& node, const NewVar& c, const mpz_class& value) {
    const ScopedValue local(state_[c.variable.slot], value);
    const bool isNew = std::ranges::find(variables_, c.variable) == variables_.end();
    if (isNew) variables_.push_back(c.variable);
    noteState();
    const bool ends = premise(node, *c.body);
    if (isNew) variables_.pop_back();
    return ends;
  }

  bool conclude(Derivation& node, Input c, const Command& command) {
    mpz_class& value = state_[c.variable.slot];
    if (!succeeds([&] { value = primitives_.read(c.variable, command.position); })) {
      return by(node, "INPUT-0", false);
    }
    noteState();
    node.label = value.get_str() + "?";
    return by(node, "INPUT", true);
  }

  bool conclude(Derivation& node, const Print& c, const Command& /*command*/) {
    const Integer value = premise(node, *c.value);
    if (!value) return by(node, "PRINT-0", false);
    primitives_.print(*value);
    node.label = value->get_str() + "!";
    return by(node, "PRINT", true);
  }

  bool conclude(Derivation& node, const Repeat& c, const Command& loop) {
    primitives_.enterBody(loop.position);
    if (!premise(node, *c.body)) return by(node, "REPEAT-0", false);
    const Boolean condition = premise(node, *c.condition);
    if (!condition) return by(node, "REPEAT-1", false);
    if (*condition) return by(node, "REPEAT-T", true);
    return by(node, "REPEAT-F", premise(node, loop));
  }

  bool conclude(Derivation& node, const Assert& c, const Command& command) {
    const Boolean condition = premise(node, *c.condition);
    if (!condition) return by(node, "ASSERT-0", false);
    if (*condition) return by(node, "ASSERT-T", true);
    error_ = Stop{Stop::Cause::AssertFailed, command.position};
    return by(node, "ASSERT-F", false);
  }

  // Turns a primitive's error into a result. A limit still ends the whole derivation.
  template <class Primitive>
  bool succeeds(const Primitive& primitive) {
    try {
      primitive();
    } catch (const Stop& stop) {
      if (isLimit(stop)) throw;
      error_ = stop;
    }
    return !error_;
  }

  Derivation& add(Derivation& parent, std::string phrase) {
    if (++nodes_ > maxNodes_) {
      refuseTree("it has more than " + std::to_string(maxNodes_) + " nodes (--max-nodes)");
    }
    charge(phrase.size() + bindingsSize_);
    Derivation& node = parent.premises.emplace_back();
    node.phrase = std::move(phrase);
    node.before = bindings_;
    return node;
  }

  void charge(std::size_t bytes) {
    textSize_ += bytes;
    if (textSize_ <= largestTextMebibytes << 20) return;
    refuseTree("its text is over " + std::to_string(largestTextMebibytes) + " MiB");
  }

  void noteState() {
    bindings_ = std::make_shared<const Bindings>(bindingsOf(state_, variables_, names_));
    bindingsSize_ = 0;
    for (const Binding& binding : *bindings_) {
      bindingsSize_ += binding.name.size() + binding.value.size() + sizeof " = ,";
    }
  }

  const Names& names_;
  Primitives primitives_;
  State state_;
  std::vector<Variable> variables_;
  std::shared_ptr<const Bindings> bindings_;  // Of `variables_` in `state_`.
  std::optional<Stop> error_;
  std::uint64_t maxNodes_;
  std::uint64_t nodes_ = 0;
  std::size_t bindingsSize_ = 0;
  std::size_t textSize_ = 0;
};

}  // namespace

Derived derive(const Program& program, const Settings& settings, State initial, World& world,
               std::uint64_t maxNodes) {
  return Deriver(program, settings, std::move(initial), world, maxNodes).derive(*program.body);
}

}  // namespace imp
