#include "interp/derivation.h"

#include <algorithm>

#include "interp/big_step.h"
#include "interp/context.h"
#include "interp/store.h"
#include "lang/printer.h"
#include "lang/traversal.h"
#include "lang/variables.h"

namespace imp {
namespace {

// Every node repeats a phrase and a state, so even a tree with few nodes can have too much text.
constexpr std::size_t largestTextMebibytes = 64;

[[noreturn]] void refuseTree(const std::string& reason) {
  throw Failure(ExitStatus::Limit, "the derivation is too large to show: " + reason +
                                       "; `imp trace` shows a run of any length");
}

// The stem of the names of a construct's rules.
std::string ruleFor(Operator op) {
  switch (op) {
    case Operator::Add: return "ADD";
    case Operator::Subtract: return "SUB";
    case Operator::Multiply: return "MUL";
    case Operator::Divide: return "DIV";
    case Operator::Remainder: return "MOD";
    case Operator::Power: break;
  }
  return "POW";
}

std::string ruleFor(Relation relation) {
  switch (relation) {
    case Relation::Equal: return "EQ";
    case Relation::NotEqual: return "NE";
    case Relation::Less: return "LT";
    case Relation::LessEqual: return "LE";
    case Relation::Greater: return "GT";
    case Relation::GreaterEqual: break;
  }
  return "GE";
}

std::string ruleFor(Jump jump) {
  switch (jump) {
    case Jump::Break: return "BREAK";
    case Jump::Continue: return "CONTINUE";
    case Jump::Halt: return "HALT";
    case Jump::Abort: break;
  }
  return "ABORT";
}

// Each overload of `premise` adds a node for a phrase to its parent. The overload of `conclude` for
// that phrase then fills in the node's rule and premises. The result is empty or false if the
// phrase ends abruptly, and `ending_` then says how.
class Deriver {
 public:
  Deriver(const Program& program, const Settings& settings, State initial, World& world,
          std::uint64_t maxNodes, const Spelling& spelling)
      : program_(program),
        names_(program.names),
        spelling_(spelling),
        variations_(settings.variations),
        primitives_(program.names, settings, world),
        store_(program, settings.semantics, std::move(initial)),
        variables_(stateVariables(program)),
        globalCount_(variables_.size()),
        maxNodes_(maxNodes) {
    noteState();
  }

  template <class Sort>
  Derived derive(const Sort& phrase) {
    Derivation root;
    try {
      premise(root, phrase);
    } catch (Stop& limit) {
      limit.calls = calls_;
      return {std::nullopt, limit};
    }
    return {std::move(root.premises.front()), error_};
  }

 private:
  using Result = std::optional<Integer>;
  using Boolean = std::optional<bool>;

  // In a course with the semantic functions 𝒜 and ℬ, a command's operand gets no premise. This
  // returns the operand's value in that case, and nothing if it needs a premise or fails.
  template <class Value, class Expression>
  std::optional<Value> byFunction(const Derivation& parent, const Expression& expression) {
    std::optional<Value> value;
    if (!variations_.hasSemanticFunctions || !parent.isCommand || expression.hasEffects)
      return value;
    try {
      value = evaluator_.evaluate(expression);
    } catch (const Stop& stop) {
      if (isLimit(stop)) throw;
    }
    return value;
  }

  Result premise(Derivation& parent, const Arith& arith) {
    if (Result value = byFunction<Integer>(parent, arith)) return value;
    Derivation& node = add(parent, toText(arith, names_, spelling_));
    Result result = match(arith, [&](const auto& a) { return conclude(node, a, arith.position); });
    close(node, result.has_value(), arith.hasEffects);
    if (result) node.value = result->text();
    charge(node.value.size());
    return result;
  }

  Boolean premise(Derivation& parent, const Bool& boolean) {
    if (const Boolean value = byFunction<bool>(parent, boolean)) {
      parent.sideCondition = {toText(boolean, names_, spelling_), *value};
      charge(parent.sideCondition->first.size());
      return value;
    }
    Derivation& node = add(parent, toText(boolean, names_, spelling_));
    node.isCondition = true;
    const Boolean result = match(boolean, [&](const auto& b) { return conclude(node, b); });
    close(node, result.has_value(), boolean.hasEffects);
    if (result) node.value = *result ? "true" : "false";
    return result;
  }

  bool premise(Derivation& parent, const Command& command) {
    Derivation& node = add(parent, toText(command, names_, spelling_));
    node.isCommand = true;
    const bool isNormal = match(command, [&](const auto& c) { return conclude(node, c, command); });
    close(node, isNormal, true);
    return isNormal;
  }

  // The values of the expressions, or nothing if one fails.
  std::optional<Integers> premises(Derivation& parent, const std::vector<ArithPtr>& list) {
    Integers values;
    for (const ArithPtr& each : list) {
      const Result value = premise(parent, *each);
      if (!value) return std::nullopt;
      values.push_back(*value);
    }
    return values;
  }

  std::optional<Integers> premise(Derivation& parent, const ArrayValue& value, Variable v,
                                  Position position) {
    if (!value.size) return premises(parent, value.elements);
    const Result size = premise(parent, *value.size);
    std::optional<Integers> zeros;
    if (size) succeeds([&] { zeros = store_.zeros(v, *size, position); });
    return zeros;
  }

  void close(Derivation& node, bool isNormal, bool mayChangeState) {
    if (!isNormal) node.ending = ending_;
    if (!mayChangeState) return;
    node.after = bindings_;
    charge(bindingsSize_);
  }

  template <class Result>
  static Result by(Derivation& node, std::string rule, Result result) {
    node.rule = std::move(rule);
    return result;
  }

  // Arithmetic expressions

  Result conclude(Derivation& node, const Number& a, Position position) {
    primitives_.admit(a.value, position);
    return by(node, "NUM", a.value);
  }

  Result conclude(Derivation& node, Variable x, Position position) {
    Result value;
    succeeds([&] { value = store_.get(x, position); });
    return by(node, value ? "VAR" : "VAR0", value);
  }

  Result conclude(Derivation& node, const Negation& a, Position /*position*/) {
    const Result operand = premise(node, *a.operand);
    return operand ? by(node, "NEG", Result(-*operand)) : by(node, "NEG-0", operand);
  }

  Result conclude(Derivation& node, const Operation& a, Position position) {
    const std::string name = ruleFor(a.op);
    const Result left = premise(node, *a.left);
    if (!left) return by(node, name + "-2", left);
    const Result right = premise(node, *a.right);
    if (!right) return by(node, name + "-3", right);
    Integer result;
    if (!succeeds([&] { result = primitives_.apply(a.op, *left, *right, position); })) {
      return by(node, name + "0", std::nullopt);
    }
    if (a.op != Operator::Divide && a.op != Operator::Remainder) return by(node, name, result);
    return by(node, name + (compare(*right, 0) == 0 ? "-Z" : "-1"), result);
  }

  Result conclude(Derivation& node, const Conditional& a, Position /*position*/) {
    const Boolean condition = premise(node, *a.condition);
    if (!condition) return by(node, "COND-0", std::nullopt);
    if (*condition) return by(node, "COND-T", premise(node, *a.consequent));
    return by(node, "COND-F", premise(node, *a.alternative));
  }

  Result conclude(Derivation& node, const Element& a, Position position) {
    const Result index = premise(node, *a.index);
    if (!index) return by(node, "ELEM-0", index);
    Result value;
    succeeds([&] { value = store_.element(a.array, *index, position); });
    return by(node, value ? "ELEM" : "ELEM0", value);
  }

  Result conclude(Derivation& node, Length a, Position /*position*/) {
    return by(node, "LENGTH", Integer(std::ssize(store_.array(a.array))));
  }

  Result conclude(Derivation& node, Read /*a*/, Position position) {
    Result value;
    if (succeeds([&] { value = primitives_.read(std::nullopt, position); }))
      node.label = value->text() + "?";
    return by(node, value ? "READ" : "READ-0", value);
  }

  Result conclude(Derivation& node, const Call& a, Position position) {
    const std::optional<Integers> values = premises(node, a.byValue());
    if (!values) return by(node, "CALL-0", std::nullopt);
    const Procedure& procedure = program_.procedures[a.procedure];
    Locals parameters = store_.parametersOf(procedure, a, *values);
    primitives_.admitCall(calls_.size(), position);
    calls_.push_back({a.procedure, position});
    // The body sees the globals, and none of the caller's locals.
    const std::vector<Variable> callers = variables_;
    variables_.resize(globalCount_);
    const bool isNormal = premiseInScope(node, parameters, *procedure.body);
    variables_ = callers;
    calls_.pop_back();
    const bool returns = isNormal || ending_.starts_with("return");
    if (returns) store_.copyOut(a, parameters);
    noteState();
    if (!returns) return by(node, "CALL-1", std::nullopt);
    return by(node, "CALL", isNormal ? Integer(0) : returned_);
  }

  // Boolean expressions

  static Boolean conclude(Derivation& node, Truth b) {
    return by(node, b.value ? "TRUE" : "FALSE", b.value);
  }

  Boolean conclude(Derivation& node, const Comparison& b) {
    const std::string name = ruleFor(b.relation);
    const Result left = premise(node, *b.left);
    if (!left) return by(node, name + "-0", std::nullopt);
    const Result right = premise(node, *b.right);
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
    if (error_) error_->shortCircuitWouldSkip |= isDecided;
    return by(node, name + "-1", right);
  }

  // Commands

  static bool conclude(Derivation& node, Skip /*c*/, const Command& /*command*/) {
    return by(node, "SKIP", true);
  }

  bool conclude(Derivation& node, const Assign& c, const Command& /*command*/) {
    const Result value = premise(node, *c.value);
    if (!value) return by(node, "ASS-0", false);
    store_.set(c.variable, *value);
    noteState();
    return by(node, "ASS", true);
  }

  bool conclude(Derivation& node, const Sequence& c, const Command& /*command*/) {
    if (!premise(node, *c.commands.front())) return by(node, "SEQ-0", false);
    const CommandPtr rest = makeNestedSequence({c.commands.begin() + 1, c.commands.end()});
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
    if (variations_.loopIsSequence && !hasOwnJump(*c.body))
      return by(node, "WHILE-S", premise(node, *makeNestedSequence({c.body, borrowed(loop)})));
    if (!premise(node, *c.body) && ending_ != "continue") {
      return ending_ == "break" ? by(node, "WHILE-B", true) : by(node, "WHILE-1", false);
    }
    return by(node, "WHILE-T", premise(node, loop));
  }

  bool conclude(Derivation& node, const NewVar& c, const Command& /*command*/) {
    const Result value = premise(node, *c.initializer);
    if (!value) return by(node, "NEWVAR-0", false);
    return concludeScope(node, {c.variable, *value}, *c.body);
  }

  bool conclude(Derivation& node, const NewArray& c, const Command& command) {
    std::optional<Integers> value = premise(node, c.initializer, c.array, command.position);
    if (!value) return by(node, "NEWVAR-0", false);
    return concludeScope(node, localArray(c.array, std::move(*value)), *c.body);
  }

  bool concludeScope(Derivation& node, Local local, const Command& body) {
    const bool isNormal = premiseInScope(node, {&local, 1}, body);
    noteState();
    return by(node, "NEWVAR", isNormal);
  }

  bool premiseInScope(Derivation& node, std::span<Local> locals, const Command& body) {
    const InScope scope(store_, locals);
    for (const Local& local : locals) variables_.push_back(local.variable);
    noteState();
    const bool isNormal = premise(node, body);
    variables_.resize(variables_.size() - locals.size());
    return isNormal;
  }

  bool conclude(Derivation& node, Input c, const Command& command) {
    Integer value;
    if (!succeeds([&] { value = primitives_.read(c.variable, command.position); })) {
      return by(node, "INPUT-0", false);
    }
    store_.set(c.variable, value);
    noteState();
    node.label = value.text() + "?";
    return by(node, "INPUT", true);
  }

  bool conclude(Derivation& node, const Print& c, const Command& /*command*/) {
    const Result value = premise(node, *c.value);
    if (!value) return by(node, "PRINT-0", false);
    primitives_.print(*value, c.endsLine);
    node.label = labelOf(*value, c.endsLine);
    return by(node, "PRINT", true);
  }

  bool conclude(Derivation& node, const Repeat& c, const Command& loop) {
    primitives_.enterBody(loop.position);
    if (!premise(node, *c.body) && ending_ != "continue") {
      return ending_ == "break" ? by(node, "REPEAT-B", true) : by(node, "REPEAT-0", false);
    }
    const Boolean condition = premise(node, *c.condition);
    if (!condition) return by(node, "REPEAT-1", false);
    if (*condition) return by(node, "REPEAT-T", true);
    return by(node, "REPEAT-F", premise(node, loop));
  }

  bool conclude(Derivation& node, const Assert& c, const Command& command) {
    const Boolean condition = premise(node, *c.condition);
    if (!condition) return by(node, "ASSERT-0", false);
    if (*condition) return by(node, "ASSERT-T", true);
    return by(node, "ASSERT-F", fail(store_.failure(c, command.position)));
  }

  bool conclude(Derivation& node, const PutText& c, const Command& /*command*/) {
    primitives_.put(c.text);
    node.label = labelOf(c);
    return by(node, "TEXT", true);
  }

  bool conclude(Derivation& node, const AssignArray& c, const Command& command) {
    std::optional<Integers> value = premise(node, c.value, c.array, command.position);
    if (!value) return by(node, "ARRAY-0", false);
    store_.array(c.array) = std::move(*value);
    noteState();
    return by(node, "ARRAY", true);
  }

  bool conclude(Derivation& node, const AssignElement& c, const Command& command) {
    const std::optional<Integers> both = premises(node, {c.index, c.value});
    if (!both) return by(node, "STORE-0", false);
    const auto assign = [&] {
      store_.element(c.array, both->front(), command.position) = both->back();
    };
    if (!succeeds(assign)) return by(node, "STORE0", false);
    noteState();
    return by(node, "STORE", true);
  }

  bool conclude(Derivation& node, const Invoke& c, const Command& /*command*/) {
    return by(node, "INVOKE", premise(node, *c.call).has_value());
  }

  bool conclude(Derivation& node, const Return& c, const Command& /*command*/) {
    const Result value = premise(node, *c.value);
    if (!value) return by(node, "RETURN-0", false);
    returned_ = *value;
    ending_ = "return " + value->text();
    return by(node, "RETURN", false);
  }

  bool conclude(Derivation& node, Jump c, const Command& command) {
    if (c == Jump::Abort) fail({Stop::Cause::Aborted, command.position});
    ending_ = nameOf(c);
    return by(node, ruleFor(c), false);
  }

  bool conclude(Derivation& node, const Try& c, const Command& /*command*/) {
    const bool isNormal = premise(node, *c.body);
    if (!error_) return by(node, "TRY", isNormal);
    error_.reset();
    return by(node, "CATCH", premise(node, *c.handler));
  }

  bool fail(const Stop& stop) {
    error_ = stop;
    error_->calls = calls_;
    ending_ = endingWord(stop);
    return false;
  }

  // Turns a primitive's error into a result. A limit still ends the whole derivation.
  template <class Primitive>
  bool succeeds(const Primitive& primitive) {
    try {
      primitive();
    } catch (const Stop& stop) {
      if (isLimit(stop)) throw;
      return fail(stop);
    }
    return true;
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
    Bindings visible;
    for (Binding& binding : bindingsOf(store_.state(), variables_, names_)) {
      // Only a local can hide a name.
      const auto hidden = visible.size() < globalCount_
                              ? visible.end()
                              : std::ranges::find(visible, binding.name, &Binding::name);
      (hidden == visible.end() ? visible.emplace_back() : *hidden) = std::move(binding);
    }
    bindings_ = std::make_shared<const Bindings>(std::move(visible));
    bindingsSize_ = 0;
    for (const Binding& binding : *bindings_) {
      bindingsSize_ += binding.name.size() + binding.value.size() + sizeof " = ,";
    }
  }

  const Program& program_;
  const Names& names_;
  const Spelling& spelling_;
  Variations variations_;
  Primitives primitives_;
  Store store_;
  const Evaluator evaluator_{primitives_, store_};
  std::vector<Variable> variables_;
  std::size_t globalCount_;
  std::shared_ptr<const Bindings> bindings_;  // Of `variables_` in `store_`.
  std::string ending_;
  std::optional<Stop> error_;
  Integer returned_;
  ActiveCalls calls_;
  std::uint64_t maxNodes_;
  std::uint64_t nodes_ = 0;
  std::size_t bindingsSize_ = 0;
  std::size_t textSize_ = 0;
};

}  // namespace

Derived derive(const AnyPhrase& phrase, const Program& program, const Settings& settings,
               State initial, World& world, std::uint64_t maxNodes, const Spelling& spelling) {
  Deriver deriver(program, settings, std::move(initial), world, maxNodes, spelling);
  return std::visit(
      Overloaded{[&](const PredicatePtr& p) { return deriver.derive(*toCondition(*p)); },
                 [&](const auto& other) { return deriver.derive(*other); }},
      phrase);
}

}  // namespace imp
