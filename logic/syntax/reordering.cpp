#include "logic/syntax/reordering.h"

#include <algorithm>

#include "lang/printer.h"
#include "lang/traversal.h"
#include "lang/variables.h"
#include "logic/syntax/claims.h"
#include "logic/syntax/loops.h"

namespace imp::logic {
namespace {

// It shows no label, has no error and does not jump, so all it can do is change the state or
// diverge.
bool isQuiet(const CommandPtr& command, const Semantics& semantics) {
  bool mayTrap = false;
  forEachArith(command, [&](const Arith& arith) {
    const auto* a = as<Operation>(arith);
    mayTrap = mayTrap || as<Element>(arith) || as<Length>(arith) ||
              (a && (a->op == Operator::Power || mayFallBelowZero(a->op, semantics)));
    if (!a || !divides(a->op) || semantics.zeroDivision == ZeroDivision::Zero) return;
    const auto* divisor = as<Number>(*a->right);
    mayTrap = mayTrap || !divisor || divisor->value == 0;
  });
  bool isPlain = true;
  forEachCommand(*command, [&](const Command& part) {
    isPlain = isPlain && (as<Skip>(part) || as<Assign>(part) || as<Sequence>(part) ||
                          as<If>(part) || asLoop(part));
  });
  return isPlain && !mayTrap;
}

bool disturbs(const Command& writer, const Command& other) {
  const std::set<Variable> used = freeVariables(other);
  return std::ranges::any_of(freeUses(writer).set, [&](Variable x) { return used.contains(x); });
}

// Neither sees what the other does, and if either diverges then both orders do.
bool commute(const CommandPtr& first, const CommandPtr& second, const Semantics& semantics) {
  return isQuiet(first, semantics) && isQuiet(second, semantics) && !disturbs(*first, *second) &&
         !disturbs(*second, *first);
}

}  // namespace

CommandPtr reorderedLike(const Subject& subject, const Command& model) {
  const Names& names = subject.program.names;
  // Loops go by their conditions, so that their bodies may be written differently.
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
