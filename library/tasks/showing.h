// The tasks that show what a program means: `imp trace`, `derive`, `denote`, `eval` and `syntax`,
// and the listing of a program's bytecode. Each takes a loaded program, computes its answer, and
// renders it with view/ in the notation of the chosen course. `denote`, `evaluate` and `showSyntax`
// are defined in denotation.cpp, evaluation.cpp and syntax.cpp.
#pragma once

#include "library/tasks/loading.h"
#include "logic/syntax/oracle.h"
#include "view/syntax_tree.h"
#include "view/trace.h"

namespace imp {

// The options of each task, with those of the program that it loads.
Options showingOptions();  // The ones that they share: --expression and --rules.
Options traceOptions();
Options deriveOptions();
Options denoteOptions();
Options evalOptions();
Options syntaxOptions();

// Applies the ways in which the chosen course's rules differ from ours. A task that shows a run
// needs this first.
Loaded withVariations(Loaded loaded);

// Either limit allows some hundreds of iterations of a small loop, which is more than anyone reads.
inline constexpr std::uint64_t defaultDocumentSteps = 1000, defaultMaxNodes = 10'000;

// The notation of the trace that the arguments ask for.
const Course& courseOfTrace(const Loaded& loaded, const Arguments& arguments);

// Runs the program in the semantics of --semantics, and gives each step to the consumer.
Traced traceInto(StepConsumer& consumer, const Loaded& loaded, const Arguments& arguments,
                 std::optional<std::uint64_t> maxSteps, World& world);

// These write in the format of --format, and leave it to the caller to report how the run ended.
// Reaching the limit of steps or nodes is thrown as a `Failure`.
std::optional<Stop> showTrace(const Loaded& loaded, const Arguments& arguments,
                              std::optional<std::uint64_t> maxSteps, World& world, Host& host);
// If `onTree` is set, it also gets the derivation, in the course's notation.
Derived showDerivation(const Loaded& loaded, const Arguments& arguments, World& world, Host& host,
                       const std::function<void(const Tree&)>& onTree = {});

// The whole of `imp trace` and of `imp denote`.
ExitStatus trace(const Loaded& loaded, const Arguments& arguments, Host& host);
ExitStatus denote(const Loaded& loaded, const Arguments& arguments, Host& host);

// The value of an expression, or `true`, `false` or `unknown`. It is empty after an error, which
// has been reported.
struct Evaluated {
  std::string value;
  ExitStatus status;
};
Evaluated evaluate(const Loaded& loaded, const Arguments& arguments, Host& host);

struct ShownSyntax {
  std::string text;
  std::optional<SyntaxNode> tree;  // Nothing if the text does not show one.
};
ShownSyntax showSyntax(Loaded loaded, const Arguments& arguments, Host& host);

// The bytecode before fusion, with the lines of the source beside it.
std::string bytecodeOf(const Loaded& loaded);

// What decides quantifiers. A build with the prover defines it in library/proofs, and one without
// in library/no_prover.
std::unique_ptr<logic::Oracle> oracleFor(const Arguments& arguments, Host& host);

}  // namespace imp
