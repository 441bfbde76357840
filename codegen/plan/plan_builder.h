// Makes the nodes of a plan, and keeps them within the sizes that plan.h promises.
#pragma once

#include <map>
#include <utility>

#include "codegen/plan/plan.h"

namespace imp::codegen {

class PlanBuilder {
 public:
  PlanBuilder(Plan& plan, Grouping grouping) : plan_(plan), grouping_(grouping) {}

  const Tuning& tuning() const { return plan_.tuning; }

  // In the frame, while there is one.
  Slot slot(const std::string& label = "", bool isArray = false);
  Slot slotAt(Home home, const std::string& label = "");
  void beginFrame() { frameSize_ = 0; }
  std::uint32_t endFrame() { return *std::exchange(frameSize_, std::nullopt); }
  bool isInFrame() const { return frameSize_.has_value(); }
  Label label() { return ++labels_; }
  const Expr* expr(Expr expr);
  const Expr* variable(Slot slot) { return expr({.op = Op::Variable, .slot = slot}); }
  const Expr* integer(Slot slot);  // Its value, or for an array its length.
  const Expr* constant(const mpz_class& value);
  const Expr* compare(Relation relation, const Expr* left, const Expr* right);

  // Where the steps that follow come from.
  void at(Position position, std::uint32_t scope);
  Position position() const { return position_; }
  // The steps that follow are in the body of this inlined call. Gives the number that was current.
  std::uint32_t enterInlinedCall(std::uint32_t number) {
    return std::exchange(inlinedCall_, number);
  }
  runtime::Site siteOf(Position position) const { return codegen::siteOf(position, inlinedCall_); }
  void append(Step step, Steps& out);
  void appendAt(Position position, Step step, Steps& out);
  void increase(Slot counter, int amount, Steps& out);

  // An equal expression of bounded size, after steps that compute parts of it in the same order.
  const Expr* bounded(const Expr* whole, Steps& out);
  // A new variable that gets the expression's value at this place among the steps.
  const Expr* keep(const Expr* expr, Steps& out, std::size_t place);
  const Expr* spill(const Expr* expr, Steps& out);  // The same at the end, unless it is a leaf.
  // The junction of two conditions, where `before` must run to evaluate the right one. The left
  // one's truth waits in `first`.
  const Expr* junction(Op op, const Expr* left, Steps before, const Expr* right, Slot first,
                       bool mayDivideByZero, Steps& out);

  const Step* group(const Steps& steps, const std::string* name = nullptr, Label number = 0);
  // Equal steps that are few enough for one function.
  Steps grouped(const Steps& steps);

 private:
  bool hasSpecialisedVersion(const Step& step) const;  // Whatever its parts have.
  const Step* finish(Step step);
  void storeTruth(const Expr* condition, Slot slot, Steps& out);
  const Expr* isSet(Slot slot, bool truth = true);

  Plan& plan_;
  Grouping grouping_;
  std::map<mpz_class, std::pair<Slot, const mpz_class*>> constants_;
  std::optional<std::uint32_t> frameSize_;
  Label labels_ = 0;
  Position position_;
  std::uint32_t scope_ = 0, inlinedCall_ = 0;
};

}  // namespace imp::codegen
