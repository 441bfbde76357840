#include "logic/syntax/reordering.h"

#include <algorithm>

#include "lang/printer.h"
#include "lang/traversal.h"
#include "lang/variables.h"
#include "logic/syntax/loops.h"
#include "logic/syntax/obligations.h"

namespace imp::logic {
namespace {

// Whether this node, apart from its operands, may fail or have an effect. Every use of an array is
// conservatively counted.
bool mayTrap(const Arith& arith, const Semantics& semantics) {
  return match(
      arith, [](const OneOf<Number, Variable, Negation, Conditional> auto&) { return false; },
      [](const OneOf<Element, Length, Call, Read> auto&) { return true; },
      [&](const Operation& a) {
        if (!divides(a.op)) return a.op == Operator::Power || mayFallBelowZero(a.op, semantics);
        const auto* divisor = as<Number>(*a.right);
        return semantics.zeroDivision != ZeroDivision::Zero && (!divisor || divisor->value == 0);
      });
}

// Whether the command can only change integer variables or diverge: it has no input or output, no
// run-time error and no jump.
bool isQuiet(const CommandPtr& command, const Semantics& semantics) {
  const auto isQuietNode = [](const Command& part) {
    return match(
        part, [](const OneOf<Skip, Assign, Sequence, If, While, Repeat> auto&) { return true; },
        [](const OneOf<Input, Print, PutText, Assert, AssignArray, AssignElement, Invoke, Return,
                       Jump, Try> auto&) { return false; },
        [](const RemovedByFlattening auto&) -> bool { failAsNotFlattened(); });
  };
  bool quiet = true;
  forEachArith(command, [&](const Arith& arith) { quiet = quiet && !mayTrap(arith, semantics); });
  forEachCommand(*command, [&](const Command& part) { quiet = quiet && isQuietNode(part); });
  return quiet;
}

bool disturbs(const Command& writer, const Command& other) {
  const std::set<Variable> used = freeVariables(other);
  return std::ranges::any_of(freeUses(writer).set, [&](Variable x) { return used.contains(x); });
}

// Two commands commute if neither uses a variable that the other assigns. If either diverges, then
// both orders diverge.
bool commute(const CommandPtr& first, const CommandPtr& second, const Semantics& semantics) {
  return isQuiet(first, semantics) && isQuiet(second, semantics) && !disturbs(*first, *second) &&
         !disturbs(*second, *first);
}

}  // namespace

CommandPtr reorderedLike(const Subject& subject, const Command& model) {
  const Names& names = subject.program.names;
  // Loops are matched by their conditions, so that their bodies may be written differently.
  const auto keyOf = [&](const Command& command) {
    const std::optional<Loop> loop = asLoop(command);
    return loop ? toText(*loop->continues, names) : toText(command, names);
  };
  std::map<std::string, std::size_t> ranks;
  forEachCommand(model, [&](const Command& part) { ranks.try_emplace(keyOf(part), ranks.size()); });
  const auto belongsBefore = [&](const Command& one, const Command& other) {
    const auto first = ranks.find(keyOf(one));
    const auto second = ranks.find(keyOf(other));
    return first != ranks.end() && second != ranks.end() && first->second < second->second;
  };
  Rewrite reorder;
  reorder.command = [&](const CommandPtr& command) {
    std::vector<CommandPtr> parts = commandsOf(rewriteParts(command, reorder));
    for (std::size_t next = 1; next < parts.size(); ++next) {
      for (std::size_t index = next; index > 0 && belongsBefore(*parts[index], *parts[index - 1]) &&
                                     commute(parts[index], parts[index - 1], subject.semantics);
           --index) {
        std::swap(parts[index], parts[index - 1]);
      }
    }
    return makeSequence(parts);
  };
  return reorder.command(subject.body);
}

}  // namespace imp::logic
