// A trait counts as needed for the failure unless variants that lack the trait fail too. So a trait
// that no variant could remove also counts as needed. A trait is therefore reported as the cause
// only if it is also "checked": some variant without it was run, and passed.
#include "fuzz/blackbox/cause.h"

#include <algorithm>

#include "fuzz/simplifications.h"
#include "fuzz/sites.h"
#include "lang/variables.h"
#include "system/interruption.h"

namespace imp {
namespace {

// Only this many sites are varied, so a case that did not reduce well is analysed only in part.
constexpr std::size_t mostSites = 24;

// The traits, with the likeliest cause of a bug first. A trait that is not listed, such as a
// construct beyond plain IMP, takes the rank of "".
const std::vector<std::string>& traitsBySuspicion() {
  static const std::vector<std::string> all{trait::keywordName,
                                            trait::danglingElse,
                                            trait::notBeforeAnd,
                                            trait::mixedLogic,
                                            trait::logicChain,
                                            trait::leadingBracket,
                                            trait::bareCondition,
                                            trait::chain,
                                            trait::precedence,
                                            trait::unset,
                                            trait::error,
                                            trait::large,
                                            "",
                                            "%",
                                            "/",
                                            "*",
                                            trait::spareBrackets,
                                            "or",
                                            "and",
                                            "not …",
                                            "-…",
                                            trait::negative,
                                            "(…)",
                                            trait::bracketedCondition,
                                            "!=",
                                            ">=",
                                            ">",
                                            "<=",
                                            "=",
                                            "<",
                                            "true",
                                            "false",
                                            "skip",
                                            trait::bareComparison,
                                            trait::printedExpression,
                                            trait::nestedLoop,
                                            "if … then …",
                                            "-",
                                            "if … then … else …",
                                            "while … do …",
                                            trait::conditional,
                                            trait::bareBody,
                                            "{ … }",
                                            trait::longBody,
                                            "+"};
  return all;
}

std::vector<ArithPtr> alternativesTo(const ArithPtr& whole) {
  std::vector<ArithPtr> all;
  if (const auto* a = as<Negation>(*whole))
    all = {makeArith(Operation{Operator::Subtract, makeInteger(0), a->operand})};
  if (const auto* a = as<Operation>(*whole)) {
    all.push_back(makeArith(Operation{a->op, a->right, a->left}));
    if (a->op == Operator::Add)
      all.push_back(
          makeArith(Operation{Operator::Subtract, a->left, makeArith(Negation{a->right})}));
    if (a->op == Operator::Subtract)
      all.push_back(makeArith(Operation{Operator::Add, a->left, makeArith(Negation{a->right})}));
  }
  return all;
}

std::vector<BoolPtr> alternativesTo(const BoolPtr& whole) {
  using enum Relation;
  std::vector<BoolPtr> all{makeBool(Truth{true}), makeBool(Truth{false})};
  const auto* b = as<Comparison>(*whole);
  for (const Relation relation : {Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual}) {
    if (b) all.push_back(makeBool(Comparison{relation, b->left, b->right}));
    if (!b) all.push_back(makeBool(Comparison{relation, makeInteger(1), makeInteger(2)}));
  }
  return all;
}

std::vector<CommandPtr> alternativesTo(const CommandPtr& whole) {
  const auto* c = as<If>(*whole);
  if (!c) return {};
  return {makeCommand(If{c->condition, c->consequent,
                         as<Skip>(*c->alternative) ? writtenSkip() : makeCommand(Skip{})}),
          makeCommand(If{c->condition, c->consequent, makeCommand(Skip{})})};
}

class CauseAnalysis {
 public:
  CauseAnalysis(const Finding& finding, TimeLimit limit)
      : finding_(finding), limit_(std::move(limit)), program_(parseOwn(finding.example.source)) {}

  Cause run() {
    // If the failure is flaky, a variant that passes proves nothing.
    if (!finding_.actual.timedOut && !fails(finding_.target, finding_.example)) return {};
    const Implementation& implementation = finding_.target.implementation;
    traits_ = implementation.traitsOf(program_, finding_.settings.semantics, finding_.example.input)
                  .value_or(Traits{});
    for (const std::string& trait : traits_)
      attempt(implementation.avoiding({trait}), finding_.example.source);
    if (traits_.contains(trait::keywordName)) attempt(implementation, withPlainNames());
    for (std::size_t site = 0; site < mostSites && vary(site);) ++site;
    attempt(implementation, withInputAssigned());
    attempt(implementation, withResultsAssigned(), Role::Control);
    attempt(implementation, withSmallNumerals(), Role::Control);
    Cause cause;
    for (const std::string& trait : traits_) {
      if (!isNeeded(trait)) continue;
      cause.needed.insert(trait);
      const auto passesWithout = [&](const Variant& variant) {
        return !variant.fails && !variant.traits.contains(trait);
      };
      if (std::ranges::any_of(variants_, passesWithout)) cause.checked.insert(trait);
    }
    return cause;
  }

 private:
  // A `Voter` variant can count for or against each trait that it lacks. A `Control` lacks many
  // traits at once, so its passing is no evidence about any single trait, and it gets no vote.
  enum class Role : std::uint8_t { Voter, Control };

  struct Variant {
    Traits traits;
    bool hasVote, fails;
  };

  bool fails(const FuzzTarget& target, const Candidate& candidate) {
    const TimeoutRole timeoutRole =
        finding_.actual.timedOut ? TimeoutRole::Candidate : TimeoutRole::Verdict;
    return lookForDifference(target, finding_.settings, candidate, limit_, timeoutRole).has_value();
  }

  // Each `input x` becomes `x := n`, with the words of the input in order.
  std::string withInputAssigned() const {
    const Words& words = finding_.example.input;
    std::size_t next = 0;
    Rewrite change;
    change.command = [&](const CommandPtr& command) {
      const auto* c = as<Input>(*command);
      if (!c || next == words.size()) return rewriteParts(command, change);
      return makeCommand(Assign{c->variable, makeInteger(parseInteger(words[next++]).value_or(0))});
    };
    return sourceWith(program_, change.command(program_.body));
  }

  // Returns a program that computes nothing, and only assigns or prints the expected results of the
  // failing program.
  std::string withResultsAssigned() const {
    const std::string x = spare();
    std::string source = x + " := 0";
    const Words words = wordsIn(finding_.expected.output);
    for (std::size_t index = 0; index < words.size(); ++index) {
      if (!parseInteger(words[index])) continue;
      if (finding_.settings.showState == ShowState::Never) {
        source += "; " + x + " := " + words[index] + "; print " + x;
      } else if (index >= 2 && words[index - 1] == "=") {
        source += "; " + words[index - 2] + " := " + words[index];
      }
    }
    return source;
  }

  std::string withSmallNumerals() const {
    return sourceWithNumerals(program_, [](const mpz_class&) { return mpz_class(1); });
  }

  std::string withPlainNames() const {
    std::string source = finding_.example.source;
    for (const Variable x : stateVariables(program_)) {
      const std::string& name = program_.names[x];
      while (name.size() > 3 && source.find(name) != std::string::npos)
        source = filled(source, name, name.substr(name.size() - 2, 1));
    }
    return source;
  }

  // Summarises a run, for comparing variants: the sorted non-zero values of the final state without
  // their names, the output, and whether the run stopped early.
  Words behaviourOf(const Program& program) const {
    RecordedWorld world(finding_.example.input);
    const Outcome outcome = runBounded(program, {finding_.settings.semantics, searchBudget},
                                       State(program.names.size()), world);
    Words values;
    for (const Variable x : stateVariables(program)) {
      if (program.names[x] != spare() && outcome.state[x.slot] != 0)
        values.push_back(outcome.state[x.slot].get_str());
    }
    std::ranges::sort(values);
    values.push_back(world.output + (outcome.stop ? "!" : ""));
    return values;
  }

  // A program that does not terminate is never run on the target, so it must not count as passing.
  bool endsInTime(const Program& program) const {
    return statusOf(stopOfBoundedRun(program, {finding_.settings.semantics, searchBudget},
                                     finding_.example.input)) != ExitStatus::Limit;
  }

  std::string spare() const { return finding_.target.implementation.nameFor('w'); }

  void attempt(const Implementation& implementation, const std::string& source,
               Role role = Role::Voter) {
    const Program program = parseOwn(source);
    const Candidate candidate{source, finding_.example.input};
    FuzzTarget target = finding_.target;
    target.implementation = implementation;
    const auto traits =
        implementation.traitsOf(program, finding_.settings.semantics, candidate.input);
    const auto text = textFor(target, finding_.settings, candidate);
    if (!traits || !text || std::ranges::includes(*traits, traits_) ||
        !tried_.insert(*text).second || isInterrupted() || !endsInTime(program))
      return;
    const bool hasVote = role == Role::Voter && behaviourOf(program) == behaviourOf(program_);
    variants_.push_back({*traits, hasVote, fails(target, candidate)});
  }

  // Tries the alternatives to the phrase at one site. Returns false if there is no such site.
  bool vary(std::size_t site) {
    Program program = program_;
    const Variable x = program.names.intern(spare());
    const auto attemptWith = [&](const Rewrite& change, const CommandPtr& before = nullptr) {
      const CommandPtr body = changeSite(program.body, site, change);
      attempt(finding_.target.implementation,
              sourceWith(program, before ? makeSequence({before, body}) : body));
    };
    const auto tryEach = [&](auto Rewrite::* sort) {
      return [&, sort](const auto& phrase) {
        for (const auto& other : alternativesTo(phrase)) {
          Rewrite change;
          change.*sort = [&](const auto&) { return other; };
          attemptWith(change);
        }
        return phrase;
      };
    };
    const auto varyArith = [&](const ArithPtr& a) {
      const auto isConstant = freeVariables(*a).empty() && !a->hasEffects;
      if (!as<Number>(*a) && !as<Variable>(*a) && isConstant) {
        Program alone = program;
        alone.body = makeCommand(Assign{x, a});
        RecordedWorld world({});
        const mpz_class value = runBounded(alone, {finding_.settings.semantics, searchBudget},
                                           State(alone.names.size()), world)
                                    .state[x.slot];
        attemptWith({.arith = [&](const ArithPtr&) { return makeInteger(value); }});
        attemptWith({.arith = [&](const ArithPtr&) { return makeArith(x); }}, alone.body);
      }
      return tryEach(&Rewrite::arith)(a);
    };
    return changeSite(program.body, site,
                      {varyArith, tryEach(&Rewrite::boolean), tryEach(&Rewrite::command)}) !=
           nullptr;
  }

  // Whether the failure seems to need the trait. A failing variant without the trait clears it
  // outright only if the variant adds no new traits. Otherwise the variant may fail because of
  // another fault, so it only gets a vote.
  bool isNeeded(const std::string& trait) const {
    int votes = 0;
    for (const Variant& variant : variants_) {
      if (variant.traits.contains(trait)) continue;
      if (variant.fails && std::ranges::includes(traits_, variant.traits)) return false;
      if (variant.hasVote) votes += variant.fails ? -1 : 1;
    }
    return votes >= 0;
  }

  const Finding& finding_;
  TimeLimit limit_;
  Program program_;
  Traits traits_;
  std::set<std::string> tried_;
  std::vector<Variant> variants_;
};

}  // namespace

std::string Cause::primary() const {
  const auto rank = [](const std::string& trait) {
    const auto place = std::ranges::find(traitsBySuspicion(), trait);
    return place != traitsBySuspicion().end() ? place : std::ranges::find(traitsBySuspicion(), "");
  };
  return checked.empty() ? "" : std::ranges::min(checked, {}, rank);
}

bool Cause::repeats(const Cause& earlier) const {
  // `/` and `%` on negative operands count as one cause, because a wrong rounding mode affects
  // both.
  const auto isOfRounding = [](const Cause& cause) {
    return (cause.primary() == "/" || cause.primary() == "%") &&
           cause.needed.contains(trait::negative);
  };
  return (!primary().empty() && primary() == earlier.primary()) ||
         (isOfRounding(*this) && isOfRounding(earlier)) ||
         (!needed.empty() && std::ranges::includes(earlier.needed, needed));
}

Cause causeOf(const Finding& finding, const TimeLimit& limit) {
  return CauseAnalysis(finding, limit).run();
}

}  // namespace imp
