// `Verifier::methods` lists the portfolio. The attempts may run in child processes, so they report
// by messages, which `receive` gathers.
//
// Only `prove`, which checks verification conditions, and an unrolling that covers every run can
// mark an obligation as proved. An inferred invariant is turned into a predicate of IMP and then
// checked like one that the user wrote, so inference does not have to be trusted.
#include "logic/questions/verification.h"

#include <algorithm>

#include "lang/outline.h"
#include "lang/traversal.h"
#include "lang/variables.h"
#include "logic/questions/gaps.h"
#include "logic/search/candidates.h"
#include "logic/search/inference.h"
#include "logic/search/portfolio.h"
#include "logic/search/refutation.h"
#include "logic/search/vacuity.h"
#include "logic/smt/decoding.h"
#include "logic/smt/transitions.h"
#include "logic/smt/verification_conditions.h"
#include "logic/syntax/predicates.h"
#include "logic/syntax/renaming.h"
#include "logic/syntax/serialization.h"
#include "logic/syntax/substitution.h"
#include "logic/termination/function_domains.h"
#include "system/stopwatch.h"

namespace imp::logic {
namespace {

// The processor time that is spent on termination when it is not a goal.
constexpr double briefSeconds = 0.25;
constexpr double secondsToReport = 0.05;

class Verifier {
 public:
  Verifier(const Program& program, const Semantics& semantics, const Goals& goals, Runner runner)
      : goals_(goals),
        runner_(std::move(runner)),
        subject_(program, semantics, globalVariables(program)),
        loops_(loopsIn(*subject_.body)),
        open_(subject_.obligations),
        obligations_(open_.begin(), open_.end()) {
    for (const Obligation& obligation : obligations_) {
      result_.findings[obligation] = {};
      tries_[obligation] = 0;
    }
  }

  // Decides every obligation that it can. Where termination is a goal, it leaves time for that.
  const Verification& proveObligations(double seconds) {
    const Stopwatch stopwatch;
    const std::optional<Domain> domain = domainOfFunctions(subject_, {seconds / 2, runner_});
    if (!domain)
      throw Unmodelled(
          "a specification calls a procedure that is not proved to end, even on natural numbers");
    domain_ = *domain;
    std::vector<Method> all = methods();
    for (Method& method : all) {
      method.attempt = [this, attempt = method.attempt](Solver& solver) {
        solver.definitions = definitionsOf(solver, subject_, domain_, false);
        attempt(solver);
      };
    }
    result_.end = runPortfolio(
        all, {(seconds - stopwatch.seconds()) * (goals_.needsTermination ? 0.6 : 1), runner_},
        [&](const Message& each) { receive(each); });
    conclude();
    return result_;
  }

  Verification finish(double secondsLeft) {
    if (!goals_.needsInvariants) addTermination(secondsLeft);
    return result_;
  }

 private:
  void addTermination(double secondsLeft) {
    Termination& termination = result_.termination;
    if (result_.mayNotTerminate.empty() && result_.recursive.empty()) {
      termination.verdict = Verdict::Proved;
    } else if (goals_.needsTermination || !isRefuted()) {
      std::set<Position> bounded;
      for (const Loop& loop : loops_) {
        if (!result_.mayNotTerminate.contains(loop.position)) bounded.insert(loop.position);
      }
      Budget budget{secondsLeft - secondsToReport, runner_};
      if (!goals_.needsTermination) budget.processorSeconds = briefSeconds;
      termination = decideTermination(subject_, bounded, budget);
      if (termination.verdict == Verdict::Proved && !invariantsHold()) termination = {};
    }
    if (goals_.needsTermination && termination.verdict != Verdict::Proved && !isRefuted())
      result_.verdict = termination.verdict;
  }

  // The portfolio, with cheap methods first. Once an obligation is refuted, only the cheap methods
  // continue with the other obligations.
  std::vector<Method> methods() {
    const auto cheap = [this](unsigned round) {
      return !open_.empty() && (round < 2 || !isRefuted());
    };
    const auto costly = [this](unsigned) { return !open_.empty() && !isRefuted(); };
    // If every open obligation already has a gap in the written invariants, the search for a
    // counterexample gets only two rounds.
    const auto search = [=, this](unsigned round) {
      const auto hasGap = [&](const Obligation& obligation) {
        return result_.findings.at(obligation).gap.has_value();
      };
      return costly(round) &&
             (round < 2 || hasUnannotatedLoop() || !std::ranges::all_of(open_, hasGap));
    };
    const auto inference = [this](Strategy strategy, const std::function<bool(unsigned)>& when) {
      return Method{[=, this](Solver& solver) { inferAndProve(solver, strategy); },
                    [=, this](unsigned round) { return hasUnannotatedLoop() && when(round); }};
    };
    const auto strengthening = [=, this](Strategy strategy) {
      return Method{
          [=, this](Solver& solver) { inferAndProve(solver, strategy, true); },
          [=, this](unsigned round) { return hasAnnotatedLoop() && round < 3 && costly(round); },
          strategy.isAlgebraic() ? 3.0 : 1.0};
    };
    // If the program multiplies variables, the algebraic methods come early, as no other is likely
    // to work.
    const auto algebra = [&](Templates templates, bool isEarly) {
      Method method = inference({templates}, [=, this](unsigned round) {
        return isEarly == multiplies_ && costly(round);
      });
      method.weight = isEarly ? 6 : 1;
      return method;
    };
    return {
        {[this](Solver& solver) { prove(solver, {}); }, cheap},
        {[this](Solver& solver) { checkPremises(solver); },
         [this](unsigned round) { return round < 2 && hasPremises(); }},
        {[this](Solver& solver) { refuter(solver).sample({}); }, cheap},
        algebra(Templates::Polynomial, true),
        inference({Templates::Linear}, cheap),
        algebra(Templates::WidePolynomial, true),
        strengthening({Templates::Linear}),
        strengthening({Templates::Polynomial}),
        strengthening({Templates::Linear, Lemmas::Interpolants}),
        inference({std::nullopt, Lemmas::Interpolants}, costly),
        {[this](Solver& solver) { unroll(solver); },
         [=, this](unsigned round) {
           return loops_.empty() && subject_.isExact ? cheap(round) : search(round);
         }},
        {[this](Solver& solver) { sampleLongRuns(solver); },
         [=, this](unsigned round) { return !loops_.empty() && search(round); }},
        inference({Templates::ByCases}, costly),
        inference({Templates::Linear, Lemmas::Interpolants}, costly),
        algebra(Templates::Polynomial, false),
        inference({Templates::Quadratic}, costly),
        inference({Templates::Linear, Lemmas::PlainCores}, costly),
        inference({std::nullopt, Lemmas::SmallNumbers}, costly),
    };
  }

  bool isRefuted() const { return result_.verdict == Verdict::Refuted; }
  // Whether every obligation that others assume is proved: invariants, contracts and outline steps.
  bool invariantsHold() const {
    // A specification function's `ensures` is proved only for calls that raise no error, but is
    // assumed for all calls. It therefore also depends on the obligations inside the function.
    const bool hasPostconditions = std::ranges::any_of(subject_.functions, [&](const auto& each) {
      return !subject_.program.procedures[each.procedure].postconditions.empty();
    });
    return std::ranges::all_of(result_.findings, [&](const auto& entry) {
      const bool isAssumed =
          entry.first.isAssumedByOthers() ||
          (hasPostconditions && subject_.obligationsInFunctions.contains(entry.first.position));
      return !isAssumed || entry.second.verdict == Verdict::Proved;
    });
  }
  bool hasPremises() const {
    return !subject_.program.preconditions.empty() || !subject_.program.postconditions.empty() ||
           contains<Assert>(*subject_.body) ||
           std::ranges::any_of(obligations_, &Obligation::isAssumedByOthers);
  }
  bool hasAnnotatedLoop() const {
    return std::ranges::any_of(loops_, [](const Loop& loop) {
      return !loop.invariants.empty() && std::ranges::none_of(loop.invariants, &Clause::isOutlined);
    });
  }

  // Whether the program or its postcondition has a power, or a product of two non-constant factors.
  bool findsProduct() const {
    bool found = false;
    const std::function<void(const Arith&)> look = [&](const Arith& arith) {
      const auto* a = as<Operation>(arith);
      found = found || (a && a->op == Operator::Power) ||
              (a && a->op == Operator::Multiply && !freeVariables(*a->left).empty() &&
               !freeVariables(*a->right).empty());
    };
    forEachArith(subject_.body, look);
    for (const Clause& clause : subject_.program.postconditions) {
      for (const PredicatePtr& conjunct : conjunctsOf(clause.predicate)) {
        if (const BoolPtr condition = toCondition(*conjunct))
          forEachArith(makeCommand(Assert{condition}), look);
      }
    }
    return found;
  }

  bool hasUnannotatedLoop() const {
    return std::ranges::any_of(loops_, [](const Loop& loop) { return loop.invariants.empty(); });
  }

  // The attempts. They may run in a child process, so they report only by messages.

  std::string numberOf(const Obligation& obligation) const {
    return std::to_string(std::ranges::lower_bound(obligations_, obligation) -
                          obligations_.begin());
  }

  // The obligations that may still have a counterexample: the open ones and, while any invariant is
  // unproved, those whose proofs assumed invariants.
  std::set<Obligation> refutable() const {
    std::set<Obligation> obligations = open_;
    if (invariantsHold()) return obligations;
    for (const auto& [obligation, finding] : result_.findings) {
      if (finding.restsOnUnprovedInvariant) obligations.insert(obligation);
    }
    return obligations;
  }

  Refuter refuter(Solver& solver) const {
    return {solver, subject_, refutable(),
            [this, &solver](const Obligation& obligation, const Counterexample& counterexample) {
              solver.send(withCounterexample({"refuted", numberOf(obligation)}, counterexample));
            }};
  }

  void checkPremises(Solver& solver) const {
    findVacuousPremises(solver, subject_, [&](Position position, const std::string& text) {
      solver.send(
          {"premise", std::to_string(position.line), std::to_string(position.column), text});
    });
  }

  void sampleLongRuns(Solver& solver) const {
    const TransitionSystem system =
        transitionsForObligations(solver.context(), subject_, refutable()).system;
    refuter(solver).sample(Vocabulary(system).constants);
  }

  void unroll(Solver& solver) const {
    const std::set<Obligation> proved = refuter(solver).unroll();
    // A written invariant is the user's proof, so unrolling must not hide a gap in it.
    if (goals_.needsInvariants || std::ranges::any_of(obligations_, &Obligation::isAssumedByOthers))
      return;
    for (const Obligation& obligation : proved) solver.send({"proved", numberOf(obligation)});
  }

  void inferAndProve(Solver& solver, const Strategy& strategy, bool strengthens = false) const {
    const auto [system, points] =
        transitionsForObligations(solver.context(), subject_, open_, strengthens);
    Facts facts = infer(solver, system, strategy);
    if (!strategy.isAlgebraic()) facts = neededFacts(solver, system, facts);
    InferredInvariants invariants;
    for (Location location = TransitionSystem::failure + 1; location < system.locations;
         ++location) {
      for (const z3::expr& fact : facts[location]) {
        const PredicatePtr conjunct =
            decode(fact, system.variables, subject_.semantics, subject_.exponent);
        const Position position = points[location].position;
        if (conjunct && !mentionsArray(*conjunct))
          invariants[position].push_back({conjunct, position});
      }
    }
    if (!invariants.empty()) prove(solver, invariants);
  }

  bool mentionsArray(const Predicate& predicate) const {
    return std::ranges::any_of(freeVariables(predicate),
                               [&](Variable x) { return subject_.program.names.isArray(x); });
  }

  void prove(Solver& solver, const InferredInvariants& invariants) const {
    VerificationConditions conditions(solver.context(), subject_, invariants, Assertions::Cut);
    conditions.generate();
    std::optional<VerificationConditions> whole;
    if (subject_.hasOutline) whole.emplace(solver.context(), subject_, invariants).generate();
    for (const auto& [position, clauses] : invariants) {
      for (const auto kind :
           {Obligation::Kind::InvariantOnEntry, Obligation::Kind::InvariantPreserved}) {
        if (!solver.provesUnsat(conditions.violation({position, kind}))) return;
      }
    }
    const std::vector<Definition> plain = solver.definitions;
    const std::vector<Definition> withContracts = definitionsOf(solver, subject_, domain_, true);
    // A query that hangs uses up the whole attempt, so the obligations that have been tried least
    // often go first.
    std::vector<Obligation> order(open_.begin(), open_.end());
    std::ranges::sort(order, {}, [&](const Obligation& obligation) {
      return std::pair(tries_.at(obligation), obligation);
    });
    for (const Obligation& obligation : order) {
      solver.send({"trying", numberOf(obligation)});
      solver.definitions = mayUseFunctionContracts(obligation, subject_) ? withContracts : plain;
      const VerificationConditions& source =
          whole && obligation.isAboutMeasure() ? *whole : conditions;
      const VerificationConditions::Setting& setting = source.settingOf(obligation);
      // Searching for a counterexample to an outline step is costly if the step has powers or
      // calls. In that case the search comes after the proof attempt, and not before it.
      const bool hasUninterpretedStep =
          setting.failsInOneStep && hasUninterpretedCall(*setting.failsInOneStep);
      if (!hasUninterpretedStep && reportsBrokenStep(solver, source, obligation)) continue;
      // Whether a failing state would show a gap in the written annotations. It would not if the
      // state is possible only because some loop has no invariant.
      const bool explains = !obligation.isAboutProgram() ||
                            (setting.followsWrittenInvariant && !setting.followsUnannotatedLoop);
      const z3::expr violation = source.violation(obligation);
      const Answer answer =
          explains ? solver.solveWithSmallValues(violation) : solver.solve(violation);
      if (answer.isUnsat) {
        sendInvariants(solver, invariants);
        // A step of a complete outline is valid by itself, unless inferred invariants were used:
        // those may depend on a written invariant later in their loop.
        const bool isOwnStep =
            obligation.isAssumedByOthers() && isAllOutline() && invariants.empty();
        const bool isConditional =
            !isOwnStep && (setting.followsWrittenInvariant || !invariants.empty());
        solver.send({isConditional ? "follows" : "proved", numberOf(obligation)});
        continue;
      }
      if (!answer.model ||
          (hasUninterpretedStep && reportsBrokenStep(solver, source, obligation)) || !explains)
        continue;
      if (const std::optional<Gap> gap = findGap(solver, subject_, source, obligation))
        solver.send({"gap", numberOf(obligation), gap->state, gap->endsIteration ? "end" : ""});
    }
  }

  // Whether the whole proof is an outline, in which each step is valid independently of the others.
  bool isAllOutline() const {
    bool isAll = subject_.hasOutline && subject_.isExact;
    forEachCommand(*subject_.body, [&](const Command& command) {
      const auto* c = as<Assert>(command);
      const std::optional<Loop> loop = asLoop(command);
      if ((c && c->role == Assert::Role::Noted) ||
          (loop && !std::ranges::all_of(loop->invariants, &Clause::isOutlined)))
        isAll = false;
    });
    return isAll;
  }

  bool reportsBrokenStep(Solver& solver, const VerificationConditions& conditions,
                         const Obligation& obligation) const {
    const std::optional<BrokenStep> step = findBrokenStep(solver, subject_, conditions, obligation);
    // A failing step from the start of the program is a real run, which the refuter should find and
    // replay.
    if (!step || (!step->origin && obligation.isAboutProgram())) return false;
    solver.send({"step", numberOf(obligation), step->state,
                 step->origin ? "the assertion at " + toText(*step->origin) : "the precondition"});
    return true;
  }

  void sendInvariants(Solver& solver, const InferredInvariants& invariants) const {
    for (std::size_t index = 0; index < loops_.size(); ++index) {
      if (!invariants.contains(loops_[index].position)) continue;
      for (const Clause& clause : invariants.at(loops_[index].position)) {
        Message message{"invariant", std::to_string(index)};
        std::ranges::copy(serialize(*clause.predicate), std::back_inserter(message));
        solver.send(message);
      }
    }
  }

  // The functions below run in the parent, and collect the results of the attempts.

  void addInferred(Position loop, const Message& fields) {
    Names& names = subject_.program.names;
    const PredicatePtr conjunct = deserialize(fields, names);
    if (!received_.emplace(loop, fields).second) return;
    // To the solver an array's length is a variable, but in a program it is an expression.
    Substitution lengths;
    for (Variable v; v.slot < names.size(); ++v.slot) {
      if (names.isArray(v)) lengths[Names::lengthOf(v)] = makeArith(Length{v});
    }
    result_.inferred[loop].push_back(substitute(conjunct, lengths, names));
  }

  void receive(const Message& message) {
    const std::string& kind = message.at(0);
    const std::uint32_t number = std::stoul(message.at(1));
    if (kind == "premise") {
      const std::uint32_t column = std::stoul(message.at(2));
      result_.vacuousPremises[{number, column}] = message.at(3);
      return;
    }
    if (kind == "invariant") {
      return addInferred(loops_.at(number).position, {message.begin() + 2, message.end()});
    }
    if (kind == "trying") {
      ++tries_.at(obligations_.at(number));
      return;
    }
    Finding& finding = result_.findings.at(obligations_.at(number));
    if (kind == "gap") {
      finding.gap = message.at(2);
      finding.gapEndsIteration = message.at(3) == "end";
      return;
    }
    if (kind == "step") {
      finding = {.verdict = Verdict::Refuted, .gap = message.at(2), .brokenStep = message.at(3)};
      result_.verdict = Verdict::Refuted;
    } else if (kind == "refuted") {
      finding = {Verdict::Refuted, counterexampleIn(message, 2, subject_.program.names)};
      result_.verdict = Verdict::Refuted;
    } else if (kind == "proved" || kind == "follows") {
      finding = {.verdict = Verdict::Proved, .restsOnUnprovedInvariant = kind == "follows"};
    } else {
      throw std::invalid_argument(kind);
    }
    open_.erase(obligations_[number]);
  }

  void conclude() {
    result_.names = subject_.program.names;
    result_.auxiliary = subject_.auxiliary;
    result_.hasLoops = !loops_.empty();
    result_.recursive = subject_.recursive;
    const bool allHold = invariantsHold();
    for (auto& [obligation, finding] : result_.findings) {
      if (allHold) finding.restsOnUnprovedInvariant = false;
      if (finding.restsOnUnprovedInvariant) finding.verdict = Verdict::Unknown;
    }
    if (open_.empty() && !isRefuted()) result_.verdict = Verdict::Proved;
    for (const Loop& loop : loops_) {
      if (!loop.invariants.empty()) result_.strengthened.insert(loop.position);
      const auto isProved = [&](Obligation::Kind kind) {
        return result_.findings.at({loop.position, kind}).verdict == Verdict::Proved;
      };
      if (loop.decreases.empty() || !isProved(Obligation::Kind::MeasureNotNegative) ||
          !isProved(Obligation::Kind::MeasureDecreases)) {
        result_.mayNotTerminate.insert(loop.position);
      }
    }
  }

  Goals goals_;
  Runner runner_;
  Domain domain_ = Domain::Integers;
  Subject subject_;
  std::vector<Loop> loops_;
  bool multiplies_ = findsProduct();
  std::set<Obligation> open_;
  std::vector<Obligation> obligations_;
  std::map<Obligation, unsigned> tries_;
  std::set<std::pair<Position, Message>> received_;  // The inferred conjuncts, as they were sent.
  Verification result_;
};

bool hasFailingRun(const Verification& result) {
  return std::ranges::any_of(
      result.findings, [](const auto& entry) { return entry.second.counterexample.has_value(); });
}

// Whether the main program has an assertion before its last command, which shows that its author
// wrote a proof outline.
bool hasInnerAssertion(const Program& program) {
  bool found = false;
  forEachCommand(*withOutline(program).body, [&](const Command& command) {
    const std::optional<Loop> loop = asLoop(command);
    found = found || assertionOf(command) ||
            (loop && std::ranges::any_of(loop->invariants, &Clause::isOutlined));
  });
  return found;
}

// In `{P} while b do c {Q}`, the author may mean P as the loop's invariant, or only as the
// precondition. P is first tried as the invariant (`program`), and then as only the precondition
// (`apart`).
Verification verifyEitherWay(const Program& program, const Program& apart,
                             const Semantics& semantics, double seconds, const Goals& goals,
                             const Runner& runner) {
  const Stopwatch stopwatch;
  const auto left = [&] { return seconds - stopwatch.seconds(); };
  Verifier asInvariant(program, semantics, goals, runner);
  const Verification& first = asInvariant.proveObligations(seconds / 2);
  if (first.verdict == Verdict::Proved) return asInvariant.finish(left());

  Verifier asPrecondition(apart, semantics, goals, runner);
  const Verification& second = asPrecondition.proveObligations(left());
  // If the second reading settles nothing, the first is more informative: it may have a failing
  // run, a gap in P, or a wrong step in the author's outline. But a triple with no inner assertions
  // is never refuted by a wrong step alone.
  const bool settles = second.verdict == Verdict::Proved || hasFailingRun(second);
  if (!settles &&
      (hasFailingRun(first) || first.verdict == Verdict::Unknown || hasInnerAssertion(apart)))
    return asInvariant.finish(left());
  Verification result = asPrecondition.finish(left());
  result.preconditionSetApart = apart.preconditions.front().position;
  return result;
}

}  // namespace

Verification verify(const Program& program, const Semantics& semantics, double seconds,
                    const Goals& goals, const Runner& runner) {
  try {
    const std::optional<Program> apart =
        goals.needsOutlineAsWritten ? std::nullopt : withPreconditionApart(program);
    if (apart) return verifyEitherWay(program, *apart, semantics, seconds, goals, runner);
    const Stopwatch stopwatch;
    Verifier verifier(program, semantics, goals, runner);
    verifier.proveObligations(seconds);
    return verifier.finish(seconds - stopwatch.seconds());
  } catch (const Unmodelled& reason) {
    Verification nothing;
    nothing.unmodelled = reason.what();
    return nothing;
  }
}

}  // namespace imp::logic
