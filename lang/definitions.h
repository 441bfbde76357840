// Desugaring: the definition of each derived form in terms of core commands. For example,
//
//   for i := 1 to 9 do c   =>   i := 1; while i <= 9 do { c; i := i + 1 }
//
// The front end calls these functions while it builds the tree, so no engine has to know the
// derived forms. A definition that must evaluate an expression only once keeps its value in a
// hidden local variable.
#pragma once

#include <functional>
#include <optional>

#include "lang/syntax.h"

namespace imp {

// The left side of an assignment: a variable or, if `index` is set, an array element.
struct Target {
  Variable variable;
  ArithPtr index = {};
  Position position = {};
};

// The heading of `for counter := first to last by step`.
struct Counting {
  Variable counter;
  ArithPtr first, last;
  ArithPtr step;  // Null if the step is 1.
  bool isDownwards;
};

class Definitions {
 public:
  // Returns a local variable for this purpose, with a name that the source does not use.
  using Hidden = std::function<Variable(const std::string& purpose)>;
  Definitions(Hidden hidden, Position position) : hidden_(std::move(hidden)), position_(position) {}

  // The loops `for i := a to b`, `for (; b; s)` and `loop n`. The argument `loop` supplies the body
  // and the specifications.
  CommandPtr counted(const Counting& counting, While loop) const;
  CommandPtr stepped(While loop, const CommandPtr& step) const;
  CommandPtr times(const ArithPtr& count, While loop) const;

  // The assignments `x := a`, `x += a` and `x, y := a, b`.
  CommandPtr assignment(const Target& target, const ArithPtr& value) const;
  CommandPtr compound(Target target, Operator op, const ArithPtr& operand, Position sign) const;
  CommandPtr parallel(std::vector<Target> targets, const std::vector<ArithPtr>& values) const;

  // A command that prints the array as `[1, 2]`, followed by `ending`.
  CommandPtr listing(Variable array, const std::string& ending) const;

  // The sequence `body; step`, in which a `continue` in the body jumps to the step.
  CommandPtr bodyThen(const CommandPtr& body, const CommandPtr& step) const;

 private:
  class Locals;
  CommandPtr command(decltype(Command::node) node) const {
    return makeCommand(std::move(node), position_);
  }
  ArithPtr number(int value) const { return makeArith(Number{value}, position_); }
  ArithPtr operation(Operator op, const ArithPtr& left, const ArithPtr& right) const;
  BoolPtr compare(const ArithPtr& left, Relation relation, const ArithPtr& right) const;
  CommandPtr withFlagForContinue(const CommandPtr& body, std::optional<Variable>& flag) const;

  Hidden hidden_;
  Position position_;
};

// The coercions between the two sorts: `b ? 1 : 0` and `a != 0`.
ArithPtr asInteger(const BoolPtr& condition);
Comparison asCondition(const ArithPtr& integer);

}  // namespace imp
