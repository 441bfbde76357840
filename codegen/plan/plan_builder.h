// Makes the nodes of a plan, and keeps them within the sizes that plan.h promises.
#pragma once

#include <map>

#include "codegen/plan/plan.h"

namespace imp::codegen {

class PlanBuilder {
 public:
  PlanBuilder(Plan& plan, Grouping grouping) : plan_(plan), grouping_(grouping) {}

  Slot slot(const std::string& label = "");
  const Expr* expr(Expr expr);
  const Expr* variable(Slot slot) { return expr({.op = Op::Variable, .slot = slot}); }
  const Expr* constant(const mpz_class& value);
  const Expr* compare(Relation relation, const Expr* left, const Expr* right);

  // Where the steps that follow come from.
  void at(Position position, std::uint32_t scope);
  void append(Step step, Steps& out);
  void increase(Slot counter, int amount, Steps& out);

  // An equal expression of bounded size, after steps that compute parts of it in the same order.
  const Expr* bounded(const Expr* whole, Steps& out);
  // Equal steps that are few enough for one function.
  Steps grouped(const Steps& steps);

 private:
  const Step* finish(Step step);
  const Expr* spill(const Expr* expr, Steps& out);
  void storeTruth(const Expr* condition, Slot slot, Steps& out);
  const Expr* isSet(Slot slot, bool truth = true);
  const Expr* boundedJunction(const Expr& junction, Steps& out);

  Plan& plan_;
  Grouping grouping_;
  std::map<mpz_class, std::pair<Slot, const mpz_class*>> constants_;
  Position position_;
  std::uint32_t scope_ = 0;
};

}  // namespace imp::codegen
