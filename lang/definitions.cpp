#include "lang/definitions.h"

#include <utility>

#include "lang/traversal.h"

namespace imp {
namespace {

std::optional<mpz_class> literalValue(const Arith& arith) {
  if (const auto* a = as<Number>(arith)) return a->value;
  const auto* negation = as<Negation>(arith);
  const auto* operand = negation ? as<Number>(*negation->operand) : nullptr;
  return operand ? std::optional<mpz_class>(-operand->value) : std::nullopt;
}

}  // namespace

// Binds expressions to hidden locals around a command, so that each is evaluated once, in order.
class Definitions::Locals {
 public:
  explicit Locals(const Definitions& make) : make_(make) {}

  ArithPtr keep(const std::string& purpose, const ArithPtr& value) {
    if (literalValue(*value)) return value;
    locals_.emplace_back(make_.hidden_(purpose), value);
    return makeArith(locals_.back().first, value->position);
  }

  CommandPtr around(CommandPtr body) const {
    for (auto local = locals_.rbegin(); local != locals_.rend(); ++local) {
      body = make_.command(NewVar{local->first, local->second, body});
    }
    return body;
  }

 private:
  const Definitions& make_;
  std::vector<std::pair<Variable, ArithPtr>> locals_;
};

ArithPtr Definitions::operation(Operator op, const ArithPtr& left, const ArithPtr& right) const {
  return makeArith(Operation{op, left, right}, position_);
}

BoolPtr Definitions::compare(const ArithPtr& left, Relation relation, const ArithPtr& right) const {
  return makeBool(Comparison{relation, left, right}, position_);
}

// for i := a to b by s do c  =  i := a; while i has not passed b do { c; i := i + s }
// A downward loop adds a negative step, because natural subtraction would hold i at 0.
CommandPtr Definitions::counted(const Counting& counting, While loop) const {
  const ArithPtr i = makeArith(counting.counter, position_);
  ArithPtr step = counting.step ? counting.step : number(1);
  const std::optional<mpz_class> known = literalValue(*step);
  Locals locals(*this);
  const ArithPtr first =
      known && literalValue(*counting.last) ? counting.first : locals.keep("first", counting.first);
  const ArithPtr last = locals.keep("last", counting.last);
  step = locals.keep("step", step);
  const BoolPtr isUp = compare(step, Relation::GreaterEqual, number(0));
  const BoolPtr below = compare(i, Relation::LessEqual, last);
  const BoolPtr above = compare(i, Relation::GreaterEqual, last);
  if (counting.isDownwards) {
    const ArithPtr negated = makeArith(Negation{step}, position_);
    if (!known) step = makeArith(Conditional{isUp, negated, step}, position_);
    if (known && *known > 0) step = negated;
    loop.condition = above;
  } else if (known) {
    loop.condition = *known >= 0 ? below : above;
  } else {
    const auto junction = [&](Junctor junctor, const BoolPtr& left, const BoolPtr& right) {
      return makeBool(Junction{junctor, left, right}, position_);
    };
    loop.condition =
        junction(Junctor::Or, junction(Junctor::And, isUp, below),
                 junction(Junctor::And, compare(step, Relation::Less, number(0)), above));
  }
  const CommandPtr advance = command(Assign{counting.counter, operation(Operator::Add, i, step)});
  return locals.around(
      makeSequence({command(Assign{counting.counter, first}), stepped(std::move(loop), advance)}));
}

// for (; b; s) c  =  while b do { c; s }
CommandPtr Definitions::stepped(While loop, const CommandPtr& step) const {
  if (step) loop.body = bodyThen(loop.body, step);
  return command(std::move(loop));
}

// loop n do c  =  newvar k := n in while k > 0 do { k := k - 1; c }
CommandPtr Definitions::times(const ArithPtr& count, While loop) const {
  const Variable left = hidden_("times");
  const ArithPtr k = makeArith(left, position_);
  loop.condition = compare(k, Relation::Greater, number(0));
  loop.body =
      makeSequence({command(Assign{left, operation(Operator::Subtract, k, number(1))}), loop.body});
  return command(NewVar{left, count, command(std::move(loop))});
}

CommandPtr Definitions::assignment(const Target& target, const ArithPtr& value) const {
  if (!target.index) return command(Assign{target.variable, value});
  return makeCommand(AssignElement{target.variable, target.index, value}, target.position);
}

// x += a  =  x := x + a, with an index evaluated once.
CommandPtr Definitions::compound(Target target, Operator op, const ArithPtr& operand,
                                 Position sign) const {
  Locals locals(*this);
  if (target.index && target.index->hasEffects) target.index = locals.keep("index", target.index);
  const ArithPtr before = target.index
                              ? makeArith(Element{target.variable, target.index}, target.position)
                              : makeArith(target.variable, target.position);
  return locals.around(assignment(target, makeArith(Operation{op, before, operand}, sign)));
}

// x, y := a, b  =  newvar s := a in newvar t := b in { x := s; y := t }, after any indices.
CommandPtr Definitions::parallel(std::vector<Target> targets,
                                 const std::vector<ArithPtr>& values) const {
  Locals locals(*this);
  for (std::size_t place = 0; place < targets.size(); ++place) {
    ArithPtr& index = targets[place].index;
    if (index) index = locals.keep("index" + std::to_string(place + 1), index);
  }
  std::vector<CommandPtr> assignments;
  for (std::size_t place = 0; place < targets.size(); ++place) {
    assignments.push_back(assignment(
        targets[place], locals.keep("value" + std::to_string(place + 1), values[place])));
  }
  return locals.around(makeSequence(assignments));
}

CommandPtr Definitions::bodyThen(const CommandPtr& body, const CommandPtr& step) const {
  std::optional<Variable> flag;
  const CommandPtr flagged = withFlagForContinue(body, flag);
  return makeSequence({flagged ? command(NewVar{*flag, number(0), flagged}) : body, step});
}

// Rewrites the body so that `continue` sets a flag, and the commands after it run only if the flag
// is clear. Returns null if the body has no `continue` of its own.
CommandPtr Definitions::withFlagForContinue(const CommandPtr& body,
                                            std::optional<Variable>& flag) const {
  if (const auto* jump = as<Jump>(*body); jump && *jump == Jump::Continue) {
    flag = hidden_("continued");
    return makeCommand(Assign{*flag, number(1)}, body->position);
  }
  if (isLoopCommand(*body)) return nullptr;
  bool found = false;
  const auto* sequence = as<Sequence>(*body);
  if (!sequence) {
    const CommandPtr changed = rewriteParts(body, {.command = [&](const CommandPtr& part) {
                                              const CommandPtr flagged =
                                                  withFlagForContinue(part, flag);
                                              found = found || flagged;
                                              return flagged ? flagged : part;
                                            }});
    return found ? changed : nullptr;
  }
  std::vector<CommandPtr> done;
  std::vector<CommandPtr> stretch;
  for (const CommandPtr& part : sequence->commands) {
    const CommandPtr flagged = withFlagForContinue(part, flag);
    stretch.push_back(flagged ? flagged : part);
    if (!flagged && &part != &sequence->commands.back()) continue;
    done.push_back(makeSequence(std::exchange(stretch, {})));
    if (found) {
      const BoolPtr goesOn = compare(makeArith(*flag, position_), Relation::Equal, number(0));
      done.back() = command(If{goesOn, done.back(), makeCommand(Skip{})});
    }
    found = found || flagged;
  }
  return found ? makeSequence(done) : nullptr;
}

ArithPtr asInteger(const BoolPtr& condition) {
  const auto number = [&](bool truth) {
    return makeArith(Number{truth ? 1 : 0}, condition->position);
  };
  if (const auto* literal = as<Truth>(*condition)) return number(literal->value);
  return makeArith(Conditional{condition, number(true), number(false)}, condition->position);
}

Comparison asCondition(const ArithPtr& integer) {
  return {Relation::NotEqual, integer, makeArith(Number{0}, integer->position)};
}

CommandPtr Definitions::listing(Variable array, const std::string& ending) const {
  const Variable index = hidden_("index");
  const ArithPtr i = makeArith(index, position_);
  const CommandPtr round =
      makeSequence({command(If{compare(i, Relation::Greater, number(0)), command(PutText{", "}),
                               makeCommand(Skip{})}),
                    command(Print{makeArith(Element{array, i}, position_), false}),
                    command(Assign{index, operation(Operator::Add, i, number(1))})});
  const BoolPtr hasMore = compare(i, Relation::Less, makeArith(Length{array}, position_));
  return makeSequence({command(PutText{"["}),
                       command(NewVar{index, number(0), command(While{hasMore, round, {}, {}})}),
                       command(PutText{"]" + ending})});
}

}  // namespace imp
