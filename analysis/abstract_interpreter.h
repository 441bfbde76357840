// The abstract interpreter that the constant, sign, parity and interval analyses share. Each of
// them supplies only a `ValueDomain`, which describes sets of integers. An abstract state maps each
// integer variable to one such value, so no relations between variables are tracked.
//
// A test refines the state on each of its edges. In `while x < 10 do c`, for example, the interval
// analysis knows that x is at most 9 on entry to c.
#pragma once

#include <algorithm>

#include "analysis/analyses.h"
#include "analysis/range.h"

namespace imp::analysis {

// A value describes a non-empty set of integers, and `std::nullopt` stands for ⊥. A domain with
// infinite ascending chains also has `widen` and `narrow`.
template <class D>
concept ValueDomain = requires(const D a, Range range, Operator op, Division division) {
  { D::of(range) } -> std::same_as<D>;  // α
  { a.hull() } -> std::same_as<Range>;  // The least interval around γ(a).
  { a.join(a) } -> std::same_as<D>;
  { a.meet(a) } -> std::same_as<std::optional<D>>;
  // A divisor of 0 and a negative exponent need no result.
  { a.apply(op, a, division) } -> std::same_as<D>;
  { a.text() } -> std::same_as<std::string>;
};

template <ValueDomain D>
class AbstractInterpreter final : public Framework<std::optional<std::vector<D>>> {
 public:
  using Value = std::optional<D>;
  using Env = std::optional<std::vector<D>>;  // By slot; nothing if no run gets here.

  static Result run(const Request& request) {
    const AbstractInterpreter self(request);
    const FlowGraph& graph = request.graph;
    const auto show = [&](const Env& env, BlockId id, bool isExit) {
      std::vector<Variable> locals = graph.blocks[id].locals;
      if (isExit && graph.blocks[id].declaresTarget) locals.push_back(*graph.blocks[id].target);
      return self.shown(env, locals);
    };
    Result result;
    const Solver<Env> solver = solveInto(result, request, self, show);
    Env atEnd;
    for (BlockId id = 0; id < graph.routines.front().end; ++id) {
      for (const Edge& edge : graph.blocks[id].out) {
        if (edge.to == theEnd) atEnd = self.join(atEnd, self.along(edge, solver.after[id]));
      }
    }
    result.atEnd = self.shown(atEnd, {});
    return result;
  }

  Env bottom() const override { return std::nullopt; }

  Env extremal(const Routine& routine) const override {
    Env env = std::vector<D>(graph_.names.size(), top());
    if (!routine.name.empty()) return env;
    for (const auto& [x, value] : request_.initial) (*env)[x.slot] = constant(value);
    for (const Clause& clause : request_.preconditions) env = assume(*clause.predicate, true, env);
    return env;
  }

  Env join(const Env& left, const Env& right) const override {
    if (!left || !right) return left ? left : right;
    Env joined = left;
    std::ranges::transform(*left, *right, joined->begin(), &D::join);
    return joined;
  }

  Env transfer(BlockId id, const Env& before) const override {
    const Block& block = graph_.blocks[id];
    if (!before) return before;
    Env called = before;
    // Only the target's new value is modelled. Any other variable that may change is forgotten.
    for (const Variable x : block.changed) {
      if (x != block.target || block.changedByCalls.contains(x)) (*called)[x.slot] = top();
    }
    if (!block.target) return called;
    const Value value = block.value ? evaluate(*block.value, called) : top();
    Env after = value ? called : std::nullopt;
    if (value) (*after)[block.target->slot] = *value;
    return block.hasAbruptEdge ? join(called, after) : after;
  }

  Env along(const Edge& edge, const Env& after) const override {
    const BoolPtr& test = graph_.blocks[edge.from].test;
    const bool refines = test && !test->hasEffects && edge.kind != Edge::Kind::Abrupt;
    return refines ? assume(*test, edge.kind == Edge::Kind::True, after) : after;
  }

  bool narrows() const override { return hasInfiniteChains; }

  // Only the variables that this loop changes are widened, so an outer loop's counter keeps its
  // bounds.
  Env atLoopHead(const Loop& loop, Phase phase, const Env& old, const Env& entering,
                 const Env& joined) const override {
    if (!old || !entering) return entering;
    Env env = phase == Phase::Ascending ? join(old, entering) : entering;
    for (const Variable x : loop.changed) {
      D& value = (*env)[x.slot];
      const D& next = (*joined)[x.slot];
      if constexpr (hasInfiniteChains) {
        value = phase == Phase::Ascending ? value.widen(next) : (*old)[x.slot].narrow(next);
      } else {
        value = value.join(next);
      }
    }
    return env;
  }

 private:
  static constexpr bool hasInfiniteChains = requires(const D a) { a.widen(a); };
  // The condition of `b ? a : a` is analysed once for each branch, so nested conditions would take
  // exponential time without this limit.
  static constexpr int deepestRefinement = 2;

  explicit AbstractInterpreter(const Request& request) : request_(request), graph_(request.graph) {}

  Shown shown(const Env& env, std::vector<Variable> variables) const {
    if (!env) return Unreachable{};
    variables.insert(variables.begin(), graph_.globals.begin(), graph_.globals.end());
    StateTexts state;
    for (const Variable x : variables) {
      if (!graph_.names.isArray(x)) state.emplace_back(graph_.names[x], (*env)[x.slot].text());
    }
    return state;
  }

  static D top() { return D::of({}); }
  static D constant(const mpz_class& value) { return D::of(Range::only(value)); }
  static Value either(const Value& left, const Value& right) {
    if (!left || !right) return left ? left : right;
    return left->join(*right);
  }
  static Value within(const D& value, const Range& range) {
    const std::optional<Range> common = value.hull().meet(range);
    return common ? value.meet(D::of(*common)) : std::nullopt;
  }
  D apply(Operator op, const D& left, const D& right) const {
    return left.apply(op, right, graph_.semantics.division);
  }

  // ⊥ if the expression fails in every state.
  Value evaluate(const Arith& arith, const Env& env, int depth = 0) const {
    if (!env) return std::nullopt;
    return match(
        arith, [](const Number& a) -> Value { return constant(a.value); },
        [&](Variable x) -> Value { return (*env)[x.slot]; },
        [&](const Negation& a) {
          const Value operand = evaluate(*a.operand, env, depth);
          return operand ? apply(Operator::Subtract, constant(0), *operand) : operand;
        },
        [&](const Operation& a) {
          const Value left = evaluate(*a.left, env, depth);
          const Value right = evaluate(*a.right, env, depth);
          return left && right ? operate(a.op, *left, *right) : std::nullopt;
        },
        [&](const Conditional& a) {
          const auto branch = [&](const Arith& part, bool truth) {
            const bool refines = !arith.hasEffects && depth < deepestRefinement;
            return evaluate(part, refines ? assume(*a.condition, truth, env, depth + 1) : env,
                            depth);
          };
          return either(branch(*a.consequent, true), branch(*a.alternative, false));
        },
        [](const Length&) -> Value { return D::of(Range::atLeast(finite(0))); },
        [](const OneOf<Element, Call, Read> auto&) -> Value { return top(); });
  }

  // The operators under the options of the language.
  Value operate(Operator op, const D& left, const D& right) const {
    const Semantics& semantics = graph_.semantics;
    const auto by = [&](const Range& range) {
      const Value part = within(right, range);
      return part ? apply(op, left, *part) : part;
    };
    const Range naturals = Range::atLeast(finite(0));
    if (op == Operator::Power) return by(naturals);
    if (op == Operator::Divide || op == Operator::Remainder) {
      Value result = either(by(Range::atMost(finite(-1))), by(Range::atLeast(finite(1))));
      if (semantics.zeroDivision == ZeroDivision::Trap || !within(right, Range::only(0)))
        return result;
      return either(result, op == Operator::Divide ? constant(0) : left);
    }
    D result = apply(op, left, right);
    if (op != Operator::Subtract || semantics.subtraction == Subtraction::Integer) return result;
    const bool isCutOff =
        semantics.subtraction == Subtraction::Natural && result.hull().low.sign() < 0;
    return either(within(result, naturals), isCutOff ? Value(constant(0)) : std::nullopt);
  }

  // The states of `env` in which a condition or a predicate has this truth value.
  template <class Formula>
  Env assume(const Formula& formula, bool truth, const Env& env, int depth = 0) const {
    const auto junction = [&](bool needsBoth, const auto& b, bool leftTruth) {
      const Env first = assume(*b.left, leftTruth, env, depth);
      return needsBoth ? assume(*b.right, truth, first, depth)
                       : join(first, assume(*b.right, truth, env, depth));
    };
    return match(
        formula, [&](const Truth& b) { return b.value == truth ? env : std::nullopt; },
        [&](const Comparison& b) {
          return compare(truth ? b.relation : opposite(b.relation), *b.left, *b.right, env, depth);
        },
        [&](const NotOf<Formula>& b) { return assume(*b.operand, !truth, env, depth); },
        [&](const JunctionOf<Formula>& b) {
          return junction((b.junctor == Junctor::And) == truth, b, truth);
        },
        [&](const Implication& b) { return junction(!truth, b, !truth); },
        [&](const Quantified&) { return env; });
  }

  Env compare(Relation relation, const Arith& left, const Arith& right, const Env& env,
              int depth) const {
    const Value a = evaluate(left, env, depth);
    const Value b = evaluate(right, env, depth);
    if (!a || !b) return std::nullopt;
    Value wanted = related(*a, relation, *b, right);
    if (const Value other = otherRemainder(left, right);
        other && wanted && relation == Relation::NotEqual)
      wanted = wanted->meet(*other);
    const Env first = refine(left, wanted, env, depth);
    return refine(right, related(*b, mirrored(relation), *a, left), first, depth);
  }

  // The values that `a % 2` can have if it differs from the numeral 0 or 1. From `a % 2 != 0` it
  // follows that the remainder is -1 or 1, and so odd, which the general rule for `!=` would miss.
  Value otherRemainder(const Arith& left, const Arith& right) const {
    const auto is = [](const Arith& arith, int value) {
      return as<Number>(arith) && as<Number>(arith)->value == value;
    };
    const auto* a = as<Operation>(left);
    if (!a || a->op != Operator::Remainder || !is(*a->right, 2)) return std::nullopt;
    const D negative = constant(graph_.semantics.division == Division::Truncate ? -1 : 0);
    if (is(right, 1)) return constant(0).join(negative);
    return is(right, 0) ? Value(constant(-1).join(constant(1))) : std::nullopt;
  }

  // The part of `a` that stands in the relation to some value of `b`.
  static Value related(const D& a, Relation relation, const D& b, const Arith& phraseOfB) {
    const auto* numeral = as<Number>(phraseOfB);
    const Range other = numeral ? Range::only(numeral->value) : b.hull();
    const auto less = [&] { return within(a, Range::atMost(other.high + finite(-1))); };
    const auto greater = [&] { return within(a, Range::atLeast(other.low + finite(1))); };
    switch (relation) {
      case Relation::Equal: return a.meet(b);
      case Relation::Less: return less();
      case Relation::Greater: return greater();
      case Relation::LessEqual: return within(a, Range::atMost(other.high));
      case Relation::GreaterEqual: return within(a, Range::atLeast(other.low));
      case Relation::NotEqual: break;
    }
    return either(less(), greater());
  }

  // The states of `env` in which the expression has a value in `wanted`.
  Env refine(const Arith& arith, const Value& wanted, Env env, int depth) const {
    if (!env || !wanted) return std::nullopt;
    if (const auto* x = as<Variable>(arith)) {
      const Value common = (*env)[x->slot].meet(*wanted);
      if (common) (*env)[x->slot] = *common;
      return common ? env : std::nullopt;
    }
    using enum Operator;
    if (const auto* a = as<Negation>(arith))
      return refine(*a->operand, apply(Subtract, constant(0), *wanted), env, depth);
    const auto* a = as<Operation>(arith);
    const Value left = a ? evaluate(*a->left, env, depth) : std::nullopt;
    const Value right = a ? evaluate(*a->right, env, depth) : std::nullopt;
    if (!left || !right) return env;
    const auto both = [&](const D& ofLeft, const D& ofRight) {
      return refine(*a->right, ofRight, refine(*a->left, ofLeft, env, depth), depth);
    };
    if (a->op == Add)
      return both(apply(Subtract, *wanted, *right), apply(Subtract, *wanted, *left));
    if (a->op == Subtract && graph_.semantics.subtraction != Subtraction::Natural)
      return both(apply(Add, *wanted, *right), apply(Subtract, *left, *wanted));
    // A dividend is a multiple of the divisor, plus the remainder.
    if (a->op == Remainder)
      return refine(*a->left, apply(Add, apply(Multiply, top(), *right), *wanted), env, depth);
    return env;
  }

  const Request& request_;
  const FlowGraph& graph_;
};

}  // namespace imp::analysis
