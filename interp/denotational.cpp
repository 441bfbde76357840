#include "interp/denotational.h"

#include <functional>

#include "interp/big_step.h"

namespace imp {
namespace {

// No equation uses a state after passing it on, so a command's meaning changes σ in place and says
// only whether its result is σ or ⊥. An error is a thrown `Stop`, which every lifting passes on.
enum class Lifted : std::uint8_t { Bottom, Proper };

using ArithMeaning = std::function<mpz_class(const State&)>;       // Σ → Z
using BoolMeaning = std::function<bool(const State&)>;             // Σ → T
using Meaning = std::function<Lifted(State&)>;                     // Σ → Σ⊥
using Functional = std::function<Lifted(const Meaning&, State&)>;  // (Σ → Σ⊥) → Σ → Σ⊥

// f⊥, the strict extension of f.
Lifted lift(const Meaning& f, Lifted argument, State& state) {
  return argument == Lifted::Bottom ? Lifted::Bottom : f(state);
}

// Γⁿ(⊥), or without n the least upper bound of them all, which is fix Γ.
//
// A loop's Γ calls f last if at all, so Γⁿ⁺¹(⊥) σ is either settled by Γ alone or is Γⁿ(⊥) σ′.
// Giving Γ an f that only notes the call therefore computes the same in constant memory.
Meaning iterate(Functional gamma, std::optional<std::uint64_t> n) {
  return [gamma = std::move(gamma), n](State& state) {
    bool isCalled = false;
    const Meaning f = [&](State& /*next*/) {
      isCalled = true;
      return Lifted::Bottom;
    };
    for (std::uint64_t applied = 0; applied != n; ++applied) {
      const Lifted result = gamma(f, state);
      if (!std::exchange(isCalled, false)) return result;
    }
    return Lifted::Bottom;
  };
}

class Equations {
 public:
  Equations(Primitives& primitives, std::optional<std::uint64_t> approximant)
      : primitives_(primitives), approximant_(approximant) {}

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

 private:
  // ⟦n⟧σ = n
  ArithMeaning of(const Number& a, Position position) const {
    return [this, n = a.value, position](const State&) {
      primitives_.admit(n, position);
      return n;
    };
  }

  // ⟦x⟧σ = σ x
  static ArithMeaning of(Variable x, Position /*position*/) {
    return [x](const State& state) { return state[x.slot]; };
  }

  // ⟦-a⟧σ = -⟦a⟧σ
  ArithMeaning of(const Negation& a, Position /*position*/) const {
    return [operand = of(*a.operand)](const State& state) { return mpz_class(-operand(state)); };
  }

  // ⟦a0 op a1⟧σ = ⟦a0⟧σ op ⟦a1⟧σ
  ArithMeaning of(const Operation& a, Position position) const {
    return
        [this, op = a.op, left = of(*a.left), right = of(*a.right), position](const State& state) {
          mpz_class value = left(state);
          primitives_.apply(op, value, right(state), position, value);
          return value;
        };
  }

  // ⟦true⟧σ = true, ⟦false⟧σ = false
  static BoolMeaning of(Truth b) {
    return [b](const State&) { return b.value; };
  }

  // ⟦a0 rel a1⟧σ = ⟦a0⟧σ rel ⟦a1⟧σ
  BoolMeaning of(const Comparison& b) const {
    return [relation = b.relation, left = of(*b.left), right = of(*b.right)](const State& state) {
      const mpz_class first = left(state);
      return holds(relation, first, right(state));
    };
  }

  // ⟦not b⟧σ = ¬⟦b⟧σ
  BoolMeaning of(const Not& b) const {
    return [operand = of(*b.operand)](const State& state) { return !operand(state); };
  }

  // ⟦b0 and b1⟧σ = ⟦b0⟧σ ∧ ⟦b1⟧σ, ⟦b0 or b1⟧σ = ⟦b0⟧σ ∨ ⟦b1⟧σ
  BoolMeaning of(const Junction& b) const {
    return [isStrict = !primitives_.shortCircuits(), junctor = b.junctor, left = of(*b.left),
            right = of(*b.right)](const State& state) {
      const bool first = left(state);
      if (!decides(junctor, first)) return right(state);
      if (isStrict) needlessly([&] { return right(state); });
      return first;
    };
  }

  // ⟦skip⟧σ = σ
  static Meaning of(Skip /*c*/, Position /*position*/) {
    return [](State&) { return Lifted::Proper; };
  }

  // ⟦x := a⟧σ = [σ | x : ⟦a⟧σ]
  Meaning of(const Assign& c, Position /*position*/) const {
    return [x = c.variable, value = of(*c.value)](State& state) {
      state[x.slot] = value(state);
      return Lifted::Proper;
    };
  }

  // ⟦c0; c1⟧σ = ⟦c1⟧⊥ (⟦c0⟧σ)
  Meaning of(const Sequence& c, Position /*position*/) const {
    std::vector<Meaning> parts;
    for (const CommandPtr& part : c.commands) parts.push_back(of(*part));
    return [parts = std::move(parts)](State& state) {
      Lifted result = Lifted::Proper;
      for (const Meaning& part : parts) result = lift(part, result, state);
      return result;
    };
  }

  // ⟦if b then c0 else c1⟧σ = if ⟦b⟧σ then ⟦c0⟧σ else ⟦c1⟧σ
  Meaning of(const If& c, Position /*position*/) const {
    return [condition = of(*c.condition), consequent = of(*c.consequent),
            alternative = of(*c.alternative)](State& state) {
      return condition(state) ? consequent(state) : alternative(state);
    };
  }

  // ⟦while b do c⟧ = fix Γ, where Γ f σ = if ⟦b⟧σ then f⊥ (⟦c⟧σ) else σ
  Meaning of(const While& c, Position position) const {
    auto gamma = [this, condition = of(*c.condition), body = of(*c.body), position](
                     const Meaning& f, State& state) {
      if (!condition(state)) return Lifted::Proper;
      primitives_.enterBody(position);
      return lift(f, body(state), state);
    };
    return iterate(std::move(gamma), approximant_);
  }

  // ⟦newvar x := a in c⟧σ = (λσ′. [σ′ | x : σ x])⊥ (⟦c⟧[σ | x : ⟦a⟧σ])
  Meaning of(const NewVar& c, Position /*position*/) const {
    return [x = c.variable, initializer = of(*c.initializer), body = of(*c.body)](State& state) {
      const ScopedValue restoration(state[x.slot], initializer(state));
      return body(state);
    };
  }

  // ⟦input x⟧σ = [σ | x : n], for the next n of the input
  Meaning of(Input c, Position position) const {
    return [this, x = c.variable, position](State& state) {
      state[x.slot] = primitives_.read(x, position);
      return Lifted::Proper;
    };
  }

  // ⟦print a⟧σ = σ, after the output ⟦a⟧σ
  Meaning of(const Print& c, Position /*position*/) const {
    return [this, value = of(*c.value)](State& state) {
      primitives_.print(value(state));
      return Lifted::Proper;
    };
  }

  // ⟦repeat c until b⟧ = fix Γ, where Γ f σ = (λσ′. if ⟦b⟧σ′ then σ′ else f σ′)⊥ (⟦c⟧σ)
  Meaning of(const Repeat& c, Position position) const {
    auto gamma = [this, body = of(*c.body), condition = of(*c.condition), position](
                     const Meaning& f, State& state) {
      primitives_.enterBody(position);
      const auto test = [&](State& next) { return condition(next) ? Lifted::Proper : f(next); };
      return lift(test, body(state), state);
    };
    return iterate(std::move(gamma), approximant_);
  }

  // ⟦assert b⟧σ = if ⟦b⟧σ then σ else (err, σ)
  Meaning of(const Assert& c, Position position) const {
    return [condition = of(*c.condition), position](State& state) {
      if (!condition(state)) throw Stop{Stop::Cause::AssertFailed, position};
      return Lifted::Proper;
    };
  }

  Primitives& primitives_;
  std::optional<std::uint64_t> approximant_;
};

std::optional<Outcome> meaningOn(const Program& program, const Settings& settings, State state,
                                 World& world, std::optional<std::uint64_t> approximant) {
  Primitives primitives(program.names, settings, world);
  const Equations equations(primitives, approximant);
  try {
    if (equations.of(*program.body)(state) == Lifted::Bottom) return std::nullopt;
  } catch (const Stop& stop) {
    return Outcome{std::move(state), stop};
  }
  return Outcome{std::move(state), std::nullopt};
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
