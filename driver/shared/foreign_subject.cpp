#include "driver/shared/foreign_subject.h"

#include <cstdio>

#include "driver/shared/overwriting.h"
#include "driver/shared/subjects.h"
#include "frontend/dialect/dialect_file.h"
#include "frontend/text/characters.h"
#include "fuzz/learning/learning.h"
#include "fuzz/learning/report.h"
#include "system/files.h"

namespace imp {
namespace {

// A path for the dialect file that replaces no different file. Earlier findings need the existing
// file to replay, and the user may have edited it.
std::string freePathFor(const std::string& folder, const std::string& text) {
  std::error_code problem;
  std::filesystem::create_directories(folder, problem);
  std::string path = folder + "/dialect.toml";
  for (int copy = 2; std::filesystem::exists(path, problem) && readFile(path) != text; ++copy)
    path = folder + "/dialect-" + std::to_string(copy) + ".toml";
  return path;
}

// Gives the subject the name of the file in which its dialect is saved, and the evidence.
void learnDialect(const Arguments& arguments, const TestSettings& testSettings,
                  ForeignSubject& foreign) {
  std::vector<std::string> paths = arguments.eachValue.at("--like");
  paths.insert(paths.end(), arguments.operands.begin(), arguments.operands.end());
  std::vector<Source> examples;
  for (const std::string& path : paths) {
    checkDialectOutput(arguments.text("--save"), path);
    Parsed decoded = decodeSource(visibleText(path), SourceArgument{path}.bytes());
    showDiagnostics(decoded);
    if (!decoded.diagnostics.empty()) throw Failure(ExitStatus::Rejected, "");
    examples.push_back(std::move(decoded.source));
  }
  const Learnt learnt = learn(examples, dialectNamed(arguments.text("--dialect", "common")),
                              foreign.subject.command, testSettings.timeoutSeconds);
  const std::string text = dialect::toToml(learnt.dialect, "");
  // A dialect that could not be probed must not replace one that the user has.
  const std::string path = arguments.has("--save") && !learnt.failure
                               ? arguments.text("--save")
                               : freePathFor(testSettings.folder, text);
  replaceFile(path, text);
  foreign.subject.dialectName = path.find_first_of("./") == std::string::npos ? "./" + path : path;
  foreign.evidence = learnt.evidence;
  if (learnt.failure) {
    const std::string message =
        "the command fails on the simplest program: no result of it can be seen\n" +
        *learnt.failure;
    // With no campaign to report it as a finding, it is an error.
    if (arguments.number("--count") == 0) throw Failure(ExitStatus::Rejected, message);
    std::fprintf(stderr, "warning: %s\n", message.c_str());
    return;
  }
  const std::string report =
      reportOf(learnt.dialect) + "Saved as:    " + visibleText(path) + "\n\n";
  if (arguments.text("--format") == "json") {
    std::fputs(report.c_str(), stderr);
  } else {
    writeStandardOutput(report);
  }
}

// Whether the dialect has a loop or a conditional that its file does not ask to do without.
bool offersBranches(const dialect::Dialect& dialect) {
  const dialect::Phrasebook book(dialect, dialect.testing.without);
  return book.has("commands", "while $ do $") || book.has("commands", "if $ then $") ||
         book.has("commands", "if $ then $ else $");
}

}  // namespace

std::optional<ForeignSubject> foreignSubjectOf(const Arguments& arguments,
                                               const TestSettings& testSettings) {
  ForeignSubject foreign{{.command = foreignCommandOf(arguments)}};
  FuzzTarget& subject = foreign.subject;
  if (arguments.has("--save") && !arguments.has("--like"))
    refuseUsage("--save is for what --like learns");
  if (!subject.isForeign()) {
    for (const std::string option : {"--like", "--dialect"}) {
      if (arguments.has(option))
        refuseUsage(option + " needs --against, with the command that reads such programs");
    }
    return std::nullopt;
  }
  subject.dialectName = arguments.text("--dialect");
  if (arguments.has("--like")) learnDialect(arguments, testSettings, foreign);
  if (!subject.dialectName.empty())
    subject.implementation = implementationWith(dialectNamed(subject.dialectName), {});
  return foreign;
}

void noteUntested(const ForeignSubject& foreign, const GeneratorOptions& options,
                  Summary& summary) {
  const Implementation& implementation = foreign.subject.implementation;
  if (const dialect::Dialect* dialect = implementation.dialect()) {
    summary.untested = leftOutOf(*dialect);
    const bool isLearnt = !foreign.evidence.examples.empty();
    const bool wantsBranches =
        !options.without.contains("loops") && (isLearnt || offersBranches(*dialect));
    summary.lacksBranches = wantsBranches && !implementation.canBranch();
  }
  summary.untested.insert(summary.untested.end(), options.without.begin(), options.without.end());
}

}  // namespace imp
