// Creates the slots, expressions and steps of a plan, and computes their derived fields.
//
// LLVM's compile time is superlinear in the size of a function, so the builder also enforces the
// size limits of tuning.h. It divides a long list of steps into groups, and splits a large
// expression with temporaries:
//
//   x := A + B   =>   t := A; x := t + B
//
// The parts are evaluated in their original order, so the same error is reported first.
#pragma once

#include <map>
#include <utility>

#include "codegen/plan/plan.h"

namespace imp::codegen {

class PlanBuilder {
 public:
  PlanBuilder(Plan& plan, Grouping grouping) : plan_(plan), grouping_(grouping) {}

  const Tuning& tuning() const { return plan_.tuning; }

  // A new slot. Between `beginFrame` and `endFrame`, it is placed in the frame.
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

  // Sets the source position and the scope of the steps that follow.
  void at(Position position, std::uint32_t scope);
  Position position() const { return position_; }
  // Makes the steps that follow part of this inlined call. Returns the previous call's number.
  std::uint32_t enterInlinedCall(std::uint32_t number) {
    return std::exchange(inlinedCall_, number);
  }
  runtime::Site siteOf(Position position) const { return codegen::siteOf(position, inlinedCall_); }
  void append(Step step, Steps& out);
  void appendAt(Position position, Step step, Steps& out);
  void increase(Slot counter, int amount, Steps& out);

  // Returns an equivalent expression within the size limit, after appending steps that compute
  // parts of it.
  const Expr* bounded(const Expr* whole, Steps& out);
  // Inserts a step at index `place` that assigns the expression to a new temporary, and returns the
  // temporary.
  const Expr* keep(const Expr* expr, Steps& out, std::size_t place);
  // Like `keep` at the end of `out`, but a leaf is returned unchanged.
  const Expr* spill(const Expr* expr, Steps& out);
  // An `and` or `or` whose right operand needs the steps `before`. The left operand's truth value
  // is saved in the slot `first`.
  const Expr* junction(Op op, const Expr* left, Steps before, const Expr* right, Slot first,
                       bool mayDivideByZero, Steps& out);

  const Step* group(const Steps& steps, const std::string* name = nullptr, Label number = 0);
  // Returns equivalent steps that fit in one function, by wrapping runs of them in groups if
  // necessary.
  Steps grouped(const Steps& steps);

 private:
  bool hasSpecialisedVersion(const Step& step) const;  // Ignores nested steps.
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
