#include "library/proofs/outlining.h"

#include <algorithm>

#include "frontend/translation.h"
#include "lang/outline.h"
#include "lang/variables.h"
#include "logic/syntax/flattening.h"
#include "logic/syntax/predicates.h"
#include "logic/syntax/renaming.h"
#include "system/stopwatch.h"

namespace imp {
namespace {

// The inferred invariants over `names`, by loop, without the conjuncts that mention the prover's
// ghost variables.
std::map<Position, PredicatePtr> invariantsIn(const logic::Verification& verification,
                                              Names& names) {
  std::map<Position, PredicatePtr> invariants;
  for (const auto& [position, conjuncts] : verification.inferred) {
    PredicatePtr all = logic::truth(true);
    for (const PredicatePtr& conjunct : conjuncts) {
      if (std::ranges::none_of(freeVariables(*conjunct),
                               [&](Variable x) { return verification.auxiliary.contains(x); }))
        all = logic::conjunction(all, logic::translated(conjunct, verification.names, names));
    }
    invariants[position] = all;
  }
  return invariants;
}

}  // namespace

CheckedOutline outlineOf(const Given& given, const logic::Verification& verification,
                         double seconds, const logic::Runner& runner) try {
  const Stopwatch stopwatch;
  Program program =
      verification.preconditionSetApart ? *withPreconditionApart(given.program) : given.program;
  const Choices defaults = choicesFor({});
  program.pinned = choicesFor(given.semantics);
  std::erase_if(program.pinned,
                [&](const auto& choice) { return defaults.at(choice.first) == choice.second; });
  setDomain(program.pinned, domainOf(given.program.pinned));
  const std::map<Position, PredicatePtr> inferred = invariantsIn(verification, program.names);
  const auto check = [&](const CheckedOutline& outline, double share) {
    const Parsed back = parseForProof(nullptr, "", outline.text);
    if (!back.program) return logic::Verification{};
    return logic::verify(*back.program, given.semantics, share * (seconds - stopwatch.seconds()),
                         {.needsOutlineAsWritten = true}, runner);
  };
  std::string last;
  std::vector<CheckedOutline> undecided;
  for (const logic::Frame frame :
       {logic::Frame::None, logic::Frame::Facts, logic::Frame::Closure}) {
    logic::HoareProof proof = logic::hoareProofOf(program, given.semantics, inferred, frame);
    CheckedOutline outline{formatInCore(proof.outline), std::move(proof)};
    if (std::exchange(last, outline.text) == outline.text) continue;
    const logic::Verification result = check(outline, frame == logic::Frame::None ? 0.25 : 0.5);
    if (result.verdict == Verdict::Proved) return outline;
    if (result.verdict == Verdict::Unknown && result.end == logic::SearchEnd::OutOfTime)
      undecided.push_back(std::move(outline));
  }
  // The outlines whose check timed out share the time that is left.
  for (std::size_t index = 0; index < undecided.size(); ++index) {
    const double share = 1 / static_cast<double>(undecided.size() - index);
    if (check(undecided[index], share).verdict == Verdict::Proved) return undecided[index];
  }
  throw logic::Unmodelled("none was found whose steps could all be checked in time (--timeout)");
} catch (const logic::Unmodelled& reason) {
  throw Failure(ExitStatus::Limit,
                std::string("the program is proved, but it has no outline: ") + reason.what());
}

Tree treeOf(const logic::Triple& triple, const Names& names, const Spelling& spelling) {
  const auto assertion = [&](const PredicatePtr& predicate) {
    return Line{{Piece::Kind::Assertion, toText(*predicate, names, spelling)}};
  };
  if (!triple.command) {
    const auto side = [&](const PredicatePtr& predicate) {
      const bool isOpen =
          as<Implication>(*predicate) || toText(*predicate, names).find(" . ") != std::string::npos;
      return isOpen ? symbols("(") + assertion(predicate) + symbols(")") : assertion(predicate);
    };
    return {std::nullopt, side(triple.before) + symbols(" ⇒ ") + side(triple.after)};
  }
  Tree tree{triple.rule,
            symbols("{") + assertion(triple.before) + symbols("}") + symbols(" ") +
                Line{{Piece::Kind::Command, toText(*triple.command, names, spelling)}} +
                symbols(" ") + symbols("{") + assertion(triple.after) + symbols("}")};
  for (const logic::Triple& premise : triple.premises)
    tree.premises.push_back(treeOf(premise, names, spelling));
  return tree;
}

}  // namespace imp
