// Derivation trees for the big-step semantics, as `imp derive` shows them. For `x := 1`, the tree
// is the rule ASS with the single premise NUM.
//
// The tree is built by a second big-step interpreter, which records each rule that it applies.
// Unlike the one in big_step.h, it treats `err` as an ordinary result and not as an exception,
// because the rules that propagate an error are nodes of the tree.
#pragma once

#include "interp/bindings.h"
#include "interp/primitives.h"
#include "lang/printer.h"

namespace imp {

// One application of a rule. Its conclusion is (phrase, before) ⇓ value for an expression, or
// (phrase, before) ⇒ after for a command.
struct Derivation {
  std::string rule;
  std::string phrase;
  std::shared_ptr<const Bindings> before;  // The free variables and the locals in scope.
  std::shared_ptr<const Bindings> after;   // Null for an expression with no effects.
  std::string value;                       // Of an expression that does not fail.
  // How the phrase ends if it ends abruptly: `err`, `abort`, `halt`, `break`, `continue` or
  // `return n`.
  std::string ending;
  bool isCommand = false, isCondition = false;
  std::string label;  // Of a rule that reads or writes.
  std::vector<Derivation> premises;
  // A condition and its value, if the rule has the side condition ℬ⟦b⟧s = t in place of a premise.
  std::optional<std::pair<std::string, bool>> sideCondition;

  bool fails() const { return ending == "err" || ending == "abort"; }
};

struct Derived {
  std::optional<Derivation> tree;  // Nothing if a limit stopped the run.
  std::optional<Stop> stop;
};

// A loop's tree is as deep as the loop is long, and the stack has room for this many levels.
inline constexpr std::uint64_t largestMaxNodes = 100'000;

// Throws a `Failure` if the tree has more than `maxNodes` nodes, or too much text to show. The
// phrase must use the program's names, and a predicate must have no quantifier or implication.
Derived derive(const AnyPhrase& phrase, const Program& program, const Settings& settings,
               State initial, World& world, std::uint64_t maxNodes, const Spelling& spelling = {});

}  // namespace imp
