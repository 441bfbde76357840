// `imp verify` and `imp equiv`. The proving is done in library/proofs. This file reads the source
// files, and sets the deadline at which the command answers "unknown".
#include <unistd.h>

#include "driver/commands/commands.h"
#include "driver/shared/loading.h"
#include "lang/strings.h"
#include "library/proofs/question.h"
#include "system/deadline.h"
#include "system/files.h"

namespace imp {
namespace {

// The programs of a query, and its deadline. The clock starts once the sources have been read, so
// it covers parsing as well as proving.
struct TimedQuery {
  // If the time runs out, the answer is "unknown", or the error `tooLong` if that is not empty.
  TimedQuery(const Arguments& arguments, Question question, Host& host,
             const std::string& tooLong = "");

  std::vector<Given> programs;
  std::optional<Deadline> deadline;
};

TimedQuery::TimedQuery(const Arguments& arguments, Question question, Host& host,
                       const std::string& tooLong) {
  const std::size_t count = question == Question::Verify ? 1 : 2;
  const double seconds = secondsOf(arguments);
  std::vector<SourceArgument> sources = sourcesOf(arguments);
  if (count == 2 && arguments.has("-e") && arguments.operands.empty()) {
    sources.clear();
    for (const std::string& text : arguments.eachValue.at("-e")) {
      sources.push_back({" " + std::to_string(sources.size() + 1), text});
    }
  }
  if (sources.size() != count) {
    refuseUsage(std::string("this command takes ") + (count == 1 ? "one program" : "two programs") +
                ", not " + std::to_string(sources.size()));
  }
  if (std::ranges::count(sources, "-", &SourceArgument::path) > 1) {
    refuseUsage("only one program can come from standard input");
  }
  std::vector<std::string> texts;
  for (const SourceArgument& source : sources) texts.push_back(source.bytes());
  if (tooLong.empty()) {
    deadline.emplace(seconds, STDOUT_FILENO,
                     "unknown: " + reasonFor(logic::SearchEnd::OutOfTime) + "\n");
  } else {
    deadline.emplace(seconds, STDERR_FILENO, "error: " + tooLong + "\n");
  }
  for (const SourceArgument& source : sources) {
    const std::string& bytes = texts[programs.size()];
    const std::string path = (source.path.starts_with('-') ? "./" : "") + source.path;
    programs.push_back(givenOf(textOf(arguments, source, bytes),
                               source.isFile() ? shellQuoted(path) : "-e " + shellQuoted(bytes),
                               question, arguments, host));
  }
}

ExitStatus verifyProgram(const Arguments& arguments) {
  checkVerifyOptions(arguments);
  ConsoleHost host;
  auto [programs, deadline] = TimedQuery(
      arguments, Question::Verify, host,
      showsOnlyConditions(arguments) ? "the conditions are too large to write in time (--timeout)"
                                     : "");
  const Verified verified = verify(programs.front(), arguments, deadline->secondsLeft(), host);
  deadline.reset();
  writeStandardOutput(verified.text);
  return verified.status;
}

ExitStatus comparePrograms(const Arguments& arguments) {
  ConsoleHost host;
  auto [programs, deadline] = TimedQuery(arguments, Question::Equiv, host);
  const Compared compared = equiv(programs, arguments, deadline->secondsLeft(), host);
  deadline.reset();
  writeStandardOutput(compared.text);
  return statusOf(compared.result.verdict);
}

}  // namespace

Subcommand verifySubcommand() {
  return {"verify",
          "FILE",
          "Prove the specifications and assertions, and that no division traps",
          "imp verify -e 'i := 0; while i < 10 do i := i + 1; assert i = 10'",
          verifyOptions(),
          verifyProgram};
}

Subcommand equivSubcommand() {
  return {"equiv",
          "FILE FILE",
          "Prove two programs equivalent, or show a run on which they differ",
          "imp equiv -e 'y := x + x' -e 'y := 2 * x'",
          equivOptions(),
          comparePrograms};
}

}  // namespace imp
