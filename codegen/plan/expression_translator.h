// Expressions of the source, as pure expressions of a plan after steps that do all the rest.
#pragma once

#include "codegen/plan/inlining.h"
#include "codegen/plan/plan_builder.h"
#include "lang/tail_calls.h"

namespace imp::codegen {

// Each function appends to `out` the steps that must run just before its result is evaluated.
class ExpressionTranslator {
 public:
  // Appends the body of a call's procedure, given the values of its arguments, and gives its
  // result.
  using Inliner =
      std::function<const Expr*(const Call&, Position, const std::vector<const Expr*>&, Steps&)>;

  ExpressionTranslator(const Program& program, const Inlining& inlining, Plan& plan,
                       PlanBuilder& make, Inliner inliner);

  const Expr* translate(const Arith& arith, Steps& out);
  const Expr* translate(const Bool& boolean, Steps& out);
  // They are to be evaluated in order.
  std::vector<const Expr*> translate(const std::vector<ArithPtr>& list, Steps& out);
  const Expr* element(Variable array, const Expr* index, Position position);
  // The result must be used before any other call.
  const Expr* call(const Call& call, Position position, Steps& out, bool isReturned = false);
  CallSite siteOfCall(const Call& call, Position position) const;
  // The step that tests an assertion, which the caller appends.
  Step assertion(const Bool& condition, Steps& out);
  // After an assignment to the variable.
  void noteSet(Variable x, Steps& out);
  // The frame of a procedure, or of the program, has this size. Those of its calls start there.
  void placeCalls(std::uint32_t frameSize);

  // A slot with the name that the source has here for the array.
  Slot nameOf(Variable array);
  // Whether a call here is sure to be within the depth limit, and far from the end of the stack.
  bool isShallow() const;

  std::vector<Slot> slots;  // That each of the program's variables means here.
  struct Context {
    std::uint32_t command = 0;                 // Its number.
    std::uint32_t levels = 0;                  // The inlined calls that are under way.
    std::optional<std::size_t> deepest = {0};  // The most real calls that are, if there is a most.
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
  std::map<Variable, Slot> names_;  // Of array parameters, which have no slot once inlined.
  std::vector<Slot> outgoing_;      // By their place in the callee's frame.
};

}  // namespace imp::codegen
