// Parses every file test in this process, where the sanitizers can watch.
#include <gmock/gmock.h>

#include <set>

#include "frontend/dialect/dialect_file.h"
#include "frontend/dialects.h"
#include "system/files.h"
#include "tests/support/file_case.h"
#include "tests/support/paths.h"

namespace imp::test {
namespace {

// The operands of `imp check` are further sources.
std::vector<std::string> sourcesOf(const FileCase& test) {
  std::vector<std::string> sources{test.source};
  for (const std::string& argument : test.arguments) {
    if (test.command != "check" || argument.starts_with('-')) continue;
    sources.push_back(readFile(argument, sourceSizeLimit + 1));
  }
  return sources;
}

const dialect::Dialect* dialectOf(const FileCase& test) {
  const std::string flag = "--dialect=";
  for (const std::string& argument : test.arguments) {
    if (argument.starts_with(flag)) return &dialect::builtIn(argument.substr(flag.size()));
  }
  return nullptr;
}

TEST(FileTests, GiveTheirDiagnostics) {
  for (const FileCase& test : fileCases()) {
    SCOPED_TRACE(test.name);
    std::vector<std::string> codes;
    bool isRefused = false;
    for (const std::string& source : sourcesOf(test)) {
      Parsed parsed = parseIn(dialectOf(test), "test.imp", source);
      lint(parsed);
      isRefused = isRefused || !parsed.program;
      for (const Diagnostic& each : parsed.diagnostics) {
        codes.emplace_back(codeNames()[static_cast<std::size_t>(each.code)]);
        EXPECT_THAT(render(each, parsed.source, false), testing::HasSubstr(each.message));
      }
    }
    if (!test.codes.empty()) EXPECT_EQ(codes, test.codes);
    // Other commands also give status 1 for a program that parses.
    if (test.command == "run" || test.command == "check") EXPECT_EQ(isRefused, test.status == 1);
  }
}

TEST(FileTests, CoverEveryDiagnostic) {
  std::set<std::string> tested;
  for (const FileCase& test : fileCases()) tested.insert(test.codes.begin(), test.codes.end());
  for (const std::string_view code : codeNames()) {
    EXPECT_TRUE(tested.contains(std::string(code))) << code << " has no file test";
  }
}

TEST(LanguagePage, ListsEveryDiagnostic) {
  const std::string page = readFile(inSource("docs/language.md"));
  for (const std::string_view code : codeNames()) {
    EXPECT_TRUE(page.find("`" + std::string(code) + "`") != std::string::npos) << code;
  }
}

}  // namespace
}  // namespace imp::test
