// `imp grade` runs a test suite on each submission, and writes a report of the marks. This file
// checks the arguments and shows progress, and the grading is in grading/. Marks are saved in a
// journal as the work goes on, so repeating an interrupted command resumes it.
#include <llvm/Support/FormatVariadic.h>

#include <cstdio>

#include "driver/grading/commands.h"
#include "driver/shared/long_runs.h"
#include "driver/shared/overwriting.h"
#include "frontend/text/characters.h"
#include "fuzz/generation/example.h"
#include "grading/classroom.h"
#include "grading/reports.h"
#include "system/files.h"

namespace imp {
namespace {

void warnWhileGrading(const std::string& message) {
  std::fprintf(stderr, "warning: %s\n", visibleText(message).c_str());
}

std::vector<std::string> foldersOf(std::span<const std::string> paths) {
  std::vector<std::string> folders;
  std::set<std::string> seen;
  for (const std::string& path : paths) {
    std::error_code error;
    const std::string& folder = folders.emplace_back(std::filesystem::canonical(path, error));
    if (error) refuseUsage("cannot read the submission `" + path + "`: " + error.message());
    if (!std::filesystem::is_directory(folder, error))
      refuseUsage("`" + path + "` is no folder; a pattern such as `class/*/` takes only folders");
    if (!seen.insert(folder).second) refuseUsage("the submission `" + path + "` is given twice");
  }
  return folders;
}

// A submission is named after its folder. If two folders have the same name, all use their paths.
std::vector<std::string> namesOfSubmissions(std::span<const std::string> paths) {
  std::vector<std::string> names;
  for (const std::string& path : paths)
    names.push_back(
        (std::filesystem::absolute(path) / "").lexically_normal().parent_path().filename());
  const bool areDistinct = std::set(names.begin(), names.end()).size() == names.size();
  return areDistinct ? names : std::vector(paths.begin(), paths.end());
}

grading::Assessment assessmentOf(const Arguments& arguments,
                                 const std::vector<std::string>& folders) {
  std::vector<std::string> warnings;
  grading::Assessment assessment{grading::readSuite(arguments.operands.front(), warnings),
                                 arguments.text("--against"), arguments.text("--build")};
  std::ranges::for_each(warnings, warnWhileGrading);
  double& seconds = assessment.suite.timeoutSeconds;
  seconds = arguments.seconds("--timeout").value_or(seconds);
  assessment.buildSeconds = arguments.seconds("--build-timeout").value_or(assessment.buildSeconds);
  assessment.reduces = arguments.has("--reduce");
  grading::Containment& containment = assessment.containment;
  containment.memoryMegabytes =
      arguments.number("--memory", 1).value_or(containment.memoryMegabytes);
  if (arguments.has("--share") && !arguments.has("--sandbox"))
    refuseUsage("--share is for --sandbox");
  if (arguments.has("--sandbox")) {
    // The sandbox can hide the journal's folder only if that folder exists.
    std::error_code ignored;
    std::filesystem::create_directories(grading::Journal::home(), ignored);
    containment.sandbox =
        grading::sandboxFor(folders, {arguments.operands.front(), grading::Journal::home()},
                            arguments.has("--share") ? arguments.eachValue.at("--share") : Words{},
                            {assessment.command, assessment.build});
  }
  return assessment;
}

ExitStatus grade(const Arguments& arguments) {
  if (arguments.operands.size() < 2)
    refuseUsage("name the suite's folder, and then the folder of each submission");
  if (wordsIn(arguments.text("--against")).empty())
    refuseUsage("--against must give the command that runs a program, as in './run {}'");
  const std::span<const std::string> paths = std::span(arguments.operands).subspan(1);
  const std::string format = arguments.text("--format", "text");
  if (format == "gradescope" && paths.size() > 1)
    refuseUsage("--format=gradescope is for one submission");
  const std::string path = arguments.text("-o", "-");
  checkReportOutput(path);
  const std::vector<std::string> folders = foldersOf(paths);
  const grading::Assessment assessment = assessmentOf(arguments, folders);

  const grading::Journal journal(assessment);
  if (arguments.has("--restart")) journal.forget(folders);
  std::vector<grading::Marks> all;
  for (const std::string& name : namesOfSubmissions(paths)) {
    const grading::Marks none{
        .name = "", .groups = std::vector<grading::GroupMarks>(assessment.suite.groups.size())};
    all.emplace_back(journal.load(folders[all.size()]).value_or(none)).name = name;
  }
  const auto finished = [&] {
    return static_cast<std::size_t>(std::ranges::count(all, true, &grading::Marks::isFinished));
  };
  const std::size_t before = finished();
  if (before > 0)
    std::fprintf(
        stderr,
        "note: resuming, with %zu of %zu submissions graded; --restart would grade them again\n",
        before, all.size());

  {
    ProgressLine line;
    const auto onProgress = [&](const grading::Progress& progress) {
      line.show([&](double seconds) {
        const double rate = static_cast<double>(progress.finished - before) / seconds;
        return llvm::formatv("{0} of {1} submissions graded, {2} tests run", progress.finished,
                             all.size(), progress.testsRun)
                   .str() +
               (rate > 0 ? timeLeftText(static_cast<double>(all.size() - progress.finished) / rate)
                         : "");
      });
    };
    grading::gradeAll(assessment, {folders, jobsOf(arguments), onProgress, warnWhileGrading},
                      journal, all);
  }
  if (finished() < all.size())
    throw Failure(
        ExitStatus::Limit,
        llvm::formatv(
            "interrupted, with {0} of {1} submissions graded; the same command goes on from there",
            finished(), all.size()));
  const std::string report = grading::reportOf(assessment.suite, all, format);
  path == "-" ? writeStandardOutput(report) : replaceFile(path, report);
  journal.forget(folders);
  return ExitStatus::Success;
}

}  // namespace

Subcommand gradeSubcommand() {
  return {"grade",
          "SUITE FOLDER...",
          "Run a suite on each submission, and report the marks",
          "imp suite --dialect sf -o sf && imp grade sf . --against 'imp run --engine=vm --dialect "
          "sf {}'",
          Options{{"--against", "'CMD {}'", "Runs the program {}, in the submission's folder"},
                  {"--build", "'CMD'", "Runs there once, before the tests"},
                  {"--format", "", "Of the report", grading::reportFormats()},
                  {"-o", "FILE", "Where to write the report (default: standard output)"},
                  {"--reduce", "", "Shrink each failing program that the report shows"},
                  {"--timeout", "SECONDS", "For each test (default: as the suite says)"},
                  {"--build-timeout", "SECONDS", "For each build (default 600)"},
                  {"--memory", "MB", "For all the processes of one run (default 2048)"},
                  {"--sandbox", "", "Cut off the network, the suite and the other submissions"},
                  {"--share", "PATH", "Let the sandbox read this too", {}, '\n'},
                  {"--restart", "", "Forget the marks of an interrupted run"},
                  jobsOption()},
          grade};
}

}  // namespace imp
