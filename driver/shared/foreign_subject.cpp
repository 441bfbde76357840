#include "driver/shared/foreign_subject.h"

#include <cstdio>

#include "driver/shared/overwriting.h"
#include "driver/shared/subjects.h"
#include "frontend/dialect/dialect_file.h"
#include "frontend/text/characters.h"
#include "fuzz/learning/learning.h"
#include "system/files.h"

namespace imp {
namespace {

// Earlier findings replay with the file that is there, and the user may have edited it.
std::string freePathFor(const std::string& folder, const std::string& text) {
  std::error_code problem;
  std::filesystem::create_directories(folder, problem);
  std::string path = folder + "/dialect.toml";
  for (int copy = 2; std::filesystem::exists(path, problem) && readFile(path) != text; ++copy)
    path = folder + "/dialect-" + std::to_string(copy) + ".toml";
  return path;
}

// Returns the path that it is saved at.
std::string learnDialect(const Arguments& arguments, const std::string& command,
                         const Examination& examination) {
  std::vector<std::string> paths = arguments.eachValue.at("--like");
  paths.insert(paths.end(), arguments.operands.begin(), arguments.operands.end());
  std::vector<Source> examples;
  for (const std::string& path : paths) {
    std::error_code absent;
    if (std::filesystem::equivalent(path, arguments.text("--save"), absent))
      refuseUsage("--save would overwrite an example");
    if (holdsProgram(arguments.text("--save"), path))
      refuseUsage("--save would overwrite a source");
    Parsed decoded = decodeSource(visibleText(path), SourceArgument{path}.bytes());
    if (!decoded.diagnostics.empty()) programOf(decoded);
    examples.push_back(std::move(decoded.source));
  }
  const dialect::Dialect learnt =
      learn(examples, dialectNamed(arguments.text("--dialect", "common")), command,
            examination.timeoutSeconds);
  const std::string text = dialect::toToml(learnt, "");
  std::string path =
      arguments.has("--save") ? arguments.text("--save") : freePathFor(examination.folder, text);
  replaceFile(path, text);
  const std::string report = reportOf(learnt) + "Saved as:    " + visibleText(path) + "\n\n";
  if (arguments.text("--format") == "json") {
    std::fputs(report.c_str(), stderr);
  } else {
    writeStandardOutput(report);
  }
  return path.find_first_of("./") == std::string::npos ? "./" + path : path;
}

}  // namespace

std::optional<Subject> foreignSubjectOf(const Arguments& arguments,
                                        const Examination& examination) {
  Subject subject{.command = foreignCommandOf(arguments)};
  if (arguments.has("--save") && !arguments.has("--like"))
    refuseUsage("--save is for what --like learns");
  if (!subject.isForeign()) {
    for (const std::string option : {"--like", "--dialect"}) {
      if (arguments.has(option))
        refuseUsage(option + " needs --against, with the command that reads such programs");
    }
    return std::nullopt;
  }
  subject.dialectName = arguments.has("--like")
                            ? learnDialect(arguments, subject.command, examination)
                            : arguments.text("--dialect");
  if (!subject.dialectName.empty())
    subject.implementation = implementationWith(dialectNamed(subject.dialectName), {});
  return subject;
}

}  // namespace imp
