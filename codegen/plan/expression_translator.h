// Expressions of the source, as pure expressions of a plan after steps that do all the rest.
#pragma once

#include "codegen/plan/plan_builder.h"

namespace imp::codegen {

// Each function appends to `out` the steps that must run just before its result is evaluated.
class ExpressionTranslator {
 public:
  ExpressionTranslator(const Program& program, Plan& plan, PlanBuilder& make);

  const Expr* translate(const Arith& arith, Steps& out);
  const Expr* translate(const Bool& boolean, Steps& out);
  // They are to be evaluated in order.
  std::vector<const Expr*> translate(const std::vector<ArithPtr>& list, Steps& out);
  const Expr* element(Variable array, const Expr* index, Position position);
  // The result must be used before any other call.
  const Expr* call(const Call& call, Position position, Steps& out, bool isReturned = false);
  // After an assignment to the variable.
  void noteSet(Variable x, Steps& out);
  // The frame of a procedure, or of the program, has this size. Those of its calls start there.
  void placeCalls(std::uint32_t frameSize);

  std::vector<Slot> slots;  // That each of the program's variables means here.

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

  Plan& plan_;
  PlanBuilder& make_;
  std::set<Variable> declared_;
  std::vector<Slot> outgoing_;  // By their place in the callee's frame.
};

}  // namespace imp::codegen
