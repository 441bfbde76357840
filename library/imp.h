// The IMP library: reads a program in any course's dialect, and runs, shows, analyses or proves it.
//
//   imp::api::Request request;
//   request.text = "y := x * x; print y";
//   request.initial = {"x=12"};
//   const imp::api::Run run = imp::api::run(request);  // run.output is "144\n".
//
// Every function takes a request and returns a value. None of them reads a file, writes to a
// stream, ends the process or throws because of its input: what goes wrong is in the result's
// `status` and `messages`. They keep no state between calls, and several threads may call them at
// once. docs/library.md has an example with its CMake file.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace imp::api {

struct Request {
  std::string text;                  // The program's source.
  std::string name = "program.imp";  // What messages call it.
  // The options of the `imp` command of the same name, without their dashes: {"dialect", "pl0"},
  // {"format", "latex"}. A flag has the empty value.
  std::map<std::string, std::string> options = {};
  // The dialect files that the option `dialect`, or a comment in the source, may name, by path.
  std::map<std::string, std::string> files = {};
  std::vector<std::string> initial = {};  // Each is NAME=INT.
  std::string input = {};                 // What the program reads.

  // If this is set, it gets the output piece by piece, and the result's `output` stays empty.
  std::function<void(std::string_view)> onOutput = {};
  // This is asked now and then, perhaps from another thread. If it says yes, the call soon returns.
  std::function<bool()> isCancelled = {};
};

// The characters from `begin` up to `end` of a source. They are counted from 0, in code points, and
// any line end counts as one.
struct Range {
  std::uint32_t begin = 0, end = 0;
};

struct QuickFix {
  std::string title;  // Such as "Insert `;`".
  Range range;
  std::string text;  // To put in place of the range.
};

struct Diagnostic {
  bool isError = false;
  std::string code;  // As `imp check --format=json` gives it.
  Range range;
  std::string message;
  std::string help;  // It may be empty.
  std::optional<QuickFix> fix;
};

struct Result {
  int status = 0;                       // The exit status that the command would have.
  std::string output;                   // What it would write to standard output.
  std::string messages;                 // What it would write to standard error.
  std::vector<Diagnostic> diagnostics;  // Those in `messages` that are about the request's text.
  std::optional<Range> stoppedAt;       // The command at which a run stopped with an error.
  bool wasCancelled = false;
};

// Writing a program.

struct Highlight {
  std::string kind;  // "keyword", "number", "text", "comment" or "operator".
  Range range;
};

struct Checked : Result {
  // The source in UTF-8, with `\n` for each line end. The request may have had another encoding.
  std::string decoded;
  std::string dialect;  // The name of the one that was chosen or inferred.
  std::vector<Highlight> highlights;
  std::vector<std::string> variables;  // Those that `Request::initial` can set.
  bool readsInput = false;
};
Checked check(const Request& request);

// The output is the source, laid out afresh in its own dialect, or in that of the option `to`.
Result format(const Request& request);

// Running it.

struct Binding {
  std::string name, value;  // The value is in decimal, or is an array such as `[1, 2]`.
  bool isChanged = false;   // By the last step.
};

struct Run : Result {
  std::vector<Binding> state;  // At the end. It is empty if the run was cancelled or hit a limit.
};
// Runs the program on the bytecode machine.
Run run(const Request& request);

// A configuration of a trace, and the transition that led to it. Number 0 has no transition.
struct Step {
  std::uint64_t number = 0;
  std::vector<std::string> rules;  // From the conclusion up to the axiom.
  std::string label;               // `τ`, or the input or output, such as `5?` or `5!`.
  // The configuration in the course's notation is these three in a row. `redex` steps next.
  std::string before, redex, after;
  std::optional<Range> source;  // Of what steps next.
  std::vector<Binding> state;
  std::vector<std::string> stack;  // Of the bytecode machine, bottom first.
};

struct Steps : Result {
  std::vector<Step> steps;
  std::uint64_t last = 0;  // The number of the last step that was taken.
  bool hasEnded = false;   // The run has no step after that one.
};
// Takes the steps of `imp trace` up to number `first + count - 1`, and keeps those from `first` on.
// If the configurations are large, it stops sooner, but keeps at least two.
Steps steps(const Request& request, std::uint64_t first, std::uint64_t count);
// The same trace as a document.
Result trace(const Request& request);

// Showing what it means.

struct Node {
  std::string kind;   // The name of a rule, or of a production of the grammar.
  std::string label;  // The rule's conclusion, or the operator, keyword, name or numeral.
  std::vector<Node> children;
};

struct Tree : Result {
  std::optional<Node> root;
};
Tree derive(const Request& request);
Tree syntax(const Request& request);

Result denote(const Request& request);
// The option `format` is `text` or `latex`.
Result bytecode(const Request& request);

struct Block {
  std::uint64_t label = 0;
  Range source;
};

// A table with a row for each block, whose first cell is its label; or lines of text; or both.
struct Section {
  struct Cell {
    std::string text;
    bool isChanged = false;  // By this round of the iteration.
  };
  std::string heading;
  std::vector<std::string> columns;
  std::vector<std::vector<Cell>> rows;
  std::vector<std::string> lines;
};

struct Analysis : Result {
  std::vector<Block> blocks;
  std::vector<Section> sections;
};
Analysis analyze(const Request& request);

// Proving it.

// A request with this `initial` and `input` runs into the failure.
struct Counterexample {
  std::vector<std::string> initial;
  std::string input;
};

struct Obligation {
  std::string verdict;  // "proved", "refuted" or "unknown".
  Range range;
  std::string claim;     // Such as "the divisor is not zero".
  std::string evidence;  // Lines that explain the verdict, if there are any.
  std::optional<Counterexample> counterexample;
};

struct Proof : Result {
  std::string verdict;  // As an obligation's. It is empty if nothing was tried.
  std::vector<Obligation> obligations;
  // That every run ends, if the program has a loop or a recursion. It counts towards the verdict
  // only with the option `termination`.
  std::optional<Obligation> termination;
  // For `equiv`: one for each program, on which they differ.
  std::vector<Counterexample> counterexamples;
};
Proof verify(const Request& request);
// The other program has the same dialect and options.
Proof equiv(const Request& request, const std::string& otherText,
            const std::string& otherName = "other.imp");

// What the options can be.

struct Choice {
  std::string value, title;
};

struct Catalogue {
  std::string version;
  std::vector<Choice> dialects, analyses;
  std::vector<std::string> abstractInterpretations;  // The analyses that take an initial state.
  std::vector<std::string> rules;
};
Catalogue catalogue();

}  // namespace imp::api
