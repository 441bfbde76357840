// `imp suite` generates a test suite in a course's dialect, with a group of tests for each language
// feature that the dialect has. If the dialect is not built in, the suite's folder gets a
// self-contained copy of its file.
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FormatVariadic.h>

#include "driver/grading/commands.h"
#include "driver/shared/generator_options.h"
#include "driver/shared/loading.h"
#include "frontend/dialect/dialect_file.h"
#include "frontend/text/characters.h"
#include "grading/features.h"
#include "grading/suite_generator.h"
#include "lang/version.h"
#include "system/files.h"

namespace imp {
namespace {

std::vector<std::string> optionalGroups() {
  std::vector<std::string> names;
  for (const grading::Feature& feature : grading::features()) {
    if (*feature.extension != 0) names.emplace_back(feature.extension);
  }
  return names;
}

// The dialect as one file that needs no other. The teacher's own text is kept if it is that
// already.
std::string dialectFileOf(const std::string& path, const dialect::Dialect& loaded) {
  std::vector<std::string> texts;
  dialect::load(path, "",
                [&](const std::string& each) { return texts.emplace_back(readFile(each)); });
  return texts.size() == 1 ? texts.front() : dialect::toToml(loaded, "");
}

std::string extensionOf(const Arguments& arguments) {
  std::string extension = arguments.text("--extension", ".imp");
  if (!extension.starts_with('.')) extension.insert(0, ".");
  const auto isPlain = [](char each) { return llvm::isAlnum(each) || each == '_' || each == '-'; };
  if (extension.size() == 1 || !std::ranges::all_of(extension.substr(1), isPlain) ||
      std::set<std::string>{".in", ".out", ".status"}.contains(extension))
    refuseUsage(
        "--extension takes letters and digits, as in `.pl0`, but not `.in`, `.out` or `.status`");
  return extension;
}

ExitStatus writeNewSuite(const Arguments& arguments) {
  if (!arguments.has("--dialect"))
    refuseUsage("a suite needs --dialect, with a built-in name or a dialect file");
  const std::string folder = arguments.text("-o");
  if (folder.empty()) refuseUsage("a suite needs -o, with the folder to write it in");
  if (std::error_code error;
      std::filesystem::exists(folder, error) &&
      (!std::filesystem::is_directory(folder, error) || !std::filesystem::is_empty(folder, error)))
    refuseUsage("`" + folder +
                "` is not an empty folder, and may hold tests of your own; name another with -o");
  const std::string name = arguments.text("--dialect");
  const bool isBuiltIn = dialect::builtInFiles().contains(name);
  grading::Suite suite{isBuiltIn ? name : "dialect.toml", choicesOf(arguments), dialectNamed(name),
                       extensionOf(arguments)};
  const std::string file = isBuiltIn ? "" : dialectFileOf(name, suite.dialect);
  for (const auto& [key, value] : suite.options) suite.dialect.settings[key] = value;
  arguments.list("--with", optionalGroups());
  const GeneratorOptions scope = generatorOptionsOf(arguments);
  const std::uint64_t seed = arguments.number("--seed").value_or(0);
  suite.groups = grading::makeGroups(suite, scope, seed);
  if (suite.groups.empty())
    throw Failure(ExitStatus::Rejected,
                  "no test can be written in the dialect `" + name + "`" +
                      (scope.without.empty() ? "; `imp fmt --to " + name + " -e 'x := 1'` says why"
                                             : " with these options"));

  makeFolders(folder);
  if (!isBuiltIn) replaceFile(folder + "/dialect.toml", file);
  grading::writeSuite(suite, folder,
                      llvm::formatv("Written by imp {0} with --seed {1}.", version(), seed));
  std::string summary;
  std::vector<std::string> lacking;
  for (const grading::Feature& feature : grading::features()) {
    const auto group = std::ranges::find(suite.groups, feature.name, &grading::Group::name);
    if (group != suite.groups.end()) {
      summary += llvm::formatv("{0,-17} {1,2} tests\n", group->name, group->tests.size());
    } else if (*feature.extension == 0 || scope.with.contains(feature.extension)) {
      lacking.emplace_back(feature.name);
    }
  }
  if (!lacking.empty())
    summary +=
        "Left out, as the dialect or the options lack them: " + llvm::join(lacking, ", ") + ".\n";
  writeStandardOutput(summary + "The points are in " + visibleText(folder) + "/suite.toml.\n");
  return ExitStatus::Success;
}

}  // namespace

Subcommand suiteSubcommand() {
  return {"suite",
          "",
          "Write a test suite in a course's own syntax",
          "imp suite --dialect winskel --seed 1 -o tests",
          Options{dialectOption(),
                  {"-o", "FOLDER", "Where to write it, which must be new or empty"},
                  {"--seed", "N", "The same seed gives the same suite (default 0)"},
                  {"--extension", "EXT", "Of the programs' files (default .imp)"},
                  {"--with",
                   "LIST",
                   "Also test these, joined by commas: " + llvm::join(optionalGroups(), ", "),
                   {},
                   ','}} +
              scopeOptions() + meaningOptions(),
          writeNewSuite};
}

}  // namespace imp
