// Translates the source's expressions to the plan's, which have no side effects.
//
// Calls, reads and conditional expressions are moved out into steps, which run just before the
// expression that is left:
//
//   y := (x + 1) * f(x)   =>   t := x + 1; u := call f(x); y := t * u
//
// The left operand is saved in `t` because it must be evaluated before the call, which might change
// `x`. Keeping the source's order in this way also ensures that the same error is reported first.
//
// Each function here appends such steps to `out`, and returns the remaining expression.
#pragma once

#include "codegen/plan/inlining.h"
#include "codegen/plan/plan_builder.h"
#include "lang/tail_calls.h"

namespace imp::codegen {

// Each function appends to `out` the steps that must run just before its result is evaluated.
class ExpressionTranslator {
 public:
  // Inlines a call: given the values of its arguments, appends the procedure's body and returns an
  // expression for its result.
  using Inliner =
      std::function<const Expr*(const Call&, Position, const std::vector<const Expr*>&, Steps&)>;

  ExpressionTranslator(const Program& program, const Inlining& inlining, Plan& plan,
                       PlanBuilder& make, Inliner inliner);

  const Expr* translate(const Arith& arith, Steps& out);
  const Expr* translate(const Bool& boolean, Steps& out);
  // Translates operands that the source evaluates from left to right.
  std::vector<const Expr*> translate(const std::vector<ArithPtr>& list, Steps& out);
  const Expr* element(Variable array, const Expr* index, Position position);
  // The result is in the callee's frame, so it must be used before the next call overwrites it.
  const Expr* call(const Call& call, Position position, Steps& out, bool isReturned = false);
  CallSite siteOfCall(const Call& call, Position position) const;
  // The step that tests an assertion, which the caller appends.
  Step assertion(const Bool& condition, Steps& out);
  // Under --unset=error, appends a step that records that the variable has been assigned.
  void noteSet(Variable x, Steps& out);
  // Called once a routine has been translated and the size of its frame is known. Places the frames
  // of its callees just after its own.
  void placeCalls(std::uint32_t frameSize);

  // A slot whose label is the array's name at this point in the source, for error messages. Inside
  // an inlined call, that name differs from the label of the array's own slot.
  Slot nameOf(Variable array);
  // Whether a call here is sure to be within the depth limit, and far from the end of the stack.
  bool isShallow() const;

  std::vector<Slot> slots;  // The slot that each source variable denotes in the current scope.
  struct Context {
    std::uint32_t command = 0;  // The number of the command that is being translated.
    std::uint32_t levels = 0;   // The number of enclosing inlined calls.
    // The greatest depth of real calls here, unless recursion makes it unbounded.
    std::optional<std::size_t> deepest = {0};
    bool inlines = true;
  };
  Context here;

 private:
  const Expr* variableAt(Variable x, Position position);
  const Expr* numeral(const mpz_class& value, Position position);
  const Expr* read(Variable x, Position position, Steps& out);
  const Expr* operation(const Operation& a, Position position, Steps& out);
  const Expr* power(const Expr* base, const Expr* exponent, runtime::Site site, Steps& out);
  const Expr* choice(const Expr* condition, Steps yes, const Expr* ifYes, Steps no,
                     const Expr* ifNo, Steps& out);
  std::optional<Slot> flagOf(Variable x) const;
  Slot outgoing(std::size_t offset);
  bool isInlined(const Call& call) const { return here.inlines && inlining_.sites.contains(&call); }
  bool keepsItsValue(const Arith& operand, const Expr& value, bool precedesCall) const;
  const Expr* junction(const Junction& b, Steps& out);

  const Program& program_;
  const Inlining& inlining_;
  Plan& plan_;
  PlanBuilder& make_;
  Inliner inliner_;
  TailCalls tailCalls_;
  std::set<Variable> declared_;
  std::map<Variable, Slot> names_;  // The results of `nameOf` for inlined array parameters.
  std::vector<Slot> outgoing_;      // The slots of a callee's frame, by their offset in it.
};

}  // namespace imp::codegen
