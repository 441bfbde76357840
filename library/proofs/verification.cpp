// The implementation of `imp verify`, shared by the command line and the API. It calls the prover
// (logic/questions/verification.h) and writes the report: a line for each obligation and inferred
// invariant in source order, then the result on termination, and then the overall verdict. Options
// replace the report by the verification conditions, a proof outline or a derivation.
#include <algorithm>
#include <array>

#include "lang/printer.h"
#include "lang/variables.h"
#include "library/proofs/outlining.h"
#include "library/proofs/question.h"
#include "logic/questions/smt_lib.h"
#include "logic/questions/verification.h"
#include "logic/syntax/flattening.h"
#include "logic/syntax/precondition.h"
#include "logic/syntax/renaming.h"
#include "system/stopwatch.h"
#include "view/format.h"

namespace imp {
namespace {

struct Wording {
  const char* obligation;
  const char* gap;  // Followed by a state.
};

Wording wordingOf(const logic::Obligation& obligation) {
  constexpr const char* tooWeak = "an invariant is too weak: it allows this to fail with";
  constexpr std::array<Wording, 15> wordings{{
      {"the divisor is not zero", tooWeak},
      {"the exponent is not negative", tooWeak},
      {"the difference is not negative", tooWeak},
      {"the index is within bounds", tooWeak},
      {"the size is not negative", tooWeak},
      {"the program does not abort here", tooWeak},
      {"the assertion holds", tooWeak},
      {"the call meets the procedure's precondition", tooWeak},
      {"the procedure's postcondition holds", tooWeak},
      {"the postcondition holds", tooWeak},
      {"the assertion follows from what stands before it", tooWeak},
      {"the invariant holds on entry", "the invariant is not established: it is false with"},
      {"the invariant is preserved", "the invariant is not preserved by an iteration from"},
      {"the measure is not negative", "the invariant allows a negative measure with"},
      {"the measure decreases", "the measure does not decrease in an iteration from"},
  }};
  return wordings[static_cast<std::size_t>(obligation.kind)];
}

std::string lineAt(const Given& given, Position position, const std::string& text) {
  return given.program.sourceName + ":" + logic::toText(position) + ": " + text + "\n";
}

// `imp run` refuses a variable that only the specifications mention.
std::string ghostValues(const Program& program, const logic::Counterexample& counterexample) {
  std::set<Variable> ghosts = logic::globalVariables(program);
  for (const Variable x : stateVariables(program)) ghosts.erase(x);
  std::string text;
  for (const Variable x : ghosts) {
    text += (text.empty() ? "  where, in the specification, " : ", ") + program.names[x] + " = " +
            counterexample.initial[x.slot].get_str();
  }
  return text.empty() ? text : text + "\n";
}

template <class Positions>
std::string placesOf(const std::string& noun, const Positions& positions) {
  std::string places;
  for (const Position position : positions)
    places += (places.empty() ? "" : ", ") + logic::toText(position);
  return places.empty() ? ""
                        : " for the " + noun + (positions.size() > 1 ? "s" : "") + " at " + places;
}

std::string terminationText(const Given& given, const Arguments& arguments,
                            const logic::Verification& result) {
  const logic::Termination& termination = result.termination;
  if (termination.verdict == Verdict::Refuted) {
    return "termination: refuted: " + nonTerminationText(termination) + "\n  " +
           replayCommand(given, arguments, given.program.names, termination.counterexample) + "\n";
  }
  const std::string loops = placesOf("loop", result.mayNotTerminate);
  const std::string procedures = placesOf("recursive procedure", result.recursive);
  if (termination.verdict == Verdict::Proved)
    return result.hasLoops || !procedures.empty() ? "termination: proved\n"
                                                  : "termination: proved, as there is no loop\n";
  return "termination: not proved" + loops + (loops.empty() || procedures.empty() ? "" : ", nor") +
         procedures + "\n";
}

std::string conclusion(const logic::Verification& result, bool needsTermination) {
  const bool allHold = std::ranges::all_of(
      result.findings, [](const auto& entry) { return entry.second.verdict == Verdict::Proved; });
  if (needsTermination && result.termination.verdict == Verdict::Refuted)
    return "the run shown never ends";
  if (needsTermination && allHold && result.verdict != Verdict::Proved)
    return "no measure and no endless run was found";
  if (needsTermination && allHold)
    return result.findings.empty() ? "every run ends"
                                   : "every run ends, and every obligation holds";
  if (result.findings.empty()) return "there is no assertion, postcondition or division to check";
  if (result.verdict == Verdict::Proved) return "every obligation holds";
  if (result.verdict == Verdict::Refuted) {
    const bool hasRun = std::ranges::any_of(
        result.findings, [](const auto& entry) { return entry.second.counterexample.has_value(); });
    return hasRun ? "the program fails on the run shown" : "a step of the outline fails";
  }
  const bool hasGap = std::ranges::any_of(
      result.findings, [](const auto& entry) { return entry.second.gap.has_value(); });
  return hasGap ? "the proof has a gap, and no run that fails was found" : reasonFor(result.end);
}

std::string noteOnPrecondition(const Given& given, const logic::Verification& result) {
  if (!result.preconditionSetApart) return "";
  return lineAt(given, *result.preconditionSetApart,
                "note: the precondition does not serve as the loop's invariant, so one is inferred "
                "if needed");
}

std::string report(const Given& given, const Arguments& arguments,
                   const logic::Verification& result) {
  if (!result.unmodelled.empty()) return "unknown: " + result.unmodelled + "\n";
  std::map<Position, std::string> lines;
  for (const auto& [position, conjuncts] : result.inferred) {
    std::string clauses;
    for (const PredicatePtr& conjunct : conjuncts)
      clauses += " invariant " + toText(*conjunct, result.names);
    lines[position] =
        lineAt(given, position,
               (result.strengthened.contains(position) ? "added to the invariant:" : "inferred:") +
                   clauses);
  }
  for (const auto& [position, clauses] : result.termination.clauses)
    lines[position] += lineAt(given, position, "ends by:" + clauses);
  for (const auto& [obligation, finding] : result.findings) {
    lines[obligation.position] +=
        lineAt(given, obligation.position,
               wordFor(finding.verdict) + ": " + obligationText(obligation, finding)) +
        evidenceText(given, arguments, obligation, finding);
  }
  std::string text = noteOnPrecondition(given, result);
  for (const auto& [position, line] : lines) text += line;
  return text + terminationText(given, arguments, result) + wordFor(result.verdict) + ": " +
         conclusion(result, arguments.has("--termination")) +
         scopeOf(domainOf(given.program.pinned)) + "\n";
}

std::string conditions(Given& given, const Arguments& arguments, const logic::Budget& budget) try {
  if (arguments.has("--wp")) {
    const PredicatePtr weakest = logic::weakestPrecondition(given.program, given.semantics);
    return toText(*weakest, given.program.names) + "\n";
  }
  return logic::conditionsInSmtLib(
      given.program, given.semantics, budget, [](const logic::Obligation& obligation) {
        return logic::toText(obligation.position) + ": " + wordingOf(obligation).obligation;
      });
} catch (const logic::Unmodelled& reason) {
  throw Failure(ExitStatus::Limit, reason.what());
}

void warnOfVacuousPremises(const Given& given, const logic::Verification& result, Host& host) {
  for (const auto& [position, text] : result.vacuousPremises) {
    host.tell(lineAt(given, position, "warning: " + text));
  }
}

std::string proofText(const Given& given, const Arguments& arguments,
                      const CheckedOutline& outline) {
  const std::string format = arguments.text("--format", "text");
  if (arguments.has("--outline"))
    return listing(outline.text, format, "A proof outline of " + given.program.sourceName);
  const Course& course = courseNamed(given.rules);
  return drawnFormatNamed(format, false, course)
      ->proof("A Hoare derivation of " + given.program.sourceName,
              treeOf(outline.proof.root, outline.proof.outline.names, course.spelling), "");
}

bool showsProof(const Arguments& arguments) {
  return arguments.has("--outline") || arguments.has("--derivation");
}

}  // namespace

std::string obligationText(const logic::Obligation& obligation, const logic::Finding& finding) {
  if (obligation.kind == logic::Obligation::Kind::Postcondition && !finding.brokenStep.empty())
    return "the postcondition follows from what stands before it";
  return wordingOf(obligation).obligation;
}

std::string evidenceText(const Given& given, const Arguments& arguments,
                         const logic::Obligation& obligation, const logic::Finding& finding) {
  if (finding.counterexample) {
    return "  " + replayCommand(given, arguments, given.program.names, *finding.counterexample) +
           "\n" + ghostValues(given.program, *finding.counterexample);
  }
  if (!finding.brokenStep.empty())
    return "  the step from " + finding.brokenStep + " fails" +
           (finding.gap->empty() ? "" : " with " + *finding.gap) + "\n";
  if (finding.gap && finding.gapEndsIteration)
    return "  an invariant, assertion or contract in the loop is too weak: it lets an iteration "
           "end "
           "with " +
           (finding.gap->empty() ? "any state" : *finding.gap) + "\n";
  if (finding.gap) {
    std::string gap = wordingOf(obligation).gap;
    if (obligation.isAboutProgram() && !given.program.procedures.empty())
      gap.insert(0, "a contract or ");
    return "  " + gap + " " + (finding.gap->empty() ? "any state" : *finding.gap) + "\n";
  }
  if (finding.restsOnUnprovedInvariant && given.program.outlined)
    return "  it would follow if the steps before it held\n";
  return finding.restsOnUnprovedInvariant
             ? (given.program.procedures.empty()
                    ? "  it would follow if the invariants held\n"
                    : "  it would follow if the invariants and contracts held\n")
             : "";
}

std::string nonTerminationText(const logic::Termination& termination) {
  return "the loop at " + logic::toText(termination.loop) + " goes on for ever" +
         (termination.states.empty() || termination.states == "true"
              ? ""
              : " once " + termination.states);
}

Options verifyOptions() {
  const Options own{
      {"--termination", "", "Also decide whether every run ends, as part of the verdict"},
      {"--wp", "", "Print the weakest precondition, and prove nothing"},
      {"--smtlib", "", "Print the conditions in SMT-LIB, and prove nothing"},
      {"--outline", "", "Print the program with an assertion around each command, if it is proved"},
      {"--derivation", "", "Print the tree of Hoare rules, if it is proved"},
      {"--format", "", "How to show either", {"text", "latex", "html"}}};
  return timeoutOption() + own + rulesOption() + sourceOption() + meaningOptions() + domainOption();
}

void checkVerifyOptions(const Arguments& arguments) {
  const std::array ways{"--termination", "--wp", "--smtlib", "--outline", "--derivation"};
  for (auto one = ways.begin(); one != ways.end(); ++one) {
    for (auto other = one + 1; other != ways.end(); ++other) arguments.exclude(*one, *other);
  }
  if (arguments.has("--format") && !showsProof(arguments))
    refuseUsage("--format goes with --outline or --derivation");
}

bool showsOnlyConditions(const Arguments& arguments) {
  return arguments.has("--wp") || arguments.has("--smtlib");
}

Verified verify(Given& given, const Arguments& arguments, double seconds, Host& host) {
  const Stopwatch stopwatch;
  const logic::Runner runner = runnerOf(host);
  if (showsOnlyConditions(arguments))
    return {ExitStatus::Success, conditions(given, arguments, {seconds / 2, runner})};
  const logic::Verification result =
      logic::verify(given.program, given.semantics, seconds,
                    {.needsInvariants = showsProof(arguments),
                     .needsTermination = arguments.has("--termination")},
                    runner);
  if (!showsProof(arguments) || result.verdict != Verdict::Proved) {
    warnOfVacuousPremises(given, result, host);
    return {statusOf(result.verdict), report(given, arguments, result), result};
  }
  const std::string text =
      proofText(given, arguments, outlineOf(given, result, seconds - stopwatch.seconds(), runner));
  warnOfVacuousPremises(given, result, host);
  host.tell(noteOnPrecondition(given, result));
  // An outline says so in its `imp:` comment.
  if (arguments.has("--derivation") && domainOf(given.program.pinned) == Domain::Naturals)
    host.tell("note: the derivation holds over the natural numbers\n");
  return {ExitStatus::Success, text, result};
}

}  // namespace imp
