#include "logic/questions/equivalence.h"

#include "logic/search/candidates.h"
#include "logic/search/difference.h"
#include "logic/search/inference.h"
#include "logic/search/portfolio.h"
#include "logic/search/product.h"
#include "logic/smt/transitions.h"
#include "logic/syntax/loops.h"
#include "logic/syntax/renaming.h"
#include "logic/syntax/reordering.h"

namespace imp::logic {
namespace {

// Translates both programs to one table of names, so that their states have the same layout.
std::array<Subject, 2> subjectsOf(const ComparedProgram& left, const ComparedProgram& right) {
  Names names;
  Program first = translated(left.program, names);
  Program second = translated(right.program, names);
  std::set<Variable> globals = globalVariables(first);
  globals.merge(globalVariables(second));
  std::set<std::string> seen;
  for (const Variable x : globals) {
    if (!seen.insert(names[x]).second)
      throw Unmodelled("`" + names[x] + "` is an array in one program and an integer in the other");
  }
  setDomain(first.pinned, commonDomain(left.program, right.program));
  second.pinned = first.pinned;
  first.names = names;
  Subject one(std::move(first), left.semantics, globals);
  second.names = one.program.names;
  Subject other(std::move(second), right.semantics, globals);
  one.program.names = other.program.names;
  return {std::move(one), std::move(other)};
}

void report(Solver& solver, const std::optional<Difference>& difference) {
  if (!difference) return;
  const auto& [behaviours, counterexample] = *difference;
  solver.send(withCounterexample({"refuted", behaviours[0], behaviours[1]}, counterexample));
}

class EquivalenceChecker {
 public:
  EquivalenceChecker(std::array<Subject, 2> subjects,
                     const std::optional<std::vector<std::string>>& compared)
      : subjects_(std::move(subjects)), result_{.names = subjects_[0].program.names} {
    if (!compared) compared_ = subjects_[0].globals;
    for (const std::string& name : compared.value_or(std::vector<std::string>{})) {
      for (const Variable x : subjects_[0].globals) {
        if (result_.names[x] == name) compared_.insert(x);
      }
    }
    for (const Variable v : std::set(compared_)) {
      if (result_.names.isArray(v)) compared_.insert(Names::lengthOf(v));
    }
    if (!isExact()) result_.unmodelled = "recursion is followed only to a fixed depth";
  }

  Equivalence run(const Budget& budget) {
    result_.end = runPortfolio(methods(), budget, [&](const Message& message) {
      if (message == Message{"proved"}) {
        result_.verdict = Verdict::Proved;
        return;
      }
      if (message.at(0) != "refuted") throw std::invalid_argument(message[0]);
      result_.difference = {{message.at(1), message.at(2)},
                            counterexampleIn(message, 3, result_.names)};
      result_.verdict = Verdict::Refuted;
    });
    return result_;
  }

 private:
  bool isExact() const { return subjects_[0].isExact && subjects_[1].isExact; }

  std::vector<Method> methods() const {
    using enum Alignment;
    const bool hasLoop =
        !loopsIn(*subjects_[0].body).empty() || !loopsIn(*subjects_[1].body).empty();
    const auto always = [this](unsigned) { return result_.verdict == Verdict::Unknown; };
    const auto forLoops = [=, this](unsigned round) {
      return hasLoop && isExact() && always(round);
    };
    const auto aligned = [&](Alignment alignment, Strategy strategy) {
      return Method{[=, this](Solver& solver) { align(solver, alignment, strategy); }, forLoops,
                    strategy.isAlgebraic() ? 4.0 : 1.0};
    };
    return {
        {[this](Solver& solver) { report(solver, finder(solver).sample({})); }, always},
        aligned(Lockstep, {Templates::Given}),
        aligned(CatchUp, {Templates::Given}),
        {[this](Solver& solver) { unroll(solver); }, always},
        aligned(Lockstep, {Templates::Linear}),
        {[this](Solver& solver) { sampleLongRuns(solver); }, forLoops},
        aligned(Lockstep, {Templates::Polynomial}),
        aligned(CatchUp, {Templates::Linear}),
        aligned(Lockstep, {Templates::Given, Lemmas::Interpolants}),
        aligned(Lockstep, {Templates::Linear, Lemmas::Interpolants}),
        aligned(CatchUp, {Templates::Linear, Lemmas::Interpolants}),
        aligned(Lockstep, {Templates::Quadratic}),
    };
  }

  DifferenceFinder finder(Solver& solver) const { return {solver, subjects_, compared_}; }

  void unroll(Solver& solver) const {
    DifferenceFinder search = finder(solver);
    report(solver, search.unroll());
    if (search.isExhausted()) solver.send({"proved"});
  }

  void sampleLongRuns(Solver& solver) const {
    std::vector<mpz_class> constants;
    for (const Subject& subject : subjects_) {
      const Vocabulary own(transitionsForBehaviour(solver.context(), subject, "@0").system);
      constants.insert(constants.end(), own.constants.begin(), own.constants.end());
    }
    report(solver, finder(solver).sample(constants));
  }

  void align(Solver& solver, Alignment alignment, const Strategy& strategy) const {
    Subject right = subjects_[1];
    right.body = reorderedLike(right, *subjects_[0].body);
    const TransitionSystem system =
        productProgramOf(solver, subjects_[0], right, compared_, alignment);
    if (provesSafe(solver, system, infer(solver, system, strategy))) solver.send({"proved"});
  }

  std::array<Subject, 2> subjects_;
  std::set<Variable> compared_;
  Equivalence result_;
};

}  // namespace

Domain commonDomain(const Program& left, const Program& right) {
  return domainOf(left.pinned) == Domain::Naturals ? Domain::Naturals : domainOf(right.pinned);
}

Equivalence decideEquivalence(const ComparedProgram& left, const ComparedProgram& right,
                              const std::optional<std::vector<std::string>>& compared,
                              double seconds, const Runner& runner) {
  try {
    return EquivalenceChecker(subjectsOf(left, right), compared).run({seconds, runner});
  } catch (const Unmodelled& reason) {
    return {.names = {}, .unmodelled = reason.what()};
  }
}

}  // namespace imp::logic
