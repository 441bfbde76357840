// The work of flattening.h: commands and expressions in flattening.cpp, and calls in inlining.cpp.
#pragma once

#include <span>
#include <utility>

#include "logic/syntax/effects.h"
#include "logic/syntax/flattening.h"
#include "logic/syntax/functions.h"
#include "logic/syntax/substitution.h"

namespace imp::logic {

class Flattener {
 public:
  // With `depth`, a procedure may be inlined that often within itself, and no contract is relied
  // on.
  Flattener(Program& program, const Semantics& semantics, const std::set<Variable>& visible,
            std::optional<unsigned> depth);
  Flattened run(bool isInTry = false);

 private:
  using Commands = std::vector<CommandPtr>;

  // Whatever is bound or taken during its life is free again afterwards.
  class Scope {
   public:
    explicit Scope(Flattener& owner)
        : owner_(owner), bound_(owner.bound_.size()), allocated_(owner.allocated_.size()) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope();

   private:
    Flattener& owner_;
    std::size_t bound_, allocated_;
  };
  Variable allocate(const std::string& name, bool isArray = false);
  void bind(Variable variable, Variable to);
  // A new variable with the name of `like`, and the present value of `source`.
  Variable copy(Variable like, Variable source, Commands& out);

  CommandPtr flat(const CommandPtr& command);
  void add(const CommandPtr& command, Commands& out);
  std::vector<Clause> inScope(std::vector<Clause> clauses);
  bool namesEverything() const { return bound_.empty() && active_.empty(); }
  void addLoop(const CommandPtr& command, Commands& out);
  void addArray(Variable array, const ArrayValue& value, Position position, Commands& out);
  ArithPtr pure(const ArithPtr& arith, Commands& out);
  BoolPtr pure(const BoolPtr& boolean, Commands& out);
  std::vector<ArithPtr> pure(const std::vector<ArithPtr>& list, Commands& out);
  ArithPtr pureConditional(const Conditional& a, Commands& out);
  BoolPtr pureJunction(const Junction& b, Commands& out);
  ArithPtr inTemporary(const ArithPtr& value, Commands& out);

  bool isSummarised(std::uint32_t procedure) const;
  bool isRecursive(std::uint32_t procedure) const {
    return effects_[procedure].callees.contains(procedure);
  }
  bool hasAliases(const Call& call, const std::vector<Variable>& actuals) const;
  ArithPtr call(const Call& call, Position position, Commands& out);
  Commands postconditionsOf(const Procedure& procedure, Variable result, Assert::Role role,
                            Commands& out);
  void addBody(std::uint32_t procedure, Variable result, Commands& out);
  void addSummary(std::uint32_t procedure, Variable result, Commands& out);
  ArithPtr callOfParameters(std::uint32_t procedure) const;
  CommandPtr proofOf(std::uint32_t procedure);
  CommandPtr assertClauses(std::span<const Clause> clauses, Assert::Role role, Position position);
  void addHavoc(Variable x, bool mayBeResized, Commands& out) const;

  const Program& program_;
  Names& names_;
  bool shortCircuits_;
  const std::set<Variable>& globals_;
  std::optional<unsigned> depth_;
  std::vector<Effects> effects_;
  std::vector<SpecificationFunction> functions_;
  std::set<Variable> visible_;
  Substitution renaming_;
  std::vector<std::pair<Variable, ArithPtr>> bound_;  // With what each meant before, or null.
  std::vector<Variable> allocated_;
  std::vector<std::uint32_t> active_;  // Procedures.
  std::vector<std::uint32_t> summarised_;
  Variable result_;
  unsigned tries_ = 0;       // Around this place.
  std::size_t inlined_ = 0;  // Commands.
};

}  // namespace imp::logic
