#include "interp/denotational.h"

#include <functional>

#include "interp/store.h"
#include "lang/large_stack.h"

namespace imp {
namespace {

// No equation uses a state after passing it on, so a command's meaning updates σ in place and
// returns only how the command ended. An error is thrown as a `Stop`. ⊥ is thrown too, because a
// call in any expression may be ⊥. Every lifted function therefore propagates both.
enum class Lifted : std::uint8_t { Proper, Break, Continue, Return };
struct Bottom {};

using ArithMeaning = std::function<Integer(Store&)>;               // Σ → Z
using ArrayMeaning = std::function<Integers(Store&)>;              // Σ → Z*
using BoolMeaning = std::function<bool(Store&)>;                   // Σ → T
using Meaning = std::function<Lifted(Store&)>;                     // Σ → Σ⊥
using Functional = std::function<Lifted(const Meaning&, Store&)>;  // (Σ → Σ⊥) → Σ → Σ⊥

// f⊥, the strict extension of f.
Lifted lift(const Meaning& f, Lifted argument, Store& state) {
  return argument == Lifted::Proper ? f(state) : argument;
}

// f↺, the extension for what follows a loop's body: `continue` goes on to f, and `break` does not.
Lifted liftInLoop(const Meaning& f, Lifted argument, Store& state) {
  if (argument == Lifted::Break) return Lifted::Proper;
  return argument == Lifted::Return ? argument : f(state);
}

// Γⁿ(⊥), or without n the least upper bound of them all, which is fix Γ.
//
// A loop's Γ calls f only as a tail call. So either Γ gives Γⁿ⁺¹(⊥) σ without calling f, or the
// result is Γⁿ(⊥) σ′ for the next state σ′. Passing Γ an f that only records the call therefore
// computes the same result in constant memory.
Meaning iterate(Functional gamma, std::optional<std::uint64_t> n) {
  return [gamma = std::move(gamma), n](Store& state) {
    bool isCalled = false;
    const Meaning f = [&](Store& /*next*/) {
      isCalled = true;
      return Lifted::Proper;
    };
    for (std::uint64_t applied = 0; applied != n; ++applied) {
      const Lifted result = gamma(f, state);
      if (!std::exchange(isCalled, false)) return result;
    }
    throw Bottom{};
  };
}

class Equations {
 public:
  // The procedures mean the least environment ρ in which ρ f = ⟦the body of f⟧ρ for each f.
  Equations(const Program& program, Primitives& primitives,
            std::optional<std::uint64_t> approximant)
      : program_(program), primitives_(primitives), approximant_(approximant) {
    for (const Procedure& procedure : program.procedures)
      environment_.push_back(of(*procedure.body));
  }

  // ⟦phrase⟧
  ArithMeaning of(const Arith& arith) const {
    return match(arith, [&](const auto& node) { return of(node, arith.position); });
  }
  BoolMeaning of(const Bool& boolean) const {
    return match(boolean, [&](const auto& node) { return of(node); });
  }
  Meaning of(const Command& command) const {
    return match(command, [&](const auto& node) { return of(node, command.position); });
  }

  // After a stop, these are the calls that it interrupted.
  const ActiveCalls& calls() const { return calls_; }

 private:
  // ⟦n⟧σ = n
  ArithMeaning of(const Number& a, Position position) const {
    return [this, n = a.value, position](Store&) {
      primitives_.admit(n, position);
      return n;
    };
  }

  // ⟦x⟧σ = σ x
  static ArithMeaning of(Variable x, Position position) {
    return [x, position](Store& state) { return state.get(x, position); };
  }

  // ⟦-a⟧σ = -⟦a⟧σ
  ArithMeaning of(const Negation& a, Position /*position*/) const {
    return [operand = of(*a.operand)](Store& state) { return -operand(state); };
  }

  // ⟦a0 op a1⟧σ = ⟦a0⟧σ op ⟦a1⟧σ
  ArithMeaning of(const Operation& a, Position position) const {
    return [this, op = a.op, left = of(*a.left), right = of(*a.right), position](Store& state) {
      const Integer first = left(state);
      return primitives_.apply(op, first, right(state), position);
    };
  }

  // ⟦b ? a0 : a1⟧σ = if ⟦b⟧σ then ⟦a0⟧σ else ⟦a1⟧σ
  ArithMeaning of(const Conditional& a, Position /*position*/) const {
    return [condition = of(*a.condition), consequent = of(*a.consequent),
            alternative = of(*a.alternative)](Store& state) {
      return condition(state) ? consequent(state) : alternative(state);
    };
  }

  // ⟦v[a]⟧σ = σ v (⟦a⟧σ)
  ArithMeaning of(const Element& a, Position position) const {
    return [v = a.array, index = of(*a.index), position](Store& state) {
      return state.element(v, index(state), position);
    };
  }

  // ⟦length(v)⟧σ = |σ v|
  static ArithMeaning of(Length a, Position /*position*/) {
    return [v = a.array](Store& state) { return Integer(std::ssize(state.array(v))); };
  }

  // ⟦read()⟧σ = the next n of the input
  ArithMeaning of(Read /*a*/, Position position) const {
    return [this, position](Store&) { return primitives_.read(std::nullopt, position); };
  }

  // ⟦f(a, …)⟧σ = what ρ f returns from [σ | x : ⟦a⟧σ | …]. The nth approximant of ρ is ⊥ n calls
  // deep.
  ArithMeaning of(const Call& a, Position position) const {
    return [this, &a, arguments = of(a.byValue()), position](Store& state) {
      Locals parameters = state.parametersOf(program_.procedures[a.procedure], a, arguments(state));
      if (calls_.size() == approximant_) throw Bottom{};
      primitives_.admitCall(calls_.size(), position);
      calls_.push_back({a.procedure, position});
      const Lifted end = withStackRoom([&] {
        const InScope scope(state, parameters);
        return environment_[a.procedure](state);
      });
      calls_.pop_back();
      state.copyOut(a, parameters);
      return end == Lifted::Return ? returned_ : Integer(0);
    };
  }

  // ⟦[a0, …]⟧σ = (⟦a0⟧σ, …)
  ArrayMeaning of(const std::vector<ArithPtr>& list) const {
    std::vector<ArithMeaning> parts;
    for (const ArithPtr& part : list) parts.push_back(of(*part));
    return [parts = std::move(parts)](Store& state) {
      Integers values;
      for (const ArithMeaning& part : parts) values.push_back(part(state));
      return values;
    };
  }

  // ⟦[0] * a⟧σ = ⟦a⟧σ zeros
  ArrayMeaning of(const ArrayValue& value, Variable v, Position position) const {
    if (!value.size) return of(value.elements);
    return [v, size = of(*value.size), position](Store& state) {
      return state.zeros(v, size(state), position);
    };
  }

  // ⟦true⟧σ = true, ⟦false⟧σ = false
  static BoolMeaning of(Truth b) {
    return [b](Store&) { return b.value; };
  }

  // ⟦a0 rel a1⟧σ = ⟦a0⟧σ rel ⟦a1⟧σ
  BoolMeaning of(const Comparison& b) const {
    return [relation = b.relation, left = of(*b.left), right = of(*b.right)](Store& state) {
      const Integer first = left(state);
      return holds(relation, first, right(state));
    };
  }

  // ⟦not b⟧σ = ¬⟦b⟧σ
  BoolMeaning of(const Not& b) const {
    return [operand = of(*b.operand)](Store& state) { return !operand(state); };
  }

  // ⟦b0 and b1⟧σ = ⟦b0⟧σ ∧ ⟦b1⟧σ, ⟦b0 or b1⟧σ = ⟦b0⟧σ ∨ ⟦b1⟧σ
  BoolMeaning of(const Junction& b) const {
    return [isStrict = !primitives_.shortCircuits(), junctor = b.junctor, left = of(*b.left),
            right = of(*b.right)](Store& state) {
      const bool first = left(state);
      if (!decides(junctor, first)) return right(state);
      if (isStrict) evaluateSkippable([&] { return right(state); });
      return first;
    };
  }

  // ⟦skip⟧σ = σ
  static Meaning of(Skip /*c*/, Position /*position*/) {
    return [](Store&) { return Lifted::Proper; };
  }

  // ⟦x := a⟧σ = [σ | x : ⟦a⟧σ]
  Meaning of(const Assign& c, Position /*position*/) const {
    return [x = c.variable, value = of(*c.value)](Store& state) {
      state.set(x, value(state));
      return Lifted::Proper;
    };
  }

  // ⟦c0; c1⟧σ = ⟦c1⟧⊥ (⟦c0⟧σ)
  Meaning of(const Sequence& c, Position /*position*/) const {
    std::vector<Meaning> parts;
    for (const CommandPtr& part : c.commands) parts.push_back(of(*part));
    return [parts = std::move(parts)](Store& state) {
      Lifted result = Lifted::Proper;
      for (const Meaning& part : parts) result = lift(part, result, state);
      return result;
    };
  }

  // ⟦if b then c0 else c1⟧σ = if ⟦b⟧σ then ⟦c0⟧σ else ⟦c1⟧σ
  Meaning of(const If& c, Position /*position*/) const {
    return [condition = of(*c.condition), consequent = of(*c.consequent),
            alternative = of(*c.alternative)](Store& state) {
      return condition(state) ? consequent(state) : alternative(state);
    };
  }

  // ⟦while b do c⟧ = fix Γ, where Γ f σ = if ⟦b⟧σ then f↺ (⟦c⟧σ) else σ
  Meaning of(const While& c, Position position) const {
    auto gamma = [this, condition = of(*c.condition), body = of(*c.body), position](
                     const Meaning& f, Store& state) {
      if (!condition(state)) return Lifted::Proper;
      primitives_.enterBody(position);
      return liftInLoop(f, body(state), state);
    };
    return iterate(std::move(gamma), approximant_);
  }

  // ⟦newvar x := a in c⟧σ = (λσ′. [σ′ | x : σ x])⊥ (⟦c⟧[σ | x : ⟦a⟧σ])
  Meaning of(const NewVar& c, Position /*position*/) const {
    return [x = c.variable, initializer = of(*c.initializer), body = of(*c.body)](Store& state) {
      Local local{x, initializer(state)};
      const InScope restoration(state, local);
      return body(state);
    };
  }

  // ⟦input x⟧σ = [σ | x : n], for the next n of the input
  Meaning of(Input c, Position position) const {
    return [this, x = c.variable, position](Store& state) {
      state.set(x, primitives_.read(x, position));
      return Lifted::Proper;
    };
  }

  // ⟦print a⟧σ = σ, after the output ⟦a⟧σ
  Meaning of(const Print& c, Position /*position*/) const {
    return [this, value = of(*c.value), endsLine = c.endsLine](Store& state) {
      primitives_.print(value(state), endsLine);
      return Lifted::Proper;
    };
  }

  // ⟦repeat c until b⟧ = fix Γ, where Γ f σ = (λσ′. if ⟦b⟧σ′ then σ′ else f σ′)↺ (⟦c⟧σ)
  Meaning of(const Repeat& c, Position position) const {
    auto gamma = [this, body = of(*c.body), condition = of(*c.condition), position](
                     const Meaning& f, Store& state) {
      primitives_.enterBody(position);
      const auto test = [&](Store& next) { return condition(next) ? Lifted::Proper : f(next); };
      return liftInLoop(test, body(state), state);
    };
    return iterate(std::move(gamma), approximant_);
  }

  // ⟦assert b⟧σ = if ⟦b⟧σ then σ else (err, σ)
  Meaning of(const Assert& c, Position position) const {
    return [&c, condition = of(*c.condition), position](Store& state) {
      if (!condition(state)) throw state.failure(c, position);
      return Lifted::Proper;
    };
  }

  // ⟦put "text"⟧σ = σ, after the output text
  Meaning of(const PutText& c, Position /*position*/) const {
    return [this, &c](Store&) {
      primitives_.put(c.text);
      return Lifted::Proper;
    };
  }

  // ⟦v := A⟧σ = [σ | v : ⟦A⟧σ]
  Meaning of(const AssignArray& c, Position position) const {
    return [v = c.array, value = of(c.value, c.array, position)](Store& state) {
      state.array(v) = value(state);
      return Lifted::Proper;
    };
  }

  // ⟦newvar v := A in c⟧σ, as for an integer
  Meaning of(const NewArray& c, Position position) const {
    return [v = c.array, initializer = of(c.initializer, c.array, position),
            body = of(*c.body)](Store& state) {
      Local local = localArray(v, initializer(state));
      const InScope restoration(state, local);
      return body(state);
    };
  }

  // ⟦v[a0] := a1⟧σ = [σ | v : [σ v | ⟦a0⟧σ : ⟦a1⟧σ]]
  Meaning of(const AssignElement& c, Position position) const {
    return [v = c.array, index = of(*c.index), value = of(*c.value), position](Store& state) {
      const Integer place = index(state);
      Integer result = value(state);
      state.element(v, place, position).swap(result);
      return Lifted::Proper;
    };
  }

  // ⟦f(a, …)⟧σ, as a command, = the state that the call leaves
  Meaning of(const Invoke& c, Position /*position*/) const {
    return [call = of(*c.call)](Store& state) {
      call(state);
      return Lifted::Proper;
    };
  }

  // ⟦return a⟧σ = (return ⟦a⟧σ, σ)
  Meaning of(const Return& c, Position /*position*/) const {
    return [this, value = of(*c.value)](Store& state) {
      returned_ = value(state);
      return Lifted::Return;
    };
  }

  // ⟦break⟧σ = (break, σ), and likewise the other three
  static Meaning of(Jump c, Position position) {
    return [c, position](Store&) {
      if (c == Jump::Halt) throw Stop{Stop::Cause::Halted, position};
      if (c == Jump::Abort) throw Stop{Stop::Cause::Aborted, position};
      return c == Jump::Break ? Lifted::Break : Lifted::Continue;
    };
  }

  // ⟦try c0 catch c1⟧σ = ⟦c1⟧σ′ if ⟦c0⟧σ is (err, σ′) or (abort, σ′), and otherwise ⟦c0⟧σ
  Meaning of(const Try& c, Position /*position*/) const {
    return [this, body = of(*c.body), handler = of(*c.handler)](Store& state) {
      const std::size_t depth = calls_.size();
      try {
        return body(state);
      } catch (const Stop& stop) {
        if (!isCaught(stop)) throw;
      }
      calls_.resize(depth);
      return handler(state);
    };
  }

  const Program& program_;
  Primitives& primitives_;
  std::optional<std::uint64_t> approximant_;
  std::vector<Meaning> environment_;  // ρ
  mutable ActiveCalls calls_;
  mutable Integer returned_;
};

std::optional<Outcome> meaningOn(const Program& program, const Settings& settings, State state,
                                 World& world, std::optional<std::uint64_t> approximant) {
  Primitives primitives(program.names, settings, world);
  const Equations equations(program, primitives, approximant);
  Store store(program, settings.semantics, std::move(state));
  try {
    equations.of (*program.body)(store);
  } catch (Stop& stop) {
    stop.calls = equations.calls();
    return outcomeOf(store, std::move(stop));
  } catch (const Bottom&) {
    return std::nullopt;
  }
  return outcomeOf(store, std::nullopt);
}

}  // namespace

std::optional<Outcome> approximate(const Program& program, const Settings& settings, State initial,
                                   World& world, std::uint64_t n) {
  return meaningOn(program, settings, std::move(initial), world, n);
}

Outcome runDenotational(const Program& program, const Settings& settings, State initial,
                        World& world) {
  return meaningOn(program, settings, std::move(initial), world, std::nullopt).value();
}

}  // namespace imp
