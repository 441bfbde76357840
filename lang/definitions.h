// The derived forms, each defined once in core commands, as a textbook would.
#pragma once

#include <functional>
#include <optional>

#include "lang/syntax.h"

namespace imp {

// A variable, or with an index an element.
struct Target {
  Variable variable;
  ArithPtr index = {};
  Position position = {};
};

struct Counting {
  Variable counter;
  ArithPtr first, last;
  ArithPtr step;  // Null for 1.
  bool isDownwards;
};

class Definitions {
 public:
  // Gives a local for this purpose, by a name that the source does not use.
  using Hidden = std::function<Variable(const std::string& purpose)>;
  Definitions(Hidden hidden, Position position) : hidden_(std::move(hidden)), position_(position) {}

  // In these three, `loop` has the body and the specifications.
  CommandPtr counted(const Counting& counting, While loop) const;
  CommandPtr stepped(While loop, const CommandPtr& step) const;
  CommandPtr times(const ArithPtr& count, While loop) const;

  CommandPtr assignment(const Target& target, const ArithPtr& value) const;
  CommandPtr compound(Target target, Operator op, const ArithPtr& operand, Position sign) const;
  CommandPtr parallel(std::vector<Target> targets, const std::vector<ArithPtr>& values) const;

  // Writes `[1, 2]`.
  CommandPtr listing(Variable array, const std::string& ending) const;

  // `body` and then `step`, where a `continue` in the body still leads to the step.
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

ArithPtr asInteger(const BoolPtr& condition);
Comparison asCondition(const ArithPtr& integer);

}  // namespace imp
