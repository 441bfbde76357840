// `api::verify` and `api::equiv` of library/imp.h. They run the same code as the commands
// (question.h), and also convert the prover's results to the API's structures. A build without Z3
// has library/no_prover in place of this folder.
#include "lang/strings.h"
#include "library/call.h"
#include "library/proofs/question.h"

namespace imp::api {
namespace {

Given givenIn(Call& call, const std::string& name, const std::string& text, Question question) {
  return givenOf(call.textOf(name, text), shellQuoted(name), question, call.arguments(), call);
}

Counterexample counterexampleOf(const Given& given, const Names& names,
                                const logic::Counterexample& counterexample) {
  return {initialValuesOf(given, names, counterexample), join(counterexample.input, " ")};
}

Obligation terminationOf(const Call& call, const Given& given, const logic::Verification& result) {
  const logic::Termination& termination = result.termination;
  // The obligation is placed at the loop that diverges, or else at the first loop that needed a
  // proof.
  Position position = result.recursive.empty() ? Position{} : result.recursive.front();
  if (!result.mayNotTerminate.empty()) position = *result.mayNotTerminate.begin();
  Obligation obligation{wordFor(termination.verdict), {}, "every run ends", "", std::nullopt};
  if (termination.verdict == Verdict::Refuted) {
    position = termination.loop;
    obligation.evidence = nonTerminationText(termination) + "\n";
    // A request cannot hold an input that goes on for ever.
    if (termination.counterexample.repeated.empty())
      obligation.counterexample =
          counterexampleOf(given, given.program.names, termination.counterexample);
  }
  obligation.range = call.rangeAt(position).value_or(Range{});
  return obligation;
}

}  // namespace

Proof verify(const Request& request) {
  Proof proof;
  perform(request, verifyOptions(), proof, [&](Call& call) {
    const Arguments& arguments = call.arguments();
    checkVerifyOptions(arguments);
    Given given = givenIn(call, request.name, request.text, Question::Verify);
    const auto [status, text, result] = imp::verify(given, arguments, secondsOf(arguments), call);
    call.write(text);
    if (showsOnlyConditions(arguments)) return status;
    proof.verdict = wordFor(result.verdict);
    const Names& names = given.program.names;
    for (const auto& [obligation, finding] : result.findings) {
      proof.obligations.push_back(
          {wordFor(finding.verdict), call.rangeAt(obligation.position).value_or(Range{}),
           obligationText(obligation, finding), evidenceText(given, arguments, obligation, finding),
           finding.counterexample
               ? std::optional(counterexampleOf(given, names, *finding.counterexample))
               : std::nullopt});
    }
    if (result.hasLoops || !result.recursive.empty())
      proof.termination = terminationOf(call, given, result);
    return status;
  });
  return proof;
}

Proof equiv(const Request& request, const std::string& otherText, const std::string& otherName) {
  Proof proof;
  perform(request, equivOptions(), proof, [&](Call& call) {
    const std::vector<Given> programs{givenIn(call, request.name, request.text, Question::Equiv),
                                      givenIn(call, otherName, otherText, Question::Equiv)};
    const auto [text, result] =
        imp::equiv(programs, call.arguments(), secondsOf(call.arguments()), call);
    call.write(text);
    proof.verdict = wordFor(result.verdict);
    for (const Given& given : programs) {
      if (result.difference)
        proof.counterexamples.push_back(
            counterexampleOf(given, result.names, result.difference->counterexample));
    }
    return statusOf(result.verdict);
  });
  return proof;
}

}  // namespace imp::api
