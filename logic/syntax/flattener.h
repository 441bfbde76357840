// The class that implements flattening.h, private to this folder. Its methods for commands and
// expressions are in flattening.cpp, and those for calls are in inlining.cpp. Most methods append
// the commands that they generate to a list, `out`, and rename variables as `renaming_` says.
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
  // If `depth` is given, recursion is inlined to that depth, and no call is replaced by a contract.
  Flattener(Program& program, const Semantics& semantics, const std::set<Variable>& visible,
            std::optional<unsigned> depth);
  Flattened run(bool isInTry = false);

 private:
  using Commands = std::vector<CommandPtr>;

  // When a scope ends, the bindings made in it are undone and its variables can be allocated again.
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
  // Allocates a variable that is named after `like`, and appends commands that copy `source` into
  // it.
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
  // Each bound variable, with its previous replacement or null.
  std::vector<std::pair<Variable, ArithPtr>> bound_;
  std::vector<Variable> allocated_;
  std::vector<std::uint32_t> active_;  // The procedures that are being inlined, outermost first.
  std::vector<std::uint32_t> summarised_;
  Variable result_;
  unsigned tries_ = 0;       // The number of enclosing `try` bodies.
  std::size_t inlined_ = 0;  // The number of commands inlined so far.
};

}  // namespace imp::logic
