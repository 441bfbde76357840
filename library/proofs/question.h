// The layer between the prover in logic/ and its two users, the command line and the public API. It
// declares the options of `imp verify` and `imp equiv`, loads the programs that they are given, and
// turns the prover's results into text, including the shell command that replays a counterexample.
#pragma once

#include "library/tasks/loading.h"
#include "logic/questions/equivalence.h"
#include "logic/questions/verification.h"

namespace imp {

struct Given {
  std::string shellWords;  // How a command line would name the program.
  Program program;         // Its `states` option is pinned, wherever that was chosen.
  Semantics semantics;
  std::string rules;
};

// For `verify`, braces may hold assertions. For `equiv`, a program is read as it would be run.
enum class Question : std::uint8_t { Verify, Equiv };
Given givenOf(const SourceText& text, std::string shellWords, Question question,
              const Arguments& arguments, Host& host);

Options verifyOptions();
// Refuses options that do not go together.
void checkVerifyOptions(const Arguments& arguments);
// Whether the options ask to see the conditions, and to prove nothing.
bool showsOnlyConditions(const Arguments& arguments);

struct Verified {
  ExitStatus status;
  std::string text;
  logic::Verification result = {};
};
Verified verify(Given& given, const Arguments& arguments, double seconds, Host& host);

// An obligation in words, such as "the divisor is not zero", and the lines that explain its
// verdict.
std::string obligationText(const logic::Obligation& obligation, const logic::Finding& finding);
std::string evidenceText(const Given& given, const Arguments& arguments,
                         const logic::Obligation& obligation, const logic::Finding& finding);
// For a refuted termination: which loop goes on for ever, and when.
std::string nonTerminationText(const logic::Termination& termination);

Options equivOptions();

struct Compared {
  std::string text;
  logic::Equivalence result;
};
// There are two programs.
Compared equiv(const std::vector<Given>& programs, const Arguments& arguments, double seconds,
               Host& host);

// The rest is shared by `verify` and `equiv`.

logic::Runner runnerOf(const Host& host);

std::string reasonFor(logic::SearchEnd end);
// The note that follows a verdict about natural numbers only. It is empty for the integers.
std::string scopeOf(Domain domain);

// The NAME=INT arguments that give a counterexample's initial state, which is over `names`.
std::vector<std::string> initialValuesOf(const Given& given, const Names& names,
                                         const logic::Counterexample& counterexample);
// The `imp run` command that reproduces the counterexample.
std::string replayCommand(const Given& given, const Arguments& arguments, const Names& names,
                          const logic::Counterexample& counterexample);

}  // namespace imp
