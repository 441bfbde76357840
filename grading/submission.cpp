#include "grading/submission.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/Regex.h>

#include <fstream>

#include "frontend/dialects.h"
#include "frontend/text/characters.h"
#include "fuzz/foreign/results.h"
#include "fuzz/observation.h"
#include "grading/suite_generator.h"
#include "system/files.h"

namespace imp::grading {
namespace {

// A group is abandoned after this many stopped runs. A submission that always hangs would otherwise
// take the full time limit on every test.
constexpr std::uint64_t mostTimeouts = 3;
constexpr int mostRunsToReduce = 200;
constexpr std::size_t longestFeedback = 4000;

std::string forFeedback(const std::string& text) {
  std::string shown;
  for (const llvm::StringRef line :
       llvm::split(llvm::StringRef(text).take_front(longestFeedback), '\n'))
    shown += visibleText(line.rtrim('\r')) + "\n";
  shown.pop_back();
  return shown + (text.size() > longestFeedback ? "…\n" : "");
}

// The variables' names if the expected result is a final state, and otherwise nothing.
Words variablesIn(const std::string& expected) {
  static const llvm::Regex entry("^([^ =]+) = -?[0-9]+$");
  Words names;
  for (const llvm::StringRef line : llvm::split(expected, '\n')) {
    llvm::SmallVector<llvm::StringRef> parts;
    if (line.empty()) continue;
    if (!entry.match(line, &parts)) return {};
    names.push_back(parts[1].str());
  }
  return names;
}

class SubmissionGrader {
 public:
  SubmissionGrader(const Assessment& assessment, const std::string& folder)
      : assessment_(assessment), suite_(assessment.suite), folder_(folder) {}

  void run(Marks& marks, const std::function<void()>& onTest) const {
    if (!marks.isBuilt && !assessment_.build.empty()) {
      const std::string problem = build();
      if (isInterrupted()) return;
      marks.problem = problem;
    }
    marks.isBuilt = true;
    for (std::size_t index = 0; index < suite_.groups.size() && marks.problem.empty(); ++index) {
      const Group& group = suite_.groups[index];
      GroupMarks& own = marks.groups[index];
      while (own.tried < group.tests.size() && own.timeouts < mostTimeouts) {
        const Test& test = group.tests[own.tried];
        Verdict verdict = judge(test);
        if (verdict.feedback && !own.feedback && assessment_.reduces) reduceFeedback(test, verdict);
        if (isInterrupted()) return;
        ++own.tried;
        own.passed += verdict.feedback ? 0 : 1;
        own.timeouts += verdict.kind == "stopped" ? 1 : 0;
        if (verdict.feedback && !own.feedback) {
          own.feedback = verdict.feedback;
          own.feedback->test = visibleText(group.name + "/" + test.name);
        }
        onTest();
      }
      if (own.timeouts == mostTimeouts && own.tried == mostTimeouts && index == 0)
        marks.problem =
            "it had to be stopped on each of the first three tests, so no more were run: " +
            own.feedback->reason;
    }
    discountErrorTestsIfAllElseFails(marks);
    marks.isFinished = true;
  }

 private:
  struct Verdict {
    std::string kind = {};
    std::optional<Feedback> feedback = {};  // Nothing if it passed.
  };

  // A submission that crashes on every program would pass the tests that expect an error. So the
  // groups that have only such tests earn no points, unless the submission passes a test in another
  // group.
  void discountErrorTestsIfAllElseFails(Marks& marks) const {
    std::vector<std::size_t> ofErrors;
    for (std::size_t index = 0; index < suite_.groups.size(); ++index) {
      if (std::ranges::none_of(suite_.groups[index].tests,
                               [](const Test& test) { return test.status == 0; }))
        ofErrors.push_back(index);
      else if (marks.groups[index].passed > 0)
        return;
    }
    if (ofErrors.size() == suite_.groups.size()) return;
    for (const std::size_t index : ofErrors) {
      if (marks.groups[index].passed == 0) continue;
      const Group& group = suite_.groups[index];
      const Test& test = group.tests.front();
      marks.groups[index].passed = 0;
      marks.groups[index].feedback = {visibleText(group.name + "/" + test.name),
                                      "it stops as it must, but it also fails every other test",
                                      forFeedback(test.program),
                                      forFeedback(test.input),
                                      "an error\n",
                                      "",
                                      ""};
    }
  }

  ContainedRun runIn(const std::string& scratch, const Words& words, const std::string& input,
                     double seconds) const {
    ContainedRun run =
        runContained(words, folder_, scratch, input, seconds, assessment_.containment);
    for (std::string* text : {&run.child.output, &run.child.errors})
      *text = withoutFolder(*text, scratch);
    return run;
  }

  std::string build() const {
    const TemporaryFolder scratch;
    const ContainedRun run =
        runIn(std::filesystem::canonical(scratch.path()),
              {"/bin/sh", "-c", "exec 2>&1\n" + assessment_.build}, "", assessment_.buildSeconds);
    if (!run.excess.empty()) return "the build was stopped: " + run.excess;
    if (run.child.status == 0) return "";
    // A build tool prints its error last, so the end of the log is kept.
    const std::string log = run.child.output + run.child.errors;
    const std::size_t cut = log.size() - std::min(log.size(), longestFeedback);
    return "the build failed with status " + std::to_string(run.child.status) +
           (log.empty() ? "" : ":\n") + (cut > 0 ? "…" : "") +
           llvm::StringRef(forFeedback(log.substr(cut))).rtrim().str();
  }

  Verdict judge(const Test& test) const {
    const TemporaryFolder scratch;
    const std::string inside = std::filesystem::canonical(scratch.path());
    const std::string path = inside + "/program" + suite_.extension;
    if (!(std::ofstream(path, std::ios::binary) << test.program << std::flush))
      throw Failure(ExitStatus::OutputFailed, "cannot write `" + path + "`");
    const ContainedRun run =
        runIn(inside, commandOn(assessment_.command, path), test.input, suite_.timeoutSeconds);
    const std::optional<Difference> difference =
        run.excess.empty() ? differenceOf(test, run.child) : Difference{"stopped", run.excess};
    if (!difference) return {};
    // The output of a run that was stopped for its time or memory differs each time, so it is not
    // shown.
    const bool isRepeatable = run.excess.empty() || run.child.output.size() > longestFeedback;
    return {difference->kind, Feedback{"", visibleText(difference->description),
                                       forFeedback(test.program), forFeedback(test.input),
                                       test.status == 0 ? forFeedback(test.expected) : "an error\n",
                                       isRepeatable ? forFeedback(run.child.output) : "",
                                       run.excess.empty() ? forFeedback(run.child.errors) : ""}};
  }

  std::optional<Difference> differenceOf(const Test& test, const ChildResult& child) const {
    const dialect::Testing& testing = suite_.dialect.testing;
    const Words names = variablesIn(test.expected);
    const std::string results = names.empty() ? printedValuesIn(child.output, testing.printed)
                                              : finalStateIn(child.output, names, testing.state);
    if (test.status != 0) {
      // The test expects an error. Unless the course requires a non-zero exit status, it is enough
      // that the run shows no results from beyond the error.
      const bool needsStatus = testing.errors == "status" && suite_.checksStatus;
      const bool hasStopped = results.empty() || wordsIn(results) == wordsIn(test.expected);
      if (child.status != 0 ? hasStopped || !names.empty() : hasStopped && !needsStatus)
        return std::nullopt;
      return Difference{"status", hasStopped ? "the run must fail, but its status is 0"
                                             : "the run must stop with an error, but it went on"};
    }
    return firstDifference({.command = assessment_.command, .ignoresStatus = !suite_.checksStatus},
                           {.output = test.expected, .errors = ""},
                           {.status = child.status,
                            .output = child.output,
                            .errors = child.errors,
                            .results = results});
  }

  // Reduces the failing program that the feedback shows. A smaller program must fail in the same
  // way, and have no trait that the test lacks.
  void reduceFeedback(const Test& test, Verdict& verdict) const {
    const std::optional<Program> program = parseIn(&suite_.dialect, "", test.program).program;
    if (!program || verdict.kind == "stopped") return;
    const TestWriter writer(suite_.dialect);
    const Candidate whole{sourceWith(*program, program->body), wordsIn(test.input)};
    const std::optional<Traits> traits = writer.traitsOf(whole);
    if (!traits) return;
    int runs = 0;
    const auto failsAlike = [&](const Candidate& candidate) {
      const std::optional<Traits> own = writer.traitsOf(candidate);
      const std::optional<Test> smaller =
          own && std::ranges::includes(*traits, *own) ? writer.testOf(candidate) : std::nullopt;
      if (!smaller || smaller->expected.empty() != test.expected.empty() ||
          variablesIn(smaller->expected).empty() != variablesIn(test.expected).empty())
        return false;
      ++runs;
      const Verdict other = judge(*smaller);
      if (other.kind != verdict.kind) return false;
      if (other.feedback->program.size() < verdict.feedback->program.size()) verdict = other;
      return true;
    };
    reduce(parseOwn(whole.source), writer.semantics(), whole.input,
           {.isInteresting = failsAlike,
            .shouldStop = [&] { return runs >= mostRunsToReduce || isInterrupted(); }});
  }

  const Assessment& assessment_;
  const Suite& suite_;
  const std::string& folder_;
};

}  // namespace

void assess(const Assessment& assessment, const std::string& folder, Marks& marks,
            const std::function<void()>& onTest) {
  SubmissionGrader(assessment, folder).run(marks, onTest);
}

}  // namespace imp::grading
